#include "methods/pareto.h"

#include <stdlib.h>
#include <string.h>

static bool covers(const struct score *a, const struct score *b)
{
    if (a->setups > b->setups || cost_below(b->material, a->material)) {
        return false;
    }
    return a->setups < b->setups || cost_below(a->material, b->material) || !score_wins_tie(b, a);
}

static bool add_plan(struct pareto *pareto, const struct solver *solver)
{
    for (int p = 0; p < pareto->count; p++) {
        if (covers(&pareto->plans[p].score, &solver->score)) {
            return true;
        }
    }
    struct pareto_plan plan = {.score = solver->score, .stage = solver->stage};
    if (!RESERVE(pareto->plans, pareto->room, pareto->count + 1) ||
        !solution_copy(&plan.solution, &solver->best)) {
        return false;
    }
    int kept = 0;
    int at = 0;
    for (int p = 0; p < pareto->count; p++) {
        if (covers(&plan.score, &pareto->plans[p].score)) {
            solution_clear(&pareto->plans[p].solution);
        } else {
            at += pareto->plans[p].score.setups < plan.score.setups;
            pareto->plans[kept++] = pareto->plans[p];
        }
    }
    memmove(pareto->plans + at + 1, pareto->plans + at, (size_t)(kept - at) * sizeof plan);
    pareto->plans[at] = plan;
    pareto->count = kept + 1;
    return true;
}

/* A bound on the cost is a Lagrangian bound on the material, with the rate of a setup as the
 * multiplier. It is lowered by the rounding error of taking the setups' cost off it. */
static bool add_lines(struct pareto *pareto, const struct solver *solver)
{
    if (!RESERVE(pareto->lines, pareto->line_room, pareto->line_count + 3)) {
        return false;
    }
    int64_t limit = solver->problem->max_setups;
    struct rates rates = objective_rates(solver->problem);
    struct pareto_line *lines = pareto->lines;
    int64_t too_few = solver->impossible ? limit : min64(limit, solver->least_setups - 1);
    lines[pareto->line_count++] = (struct pareto_line){too_few, HUGE_VAL, 0};
    lines[pareto->line_count++] = (struct pareto_line){limit, solver->least_material, 0};
    if (rates.material > 0) {
        double bound = rates.setup > 0 ? solver->bound * (1 - 1e-13) : solver->bound;
        lines[pareto->line_count++] =
            (struct pareto_line){limit, bound / rates.material, rates.setup / rates.material};
    }
    return true;
}

bool pareto_add(struct pareto *pareto, const struct solver *solver)
{
    return add_lines(pareto, solver) && (!solver_feasible(solver) || add_plan(pareto, solver));
}

const struct pareto_plan *pareto_within(const struct pareto *pareto, int64_t setups)
{
    int count = 0;
    while (count < pareto->count && pareto->plans[count].score.setups <= setups) {
        count++;
    }
    return count > 0 ? &pareto->plans[count - 1] : NULL;
}

double pareto_bound(const struct pareto *pareto, const struct problem *problem, int64_t setups)
{
    double bound = 0;
    for (int k = 0; k < pareto->line_count; k++) {
        const struct pareto_line *line = &pareto->lines[k];
        if (setups <= line->most_setups) {
            bound = fmax(bound, line->at_zero - line->slope * (double)setups);
        }
    }
    return objective_round_material(problem, bound);
}

bool pareto_open(const struct pareto *pareto, const struct problem *problem, int64_t setups)
{
    const struct pareto_plan *plan = pareto_within(pareto, setups);
    double bound = pareto_bound(pareto, problem, setups);
    return plan ? cost_below(bound, plan->score.material) : isfinite(bound);
}

void pareto_clear(struct pareto *pareto)
{
    for (int p = 0; p < pareto->count; p++) {
        solution_clear(&pareto->plans[p].solution);
    }
    free(pareto->plans);
    free(pareto->lines);
    *pareto = (struct pareto){0};
}
