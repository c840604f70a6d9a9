#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "colgen/master_state.h"

static const double MOST_PENALTY = 1e5;
static const double DUAL_SHARE = 0.2; /* in the prices; it doubles with each pricing that misses */
static const int64_t LEAST_EFFORT = 2000000;
static const int64_t MOST_EFFORT = 128000000;

static bool reaches(const struct master *master, double ceiling)
{
    return isfinite(ceiling) &&
           !cost_below(objective_round_material(master->problem, master->proved), ceiling);
}

/* Takes in a bound on the rest, and tells whether that settles the solve. */
static enum master_end take_bound(struct master *master, double bound, struct master_goal goal)
{
    if (master->mode != MODE_MATERIAL) {
        return master->mode == MODE_FEASIBILITY && bound > 0 ? MASTER_IMPOSSIBLE : MASTER_SOLVED;
    }
    double material = master_spent(master) + master->unit * bound;
    if (material <= master->proved) {
        return MASTER_SOLVED;
    }
    master->proved = material;
    return reaches(master, goal.ceiling) ? MASTER_CUT_OFF : MASTER_SOLVED;
}

static bool unmet(const struct master *master)
{
    for (int i = 0; i < master->rest.m; i++) {
        if (simplex_value(master->simplex, i) > 1e-7) {
            return true;
        }
    }
    return false;
}

static bool close_enough(const struct master *master, struct master_goal goal)
{
    if (master->mode != MODE_MATERIAL) {
        return master->mode == MODE_FEASIBILITY && !unmet(master);
    }
    double material = master_spent(master) + master->unit * simplex_objective(master->simplex);
    return material <= master->proved + goal.gap + 1e-12 * material && !unmet(master);
}

/* Adds columns until none improves the LP at its present costs. */
static enum master_end generate(struct master *master, struct master_goal goal,
                                struct budget *budget)
{
    enum master_end end = take_bound(master, master_centre_on_widths(master), goal);
    int64_t effort = LEAST_EFFORT;
    int misses = 0;
    /* Columns that enter by rounding error alone could go on for ever. */
    for (int idle = 0; end == MASTER_SOLVED && idle < 200 + 10 * master->rows; idle++) {
        double before = simplex_objective(master->simplex);
        if (misses == 0 && !master_thin(master)) {
            return MASTER_NO_MEMORY;
        }
        if (!simplex_solve(master->simplex, budget)) {
            return MASTER_STOPPED;
        }
        if (close_enough(master, goal)) {
            break;
        }
        idle = simplex_objective(master->simplex) < before * (1 - 1e-12) ? 0 : idle;
        double smoothing =
            master->mode == MODE_MATERIAL ? fmax(0, 1 - ldexp(DUAL_SHARE, misses)) : 0;
        struct pricing pricing = master_price(master, smoothing, effort, budget);
        if (pricing.no_memory) {
            return MASTER_NO_MEMORY;
        }
        end = take_bound(master, pricing.bound, goal);
        misses = pricing.added > 0 ? 0 : misses + 1;
        if (pricing.added == 0 && smoothing == 0 && !budget->over) {
            if (!pricing.cut_short || effort >= MOST_EFFORT) {
                break;
            }
            effort *= 8;
        }
    }
    return end;
}

/* With objects free, a positive bound proves that the rest cannot be cut. */
static enum master_end seek_any_solution(struct master *master, struct master_goal goal,
                                         struct budget *budget)
{
    double penalty = master->penalty;
    master_set_costs(master, MODE_FEASIBILITY, 1);
    enum master_end end = generate(master, goal, budget);
    if (end == MASTER_SOLVED && (unmet(master) || penalty >= MOST_PENALTY)) {
        end = MASTER_UNMET;
    }
    master_set_costs(master, MODE_MATERIAL, end == MASTER_SOLVED ? 10 * penalty : penalty);
    return end;
}

static void read_point(struct master *master)
{
    master->support_size = 0;
    for (int p = 0; p < master->columns.size; p++) {
        double run = simplex_value(master->simplex, master->rest.m + p);
        if (run > 0) {
            master->support[master->support_size] = master->columns.patterns[p];
            master->runs[master->support_size++] = run;
        }
    }
}

enum master_end master_solve(struct master *master, struct master_goal goal, struct budget *budget)
{
    master->proved = goal.known;
    master->support_size = 0;
    if (reaches(master, goal.ceiling)) {
        return MASTER_CUT_OFF;
    }
    if (master->stale) {
        master_update(master, budget);
    }
    enum master_end end = generate(master, goal, budget);
    while (end == MASTER_SOLVED && unmet(master)) {
        end = seek_any_solution(master, goal, budget);
        if (end == MASTER_SOLVED) {
            end = generate(master, goal, budget);
        }
    }
    if (end != MASTER_NO_MEMORY) {
        read_point(master);
    }
    return end;
}

double master_proved(const struct master *master)
{
    return master->proved;
}

struct fractional master_point(const struct master *master)
{
    return (struct fractional){master->support, master->runs, master->support_size};
}

static bool record(const struct master *master, struct solver *solver)
{
    if (!solver->prices) {
        solver->prices = calloc((size_t)master->rest.m, sizeof *solver->prices);
    }
    for (int i = 0; solver->prices && i < master->rest.m; i++) {
        solver->prices[i] = master->unit * master->centre.item[i];
    }
    for (int p = 0; p < master->support_size; p++) {
        if (pool_add(&solver->columns, &master->support[p]) < 0) {
            return false;
        }
    }
    return solver->prices != NULL;
}

enum master_end master_solve_for(struct master *master, struct solver *solver,
                                 struct budget *budget)
{
    enum master_end end = master_solve(master, (struct master_goal){.ceiling = HUGE_VAL}, budget);
    solver_raise_material(solver, master->proved);
    solver->impossible |= end == MASTER_IMPOSSIBLE;
    return record(master, solver) ? end : MASTER_NO_MEMORY;
}

anlcp_code master_value(const struct problem *problem, enum master_patterns patterns,
                        struct budget *budget, double *value)
{
    struct settings settings = settings_default();
    struct solver solver;
    solver_start(&solver, problem, &settings, NULL);
    *value = solver.least_material;
    enum master_end end = MASTER_STOPPED;
    if (master_applies(problem)) {
        struct master *master = master_new(&solver, patterns);
        end = master ? master_solve_for(master, &solver, budget) : MASTER_NO_MEMORY;
        if (end != MASTER_NO_MEMORY) {
            *value = end == MASTER_IMPOSSIBLE ? HUGE_VAL : master->proved;
        }
        master_free(master);
    }
    solver_free(&solver);
    return end == MASTER_NO_MEMORY ? ANLCP_NO_MEMORY : ANLCP_OK;
}

/* The simplex's point is within the limits unless the budget stopped it, so each run is checked. */
static bool round_down(struct master *master, struct solution *plan)
{
    const struct problem *rest = &master->rest;
    read_point(master);
    for (int p = 0; p < master->support_size; p++) {
        struct pattern run = master->support[p];
        run.count = min64((int64_t)(master->runs[p] + MASTER_WHOLE),
                          min64(rest->stocks[run.stock].available, rest->max_objects));
        for (int c = 0; c < run.size; c++) {
            run.count = min64(run.count, rest->high[run.cuts[c].item] / run.cuts[c].pieces);
        }
        if (run.count >= rest->min_run) {
            master_cut(master, &run, run.count);
            if (!solution_add(plan, &run)) {
                return false;
            }
        }
    }
    return true;
}

anlcp_code master_cut_most(struct solver *solver, struct solution *plan, struct budget *budget)
{
    if (!master_applies(solver->problem)) {
        return ANLCP_OK;
    }
    struct master *master = master_new(solver, MASTER_PROPER);
    bool enough = master != NULL;
    for (int p = 0; enough && p < solver->best.size; p++) {
        enough = master_add(master, &solver->best.patterns[p]);
    }
    if (enough) {
        master_set_costs(master, MODE_SHORTAGE, 1);
        master_update(master, budget);
        enough = generate(master, (struct master_goal){.ceiling = HUGE_VAL}, budget) !=
                     MASTER_NO_MEMORY &&
                 round_down(master, plan);
    }
    master_free(master);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}
