/* The constants of --pricing setups. They were tuned on classes 3 to 6, 11 and 12 of CUTGEN1 with
 * seed 7, at c2 = 5, with and without --exact. */
#ifndef SMOOTH_SETUPS_TUNING_H
#define SMOOTH_SETUPS_TUNING_H

/* The size of one smoothed problem. */
enum { MOST_ITEM_ROWS = 64, MOST_STOCK_ROWS = 48, MOST_COLUMNS = 1000 };

static const struct {
    /* What a run forfeits, in setups, for an item that it cuts and leaves unfinished: a fixed part,
     * and a part for the share of an object that one piece fills. Each start scales both by a draw
     * between 0 and 2. */
    double unfinished, unfinished_by_width;

    int rounds;               /* of pricing at k = 0, at most */
    int idle_rounds;          /* in a row with no column end them sooner */
    double knapsacks;         /* in a round */
    double knapsacks_per_row; /* and so many more for each item */
    double pull, strong_pull; /* of the duals on their average: usually, and after an idle round */
    double least_profit;      /* of a new column, as a share of its cost */
    double most_loss;         /* the reduced cost of one that is kept, likewise */
    int ipopt_columns;        /* about the most that IPOPT gets, for each item */

    double jitter;  /* a start adds up to this to each share */
    double noise;   /* rounding raises each frequency by up to this share before it compares them */
    double whole;   /* a share above this counts as 1 */
    double hope;    /* a start ends once this share of the relaxation is too dear to match x* */
    int most_freed; /* runs of x* that a start sets to 0 */
} SETUPS_TUNING = {.unfinished = 0.1,
                   .unfinished_by_width = 1,
                   .rounds = 30,
                   .idle_rounds = 2,
                   .knapsacks = 3,
                   .knapsacks_per_row = 0.15,
                   .pull = 0.3,
                   .strong_pull = 0.7,
                   .least_profit = 1e-3,
                   .most_loss = 0.05,
                   .ipopt_columns = 4,
                   .jitter = 0.5,
                   .noise = 1,
                   .whole = 0.99,
                   .hope = 0.95,
                   .most_freed = 12};

#endif
