#include "search/open/weave.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_RUINED = 7,
    MOST_RUINED_OF_TWO = 3, /* in each of two gaps */
    LONGEST_TRAIN = 3,      /* of runs that move as one */
    FEWEST_TRIES = 3,
    MOST_TRIES = 8,
    MOST_NEW_RUNS = 24,
    SHORT_ITEMS = 6, /* that one move tries to cut more of */
    MOVE_WORK = 200,
    RUN_WORK = 6,
    FRESH_WORK = 100, /* for each length of the order, need and try */
};

/* Chances. */
static const double REORDER = 0.7;
static const double TWO_GAPS = 0.4;
static const double TURN_BETWEEN = 0.3;

bool weave_start(struct weave *weave, struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    *weave = (struct weave){.budget = budget, .random = random_stream(solver_next_seed(solver), 0)};
    weave->items = ARENA_NEW(&weave->memory, int, problem->m);
    weave->listed = ARENA_NEW(&weave->memory, bool, problem->m);
    stretch_init(&weave->stretch, problem, &weave->memory);
    weave->refill = (struct refill){.draft = &weave->draft,
                                    .stretch = &weave->stretch,
                                    .quick = quick_new(problem, solver->settings->scalar_kernel),
                                    .random = &weave->random,
                                    .budget = budget,
                                    .prices = solver->prices,
                                    .items = weave->items};
    return !weave->memory.failed && weave->refill.quick;
}

void weave_free(struct weave *weave)
{
    solution_clear(&weave->refill.runs);
    quick_free(weave->refill.quick);
    draft_free(&weave->draft);
    arena_free(&weave->memory);
}

bool weave_take(struct weave *weave, const struct solution *plan)
{
    draft_free(&weave->draft);
    return draft_start(&weave->draft, weave->stretch.problem, plan);
}

static void steer(struct weave *weave)
{
    weave->refill.c1 = energy_material_rate(&weave->energy);
    weave->refill.c2 = energy_setup_rate(&weave->energy);
    weave->refill.toll = weave->toll;
}

bool weave_afresh(struct weave *weave, int64_t work)
{
    struct refill *refill = &weave->refill;
    int m = weave->stretch.problem->m;
    if (!weave_take(weave, &(struct solution){0})) {
        return false;
    }
    for (int i = 0; i < m; i++) {
        int other = random_index(&weave->random, i + 1);
        weave->items[i] = weave->items[other];
        weave->items[other] = i;
    }
    stretch_frame(&weave->stretch, &weave->draft.plan, 0, 0);
    stretch_survey(&weave->stretch, NULL, 0);
    steer(weave);
    int64_t looks = work / m / FRESH_WORK;
    refill->item_count = m;
    refill->gap_count = 1;
    refill->gaps[0] = 0;
    refill->most_runs = INT_MAX;
    refill->breadth = (int)max64(REFILL_NEEDS / 8, min64(REFILL_NEEDS, looks));
    refill->tries = (int)max64(1, min64(MOST_TRIES, looks / REFILL_NEEDS));
    bool enough = refill_run(refill, HUGE_VAL);
    weave->draft.plan = refill->runs;
    refill->runs = (struct solution){0};
    return enough;
}

static void reverse(struct pattern *runs, int from, int to)
{
    for (to--; from < to; from++, to--) {
        struct pattern run = runs[from];
        runs[from] = runs[to];
        runs[to] = run;
    }
}

static void settle_work(struct weave *weave)
{
    budget_spend(weave->budget, MOVE_WORK + RUN_WORK * (int64_t)weave->size + weave->stretch.work);
    weave->stretch.work = 0;
}

void weave_frame(struct weave *weave)
{
    struct solution *plan = &weave->draft.plan;
    if (random_bits(&weave->random) & 1) {
        reverse(plan->patterns, 0, plan->size);
    }
    weave->size = (int)min64(plan->size, WEAVE_FRAME);
    int64_t from = random_between(&weave->random, -weave->size / 2, plan->size - weave->size / 2);
    weave->from = (int)max64(0, min64(from, plan->size - weave->size));
    stretch_frame(&weave->stretch, plan, weave->from, weave->from + weave->size);
    weave->overflow =
        plan->size > 0 ? stretch_survey(&weave->stretch, plan->patterns + weave->from, weave->size)
                       : 0;
    settle_work(weave);
}

/* Puts the runs on trial in the place of the stretch. */
static bool install(struct weave *weave, int64_t overflow)
{
    struct solution *plan = &weave->draft.plan;
    int after = plan->size - weave->from - weave->size;
    int size = weave->from + weave->run_count + after;
    if (!RESERVE(plan->patterns, plan->room, size + 1)) {
        return false;
    }
    struct pattern *stretch = plan->patterns + weave->from;
    memmove(stretch + weave->run_count, stretch + weave->size, (size_t)after * sizeof *stretch);
    memcpy(stretch, weave->runs, (size_t)weave->run_count * sizeof *stretch);
    plan->size = size;
    weave->size = weave->run_count;
    weave->overflow = overflow;
    weave->stretch.work += after;
    return true;
}

/* Reverses a part of the stretch, or swaps two neighbouring parts, each either way round. */
static bool reorder(struct weave *weave, double rise)
{
    int a = random_index(&weave->random, weave->size + 1);
    int b = random_index(&weave->random, weave->size + 1);
    int from = (int)min64(a, b);
    int to = (int)max64(a, b);
    int middle = (int)min64(to, from + random_between(&weave->random, 0, LONGEST_TRAIN));
    uint64_t bits = random_bits(&weave->random);
    middle = bits & 1 ? middle : to - (middle - from);
    reverse(weave->runs, from, bits & 2 ? middle : from);
    reverse(weave->runs, bits & 4 ? middle : to, to);
    reverse(weave->runs, from, to);
    int64_t overflow = stretch_survey(&weave->stretch, weave->runs, weave->run_count);
    return weave->toll * (double)(overflow - weave->overflow) > rise || install(weave, overflow);
}

static void list_item(struct weave *weave, int item)
{
    if (!weave->listed[item]) {
        weave->listed[item] = true;
        weave->items[weave->refill.item_count++] = item;
        weave->stretch.reach[item] = weave->stretch.outside[item];
    }
}

/* Takes up to `most` neighbours out of the runs on trial, and returns the gap that they leave. */
static int ruin(struct weave *weave, int least, int most)
{
    int count = (int)min64(weave->run_count, random_between(&weave->random, least, most));
    int gap = random_index(&weave->random, weave->run_count - count + 1);
    for (int p = gap; p < gap + count; p++) {
        const struct pattern *run = &weave->runs[p];
        weave->ruined[weave->ruined_count++] = *run;
        draft_count(&weave->draft, run, -run->count);
        for (int c = 0; c < run->size; c++) {
            list_item(weave, run->cuts[c].item);
        }
    }
    weave->run_count -= count;
    memmove(weave->runs + gap, weave->runs + gap + count,
            (size_t)(weave->run_count - gap) * sizeof *weave->runs);
    return gap;
}

/* Between two gaps, the runs may turn round. */
static void open_gaps(struct weave *weave)
{
    struct refill *refill = &weave->refill;
    refill->item_count = weave->ruined_count = 0;
    refill->gap_count = random_unit(&weave->random) < TWO_GAPS ? 2 : 1;
    if (refill->gap_count == 1) {
        refill->gaps[0] = ruin(weave, 2, MOST_RUINED);
        return;
    }
    int first = ruin(weave, 1, MOST_RUINED_OF_TWO);
    int before = weave->run_count;
    int second = ruin(weave, 1, MOST_RUINED_OF_TWO);
    first = first <= second ? first : (int)max64(second, first - (before - weave->run_count));
    refill->gaps[0] = (int)min64(first, second);
    refill->gaps[1] = (int)max64(first, second);
    refill->gap_count = first == second ? 1 : 2;
    if (random_unit(&weave->random) < TURN_BETWEEN) {
        reverse(weave->runs, refill->gaps[0], refill->gaps[1]);
    }
}

/* What a plan that falls short pays for it: more than cutting each piece alone would cost. */
static double shortfall(struct weave *weave)
{
    const struct draft *draft = &weave->draft;
    const struct problem *problem = draft->problem;
    if (draft->short_items == 0) {
        return 0;
    }
    weave->stretch.work += 2 * (int64_t)(problem->m + problem->stock_count);
    return (4 * draft_missing_width(draft) / (double)max64(1, problem_capacity(problem)) +
            draft->short_items) *
           (1 + weave->energy.object_toll + energy_setup_rate(&weave->energy) + weave->toll);
}

static void list_short_items(struct weave *weave)
{
    const struct problem *problem = weave->draft.problem;
    int first = random_index(&weave->random, problem->m);
    int enough = weave->refill.item_count + SHORT_ITEMS;
    for (int k = 0; k < problem->m && weave->refill.item_count < enough; k++) {
        int item = (first + k) % problem->m;
        if (weave->draft.made[item] < problem->low[item]) {
            list_item(weave, item);
        }
    }
}

static void insert_runs(struct weave *weave, int gap, int from, int to)
{
    memmove(weave->runs + gap + to - from, weave->runs + gap,
            (size_t)(weave->run_count - gap) * sizeof *weave->runs);
    for (int p = from; p < to; p++) {
        weave->runs[gap + p - from] = weave->refill.runs.patterns[p];
    }
    weave->run_count += to - from;
}

static void give_up(struct weave *weave)
{
    struct solution *fresh = &weave->refill.runs;
    for (; fresh->size > 0; fresh->size--) {
        struct pattern *run = &fresh->patterns[fresh->size - 1];
        draft_count(&weave->draft, run, -run->count);
        free(run->cuts);
    }
    for (int p = 0; p < weave->ruined_count; p++) {
        draft_count(&weave->draft, &weave->ruined[p], weave->ruined[p].count);
    }
}

static bool recut(struct weave *weave, double rise)
{
    struct draft *draft = &weave->draft;
    struct refill *refill = &weave->refill;
    bool partial = draft->short_items > 0;
    double allowed = energy_of(&weave->energy, draft, draft->plan.size) + shortfall(weave) +
                     weave->toll * (double)weave->overflow + rise;
    open_gaps(weave);
    if (partial) {
        list_short_items(weave);
    }
    for (int k = 0; k < refill->item_count; k++) {
        weave->listed[weave->items[k]] = false;
    }
    int kept = draft->plan.size - weave->ruined_count;
    stretch_survey(&weave->stretch, weave->runs, weave->run_count);
    steer(weave);
    refill->most_runs = (int)min64(MOST_NEW_RUNS, STRETCH_ROOM - weave->run_count);
    refill->breadth = REFILL_NEEDS;
    refill->tries = (int)random_between(&weave->random, FEWEST_TRIES, MOST_TRIES);
    if (!refill_run(refill, allowed - energy_line(&weave->energy, draft, kept))) {
        return false;
    }
    if (!partial && draft->short_items > 0) {
        give_up(weave);
        return true;
    }
    insert_runs(weave, refill->gaps[refill->gap_count - 1], refill->split, refill->runs.size);
    insert_runs(weave, refill->gaps[0], 0, refill->split);
    int64_t overflow = stretch_survey(&weave->stretch, weave->runs, weave->run_count);
    double energy = energy_of(&weave->energy, draft, kept + refill->runs.size) + shortfall(weave) +
                    weave->toll * (double)overflow;
    bool completed = partial && draft->short_items == 0;
    if (energy > allowed && !completed) {
        give_up(weave);
        return true;
    }
    if (!install(weave, overflow)) {
        return false;
    }
    refill->runs.size = 0;
    for (int p = 0; p < weave->ruined_count; p++) {
        free(weave->ruined[p].cuts);
    }
    return true;
}

bool weave_move(struct weave *weave, double rise)
{
    weave->run_count = weave->size;
    for (int p = 0; p < weave->size; p++) {
        weave->runs[p] = weave->draft.plan.patterns[weave->from + p];
    }
    bool enough = random_unit(&weave->random) < REORDER ? reorder(weave, rise) : recut(weave, rise);
    settle_work(weave);
    return enough;
}
