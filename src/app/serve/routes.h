/* From a path to its answer. */
#ifndef APP_SERVE_ROUTES_H
#define APP_SERVE_ROUTES_H

#include "app/serve/request.h"

/* Once the headers are in: finds the route and gets ready for the body, or refuses the request. */
bool route_begin(struct request *request, const char *method, const char *path);

/* Once the body is in, and again whenever the request is resumed before it has a response. */
enum MHD_Result route_answer(struct request *request, const char *path);

#endif
