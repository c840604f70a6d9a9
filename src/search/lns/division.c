#include "search/lns/division.h"

#include <stdlib.h>

#include "base/error.h"
#include "search/lns/kinship.h"
#include "search/lns/tidy.h"

static int first_of(const struct division *division, int part)
{
    return (int)((int64_t)division->draft.plan.size * part / division->count);
}

bool division_start(struct division *division, struct solver *solver, int size)
{
    *division = (struct division){.solver = solver, .seed = solver_next_seed(solver)};
    struct random random = random_stream(division->seed, 0);
    if (!draft_start(&division->draft, solver->problem, &solver->best) ||
        !kinship_sort(&division->draft.plan, solver->problem->m, &random)) {
        return false;
    }
    division->count = (int)max64(1, ceil_div(division->draft.plan.size, size));
    division->owners = ARENA_NEW(&division->memory, int, solver->problem->m);
    division->results = ARENA_NEW(&division->memory, struct solution, division->count);
    division->stages = ARENA_NEW(&division->memory, const char *, division->count);
    if (division->memory.failed) {
        return false;
    }
    for (int part = 0; part < division->count; part++) {
        for (int p = first_of(division, part); p < first_of(division, part + 1); p++) {
            const struct pattern *pattern = &division->draft.plan.patterns[p];
            for (int c = 0; c < pattern->size; c++) {
                division->owners[pattern->cuts[c].item] = part;
            }
        }
    }
    return true;
}

void division_free(struct division *division)
{
    for (int part = 0; division->results && part < division->count; part++) {
        solution_clear(&division->results[part]);
    }
    draft_free(&division->draft);
    arena_free(&division->memory);
}

/* What a part may use under a limit, given its own use and the whole plan's. The room, which may
 * be below 0, is dealt out evenly, beginning at a part that depends on `turn`. */
static int64_t share_limit(const struct division *division, int part, int turn, int64_t limit,
                           int64_t own, int64_t whole)
{
    if (limit == ANLCP_UNLIMITED) {
        return limit;
    }
    uint64_t count = (uint64_t)division->count;
    int64_t place = (int64_t)(((uint64_t)part + division->seed % count + (uint64_t)turn) % count);
    int64_t share = (llabs(limit - whole) + place) / division->count;
    return max64(0, limit < whole ? own - share : own + share);
}

/* One part in its own terms. */
struct part {
    int index;
    struct solution plan;
    struct problem problem;
    int *items; /* the whole problem's index of each item */
    struct arena memory;
};

/* Leaves each item's index in the part in `places`, or -1. */
static void take_items(const struct division *division, struct part *part, const int64_t *made,
                       int *places)
{
    const struct problem *whole = division->solver->problem;
    struct problem *problem = &part->problem;
    problem->m = 0;
    for (int i = 0; i < whole->m; i++) {
        places[i] = made[i] > 0 ? problem->m++ : -1;
    }
    int64_t *width = ARENA_NEW(&part->memory, int64_t, problem->m);
    int64_t *low = ARENA_NEW(&part->memory, int64_t, problem->m);
    int64_t *high = ARENA_NEW(&part->memory, int64_t, problem->m);
    anlcp_length *length = ARENA_NEW(&part->memory, anlcp_length, problem->m);
    part->items = ARENA_NEW(&part->memory, int, problem->m);
    for (int i = 0; i < whole->m && !part->memory.failed; i++) {
        int at = places[i];
        if (at >= 0) {
            bool owner = division->owners[i] == part->index;
            int64_t all = division->draft.made[i];
            part->items[at] = i;
            width[at] = whole->width[i];
            length[at] = whole->length[i];
            low[at] = max64(0, made[i] - (owner ? max64(0, all - whole->low[i]) : 0));
            high[at] = whole->high[i] == ANLCP_UNLIMITED
                           ? ANLCP_UNLIMITED
                           : made[i] + (owner ? whole->high[i] - all : 0);
        }
    }
    problem->width = width;
    problem->length = length;
    problem->low = problem->demand = low;
    problem->high = high;
    problem->tiers = NULL; /* a part cuts all that it did */
}

static void take_limits(const struct division *division, struct part *part, struct stock *stocks)
{
    const struct draft *draft = &division->draft;
    const struct problem *whole = draft->problem;
    int64_t objects = 0;
    for (int p = 0; p < part->plan.size; p++) {
        stocks[part->plan.patterns[p].stock].available += part->plan.patterns[p].count;
        objects += part->plan.patterns[p].count;
    }
    for (int s = 0; s < whole->stock_count; s++) {
        int64_t own = stocks[s].available;
        stocks[s] = whole->stocks[s];
        stocks[s].available =
            share_limit(division, part->index, s, stocks[s].available, own, draft->used[s]);
    }
    part->problem.stocks = stocks;
    part->problem.max_objects =
        share_limit(division, part->index, 0, whole->max_objects, objects, draft->totals.objects);
    part->problem.max_setups =
        share_limit(division, part->index, 0, whole->max_setups, part->plan.size, draft->plan.size);
    part->problem.remnant = 0;
}

static void renumber(struct solution *plan, const int *numbers)
{
    for (int p = 0; p < plan->size; p++) {
        for (int c = 0; c < plan->patterns[p].size; c++) {
            plan->patterns[p].cuts[c].item = numbers[plan->patterns[p].cuts[c].item];
        }
    }
}

/* The part's patterns where they lie in the division. */
static struct solution view_of(const struct division *division, int part)
{
    int first = first_of(division, part);
    return (struct solution){.patterns = division->draft.plan.patterns + first,
                             .size = first_of(division, part + 1) - first};
}

static bool build_part(const struct division *division, struct part *part)
{
    const struct problem *whole = division->solver->problem;
    struct solution view = view_of(division, part->index);
    int64_t *made = ARENA_NEW(&part->memory, int64_t, whole->m);
    int *places = ARENA_NEW(&part->memory, int, whole->m);
    struct stock *stocks = ARENA_NEW(&part->memory, struct stock, whole->stock_count);
    if (!made || !places || !stocks || !solution_copy(&part->plan, &view)) {
        return false;
    }
    part->problem = *whole;
    solution_production(whole, &part->plan, made);
    take_items(division, part, made, places);
    take_limits(division, part, stocks);
    renumber(&part->plan, places);
    return !part->memory.failed;
}

static anlcp_code search_part(struct division *division, const struct part *part,
                              anlcp_code (*stage)(struct solver *, struct budget *),
                              struct budget *budget)
{
    static const char given[] = "given";
    const struct solver *whole = division->solver;
    struct solver solver;
    solver_start(&solver, &part->problem, whole->settings, NULL);
    solver.seed = random_stream(division->seed, 1 + (uint64_t)part->index).state;
    anlcp_code code = solver_offer(&solver, &part->plan, given);
    if (whole->prices) {
        solver.prices = malloc((size_t)part->problem.m * sizeof *solver.prices);
        for (int i = 0; solver.prices && i < part->problem.m; i++) {
            solver.prices[i] = whole->prices[part->items[i]];
        }
        code = solver.prices ? code : ANLCP_NO_MEMORY;
    }
    if (code == ANLCP_OK && solver.stage) {
        code = stage(&solver, budget);
    }
    if (solver.stage && solver.stage != given) {
        renumber(&solver.best, part->items);
        division->results[part->index] = solver.best;
        division->stages[part->index] = solver.stage;
        solver.best = (struct solution){0};
    }
    solver_free(&solver);
    return code;
}

anlcp_code division_search(struct division *division, int part,
                           anlcp_code (*stage)(struct solver *, struct budget *),
                           struct budget *budget)
{
    const struct problem *whole = division->solver->problem;
    struct part built = {.index = part};
    budget_spend(budget, 50000 + 10 * (int64_t)(whole->m + whole->stock_count));
    anlcp_code code = build_part(division, &built) ? search_part(division, &built, stage, budget)
                                                   : ANLCP_NO_MEMORY;
    solution_clear(&built.plan);
    arena_free(&built.memory);
    return code;
}

anlcp_code division_offer(const struct division *division, struct solver *solver)
{
    struct solution plan = {0};
    const char *stage = NULL;
    bool enough = true;
    for (int part = 0; part < division->count; part++) {
        struct solution patterns =
            division->stages[part] ? division->results[part] : view_of(division, part);
        stage = division->stages[part] ? division->stages[part] : stage;
        for (int p = 0; p < patterns.size && enough; p++) {
            enough = solution_append(&plan, &patterns.patterns[p]);
        }
    }
    enough = enough && solution_tidy(&plan);
    anlcp_code code = enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    if (enough && stage) {
        code = tidy_offer(solver, &plan, stage);
    }
    solution_clear(&plan);
    return code;
}
