/* The multiple-choice knapsack of branch and price, against trying every pattern. */
#include "knapsack/choice.h"
#include "support/fixture.h"

enum { ITEMS = 5, OPTIONS = 3, PENALTIES = 3 };

struct trial {
    struct fixture fixture;
    struct arena arena;
    struct choice choice;
    struct choice_penalty penalties[PENALTIES];
    struct pattern penalised[PENALTIES];
    struct cut cuts[PENALTIES][ITEMS];
};

static void draw(struct trial *trial, struct random *random, int64_t stock)
{
    struct fixture *fixture = &trial->fixture;
    fixture_random(fixture, random, stock, ITEMS, stock / 2, 5);
    fixture->rules.max_pieces = random_index(random, 3) == 0 ? 4 : ANLCP_UNLIMITED;
    fixture->rules.max_distinct = random_index(random, 3) == 0 ? 2 : ANLCP_UNLIMITED;
    fixture->rules.min_used = random_index(random, 3) == 0 ? stock * 8 / 10 * ANLCP_UNIT : 0;
    fixture->rules.kerf = random_index(random, 3) * ANLCP_UNIT;
    fixture_start(fixture);

    const struct problem *problem = &fixture->problem;
    struct choice *choice = &trial->choice;
    trial->arena = (struct arena){0};
    choice_init(choice, problem, ITEMS * OPTIONS, false, &trial->arena);
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        choice->first[i] = count;
        for (int pieces = 1; pieces <= OPTIONS && pieces * problem->width[i] <= choice->capacity;
             pieces++) {
            choice->options[count++] =
                (struct choice_option){pieces, random_index(random, 1000) - 200};
        }
    }
    choice->first[problem->m] = count;
    choice->penalties = trial->penalties;
    choice_fill(choice);
}

static int64_t value_of(const struct choice *choice, const struct pattern *pattern)
{
    int64_t value = 0;
    for (int c = 0; c < pattern->size; c++) {
        struct cut cut = pattern->cuts[c];
        value += choice->options[choice->first[cut.item] + cut.pieces - 1].value;
    }
    for (int p = 0; p < choice->penalty_count; p++) {
        const struct choice_penalty *penalty = &choice->penalties[p];
        value -= pattern_same(pattern, penalty->pattern) ? penalty->value : 0;
    }
    return value;
}

/* Of the patterns whose longest item is the first; 0 if none is worth more. */
static int64_t best_value(const struct choice *choice)
{
    int64_t best = 0;
    for (int code = 0; code < 1 << 2 * choice->problem->m; code++) {
        struct cut cuts[ITEMS];
        struct pattern pattern = {.cuts = cuts};
        for (int i = 0; i < choice->problem->m; i++) {
            cuts[pattern.size] = (struct cut){i, code >> 2 * i & OPTIONS};
            pattern.size += cuts[pattern.size].pieces > 0;
        }
        if (code & OPTIONS && pattern_allowed(choice->problem, &pattern)) {
            best = max64(best, value_of(choice, &pattern));
        }
    }
    return best;
}

static void penalise(struct trial *trial, const struct pattern *pattern, int32_t value)
{
    int p = trial->choice.penalty_count++;
    for (int c = 0; c < pattern->size; c++) {
        trial->cuts[p][c] = pattern->cuts[c];
    }
    trial->penalised[p] = (struct pattern){pattern->stock, pattern->size, trial->cuts[p], 0};
    trial->penalties[p] = (struct choice_penalty){&trial->penalised[p], value};
}

static void finds_the_best_pattern_as_the_best_are_penalised(void **state)
{
    (void)state;
    struct random random = random_stream(72, 0);
    int penalised = 0;
    for (int round = 0; round < 600; round++) {
        struct trial trial;
        draw(&trial, &random, round % 2 ? 100 : 100000);
        for (int p = 0; p < PENALTIES; p++) {
            struct chosen chosen = choice_best(&trial.choice, 0, 0, 0, &trial.fixture.budget);
            assert_int_equal(chosen.bound, best_value(&trial.choice));
            if (chosen.pattern.size == 0) {
                break;
            }
            assert_true(pattern_allowed(&trial.fixture.problem, &chosen.pattern));
            assert_int_equal(value_of(&trial.choice, &chosen.pattern), chosen.bound);
            penalise(&trial, &chosen.pattern,
                     round % 5 == 0 ? CHOICE_SKIP : random_index(&random, 400));
            penalised++;
        }
        arena_free(&trial.arena);
        fixture_free(&trial.fixture);
    }
    assert_true(penalised > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_best_pattern_as_the_best_are_penalised),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
