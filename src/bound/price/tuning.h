/* The constants of branch and price. They were tuned on the first 20 CUTGEN1 orders of seed 7
 * in classes 10-12 and 16-18, at c2/c1 = 5 and 0.1; no bound depends on them. The *gap* is what a
 * node's LP lacks of the cutoff. */
#ifndef BOUND_PRICE_TUNING_H
#define BOUND_PRICE_TUNING_H

#include <stdint.h>

static const struct {
    double penalty;        /* for leaving a row wholly unmet, in costs of the best plan */
    int columns_kept;      /* outside the basis, for each row */
    double convergence;    /* pricing stops when the bound is this share of the gap below the LP */
    int root_cut_rounds;   /* the most rounds of cuts at the root */
    int cut_rounds;        /* and at any other node */
    double least_cut_gain; /* the share of the gap that the cuts must close */
    int root_patience, patience; /* within so many rounds, for more to follow */
    double least_violation;      /* of a cut, as a share of its limit */
    double least_repeat;         /* by which a pattern is taken more than once, for its cut */
    int most_factor;             /* of a rounding; up to 6, so that its table fits 16 bits */
    int idle_purges;             /* that a slack cut outlasts */
    int splits_tried;            /* by strong branching */
    double first_gain; /* expected of a sort of split that was never tried, as a share of the gap */
    double learning;   /* the weight of the last trial in what is expected */
    int pivots_a_trial;     /* about; for each side of such a split */
    double frequency_merit; /* of a split by an item's frequencies, against one by its supplies */
    /* A lane's work before the open nodes are dealt again: a share of all so far, within limits. */
    double turn_share;
    int64_t least_turn, most_turn;
} PRICE_TUNING = {
    .penalty = 10,
    .columns_kept = 2,
    .convergence = 0.05,
    .root_cut_rounds = 100,
    .cut_rounds = 4,
    .least_cut_gain = 0.02,
    .root_patience = 4,
    .patience = 2,
    .least_violation = 0.002,
    .least_repeat = 0.02,
    .most_factor = 4,
    .idle_purges = 1,
    .splits_tried = 8,
    .first_gain = 0.5,
    .learning = 0.3,
    .pivots_a_trial = 8,
    .frequency_merit = 0.3,
    .turn_share = 0.02,
    .least_turn = 4000000,
    .most_turn = 50000000,
};

#endif
