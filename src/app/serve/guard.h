/* Who is answered. */
#ifndef APP_SERVE_GUARD_H
#define APP_SERVE_GUARD_H

#include "app/serve/request.h"

/* Refuses a foreign Host or Origin, and a missing or wrong token. */
bool guard_admits(struct request *request);

#endif
