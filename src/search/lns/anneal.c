#include "search/lns/anneal.h"

#include <math.h>

#include "base/error.h"
#include "search/lns/energy.h"
#include "search/lns/rebuild.h"
#include "search/lns/ruin.h"

enum { MOVES_A_STEP = 8, FEWEST_REMOVED = 4, MOST_REMOVED = 7 };

/* Temperatures, in units of roughness(). */
static const double HOT = 0.55;
static const double COLD = 0.09;

struct annealer {
    struct solver *solver;
    struct budget *budget;
    struct random random;
    struct draft draft;
    struct energy energy;
    struct ruin ruin;
    struct rebuild rebuild;
    double temperature;
    uint64_t offered_pieces; /* of the last plan offered */
};

static void count_all(struct draft *draft, const struct pattern *patterns, int count, int sign)
{
    for (int p = 0; p < count; p++) {
        draft_count(draft, &patterns[p], sign * patterns[p].count);
    }
}

/* What a plan that falls short pays for it: more than cutting each piece alone would cost. */
static double shortfall(struct annealer *annealer)
{
    const struct draft *draft = &annealer->draft;
    const struct problem *problem = draft->problem;
    if (draft->short_items == 0) {
        return 0;
    }
    budget_spend(annealer->budget, 2 * (int64_t)problem->m);
    return (4 * draft_missing_width(draft) / (double)annealer->rebuild.capacity +
            0.5 * draft->short_items) *
           (1 + annealer->energy.object_toll + energy_setup_rate(&annealer->energy));
}

static void want_short_items(struct annealer *annealer)
{
    int m = annealer->draft.problem->m;
    int first = random_index(&annealer->random, m);
    int enough = annealer->rebuild.want_count + 8;
    for (int i = 0; i < m && annealer->rebuild.want_count < enough; i++) {
        rebuild_want(&annealer->rebuild, (first + i) % m);
    }
}

/* A quick look, so that only plans that may rank above the best are scored. */
static bool may_be_best(const struct annealer *annealer)
{
    const struct draft *draft = &annealer->draft;
    const struct problem *problem = draft->problem;
    const struct score *best = &annealer->solver->score;
    if (best->uncut > 0 || draft->short_items > 0) {
        return best->uncut > 0;
    }
    int64_t excess = max64(0, draft->objects - problem->max_objects) +
                     max64(0, draft->plan.size - problem->max_setups);
    if (excess != best->excess) {
        return excess < best->excess;
    }
    /* The draft's material is a running sum, and drifts. */
    double cost = problem->c1 * draft->material + problem->c2 * draft->plan.size;
    if (fabs(cost - best->cost) > 1e-10 * best->cost) {
        return cost < best->cost;
    }
    return draft->plan.size < best->setups ||
           (draft->plan.size == best->setups && draft->pieces < annealer->offered_pieces);
}

static anlcp_code accept(struct annealer *annealer, int removed)
{
    struct draft *draft = &annealer->draft;
    const struct rebuild *rebuild = &annealer->rebuild;
    if (!draft_replace(draft, removed, rebuild->patterns, rebuild->count)) {
        return FAIL_MEMORY(&annealer->solver->error);
    }
    draft_shorten_runs(draft);
    budget_spend(annealer->budget, (60 + 2 * (int64_t)draft->plan.size) * (rebuild->count + 2));
    if (!may_be_best(annealer)) {
        return ANLCP_OK;
    }
    annealer->offered_pieces = draft->pieces;
    budget_spend(annealer->budget, 300 + 80 * (int64_t)draft->plan.size);
    return solver_offer(annealer->solver, &draft->plan, "anneal");
}

static anlcp_code move(struct annealer *annealer)
{
    struct draft *draft = &annealer->draft;
    struct rebuild *rebuild = &annealer->rebuild;
    const struct energy *energy = &annealer->energy;
    bool partial = draft->short_items > 0;
    double allowed = energy_of(energy, draft, draft->plan.size) + shortfall(annealer) -
                     annealer->temperature * log(1 - random_unit(&annealer->random));
    int count = (int)random_between(&annealer->random, FEWEST_REMOVED, MOST_REMOVED);
    int removed = ruin_draft(&annealer->ruin, draft, count, QUICK_ITEMS);
    int kept = draft->plan.size - removed;
    const struct pattern *out = draft->plan.patterns + kept;
    budget_spend(annealer->budget, 100 + 60 * removed);
    for (int p = 0; p < removed; p++) {
        for (int c = 0; c < out[p].size; c++) {
            rebuild_want(rebuild, out[p].cuts[c].item);
        }
    }
    if (partial) {
        want_short_items(annealer);
    }
    bool taken = rebuild_run(rebuild, allowed - energy_line(energy, draft, kept), partial);
    if (taken || partial) {
        count_all(draft, rebuild->patterns, rebuild->count, 1);
        taken = energy_of(energy, draft, kept + rebuild->count) + shortfall(annealer) <= allowed;
        count_all(draft, rebuild->patterns, rebuild->count, -1);
    }
    if (taken) {
        return accept(annealer, removed);
    }
    count_all(draft, out, removed, 1);
    return ANLCP_OK;
}

/* The rise in energy that is usual between good plans: it grows with the price of a setup and with
 * the length of the runs. The powers are fitted to CUTGEN1 orders. */
static double roughness(const struct annealer *annealer)
{
    const struct draft *draft = &annealer->draft;
    double run = (1 + (double)draft->objects) / (1 + draft->plan.size);
    return pow(energy_setup_rate(&annealer->energy), 0.55) * pow(run / 20, 0.42);
}

static anlcp_code cool(struct annealer *annealer, double hot)
{
    struct solver *solver = annealer->solver;
    struct gauge gauge = gauge_start(annealer->budget);
    bool proved_before = solver_proved(solver);
    anlcp_code code = ANLCP_OK;
    while (code == ANLCP_OK && !budget_over(annealer->budget) &&
           proved_before == solver_proved(solver)) {
        double heat = hot * gauge_left(&gauge);
        energy_adapt(&annealer->energy, solver, &annealer->draft);
        annealer->temperature = roughness(annealer) * COLD * pow(HOT / COLD, heat);
        annealer->rebuild.steering =
            (struct steering){energy_material_rate(&annealer->energy),
                              energy_setup_rate(&annealer->energy), solver->prices};
        for (int i = 0; i < MOVES_A_STEP && code == ANLCP_OK && !annealer->budget->over; i++) {
            code = move(annealer);
        }
    }
    return code;
}

anlcp_code anneal_search(struct solver *solver, struct budget *budget, double hot)
{
    const struct problem *problem = solver->problem;
    struct arena arena = {0};
    struct annealer *annealer = ARENA_NEW(&arena, struct annealer, 1);
    int64_t *marks = ARENA_NEW(&arena, int64_t, problem->m);
    struct quick *quick = quick_new(problem, solver->settings->scalar_kernel);
    anlcp_code code = ANLCP_NO_MEMORY;
    if (annealer && marks && quick && draft_start(&annealer->draft, problem, &solver->best)) {
        annealer->solver = solver;
        annealer->budget = budget;
        annealer->random = random_stream(solver_next_seed(solver), 0);
        annealer->ruin = (struct ruin){&annealer->random, marks, 0};
        annealer->offered_pieces = annealer->draft.pieces;
        energy_start(&annealer->energy, solver);
        rebuild_init(&annealer->rebuild, &annealer->draft, quick, &annealer->random, budget);
        code = cool(annealer, hot);
    }
    if (annealer) {
        draft_free(&annealer->draft);
    }
    quick_free(quick);
    arena_free(&arena);
    return code == ANLCP_NO_MEMORY ? FAIL_MEMORY(&solver->error) : code;
}
