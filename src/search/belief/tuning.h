/* The constants of the search by belief propagation. The ranges of the moves, the sweeps, the
 * candidates, the damping and the penalties were compared on generated orders like those of
 * bench/mills.py; the others are first choices. */
#ifndef SEARCH_BELIEF_TUNING_H
#define SEARCH_BELIEF_TUNING_H

/* A move draws a value from `low` to `high`, as likely in one octave as in another. */
struct octaves {
    double low, high;
};

struct belief_moves {
    struct octaves runs;        /* that are released */
    struct octaves depth;       /* the most pieces of one item that they may hold */
    struct octaves setup_price; /* a plan with a setup more is exp(-this) times as likely */
};

static const struct {
    struct belief_moves first_plan, fewer_setups;
    struct belief_moves completion; /* every other move for fewer setups, while pieces are uncut */
    int most_draws; /* of random runs, from which the next one to be released is chosen */

    double temperature;        /* of the annealing, in setups */
    double first_plan_penalty; /* for an object that is missing, where setups do not count */
    double penalty_factor;     /* where they do: its rise or fall after each move */
    int longest_excursion;     /* moves among partial plans before the best is taken up again */
    int stalls_an_allowance;   /* moves that cut no more, before a first plan gets more material */

    int candidates_a_quota;
    double resample_below; /* the share of the last sample's candidates that is left */
    double lenience;       /* the mean waste of a first draw, over what an object can afford */
    double lenience_factor;
    double free_waste; /* what an object can afford if the slack does not say, as a share of it */
    double poor_yield; /* new candidates for each draw, below which a round of draws is poor */
    int poor_rounds;

    int first_sweeps, sweeps; /* before the first runs are cut, and before the next */
    int candidates_a_run;     /* a step cuts one run more for each so many */
    double noise;             /* in the choice of the runs */

    double damping;         /* the share of a message that stays in an update */
    double likely_odds;     /* above which a candidate gets messages of its own */
    double shortfall_price; /* of a piece, in the unit of setup_price */
    double slack_used;      /* the share of the slack, or of the most loss, that is aimed at */
    double longest_step;    /* of the price of loss, in standard deviations of the loss */
} BELIEF = {
    .first_plan = {{8, 60}, {12, 50}, {2, 6}},
    .fewer_setups = {{12, 80}, {30, 100}, {4.5, 11}},
    .completion = {{8, 40}, {30, 100}, {3, 6}},
    .most_draws = 6,
    .temperature = 0.3,
    .first_plan_penalty = 0.4,
    .penalty_factor = 1.05,
    .longest_excursion = 40,
    .stalls_an_allowance = 10,
    .candidates_a_quota = 25,
    .resample_below = 0.5,
    .lenience = 1.5,
    .lenience_factor = 1.2,
    .free_waste = 0.05,
    .poor_yield = 0.1,
    .poor_rounds = 12,
    .first_sweeps = 10,
    .sweeps = 3,
    .candidates_a_run = 400,
    .noise = 0.3,
    .damping = 0.5,
    .likely_odds = 0.05,
    .shortfall_price = 8,
    .slack_used = 0.9,
    .longest_step = 3,
};

#endif
