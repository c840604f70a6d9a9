/* The constants of the annealing over frequencies. Those for short runs were compared on generated
 * orders with min_run 4. Other temperatures, efforts and group sizes for fewer setups gained
 * nothing on a paper mill's order with ranges of quantities. */
#ifndef SEARCH_REDUCE_TUNING_H
#define SEARCH_REDUCE_TUNING_H

#include <stdint.h>

struct reduce_moves {
    int least_group;     /* runs, unless the plan is small */
    int64_t fill_effort; /* work for one proposal's depth-first search */
};

static const struct {
    struct reduce_moves fewer_setups, no_short_runs;
    double temperature;       /* a setup has an energy of 1 */
    double unevenness;        /* the energy of the root of a frequency, at the mean frequency */
    double most_object_cost;  /* in setups */
    double spare_object_cost; /* the same where more material is allowed than the start has */
    double growth_allowance;  /* of energy, from which a group may get a run more */
    int proposals;            /* for each number of runs that a group may get */
    int most_draws;           /* of random runs, from which a group's next is chosen */
    int most_lone_picks;      /* in a row, before the patterns count as too large to be grouped */

    /* Shares of the proposals. */
    double other_count, other_stock; /* with an object more or fewer; with another stock */
    double further_shift;            /* that move objects between two runs once more */
    double by_sum, by_quantity; /* of the shifts: by another frequency; to an item's quantity */

    double short_run, short_run_slope; /* its energy; and what all of min_run missing would add */
    int short_run_draws;               /* to find one for a group to start from */
} REDUCE = {
    .fewer_setups = {3, 25000},
    .no_short_runs = {4, 60000},
    .temperature = 0.14,
    .unevenness = 0.8,
    .most_object_cost = 100,
    .spare_object_cost = 0.01,
    .growth_allowance = 0.7,
    .proposals = 6,
    .most_draws = 64,
    .most_lone_picks = 1000,
    .other_count = 0.05,
    .other_stock = 0.15,
    .further_shift = 0.3,
    .by_sum = 0.6,
    .by_quantity = 0.25,
    .short_run = 0.55,
    .short_run_slope = 0.25,
    .short_run_draws = 40,
};

#endif
