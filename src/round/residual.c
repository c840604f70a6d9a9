/* Cutting what is left after rounding down. */
#include <math.h>
#include <stdlib.h>

#include "base/integer.h"
#include "knapsack/bin_pack.h"
#include "knapsack/first_fit.h"
#include "round/parts.h"

/* The paper allows its exact packer 25,000 backtracks, and 2,500 between the LPs of RSUC. */
static const int64_t EXACT_WORK = 10000000;
static const int64_t TRIAL_WORK = EXACT_WORK / 10;
static const int64_t SUCCESSIVE_WORK = 5 * WORK_PER_SECOND;

static int64_t count_objects(const struct solution *plan)
{
    int64_t objects = 0;
    for (int p = 0; p < plan->size; p++) {
        objects += plan->patterns[p].count;
    }
    return objects;
}

static int64_t least_objects(const struct solver *solver, int stock)
{
    double weight = solver->problem->stocks[stock].weight;
    return weight > 0 ? (int64_t)fmin(round(solver->least_material / weight), 1e18) : 0;
}

static bool pack(const struct solver *solver, const int64_t *missing, int64_t effort,
                 struct solution *plan, struct budget *budget)
{
    int stock = first_fit_stock(solver->problem);
    if (stock < 0) {
        return true;
    }
    struct bin_goal goal = {stock, least_objects(solver, stock) - count_objects(plan),
                            ANLCP_UNLIMITED, effort};
    return bin_pack(solver->problem, missing, goal, plan, budget);
}

bool residual_first_fit(const struct solver *solver, const int64_t *missing, struct solution *plan,
                        struct budget *budget)
{
    return pack(solver, missing, 0, plan, budget);
}

bool residual_exact(const struct solver *solver, const int64_t *missing, struct solution *plan,
                    struct budget *budget)
{
    return pack(solver, missing, EXACT_WORK, plan, budget);
}

/* RSUC under way. */
struct descent {
    const struct solver *solver;
    struct master *master;
    struct solution cut;   /* the runs rounded down so far */
    struct solution *best; /* a whole plan */
};

static bool at_bound(const struct solver *solver, const struct solution *plan)
{
    int stock = first_fit_stock(solver->problem);
    return stock < 0 || count_objects(plan) <= least_objects(solver, stock);
}

static bool try_packing(struct descent *descent, int64_t effort, struct budget *budget)
{
    struct solution plan = {0};
    bool enough = solution_copy(&plan, &descent->cut) &&
                  pack(descent->solver, master_rest(descent->master)->low, effort, &plan, budget);
    if (enough && count_objects(&plan) < count_objects(descent->best)) {
        enough = solution_copy(descent->best, &plan);
    }
    solution_clear(&plan);
    return enough;
}

/* Solves the residual's LP and cuts its whole runs; *progress tells whether it had any. */
static bool cut_whole_runs(struct descent *descent, bool *progress, struct budget *budget)
{
    *progress = false;
    if (master_solve(descent->master, (struct master_goal){.ceiling = HUGE_VAL}, budget) ==
        MASTER_NO_MEMORY) {
        return false;
    }
    struct fractional point = master_point(descent->master);
    for (int p = 0; p < point.size; p++) {
        struct pattern pattern = point.patterns[p];
        pattern.count = (int64_t)(point.runs[p] + MASTER_WHOLE);
        if (!solution_add(&descent->cut, &pattern)) {
            return false;
        }
        master_cut(descent->master, &pattern, pattern.count);
        *progress |= pattern.count > 0;
    }
    return true;
}

static bool descend(struct descent *descent, struct budget *budget)
{
    descent->master = master_new(descent->solver, MASTER_PROPER);
    if (!descent->master) {
        return false;
    }
    for (int p = 0; p < descent->cut.size; p++) {
        master_cut(descent->master, &descent->cut.patterns[p], descent->cut.patterns[p].count);
    }
    struct budget part = budget_part(budget, 1, SUCCESSIVE_WORK);
    bool progress = true;
    while (progress && !at_bound(descent->solver, descent->best) && !budget_over(&part)) {
        if (!cut_whole_runs(descent, &progress, &part) ||
            !try_packing(descent, progress ? TRIAL_WORK : EXACT_WORK, &part)) {
            return false;
        }
    }
    return true;
}

bool residual_successive(const struct solver *solver, const int64_t *missing, struct solution *plan,
                         struct budget *budget)
{
    struct descent descent = {.solver = solver, .best = plan};
    bool enough =
        solution_copy(&descent.cut, plan) && pack(solver, missing, TRIAL_WORK, plan, budget);
    if (enough && !at_bound(solver, plan) && master_applies(solver->problem) &&
        !budget_over(budget)) {
        enough = descend(&descent, budget);
    }
    master_free(descent.master);
    solution_clear(&descent.cut);
    return enough;
}

/* Leaves out the excess pieces that every object of the run can do without. */
static void trim_cut(struct cut *cut, int64_t frequency, int64_t *excess)
{
    int64_t pieces = min64(cut->pieces, max64(excess[cut->item], 0) / frequency);
    cut->pieces -= pieces;
    excess[cut->item] -= pieces * frequency;
}

static bool split_run(struct solution *plan, int p, int64_t *excess)
{
    for (int c = 0; c < plan->patterns[p].size; c++) {
        struct cut *cut = &plan->patterns[p].cuts[c];
        trim_cut(cut, plan->patterns[p].count, excess);
        if (cut->pieces > 0 && excess[cut->item] > 0) {
            struct pattern untrimmed = plan->patterns[p];
            untrimmed.count -= excess[cut->item];
            if (!solution_append(plan, &untrimmed)) {
                return false;
            }
            plan->patterns[p].count = excess[cut->item];
            trim_cut(cut, plan->patterns[p].count, excess);
        }
    }
    return true;
}

bool residual_trim(const struct problem *problem, struct solution *plan)
{
    int64_t *excess = calloc((size_t)problem->m, sizeof *excess);
    if (!excess) {
        return false;
    }
    solution_production(problem, plan, excess);
    for (int i = 0; i < problem->m; i++) {
        excess[i] -= problem->high[i];
    }
    for (int p = 0; p < plan->size; p++) {
        for (int c = 0; c < plan->patterns[p].size; c++) {
            trim_cut(&plan->patterns[p].cuts[c], plan->patterns[p].count, excess);
        }
    }
    bool enough = true;
    for (int p = 0; enough && p < plan->size; p++) {
        enough = split_run(plan, p, excess);
    }
    free(excess);
    return enough && solution_tidy(plan);
}
