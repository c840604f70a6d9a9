/* The nine procedures of Waescher and Gau (1996) that turn fractional frequencies into a plan. */
#ifndef ROUND_ROUND_H
#define ROUND_ROUND_H

#include "colgen/master.h"

/* The features that the procedures keep. Those that only change frequencies (brusim, brured,
 * brusuc, bopt) are basic; the others also pack a residual order. */
#define ROUND_BASIC_HONOURS                                                                        \
    (FEATURE_STOCKS | FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT | FEATURE_MIN_USED)
#define ROUND_RESIDUAL_HONOURS (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT | FEATURE_HIGH)

/* BRURED: rounds every frequency up, then shortens runs, the shortest first, while each item's low
 * is still met. What the rounded-up runs leave uncut is made up from the patterns given, where one
 * has the item. Replaces `plan`; fails only for memory. */
bool round_brured(const struct problem *problem, const struct fractional *point,
                  struct solution *plan);

/* Whether `name` is a procedure. Each of the nine can round any fractional point. */
bool round_known(const char *name);

/* The name as static text, which a plan's stage must be; NULL if it is unknown. */
const char *round_stage(const char *name);

/* The features that the named procedure keeps. */
unsigned round_honours(const char *name);

/* Replaces `plan` by the named procedure's rounding of the point. Searches end by themselves, and
 * stop early at solver->least_material. When the budget ends there is still a plan. */
anlcp_code round_named(const char *name, const struct solver *solver,
                       const struct fractional *point, struct solution *plan,
                       struct budget *budget);

#endif
