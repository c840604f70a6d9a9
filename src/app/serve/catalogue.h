/* What the server offers, for the page to build its form from. */
#ifndef APP_SERVE_CATALOGUE_H
#define APP_SERVE_CATALOGUE_H

#include <jansson.h>

#include "app/serve/site.h"

/* The version, the limits, and the options that a query may set. NULL when memory runs out. */
json_t *catalogue(const struct site *site);

#endif
