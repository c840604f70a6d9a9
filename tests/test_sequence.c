/* Sequencing, against trying every order of the patterns and of the lengths within them. */
#include <math.h>
#include <string.h>

#include "model/plan_knives.h"
#include "sequence/knives.h"
#include "sequence/sequence.h"
#include "sequence/stacks.h"
#include "support/fixture.h"

enum { STOCK = 60, MOST_PATTERNS = 16, MOST_ITEMS = 24 };

struct sample {
    struct fixture fixture;
    struct solution solution;
    anlcp_plan plan;
};

/* The lengths 1 to m, and no patterns yet. */
static void sample_start(struct sample *sample, int64_t stock, int m, int64_t kerf)
{
    *sample = (struct sample){0};
    fixture_order(&sample->fixture, stock, "");
    for (int length = 1; length <= m; length++) {
        fixture_row(&sample->fixture, length, 1);
    }
    sample->fixture.rules.kerf = kerf * ANLCP_UNIT;
    fixture_start(&sample->fixture);
}

static void draw_patterns(struct sample *sample, struct random *random, int count, int most_cuts)
{
    const struct problem *problem = &sample->fixture.problem;
    while (sample->solution.size < count) {
        struct cut cuts[MOST_ITEMS];
        struct pattern pattern = {.cuts = cuts, .count = random_between(random, 1, 3)};
        int wanted = (int)random_between(random, 1, most_cuts);
        for (int i = 0; i < problem->m; i++) {
            if (random_index(random, problem->m - i) < wanted - pattern.size) {
                cuts[pattern.size++] = (struct cut){i, random_between(random, 1, 3)};
            }
        }
        assert_true(!pattern_allowed(problem, &pattern) ||
                    solution_add(&sample->solution, &pattern));
    }
}

static void make_plan(struct sample *sample)
{
    struct fixture *fixture = &sample->fixture;
    plan_clear(&sample->plan);
    assert_int_equal(plan_from_solution(&sample->plan, &fixture->order, &fixture->rules,
                                        &fixture->problem, &sample->solution, NULL),
                     ANLCP_OK);
    assert_int_equal(plan_total(&sample->plan, NULL), ANLCP_OK);
}

/* Also asserts that the plan keeps its runs. */
static void sequence(struct sample *sample, int64_t work)
{
    const struct problem *problem = &sample->fixture.problem;
    make_plan(sample);
    assert_true(sequence_plan(&sample->plan, &sample->solution, problem->m, work));
    assert_int_equal(plan_total(&sample->plan, NULL), ANLCP_OK);
    struct solution after = {0};
    struct pool before = {0};
    assert_int_equal(plan_to_solution(&sample->plan, problem, &after, NULL), ANLCP_OK);
    assert_int_equal(after.size, sample->solution.size);
    for (int p = 0; p < after.size; p++) {
        assert_int_equal(pool_add(&before, &sample->solution.patterns[p]), p);
    }
    for (int p = 0; p < after.size; p++) {
        int index = pool_find(&before, &after.patterns[p]);
        assert_true(index >= 0);
        assert_int_equal(before.patterns[index].count, after.patterns[p].count);
        before.patterns[index].count = 0;
    }
    pool_clear(&before);
    solution_clear(&after);
}

static void sample_free(struct sample *sample)
{
    plan_clear(&sample->plan);
    solution_clear(&sample->solution);
    fixture_free(&sample->fixture);
}

static int open_after(const struct solution *solution, unsigned set)
{
    unsigned items[2] = {0, 0};
    for (int p = 0; p < solution->size; p++) {
        for (int c = 0; c < solution->patterns[p].size; c++) {
            items[set >> p & 1] |= 1U << solution->patterns[p].cuts[c].item;
        }
    }
    return __builtin_popcount(items[0] & items[1]);
}

struct figures {
    int64_t remnant, open, moves;
};

struct trial {
    const struct sample *sample;
    struct figures best;
};

static void judge(struct trial *trial, struct figures now)
{
    const struct figures *best = &trial->best;
    if (now.remnant != best->remnant ? now.remnant > best->remnant
        : now.open != best->open     ? now.open < best->open
                                     : now.moves < best->moves) {
        trial->best = now;
    }
}

static void try_orders(struct trial *trial, unsigned set, uint64_t knives, struct figures now);

/* Knives are bits, by position. `set` has the pattern p already. */
static void try_layouts(struct trial *trial, unsigned set, uint64_t before, struct figures now,
                        int p, unsigned laid, uint64_t knives)
{
    const struct fixture *fixture = &trial->sample->fixture;
    const struct pattern *pattern = &trial->sample->solution.patterns[p];
    int64_t end = knives ? 63 - __builtin_clzll(knives) : 0;
    if (laid + 1 == 1U << pattern->size) {
        int64_t offcut = (STOCK - end) * ANLCP_UNIT;
        now.remnant = fixture->rules.remnant > 0 && offcut >= fixture->rules.remnant ? offcut : 0;
        now.moves += __builtin_popcountll(knives & ~before);
        try_orders(trial, set, knives, now);
    }
    for (int c = 0; c < pattern->size; c++) {
        if (!(laid >> c & 1)) {
            anlcp_length pitch =
                fixture->problem.length[pattern->cuts[c].item] + fixture->rules.kerf;
            uint64_t more = knives;
            for (int64_t k = 1; k <= pattern->cuts[c].pieces; k++) {
                more |= UINT64_C(1) << (end + k * pitch / ANLCP_UNIT);
            }
            try_layouts(trial, set, before, now, p, laid | 1U << c, more);
        }
    }
}

static void try_orders(struct trial *trial, unsigned set, uint64_t knives, struct figures now)
{
    const struct solution *solution = &trial->sample->solution;
    now.open = max64(now.open, open_after(solution, set));
    if (now.open > trial->sample->fixture.rules.max_open) {
        return;
    }
    if (set + 1 == 1U << solution->size) {
        judge(trial, now);
    }
    for (int p = 0; p < solution->size; p++) {
        if (!(set >> p & 1)) {
            try_layouts(trial, set | 1U << p, knives, now, p, 0, 0);
        }
    }
}

static struct figures best_figures(const struct sample *sample)
{
    struct trial trial = {sample, {.remnant = -1}};
    try_orders(&trial, 0, 0, (struct figures){0});
    return trial.best;
}

static void tiny_plans_get_the_best_sequence(void **state)
{
    (void)state;
    int remnants_given_up = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        struct random random = random_stream(seed, 0);
        struct sample sample;
        struct rules *rules = &sample.fixture.rules;
        sample_start(&sample, STOCK, (int)random_between(&random, 3, 7), (int64_t)(seed % 2));
        draw_patterns(&sample, &random, (int)random_between(&random, 1, 5), 3);
        rules->remnant = seed % 3 > 0 ? random_between(&random, 25, 50) * ANLCP_UNIT : 0;
        struct figures best = best_figures(&sample);
        if (seed % 3 == 2) { /* the tightest limit, and an order that keeps it */
            anlcp_length remnant = rules->remnant;
            rules->remnant = 0;
            sequence(&sample, sequence_work(&sample.solution));
            solution_clear(&sample.solution);
            plan_to_solution(&sample.plan, &sample.fixture.problem, &sample.solution, NULL);
            rules->max_open = sample.plan.max_open;
            rules->remnant = remnant;
            remnant = best.remnant;
            best = best_figures(&sample);
            remnants_given_up += best.remnant < remnant;
        }
        sequence(&sample, sequence_work(&sample.solution));
        assert_int_equal(sample.plan.remnant, best.remnant);
        assert_int_equal(sample.plan.max_open, best.open);
        assert_int_equal(sample.plan.knife_moves, best.moves);
        sample_free(&sample);
    }
    assert_true(remnants_given_up > 0);
}

static int fewest_open(const struct solution *solution)
{
    static int peak[1 << MOST_PATTERNS];
    for (unsigned set = 1; set < 1U << solution->size; set++) {
        int64_t before = MOST_ITEMS;
        for (unsigned rest = set; rest != 0; rest &= rest - 1) {
            before = min64(before, peak[set ^ (rest & -rest)]);
        }
        peak[set] = (int)max64(before, open_after(solution, set));
    }
    return peak[(1 << solution->size) - 1];
}

static void small_plans_get_the_fewest_open_without_any_work(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        struct random random = random_stream(seed, 1);
        struct sample sample;
        sample_start(&sample, 500, (int)random_between(&random, 6, MOST_ITEMS), 0);
        draw_patterns(&sample, &random, (int)random_between(&random, 7, STACKS_EXACT),
                      (int)random_between(&random, 2, 6));
        sequence(&sample, 0);
        assert_int_equal(sample.plan.max_open, fewest_open(&sample.solution));
        sample_free(&sample);
    }
}

static void larger_plans_get_it_with_the_usual_work(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 12; seed++) {
        struct random random = random_stream(seed, 2);
        struct sample sample;
        sample_start(&sample, 500, MOST_ITEMS, 0);
        draw_patterns(&sample, &random, MOST_PATTERNS, 6);
        sequence(&sample, sequence_work(&sample.solution));
        assert_int_equal(sample.plan.max_open, fewest_open(&sample.solution));
        sample_free(&sample);
    }
}

/* The moves that one of the searches leaves, after asserting that it kept the two rules. */
static int64_t moves_left(struct sample *sample, bool exact)
{
    int size = sample->solution.size;
    int order[MOST_PATTERNS];
    bool may_lead[MOST_PATTERNS];
    for (int p = 0; p < size; p++) {
        order[p] = p;
        may_lead[p] = p % 2 == 1;
    }
    make_plan(sample);
    struct budget budget = budget_make(NULL, WORK_PER_SECOND / 200, HUGE_VAL);
    struct knife_job job = {&sample->plan, &sample->solution, sample->fixture.problem.m, order, 0,
                            may_lead};
    job.most_open = stacks_sort(job.solution, job.m, may_lead, order, &budget);
    assert_true(exact ? knives_solve(&job) : knives_anneal(&job, &budget));
    struct plan_pattern given[MOST_PATTERNS];
    memcpy(given, sample->plan.patterns, (size_t)size * sizeof *given);
    for (int p = 0; p < size; p++) {
        sample->plan.patterns[p] = given[order[p]];
    }
    assert_int_equal(plan_total(&sample->plan, NULL), ANLCP_OK);
    assert_int_equal(sample->plan.max_open, job.most_open);
    assert_true(may_lead[order[0]]);
    return sample->plan.knife_moves;
}

static void annealing_comes_near_the_fewest_moves(void **state)
{
    (void)state;
    int64_t fewest = 0;
    int64_t annealed = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        struct random random = random_stream(seed, 3);
        struct sample sample;
        sample_start(&sample, 500, 10, 0);
        draw_patterns(&sample, &random, 9, 4);
        int64_t exact = moves_left(&sample, true);
        int64_t found = moves_left(&sample, false);
        assert_true(found >= exact);
        fewest += exact;
        annealed += found;
        sample_free(&sample);
    }
    assert_in_range(annealed, fewest, fewest + fewest / 25);
}

/* Each pattern shares one length with the next of a hidden order. */
static void a_shuffled_chain_of_thousands_is_put_in_line(void **state)
{
    (void)state;
    enum { LINKS = 3001, STRIDE = 1237 };
    struct sample sample;
    sample_start(&sample, 10000, LINKS + 1, 0);
    for (int k = 0; k < LINKS; k++) {
        int link = k * STRIDE % LINKS;
        struct cut cuts[] = {{link, 1}, {link + 1, 1}};
        assert_true(solution_append(&sample.solution, &(struct pattern){0, 2, cuts, 1}));
    }
    sequence(&sample, sequence_work(&sample.solution));
    assert_int_equal(sample.plan.max_open, 1);
    /* A pattern starts with one length, so at most every other change keeps a knife. */
    assert_in_range(sample.plan.knife_moves, 2 * LINKS - LINKS / 2, 2 * LINKS - LINKS * 2 / 5);
    sample_free(&sample);
}

static void knives_are_counted_without_visiting_each(void **state)
{
    (void)state;
    struct plan_cut sixes[] = {{6, 1000000000}};
    struct plan_cut tens[] = {{2, 1}, {10, 500000000}};
    struct plan_pattern a = {.cuts = sixes, .cut_count = 1};
    struct plan_pattern b = {.cuts = tens, .cut_count = 2};
    /* 12, 42, 72 and so on up to 5,000,000,002 */
    assert_int_equal(knives_kept(&a, &b, 0), 166666667);
    assert_int_equal(knives_kept(&b, &a, 0), 166666667);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_plans_get_the_best_sequence),
        cmocka_unit_test(small_plans_get_the_fewest_open_without_any_work),
        cmocka_unit_test(larger_plans_get_it_with_the_usual_work),
        cmocka_unit_test(annealing_comes_near_the_fewest_moves),
        cmocka_unit_test(a_shuffled_chain_of_thousands_is_put_in_line),
        cmocka_unit_test(knives_are_counted_without_visiting_each),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
