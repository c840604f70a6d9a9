#include "model/rules.h"

#include "base/integer.h"

static int64_t share_of(int64_t demand, int64_t percent)
{
    return (int64_t)((wide)demand * percent / ((wide)100 * ANLCP_UNIT));
}

struct rules rules_default(void)
{
    return (struct rules){.c1 = 1,
                          .c2 = 1,
                          .over = ANLCP_UNLIMITED,
                          .min_run = 1,
                          .max_pieces = ANLCP_UNLIMITED,
                          .max_distinct = ANLCP_UNLIMITED,
                          .max_objects = ANLCP_UNLIMITED,
                          .max_setups = ANLCP_UNLIMITED,
                          .max_open = ANLCP_UNLIMITED};
}

int64_t rules_least(const struct rules *rules, int64_t demand)
{
    return demand - share_of(demand, rules->under);
}

int64_t rules_most(const struct rules *rules, int64_t demand)
{
    return rules->over == ANLCP_UNLIMITED ? ANLCP_UNLIMITED
                                          : demand + share_of(demand, rules->over);
}
