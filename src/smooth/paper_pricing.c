#include "smooth/paper_pricing.h"

#include <stdlib.h>

#include "base/integer.h"

enum { KNAPSACK_EFFORT = 5000000 };

/* Z must pass 1 by more than the LP's tolerance. */
static const double PROFITABLE = 1 + 1e-6;

/* P3 has few columns, so most multipliers are 0 and many patterns share the highest Z. A whole
 * object's width is worth this much more, which picks the one with the least trim. */
static const double FULLNESS = 5e-7;

bool paper_pricing_init(struct paper_pricing *pricing, const struct problem *problem, bool scalar)
{
    *pricing = (struct paper_pricing){.problem = problem,
                                      .knapsack = knapsack_new(problem, scalar),
                                      .offers = calloc((size_t)problem->m, sizeof *pricing->offers),
                                      .duals = calloc((size_t)problem->m, sizeof *pricing->duals)};
    return pricing->knapsack && pricing->offers && pricing->duals;
}

void paper_pricing_free(struct paper_pricing *pricing)
{
    knapsack_free(pricing->knapsack);
    free(pricing->offers);
    free(pricing->duals);
}

int64_t paper_pricing_bound(const struct problem *problem, int item, int64_t objects,
                            int64_t setups)
{
    wide pieces = (wide)problem->low[item] * 4 * setups / ((wide)5 * objects);
    return min64((int64_t)pieces, problem->stocks[0].capacity / problem->width[item]);
}

static struct offer offer_of(const struct paper_pricing *pricing, int item, int64_t most)
{
    const struct problem *problem = pricing->problem;
    double share = (double)problem->width[item] / (double)problem->stocks[0].capacity;
    return offer_linear(item, most, pricing->duals[item] + FULLNESS * share);
}

static struct pattern best_pattern(struct paper_pricing *pricing, struct budget *budget)
{
    return knapsack_best(pricing->knapsack, 0, pricing->offers, pricing->problem->m,
                         PROFITABLE + FULLNESS, KNAPSACK_EFFORT, budget)
        .pattern;
}

struct pattern paper_pricing_bounded(struct paper_pricing *pricing, int64_t objects, int64_t setups,
                                     struct budget *budget)
{
    for (int i = 0; i < pricing->problem->m; i++) {
        int64_t most = paper_pricing_bound(pricing->problem, i, objects, setups);
        pricing->offers[i] = offer_of(pricing, i, most);
    }
    return best_pattern(pricing, budget);
}

struct pattern paper_pricing_unbounded(struct paper_pricing *pricing, struct budget *budget)
{
    for (int i = 0; i < pricing->problem->m; i++) {
        pricing->offers[i] = offer_of(pricing, i, ANLCP_UNLIMITED);
    }
    return best_pattern(pricing, budget);
}
