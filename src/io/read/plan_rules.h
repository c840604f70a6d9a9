/* The rules and costs that a JSON plan stores. */
#ifndef IO_READ_PLAN_RULES_H
#define IO_READ_PLAN_RULES_H

#include "io/read/plan.h"

bool plan_knows_rule(const char *key);

/* Sets the known rule that the field names, within the range of its option. */
anlcp_code plan_read_rule(struct plan_reader *reader, struct plan_field field);

#endif
