/* Pricing for branch and price: a multiple-choice knapsack for every frequency. */
#ifndef BOUND_PRICE_COLUMNS_H
#define BOUND_PRICE_COLUMNS_H

#include "bound/price/relaxation.h"
#include "knapsack/choice.h"

/* The best run found with one item as its longest. */
struct candidate {
    struct pattern run;
    double reduced_cost;
};

struct columns {
    const struct problem *problem;
    struct choice choice;
    int longest;      /* no run need have a higher frequency */
    int *most_pieces; /* of each item in a pattern */
    int *offset;      /* of each item in the next two */
    double *earnings; /* for each item and supply */
    int32_t *values;  /* the same, scaled and rounded up */
    double scale;
    struct candidate *candidates; /* for each item */
    /* First those of the ROW_PATTERNs, then the ROW_RUNs of one frequency. */
    struct choice_penalty penalties[MOST_MODEL_ROWS];
    int pattern_penalties;
};

/* About the work of one columns_price(). */
int64_t columns_work(const struct problem *problem);

/* The arena tells of failure. */
void columns_init(struct columns *columns, const struct problem *problem, bool scalar,
                  struct arena *arena);

/* Fills the candidates with runs whose reduced cost at these duals is below 0; those with none have
 * size 0. Returns a proved lower limit, at most 0, on the reduced cost of every run that the model
 * allows, or -HUGE_VAL if the budget ends first. */
double columns_price(struct columns *columns, const struct relaxation *lp, const double *duals,
                     struct budget *budget);

#endif
