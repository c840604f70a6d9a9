/* Responses, with the headers that every one carries. */
#ifndef APP_SERVE_REPLY_H
#define APP_SERVE_REPLY_H

#include <jansson.h>

#include "app/serve/request.h"

/* The bytes must outlast the response. */
enum MHD_Result reply_file(struct request *request, const char *type, const void *bytes,
                           size_t size);

/* Takes over the value. */
enum MHD_Result reply_json(struct request *request, unsigned status, json_t *value);

enum MHD_Result reply_refusal(struct request *request);

/* Passes on the worker's answer as it comes, or suspends the request until there is one. */
enum MHD_Result reply_from_worker(struct request *request);

#endif
