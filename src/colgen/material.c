/* The stage that bounds the material, at any size of order. Dual feasible functions come first. The
 * LP follows, over groups of like lengths if the budget is too little for all of them. */
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "colgen/master.h"

enum { FINEST_PARTS = 12 };
enum { LEAST_GROUPS = 100, MOST_GROUPS = 800 };
/* A hard LP takes about so much work times the cube of its rows; measured on generated orders. */
static const double WORK_A_ROW_CUBED = 12;
/* Amounts of material within this ratio are much the same. */
static const double NEAR = 1.002;

/* Fekete and Schepers's function: a piece counts as the whole parts of the stock, divided into
 * parts + 1, that it exceeds, and no pattern counts more than `parts`. With 0 it is the width. */
static wide counted(const struct problem *problem, int item, int64_t parts, int64_t capacity)
{
    int64_t width = problem->width[item];
    return (wide)problem->low[item] * (parts == 0 ? width : (width * (parts + 1) - 1) / capacity);
}

/* The same after Martello and Toth's step, for every threshold up to half the stock: pieces below
 * it count nothing, and a piece that leaves less than it counts a whole object. */
static double objects_by_parts(const struct problem *problem, int64_t parts, int64_t capacity)
{
    int64_t whole = parts == 0 ? capacity : parts;
    wide sum = 0;
    for (int i = 0; i < problem->m; i++) {
        sum += counted(problem, i, parts, capacity);
    }
    wide most = sum;
    for (int small = problem->m - 1, large = 0; small >= 0; small--) {
        int64_t threshold = min64(problem->width[small], (capacity + 1) / 2);
        for (; large <= small && problem->width[large] > capacity - threshold; large++) {
            sum += (wide)problem->low[large] * whole - counted(problem, large, parts, capacity);
        }
        most = sum > most ? sum : most;
        if (large > small || threshold < problem->width[small]) {
            break;
        }
        sum -= counted(problem, small, parts, capacity);
    }
    wide objects = (most + whole - 1) / whole;
    return (double)objects;
}

static double material_by_parts(const struct problem *problem)
{
    int64_t capacity = problem_capacity(problem);
    double objects = 0;
    for (int64_t parts = 0;
         parts <= FINEST_PARTS && problem->m > 0 && problem->width[0] <= capacity; parts++) {
        objects = fmax(objects, objects_by_parts(problem, parts, capacity));
    }
    double lightest = HUGE_VAL;
    for (int s = 0; s < problem->stock_count; s++) {
        lightest =
            problem->stocks[s].available > 0 ? fmin(lightest, problem->stocks[s].weight) : lightest;
    }
    return objects > 0 ? objects * lightest : 0;
}

/* Neighbouring lengths become one, of the least width among them, so every plan of the problem is
 * one of the result. No group spans a half, a third or a quarter of the stock. */
static struct problem grouped(const struct problem *problem, int groups, struct arena *arena)
{
    int64_t *width = ARENA_NEW(arena, int64_t, problem->m);
    int64_t *low = ARENA_NEW(arena, int64_t, problem->m);
    int64_t *high = ARENA_NEW(arena, int64_t, problem->m);
    int64_t capacity = problem_capacity(problem);
    struct problem result = *problem;
    result.m = 0;
    for (int i = 0; i < problem->m && !arena->failed; i++) {
        result.m +=
            i == 0 || i * groups / problem->m != (i - 1) * groups / problem->m ||
            min64(4, capacity / problem->width[i]) != min64(4, capacity / problem->width[i - 1]);
        width[result.m - 1] = problem->width[i];
        low[result.m - 1] += problem->low[i];
        high[result.m - 1] = ANLCP_UNLIMITED;
    }
    result.width = width;
    result.low = result.demand = low;
    result.high = high;
    result.length = NULL;
    result.tiers = NULL;
    result.min_used = 0;
    result.min_run = 1;
    return result;
}

/* Each item's price lies on the line between those of the groups around its width. */
static bool spread_prices(struct solver *solver, const struct solver *coarse)
{
    const struct problem *problem = solver->problem;
    const int64_t *width = coarse->problem->width;
    free(solver->prices);
    solver->prices = calloc((size_t)problem->m, sizeof *solver->prices);
    for (int i = 0, g = 0; solver->prices && i < problem->m; i++) {
        g += problem->width[i] < width[g];
        double above = (double)(problem->width[i] - width[g]);
        double slope =
            g > 0 ? (coarse->prices[g - 1] - coarse->prices[g]) / (double)(width[g - 1] - width[g])
                  : 0;
        solver->prices[i] = coarse->prices[g] + above * slope;
    }
    return solver->prices != NULL;
}

static bool solve(struct solver *solver, struct budget *budget)
{
    if (!master_applies(solver->problem)) {
        return true;
    }
    struct master *master = master_new(solver, MASTER_PROPER);
    bool enough = master && master_solve_for(master, solver, budget) != MASTER_NO_MEMORY;
    master_free(master);
    return enough;
}

static bool solve_grouped(struct solver *solver, int groups, struct budget *budget)
{
    struct arena arena = {0};
    struct problem problem = grouped(solver->problem, groups, &arena);
    bool enough = !arena.failed;
    if (enough) {
        struct solver coarse;
        solver_start(&coarse, &problem, solver->settings, NULL);
        double by_widths = coarse.least_material;
        enough = solve(&coarse, budget);
        /* Where the widths alone decide, the groups' prices only blur them. */
        bool telling = coarse.prices && coarse.least_material > by_widths * NEAR + 1;
        enough = enough && (!telling || spread_prices(solver, &coarse));
        solver_raise_material(solver, coarse.least_material);
        solver->impossible |= coarse.impossible;
        solver_free(&coarse);
    }
    arena_free(&arena);
    return enough;
}

/* Orders of one size differ a hundredfold in the work that their LP takes. So the groups are
 * doubled until the last LP shows that the budget suits the whole one, or no finer one. */
static bool solve_ever_finer(struct solver *solver, struct budget *budget)
{
    double m = solver->problem->m;
    double per_cube = WORK_A_ROW_CUBED;
    for (int groups = LEAST_GROUPS;; groups *= 2) {
        double affordable = cbrt((double)budget_left(budget) / per_cube);
        if (m <= LEAST_GROUPS || (m <= affordable && master_applies(solver->problem))) {
            return solve(solver, budget);
        }
        if (groups > MOST_GROUPS || (groups > LEAST_GROUPS && groups > fmin(m, affordable))) {
            return true;
        }
        struct budget part = budget_part(budget, groups == LEAST_GROUPS ? 0.4 : 1, ANLCP_UNLIMITED);
        if (!solve_grouped(solver, groups, &part)) {
            return false;
        }
        per_cube = (double)(part.spent + 1) / pow(groups, 3);
    }
}

/* Whether the best plan takes hardly more than the pieces' widths ask for. An LP could then add
 * little to the bound, and its prices would be those widths. */
static bool wastes_nothing(const struct solver *solver)
{
    struct solver plain;
    solver_start(&plain, solver->problem, solver->settings, NULL);
    return solver_feasible(solver) && solver->score.material <= NEAR * plain.least_material;
}

anlcp_code master_bound(struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    solver_raise_material(solver, material_by_parts(problem));
    budget_spend(budget, 100 * (int64_t)problem->m);
    bool enough =
        (problem->m > LEAST_GROUPS && wastes_nothing(solver)) || solve_ever_finer(solver, budget);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}
