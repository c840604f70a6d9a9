/* The front under priorities and --offcuts-first, with the ties of each point settled. */
#include <stdlib.h>

#include "base/error.h"
#include "methods/by_priority.h"
#include "methods/default_plan.h"
#include "methods/diagnose/diagnose.h"
#include "methods/front.h"
#include "methods/methods.h"
#include "methods/offcuts_first.h"
#include "methods/subproblem.h"
#include "methods/verdict.h"
#include "search/ties/ties.h"

static const double PURCHASE_SHARE = 0.3;
static const int64_t TIE_WORK = WORK_PER_SECOND; /* for all the points together, at most */

struct found_front {
    struct front_point *points;
    int count;
};

static anlcp_code call_front(struct solver *solver, struct budget *budget, void *context)
{
    struct found_front *front = context;
    return front_search(solver, budget, &front->points, &front->count);
}

static anlcp_code search_within_purchase(struct solver *solver, struct budget *budget,
                                         struct found_front *front)
{
    const struct task search = {.stage = call_front, .context = front};
    struct budget part = budget_part(budget, PURCHASE_SHARE, ANLCP_UNLIMITED);
    bool complete = false;
    anlcp_code code = offcuts_buy_least(solver, &part);
    code = code == ANLCP_OK ? offcuts_within_purchase(solver, budget, &search, &complete) : code;
    for (int k = 0; k < front->count && !complete; k++) {
        front->points[k].bound = solver->bound;
        front->points[k].least_material = solver->least_material;
    }
    return code;
}

static anlcp_code polish_point(struct solver *solver, struct front_point *point,
                               struct budget *budget)
{
    struct solver child;
    solver_derive(solver, &child, solver->problem);
    anlcp_code code = solver_offer(&child, &point->solution, point->stage);
    code = code == ANLCP_OK ? ties_polish_in_place(&child, budget) : code;
    if (code == ANLCP_OK && !solution_copy(&point->solution, &child.best)) {
        code = FAIL_MEMORY(&child.error);
    }
    return subproblem_end(solver, &child, code);
}

static anlcp_code search_and_polish(struct solver *solver, struct budget *budget, void *context)
{
    struct found_front *front = context;
    struct budget part = budget_part(budget, 1 - ties_share(solver->problem), ANLCP_UNLIMITED);
    anlcp_code code = solver->problem->offcuts_first ? search_within_purchase(solver, &part, front)
                                                     : call_front(solver, &part, front);
    for (int k = 0; k < front->count && code == ANLCP_OK; k++) {
        part = budget_part(budget, 1.0 / (front->count - k), TIE_WORK / front->count);
        code = polish_point(solver, &front->points[k], &part);
    }
    return code;
}

static anlcp_code take_best(struct solver *solver, struct found_front *front)
{
    front->points = calloc(1, sizeof *front->points);
    if (!front->points) {
        return FAIL_MEMORY(&solver->error);
    }
    front->count = 1;
    *front->points = (struct front_point){
        .stage = solver->stage, .bound = solver->bound, .least_material = solver->least_material};
    return solution_copy(&front->points->solution, &solver->best) ? ANLCP_OK
                                                                  : FAIL_MEMORY(&solver->error);
}

anlcp_code methods_front(struct solver *solver, struct front_point **points, int *count)
{
    struct found_front front = {0};
    const struct task whole = {.stage = search_and_polish, .context = &front};
    const struct task partial = {.stage = default_plan};
    struct budget budget = verdict_budget(solver);
    anlcp_code code = diagnose_rules(solver, &budget);
    if (code == ANLCP_OK) {
        code = problem_needs_nothing(solver->problem)
                   ? solver_offer(solver, &(struct solution){0}, "auto")
                   : by_priority(solver, &budget, &whole, &partial);
    }
    if (code == ANLCP_OK && front.count == 0) {
        code = verdict_on(solver, code);
        code = code == ANLCP_OK ? take_best(solver, &front) : code;
    }
    if (code != ANLCP_OK) {
        for (int k = 0; front.points && k < front.count; k++) {
            solution_clear(&front.points[k].solution);
        }
        free(front.points);
        return code;
    }
    *points = front.points;
    *count = front.count;
    return ANLCP_OK;
}
