/* Taking in a request's query and body. */
#ifndef APP_SERVE_UPLOAD_H
#define APP_SERVE_UPLOAD_H

#include "app/serve/request.h"

/* Keeps the query and makes room for the body, or refuses the request. */
bool upload_begin(struct request *request);

/* The next bytes of the body. After a refusal they are dropped. */
void upload_add(struct request *request, const char *bytes, size_t size);

void upload_end(struct request *request);

#endif
