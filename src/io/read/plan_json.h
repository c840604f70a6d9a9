/* Plans and fronts as --format json writes them. */
#ifndef IO_READ_PLAN_JSON_H
#define IO_READ_PLAN_JSON_H

#include "io/read/plan.h"

anlcp_code plan_read_json(struct plan_reader *reader, const char *text);

#endif
