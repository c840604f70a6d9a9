/* The steps that the rounding procedures are made of. Those that return bool fail only for memory.
 */
#ifndef ROUND_PARTS_H
#define ROUND_PARTS_H

#include "round/round.h"

/* Whole frequencies for the patterns of a fractional point. */
struct rounding {
    const struct problem *problem;
    const struct fractional *point;
    int64_t *frequencies;
    int64_t *missing; /* each item's low less its pieces cut; negative for a surplus */
    struct arena memory;
};

/* All frequencies start at 0. To be freed even after a failure. */
bool rounding_start(struct rounding *rounding, const struct problem *problem,
                    const struct fractional *point);
void rounding_free(struct rounding *rounding);

void rounding_set(struct rounding *rounding, int pattern, int64_t frequency);

/* Adds the runs to `plan`, which may then need tidying. */
bool rounding_append(const struct rounding *rounding, struct solution *plan);

/* Each of these sets all the frequencies. The first two cannot fail. */
bool rounding_down(struct rounding *rounding, struct budget *budget);
bool rounding_up(struct rounding *rounding, struct budget *budget);         /* BRUSIM */
bool rounding_reduced(struct rounding *rounding, struct budget *budget);    /* BRURED */
bool rounding_successive(struct rounding *rounding, struct budget *budget); /* BRUSUC */
bool rounding_optimal(struct rounding *rounding, struct budget *budget);    /* BOPT */
bool rounding_composite(struct rounding *rounding, struct budget *budget);  /* Stadtler's */

/* Each adds to the runs of `plan` what cuts the pieces missing, and tidies it. */
bool residual_first_fit(const struct solver *solver, const int64_t *missing, struct solution *plan,
                        struct budget *budget);
bool residual_exact(const struct solver *solver, const int64_t *missing, struct solution *plan,
                    struct budget *budget);
bool residual_successive(const struct solver *solver, const int64_t *missing, struct solution *plan,
                         struct budget *budget);

/* Leaves out the pieces above each item's high, splitting runs where it must. */
bool residual_trim(const struct problem *problem, struct solution *plan);

#endif
