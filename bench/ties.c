/* What the last stage of auto gains on everyday orders: bench_ties [FIRST_SEED [ORDERS]].
 * Prints, for each kind of order, the mean of its tie-break before and after, at the same cost. */
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "methods/auto.h"
#include "search/ties/ties.h"

enum tie { SCRAP, SHORTFALL, SURPLUS, STOCK_LENGTH };

static const struct kind {
    const char *name;
    enum tie tie;
    int rows;
    int64_t most_demand;
    double c2;
} kinds[] = {{"saw, --keep-offcuts 500, c2 0: scrap, mm", SCRAP, 20, 6, 0},
             {"saw, --keep-offcuts 500, c2 0.1: scrap, mm", SCRAP, 20, 6, 0.1},
             {"mill, --under 10, c2 1: shortfall, pieces", SHORTFALL, 15, 200, 1},
             {"mill, c2 5: surplus, pieces", SURPLUS, 15, 200, 5},
             {"saw, three stocks at one price: stock length, mm", STOCK_LENGTH, 20, 6, 0.1}};

static bool draw_order(anlcp_order *order, struct rules *rules, const struct kind *kind,
                       uint64_t seed)
{
    struct random random = random_stream(seed, 0);
    *rules = rules_default();
    rules->c2 = kind->c2;
    rules->kerf = kind->most_demand < 100 ? 3 * ANLCP_UNIT : 0;
    rules->keep_offcuts = kind->tie == SCRAP ? 500 * ANLCP_UNIT : 0;
    rules->under = kind->tie == SHORTFALL ? 10 * ANLCP_UNIT : 0;
    bool drawn = true;
    for (int s = 0; s < (kind->tie == STOCK_LENGTH ? 3 : 1); s++) {
        struct order_stock stock = {
            .length = (6000 - 300 * s) * ANLCP_UNIT, .available = ANLCP_UNLIMITED, .cost = 1};
        drawn &= order_add_stock(order, stock, NULL) == ANLCP_OK;
    }
    for (int r = 0; r < kind->rows; r++) {
        anlcp_length length = random_between(&random, 300, 3200) * ANLCP_UNIT;
        int64_t demand = random_between(&random, 1, kind->most_demand);
        drawn &= order_add_row(order, length, demand, "", 0, NULL) == ANLCP_OK;
    }
    return drawn;
}

static double tie_value(const struct score *score, enum tie tie)
{
    const double values[] = {(double)score->rack.scrap / ANLCP_UNIT, (double)score->shortfall,
                             (double)score->surplus, (double)score->stock_length / ANLCP_UNIT};
    return values[tie];
}

/* Adds to sums: the tie before and after, and the work of the stage in seconds. */
static bool measure(const struct kind *kind, uint64_t seed, double *sums)
{
    anlcp_order order = {0};
    struct rules rules;
    struct problem problem = {0};
    bool done = draw_order(&order, &rules, kind, seed) &&
                problem_build(&problem, &order, &rules, NULL) == ANLCP_OK;
    if (done) {
        struct settings settings = settings_default();
        struct solver solver;
        solver_start(&solver, &problem, &settings, NULL);
        struct budget budget = budget_make(NULL, WORK_PER_SECOND / 10, HUGE_VAL);
        done = method_auto(&solver, &budget) == ANLCP_OK;
        sums[0] += tie_value(&solver.score, kind->tie);
        budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
        done &= ties_polish_in_place(&solver, &budget) == ANLCP_OK;
        sums[1] += tie_value(&solver.score, kind->tie);
        sums[2] += (double)budget.spent / WORK_PER_SECOND;
        solver_free(&solver);
    }
    problem_free(&problem);
    order_clear(&order);
    return done;
}

int main(int argc, char **argv)
{
    uint64_t first = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    uint64_t orders = argc > 2 ? strtoull(argv[2], NULL, 10) : 10;
    printf("%-50s %10s %10s %8s\n", "", "before", "after", "work, s");
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
        double sums[3] = {0};
        for (uint64_t seed = first; seed < first + orders; seed++) {
            if (!measure(&kinds[k], seed, sums)) {
                return EXIT_FAILURE;
            }
        }
        printf("%-50s %10.1f %10.1f %8.3f\n", kinds[k].name, sums[0] / (double)orders,
               sums[1] / (double)orders, sums[2] / (double)orders);
    }
    return EXIT_SUCCESS;
}
