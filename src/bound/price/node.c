#include "bound/price/node.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/invariant.h"
#include "bound/price/cuts.h"
#include "bound/price/tuning.h"
#include "model/objective.h"

enum { BRANCH_ROWS = 100 };    /* that cuts leave free */
enum { MOST_PRICINGS = 1000 }; /* in a row; rounding error alone could keep them going */

struct worker *worker_new(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    struct worker *worker = calloc(1, sizeof *worker);
    if (!worker) {
        return NULL;
    }
    int top = 0;
    for (int i = 0; i < problem->m; i++) {
        top = (int)max64(top, model_top(problem, i));
    }
    worker->problem = worker->lp.model.problem = problem;
    worker->lp.unit = solver->score.cost;
    worker->lp.first = ARENA_NEW(&worker->memory, int, problem->m + 1);
    worker->table = ARENA_NEW(&worker->memory, uint16_t, top + 1);
    worker->history = ARENA_NEW(&worker->memory, double, 3 * (problem->m + 1));
    columns_init(&worker->columns, problem, solver->settings->scalar_kernel, &worker->memory);
    if (worker->memory.failed) {
        worker_free(worker);
        return NULL;
    }
    return worker;
}

void worker_free(struct worker *worker)
{
    if (worker) {
        model_clear(&worker->lp.model);
        simplex_free(worker->lp.simplex);
        arena_free(&worker->memory);
        free(worker);
    }
}

/* A plan costs the duals' objective or more, plus the reduced costs of its runs. */
static double lagrangian(const struct worker *worker, const double *duals,
                         double least_reduced_cost)
{
    double sum = 0;
    double size = worker->lp.unit;
    for (int r = 0; r < worker->lp.rows; r++) {
        sum += duals[r] * worker->lp.model.rows[r].limit;
        size += fabs(duals[r] * worker->lp.model.rows[r].limit);
    }
    return sum + worker->most_runs * (least_reduced_cost - 1e-12 * size);
}

static bool reload(struct worker *worker)
{
    struct relaxation *lp = &worker->lp;
    relaxation_save(lp);
    budget_spend(worker->budget, 150 * (int64_t)lp->model.columns.size);
    return relaxation_purge(lp, PRICE_TUNING.columns_kept * lp->rows) &&
           relaxation_load(lp, worker->budget);
}

/* Returns the number of columns added, or -1 when memory runs out. */
static int price(struct worker *worker)
{
    struct relaxation *lp = &worker->lp;
    double duals[MOST_MODEL_ROWS];
    relaxation_duals(lp, duals);
    double least = columns_price(&worker->columns, lp, duals, worker->budget);
    worker->bound = fmax(worker->bound, lagrangian(worker, duals, least));
    int added = 0;
    for (int i = 0; i < worker->problem->m; i++) {
        const struct pattern *run = &worker->columns.candidates[i].run;
        /* Pricing's tables against the rows themselves. */
        INVARIANT(run->size == 0 ||
                  (pattern_allowed(worker->problem, run) &&
                   relaxation_reduced_cost(lp, duals, run) >= least - 1e-9 * lp->unit));
        if (run->size > 0 && relaxation_reduced_cost(lp, duals, run) < -1e-9 * lp->unit) {
            if (!relaxation_add(lp, run, worker->budget)) {
                return -1;
            }
            added++;
        }
    }
    return added;
}

/* Returns the number of cuts added to the model, or -1 when memory runs out. */
static int separate(struct worker *worker)
{
    const struct problem *problem = worker->problem;
    struct model *model = &worker->lp.model;
    int added = 0;
    for (int k = 0;
         k < problem->m + worker->support.count && model->row_count < MOST_MODEL_ROWS - BRANCH_ROWS;
         k++) {
        struct row cut = {.table = worker->table};
        bool violated = false;
        if (k < problem->m) {
            support_parts(&worker->support, problem, k, ROW_SUPPLY, &worker->parts);
            violated = cuts_separate(problem, k, &worker->parts, &cut, worker->budget) >
                       PRICE_TUNING.least_violation;
        } else {
            violated = cuts_separate_pattern(problem, &worker->support, k - problem->m, &cut) >
                       PRICE_TUNING.least_repeat;
        }
        if (violated && !model_add_row(model, &cut)) {
            return -1;
        }
        added += violated;
    }
    budget_spend(worker->budget,
                 worker->support.count * (int64_t)(2 * problem->m + worker->support.count));
    return added;
}

/* The LP's objective only falls as columns are added, so below the cutoff the node must be split
 * anyway, and its bound need only come near. */
static bool is_near_enough(const struct worker *worker)
{
    double objective = relaxation_objective(&worker->lp);
    return objective <= worker->cutoff &&
           objective - worker->bound < PRICE_TUNING.convergence * (worker->cutoff - objective);
}

static enum node_end generate_columns(struct worker *worker)
{
    struct relaxation *lp = &worker->lp;
    for (int round = 0; round < MOST_PRICINGS && simplex_solve(lp->simplex, worker->budget);
         round++) {
        if (is_near_enough(worker)) {
            return NODE_SOLVED;
        }
        bool crowded = lp->model.columns.size > (2 * PRICE_TUNING.columns_kept + 1) * lp->rows;
        int added = price(worker);
        if (worker->bound > worker->cutoff) {
            return NODE_CLOSED;
        }
        if (added == 0) {
            return worker->budget->over ? NODE_STOPPED : NODE_SOLVED;
        }
        if (added < 0 || (crowded && !reload(worker))) {
            return NODE_NO_MEMORY;
        }
    }
    return NODE_STOPPED;
}

enum node_end node_solve(struct worker *worker, bool root)
{
    if (!relaxation_load(&worker->lp, worker->budget)) {
        return NODE_NO_MEMORY;
    }
    double mark = -HUGE_VAL; /* the objective after the last round that gained enough */
    int patience = 0;
    for (int rounds = root ? PRICE_TUNING.root_cut_rounds : PRICE_TUNING.cut_rounds;; rounds--) {
        enum node_end end = generate_columns(worker);
        if (end != NODE_SOLVED) {
            return end;
        }
        support_read(&worker->support, &worker->lp);
        double objective = relaxation_objective(&worker->lp);
        if (objective - mark >= PRICE_TUNING.least_cut_gain * (worker->cutoff - objective)) {
            mark = objective;
            patience = root ? PRICE_TUNING.root_patience : PRICE_TUNING.patience;
        }
        bool goes_on = rounds > 0 && patience-- > 0;
        /* A whole solution may still pass an item's high, which only a cut can mend. */
        int added = goes_on || support_is_whole(&worker->support) ? separate(worker) : 0;
        if (added == 0) {
            return NODE_SOLVED;
        }
        if (added < 0 || !reload(worker)) {
            return NODE_NO_MEMORY;
        }
    }
}
