#include "support/fixture.h"

#include <math.h>

#include "knapsack/kernel.h"
#include "knapsack/knapsack.h"

enum { MOST_ITEMS = 6 };

struct trial {
    struct fixture fixture;
    struct offer offers[MOST_ITEMS];
};

static void draw(struct trial *trial, struct random *random, int64_t stock)
{
    struct fixture *fixture = &trial->fixture;
    fixture_order(fixture, stock, "");
    for (int row = random_index(random, MOST_ITEMS); row >= 0; row--) {
        fixture_row(fixture, random_between(random, stock / 14, stock / (1 + row)), 1);
    }
    struct rules *rules = &fixture->rules;
    rules->kerf = random_index(random, 3) == 0 ? stock / 50 * ANLCP_UNIT : 0;
    rules->min_used = random_index(random, 3) == 0 ? stock * 9 / 10 * ANLCP_UNIT : 0;
    rules->max_pieces =
        random_index(random, 3) == 0 ? random_between(random, 1, 7) : ANLCP_UNLIMITED;
    rules->max_distinct =
        random_index(random, 3) == 0 ? random_between(random, 1, 3) : ANLCP_UNLIMITED;
    fixture_start(fixture);
    bool by_width = random_index(random, 2) == 0;
    for (int i = 0; i < fixture->problem.m; i++) {
        struct offer *offer = &trial->offers[i];
        double share = (double)fixture->problem.width[i] / (double)stock;
        *offer =
            offer_linear(i, random_index(random, 12), by_width ? share : random_unit(random) - 0.3);
        if (!by_width && random_index(random, 2) == 0) {
            offer->full = random_index(random, 8);
            offer->first = random_unit(random) - 0.3;
            offer->last = random_unit(random) - 0.3;
        }
    }
}

static double value_of(const struct trial *trial, const struct pattern *pattern)
{
    double value = 0;
    for (int c = 0; c < pattern->size; c++) {
        const struct offer *offer = &trial->offers[pattern->cuts[c].item];
        assert_in_range(pattern->cuts[c].pieces, 1, offer->most);
        value += offer_value(offer, pattern->cuts[c].pieces);
    }
    return value;
}

static double brute_force(const struct trial *trial, struct pattern pattern, int item)
{
    const struct problem *problem = &trial->fixture.problem;
    if (pattern_width(problem, &pattern) > problem->stocks[0].capacity) {
        return -HUGE_VAL;
    }
    if (item == problem->m) {
        return pattern_allowed(problem, &pattern) ? value_of(trial, &pattern) : -HUGE_VAL;
    }
    double best = brute_force(trial, pattern, item + 1);
    pattern.size++;
    for (int64_t pieces = 1; pieces <= trial->offers[item].most; pieces++) {
        pattern.cuts[pattern.size - 1] = (struct cut){item, pieces};
        best = fmax(best, brute_force(trial, pattern, item + 1));
    }
    return best;
}

static void compare(uint64_t seed, int64_t stock, int64_t effort)
{
    struct random random = random_stream(seed, 0);
    struct trial trial;
    draw(&trial, &random, stock);
    const struct problem *problem = &trial.fixture.problem;
    struct cut cuts[MOST_ITEMS];
    double best = brute_force(&trial, (struct pattern){.cuts = cuts}, 0);
    struct knapsack *knapsack = knapsack_new(problem, seed % 2 == 0);
    struct packing packing = knapsack_best(knapsack, 0, trial.offers, problem->m, -HUGE_VAL, effort,
                                           &trial.fixture.budget);
    assert_true(packing.bound >= best);
    if (packing.pattern.size > 0) {
        assert_true(pattern_allowed(problem, &packing.pattern));
        assert_true(fabs(value_of(&trial, &packing.pattern) - packing.value) < 1e-9);
    }
    if (effort == ANLCP_UNLIMITED) {
        assert_int_equal(packing.pattern.size > 0, isfinite(best) != 0);
        assert_true(!isfinite(best) ||
                    (packing.value > best - 1e-9 && packing.bound < best + 1e-9));
    }
    knapsack_free(knapsack);
    fixture_free(&trial.fixture);
}

static void short_stock_matches_brute_force(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        compare(seed, seed % 3 == 0 ? 1000 : 60, ANLCP_UNLIMITED);
    }
}

static void long_stock_matches_brute_force(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        compare(seed, 1000000000, ANLCP_UNLIMITED);
    }
}

static void the_bound_holds_when_cut_short(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        compare(seed, 300, 1);
    }
}

static void covers_are_alike_in_every_kernel(void **state)
{
    (void)state;
    enum { BEFORE = 64, CELLS = BEFORE + 16 * COVER_BLOCK, PARTS = 6 };
    struct random random = random_stream(75, 0);
    for (int trial = 0; trial < 100; trial++) {
        struct cover_part parts[PARTS];
        for (int p = 0; p < PARTS; p++) {
            parts[p] = (struct cover_part){(int32_t)random_between(&random, COVER_BLOCK, BEFORE),
                                           random_index(&random, 500) * (COVER_TAG + 1) + p};
        }
        int32_t tables[2][CELLS];
        for (int c = 0; c < CELLS; c++) {
            tables[0][c] = tables[1][c] = c < BEFORE ? random_index(&random, 1000) : 1 << 28;
        }
        for (int scalar = 0; scalar < 2; scalar++) {
            kernel_choose(scalar).covers(tables[scalar] + BEFORE, CELLS - BEFORE, parts, PARTS);
        }
        assert_memory_equal(tables[0], tables[1], sizeof tables[0]);
        struct cover_part last = parts[tables[0][CELLS - 1] & COVER_TAG];
        assert_int_equal(tables[0][CELLS - 1],
                         (tables[0][CELLS - 1 - last.size] & ~COVER_TAG) + last.cost);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_stock_matches_brute_force),
        cmocka_unit_test(long_stock_matches_brute_force),
        cmocka_unit_test(the_bound_holds_when_cut_short),
        cmocka_unit_test(covers_are_alike_in_every_kernel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
