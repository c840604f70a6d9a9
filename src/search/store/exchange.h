/* The first half of a repacking move: which objects are emptied, and which take their place. */
#ifndef SEARCH_STORE_EXCHANGE_H
#define SEARCH_STORE_EXCHANGE_H

#include "search/reduce/walk.h"

/* What the plan may use. */
struct allowance {
    double cost; /* may be HUGE_VAL */
    bool below;  /* the cost must be lower than that */
    int64_t objects, setups, overflow;
};

/* Whether the walk's plan keeps the limits, overflow aside, and has its remnant. */
bool exchange_within(const struct walk *walk, const struct allowance *limits);

/* Makes the walk's group a few objects, wasteful ones by preference, and pieces that are uncut. */
void exchange_pick(struct walk *walk);

/* Draws objects for the group's place that keep the limits. If one has to leave the remnant, it is
 * the last and has its capacity lowered. False if none were found. */
bool exchange_propose(struct walk *walk, const struct allowance *limits, struct lineup *lineup);

#endif
