/* Orders too large for brute force, on which two exact searches can check each other. */
#ifndef SUPPORT_SMALL_H
#define SUPPORT_SMALL_H

#include "io/generate/cutgen.h"
#include "support/fixture.h"

/* Starts the fixture with 3 to 5 lengths, demands of up to 60, and mixed rules and stocks. */
static inline void small_order(struct fixture *fixture, struct random *random)
{
    int64_t scale = random_index(random, 3) == 0 ? 1001 : 1;
    int rows = 3 + random_index(random, 3);
    int64_t longest = random_between(random, 25, 70);
    fixture_random(fixture, random, 100 * scale, rows, longest * scale, rows == 3 ? 60 : 14);
    for (int others = random_index(random, 4); others > 1; others--) {
        int64_t available =
            random_index(random, 2) ? random_between(random, 1, 6) : ANLCP_UNLIMITED;
        fixture_stock(fixture, random_between(random, 60, 120) * scale, available, COST_BY_LENGTH);
    }
    struct rules *rules = &fixture->rules;
    rules->c2 = 0.5 * (double)random_between(random, 1, 4);
    rules->over =
        random_index(random, 3) == 0 ? random_index(random, 2) * (20 * ANLCP_UNIT) : rules->over;
    rules->under = random_index(random, 6) == 0 ? 20 * ANLCP_UNIT : 0;
    rules->max_pieces = random_index(random, 4) == 0 ? 4 : ANLCP_UNLIMITED;
    rules->max_distinct = random_index(random, 4) == 0 ? 2 : ANLCP_UNLIMITED;
    rules->min_used = random_index(random, 4) == 0 ? 80 * scale * ANLCP_UNIT : 0;
    rules->min_run = random_index(random, 6) == 0 ? 2 : 1;
    fixture_start(fixture);
}

/* fixture_init and the CUTGEN1 order at `index`, counted from 0, with c2 = 5. */
static inline void cutgen_order(struct fixture *fixture, int number, int64_t seed, int index)
{
    struct cutgen_class kind;
    struct cutgen generator;
    fixture_init(fixture);
    assert_true(cutgen_class(number, &kind));
    assert_int_equal(cutgen_start(&generator, &kind, seed, NULL), ANLCP_OK);
    cutgen_skip(&generator, index);
    assert_int_equal(cutgen_next(&generator, &fixture->order, NULL), ANLCP_OK);
    fixture->rules.c2 = 5;
}

#endif
