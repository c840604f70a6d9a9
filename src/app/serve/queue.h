/* The tasks that wait, and the worker processes of those that run. */
#ifndef APP_SERVE_QUEUE_H
#define APP_SERVE_QUEUE_H

#include "app/serve/request.h"

/* Gives the request a place in the lane, or refuses it. */
bool queue_join(struct request *request, enum lane lane);

/* Starts the tasks whose turn it is, and ends those past a limit. */
void queue_tend(struct server *server);

/* Ends the request's worker if it has one. If that had died, it refuses the request. */
void queue_dismiss(struct request *request);

/* Has the search with this id answer now. False if none runs. */
bool queue_stop(const struct server *server, const char *id);

#endif
