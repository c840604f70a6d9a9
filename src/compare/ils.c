#include "compare/ils.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "colgen/simplex.h"
#include "compare/neighbour.h"
#include "knapsack/bin_pack.h"
#include "knapsack/knapsack.h"
#include "round/round.h"

enum { MOST_ITEMS = 1000, RANDOM_STREAM = 2006 };

/* Set by judgement, and checked on the 18 classes of CUTGEN1 with seed 7, at c2 = 5. */
static const struct {
    int64_t packing_effort; /* to find the fewest patterns */
    int trials;             /* for each item and each number of patterns */
    int failures;           /* for each item: so many in a row make a local optimum */
    int idle_sizes;         /* numbers of patterns in a row with no cheaper plan end the scan */
    int spare_columns;      /* that have left the LP before it is built anew */
    int64_t work;           /* the most without a time limit */
} TUNING = {.packing_effort = 10000000,
            .trials = 250,
            .failures = 20,
            .idle_sizes = 2,
            .spare_columns = 100,
            .work = 4 * WORK_PER_SECOND};

/* In objects: a smaller gain is the LP's rounding error. */
static const double LEAST_GAIN = 1e-6;

struct ils {
    struct solver *solver;
    struct budget *budget;
    struct pattern_set set;
    struct neighbour neighbour;
    struct solution best; /* the set with the least objects, among those of its size */
    double best_objects;
    struct simplex *lp;
    int *columns; /* of the set's patterns in the LP */
    int column_count;
    struct entry *entries;
    struct offer *offers;
    struct knapsack *knapsack;
    bool no_memory;
};

static void add_column(struct ils *ils, const struct pattern *pattern)
{
    for (int c = 0; c < pattern->size; c++) {
        ils->entries[c] = (struct entry){pattern->cuts[c].item, (double)pattern->cuts[c].pieces};
    }
    ils->no_memory = ils->no_memory || !simplex_add(ils->lp, 1, ils->entries, pattern->size);
    ils->column_count++;
}

/* Offers the set, with its frequencies rounded by BRURED. */
static void offer(struct ils *ils)
{
    const struct pattern_set *set = &ils->set;
    struct fractional point = {set->plan.patterns, set->frequencies, set->plan.size};
    struct solution plan = {0};
    ils->no_memory = ils->no_memory || !round_brured(ils->solver->problem, &point, &plan) ||
                     !solution_tidy(&plan) || solver_offer(ils->solver, &plan, "ils") != ANLCP_OK;
    solution_clear(&plan);
    budget_spend(ils->budget, 500 * (int64_t)set->plan.size);
}

/* Takes over the LP's solution. */
static void read_lp(struct ils *ils)
{
    const struct problem *problem = ils->solver->problem;
    struct pattern_set *set = &ils->set;
    int used = 0;
    for (int i = 0; i < problem->m; i++) {
        set->duals[i] = problem->low[i] > 0 ? simplex_duals(ils->lp)[i] : 0;
        set->made[i] = 0;
        set->pieces[i] = 0;
    }
    for (int p = 0; p < set->plan.size; p++) {
        const struct pattern *pattern = &set->plan.patterns[p];
        set->frequencies[p] = simplex_value(ils->lp, ils->columns[p]);
        used += set->frequencies[p] > 0;
        for (int c = 0; c < pattern->size; c++) {
            set->made[pattern->cuts[c].item] +=
                set->frequencies[p] * (double)pattern->cuts[c].pieces;
            set->pieces[pattern->cuts[c].item] += pattern->cuts[c].pieces;
        }
    }
    set->objects = simplex_objective(ils->lp);
    double material = problem->stocks[0].weight * ceil(set->objects - LEAST_GAIN);
    if (cost_below(objective_cost(problem, material, used), ils->solver->score.cost)) {
        offer(ils);
    }
}

/* Builds and solves the LP of the set. False if the search cannot go on. */
static bool build_lp(struct ils *ils)
{
    const struct problem *problem = ils->solver->problem;
    simplex_free(ils->lp);
    ils->lp = simplex_new(problem->m);
    ils->no_memory |= !ils->lp;
    ils->column_count = 0;
    for (int i = 0; ils->lp && i < problem->m; i++) {
        simplex_set_row(ils->lp, i, (double)problem->low[i], HUGE_VAL);
    }
    for (int p = 0; p < ils->set.plan.size; p++) {
        ils->columns[p] = p;
        add_column(ils, &ils->set.plan.patterns[p]);
    }
    if (ils->no_memory || !simplex_solve(ils->lp, ils->budget)) {
        return false;
    }
    read_lp(ils);
    return true;
}

/* By duality, the objects can fall only if a new pattern is worth more than one. */
static bool may_gain(const struct ils *ils)
{
    double most = 0;
    for (int k = 0; k < ils->neighbour.count; k++) {
        const struct pattern *pattern = &ils->neighbour.changed[k].pattern;
        double value = 0;
        for (int c = 0; c < pattern->size; c++) {
            value += ils->set.duals[pattern->cuts[c].item] * (double)pattern->cuts[c].pieces;
        }
        most = fmax(most, value);
    }
    return most > 1 - LEAST_GAIN;
}

/* Moves to the neighbour if it takes at most `most` objects. */
static bool try_neighbour(struct ils *ils, double most)
{
    const struct neighbour *neighbour = &ils->neighbour;
    int first = ils->column_count;
    for (int k = 0; k < neighbour->count; k++) {
        simplex_ban(ils->lp, ils->columns[neighbour->changed[k].place], true);
        add_column(ils, &neighbour->changed[k].pattern);
    }
    bool taken = !ils->no_memory && simplex_solve(ils->lp, ils->budget) &&
                 simplex_objective(ils->lp) <= most;
    for (int k = 0; k < neighbour->count && !ils->no_memory; k++) {
        int place = neighbour->changed[k].place;
        struct cut *old = ils->set.plan.patterns[place].cuts;
        if (!taken) {
            simplex_ban(ils->lp, first + k, true);
            simplex_ban(ils->lp, ils->columns[place], false);
        } else if (pattern_clone(&ils->set.plan.patterns[place], &neighbour->changed[k].pattern)) {
            ils->columns[place] = first + k;
            free(old);
        } else {
            ils->no_memory = true;
        }
    }
    if (taken && !ils->no_memory) {
        read_lp(ils);
    }
    return taken;
}

/* Keeps the set if it is the best of its size, and otherwise goes back to that one. */
static bool settle(struct ils *ils)
{
    if (ils->set.objects <= ils->best_objects + LEAST_GAIN) {
        ils->best_objects = ils->set.objects;
        ils->no_memory |= !solution_copy(&ils->best, &ils->set.plan);
    } else {
        ils->no_memory |= !solution_copy(&ils->set.plan, &ils->best);
    }
    return build_lp(ils);
}

/* Local search by both neighbourhoods. At a local optimum, the next shift is taken however bad. */
static bool search_size(struct ils *ils)
{
    int m = ils->solver->problem->m;
    int failures = 0;
    bool going = build_lp(ils);
    ils->best_objects = HUGE_VAL;
    for (int trial = 0; going && trial < TUNING.trials * m; trial++) {
        double before = ils->set.objects;
        if (failures >= TUNING.failures * m) {
            going = failures++ > TUNING.failures * m || settle(ils);
            if (going && neighbour_shift(&ils->neighbour) && try_neighbour(ils, HUGE_VAL)) {
                failures = 0;
            }
        } else {
            bool drawn =
                trial % 2 ? neighbour_shift(&ils->neighbour) : neighbour_add(&ils->neighbour);
            if (drawn && may_gain(ils)) {
                try_neighbour(ils, before + LEAST_GAIN / 2);
            }
            failures = ils->set.objects < before - LEAST_GAIN ? 0 : failures + 1;
        }
        going = going && !ils->no_memory && budget_spend(ils->budget, 100 + 12 * (int64_t)m) &&
                (ils->column_count < ils->set.plan.size + TUNING.spare_columns || build_lp(ils));
    }
    return going && settle(ils);
}

/* Adds the pattern of the highest dual value. False if none would save objects. */
static bool add_pattern(struct ils *ils)
{
    const struct problem *problem = ils->solver->problem;
    for (int i = 0; i < problem->m; i++) {
        ils->offers[i] = offer_linear(i, problem->low[i], ils->set.duals[i]);
    }
    struct pattern pattern = knapsack_best(ils->knapsack, 0, ils->offers, problem->m,
                                           1 + LEAST_GAIN, TUNING.packing_effort, ils->budget)
                                 .pattern;
    ils->no_memory |= pattern.size > 0 && !solution_append(&ils->set.plan, &pattern);
    return pattern.size > 0 && !ils->no_memory;
}

static void scan_sizes(struct ils *ils)
{
    const struct solver *solver = ils->solver;
    for (int idle = 0; idle < TUNING.idle_sizes;) {
        double before = solver->score.cost;
        if (!search_size(ils)) {
            return;
        }
        solver_log(solver, "ils: %d patterns take %lld objects in the LP", ils->set.plan.size,
                   (long long)ceil(ils->set.objects - LEAST_GAIN));
        idle = cost_below(solver->score.cost, before) ? 0 : idle + 1;
        if (ils->set.plan.size >= solver->problem->m || !add_pattern(ils)) {
            return;
        }
    }
}

/* The fewest patterns that hold one piece of each item, each cut until all its items are. */
static bool start(struct ils *ils)
{
    const struct problem *problem = ils->solver->problem;
    struct pattern_set *set = &ils->set;
    for (int i = 0; i < problem->m; i++) {
        set->pieces[i] = problem->low[i] > 0;
    }
    struct bin_goal goal = {0, ils->solver->least_setups, ANLCP_UNLIMITED, TUNING.packing_effort};
    if (!bin_pack(problem, set->pieces, goal, &set->plan, ils->budget)) {
        return false;
    }
    offer(ils); /* BRURED makes up what the frequencies of 0 leave uncut */
    return !ils->no_memory;
}

anlcp_code ils_search(struct solver *solver, struct budget *budget)
{
    int m = solver->problem->m;
    struct arena memory = {0};
    struct budget part =
        budget_part(budget, 1, isfinite(budget->deadline) ? ANLCP_UNLIMITED : TUNING.work);
    struct ils ils = {.solver = solver,
                      .budget = &part,
                      .set = {.frequencies = ARENA_NEW(&memory, double, m),
                              .duals = ARENA_NEW(&memory, double, m),
                              .made = ARENA_NEW(&memory, double, m),
                              .pieces = ARENA_NEW(&memory, int64_t, m)},
                      .columns = ARENA_NEW(&memory, int, m),
                      .entries = ARENA_NEW(&memory, struct entry, m),
                      .offers = ARENA_NEW(&memory, struct offer, m),
                      .knapsack = knapsack_new(solver->problem, solver->settings->scalar_kernel)};
    neighbour_init(&ils.neighbour, solver->problem, &ils.set,
                   random_stream(solver->seed, RANDOM_STREAM), &memory);
    bool enough = !memory.failed && ils.knapsack && start(&ils);
    if (enough && ils.set.plan.size > 0 && m <= MOST_ITEMS) {
        scan_sizes(&ils);
    }
    simplex_free(ils.lp);
    knapsack_free(ils.knapsack);
    solution_clear(&ils.set.plan);
    solution_clear(&ils.best);
    arena_free(&memory);
    return enough && !ils.no_memory ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}
