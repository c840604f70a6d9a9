/* Finds the runs that earn more than they pay at some duals: a knapsack for each frequency. */
#ifndef BOUND_PRICING_H
#define BOUND_PRICING_H

#include "bound/runlength.h"
#include "knapsack/knapsack.h"

/* The frequency `first` is priced, and stands for the higher ones up to `last` as well. */
struct frequency_span {
    int64_t first, last;
};

struct pricer {
    const struct problem *problem;
    struct knapsack *knapsack;
    struct frequency_span *spans; /* rising */
    int span_count;
    bool complete; /* each span stands for itself alone, as per_item prices require */
    int64_t longest;
    struct offer *offers;
    struct cut *cuts;
    struct arena memory;
};

/* False when memory runs out; the pricer is to be freed even then. */
bool pricer_init(struct pricer *pricer, const struct problem *problem, bool scalar);
void pricer_free(struct pricer *pricer);

/* The most that any run seen so far earns above what it pays. */
struct overshoot {
    double absolute;
    double relative;  /* to the run's cost, among the runs that cost something */
    double when_free; /* absolute, among those that cost nothing */
};

/* A pattern that earns more than it pays at this span, or one of size 0. Raises `overshoot` to hold
 * for every run of the stock and span, however little the effort. */
struct pattern pricer_search(struct pricer *pricer, const struct run_duals *duals, int stock,
                             struct frequency_span span, int64_t effort,
                             struct overshoot *overshoot, struct budget *budget);

/* The pattern at its most profitable frequency, less the pieces that are of no use there; of size
 * 0 if no run is allowed. The cuts last until the next call. */
struct pattern pricer_best_run(struct pricer *pricer, const struct run_duals *duals,
                               const struct pattern *pattern, struct budget *budget);

/* What a run earns less what it pays. */
double run_duals_profit(const struct run_duals *duals, const struct problem *problem,
                        const struct pattern *run);

#endif
