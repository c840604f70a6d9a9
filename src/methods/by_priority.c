#include "methods/by_priority.h"

#include <stdlib.h>

#include "base/error.h"
#include "methods/subproblem.h"
#include "model/priority.h"

/* Shares of the budget that is left at the time. */
static const double FIRST_SHARE = 0.2;     /* for the whole order, whatever the priorities */
static const double BISECTION_SHARE = 0.3; /* for all the steps to the first rank that is short */
static const double SHORT_RANK_SHARE = 0.4;
static const double LATER_RANK_SHARE = 0.15;

/* After the first short rank only gaps are left to fill. So many ranks get a round of their own,
 * and the rest share the last one. */
enum { MOST_ROUNDS = 6 };
enum { MOST_FIRST_FITS = 32 }; /* with more ranks, neighbours are fitted together */

struct service {
    struct solver *solver;
    struct solution plan; /* it keeps the limits, and serves the ranks decided so far */
    const char *stage;
    int64_t *made;
};

static anlcp_code take_plan(struct service *service, const struct solver *child)
{
    if (!solution_copy(&service->plan, &child->best)) {
        return FAIL_MEMORY(&service->solver->error);
    }
    service->stage = child->stage;
    solution_production(child->problem, &service->plan, service->made);
    return ANLCP_OK;
}

/* As solver_offer(), but it does not rest on the weights. */
static anlcp_code offer_by_priority(struct solver *solver, const struct solution *plan,
                                    const char *stage)
{
    int order = 0;
    if (solver->stage && !priority_compare(solver->problem, plan, &solver->best, &order)) {
        return FAIL_MEMORY(&solver->error);
    }
    if (order > 0 && solver->score.excess == 0) {
        return ANLCP_OK;
    }
    solver->stage = order != 0 ? NULL : solver->stage;
    return solver_offer(solver, plan, stage);
}

/* Only what is cut matters until the last round. */
static struct problem without_ties(const struct problem *problem)
{
    struct problem plain = *problem;
    plain.offcuts_first = false;
    plain.remnant = plain.keep_offcuts = 0;
    return plain;
}

/* Whether the pieces needed are wider than all the stock together. */
static bool is_plainly_short(const struct problem *problem)
{
    double spare = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        spare += (double)problem->stocks[s].available * (double)problem->stocks[s].capacity;
    }
    double needed = 0;
    for (int i = 0; i < problem->m; i++) {
        needed += (double)problem->low[i] * (double)problem->width[i];
    }
    return needed > spare * (1 + 1e-9);
}

/* Sets *served to whether a plan was found that meets the first `ranks` ranks in full. */
static anlcp_code try_ranks(struct service *service, int ranks, struct budget *budget, double share,
                            bool *served)
{
    struct solver *solver = service->solver;
    struct arena arena = {0};
    struct problem window;
    if (!priority_window(&window, solver->problem, NULL, 0, ranks - 1, &arena)) {
        arena_free(&arena);
        return FAIL_MEMORY(&solver->error);
    }
    window = without_ties(&window);
    window.tiers = NULL;
    struct solver child;
    solver_derive(solver, &child, &window);
    child.any_plan_will_do = true;
    anlcp_code code =
        is_plainly_short(&window) ? ANLCP_OK : subproblem_search(&child, budget, share);
    *served = solver_feasible(&child);
    code = code == ANLCP_OK && *served ? take_plan(service, &child) : code;
    code = subproblem_end(solver, &child, code);
    arena_free(&arena);
    return code;
}

/* Finds how many ranks can be met in full, given that all of them cannot. After the budget has
 * ended, a step is just a first fit. */
static anlcp_code bisect(struct service *service, struct budget *budget, int *met)
{
    int unmet = service->solver->problem->ranks;
    double share = BISECTION_SHARE / ceil(log2(unmet));
    anlcp_code code = ANLCP_OK;
    for (*met = 0; *met + 1 < unmet && code == ANLCP_OK;) {
        int middle = (*met + unmet) / 2;
        bool served = false;
        code = try_ranks(service, middle, budget, share, &served);
        *(served ? met : &unmet) = middle;
    }
    return code;
}

/* Cuts the most of the ranks from `first` to `last`, and no less of those before. Then it runs
 * `then` on that problem, unless that is NULL. */
static anlcp_code serve_ranks(struct service *service, int first, int last, struct budget *budget,
                              double share, const struct task *then)
{
    struct solver *solver = service->solver;
    struct arena arena = {0};
    struct problem window;
    if (!priority_window(&window, solver->problem, service->made, first, last, &arena)) {
        arena_free(&arena);
        return FAIL_MEMORY(&solver->error);
    }
    window = then ? window : without_ties(&window);
    struct solver child;
    solver_derive(solver, &child, &window);
    child.any_plan_will_do = !then;
    anlcp_code code =
        service->stage ? solver_offer(&child, &service->plan, service->stage) : ANLCP_OK;
    struct score before = child.score;
    if (code == ANLCP_OK) {
        code = then ? task_call(then, &child, budget) : subproblem_search(&child, budget, share);
    }
    if (code == ANLCP_OK && child.stage && child.score.excess == 0 &&
        (!service->stage || score_better(&child.score, &before))) {
        code = take_plan(service, &child);
    }
    code = subproblem_end(solver, &child, code);
    arena_free(&arena);
    return code;
}

/* Adds the ranks from `first` on by first fit, in case the time ends before the rounds do better.
 */
static anlcp_code offer_first_fit(const struct service *service, int first)
{
    struct solver *solver = service->solver;
    const struct problem *problem = solver->problem;
    struct solution plan = {0};
    anlcp_code code = solution_copy(&plan, &service->plan) ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    int groups = (int)min64(problem->ranks - first, MOST_FIRST_FITS);
    for (int group = 1; group <= groups && code == ANLCP_OK; group++) {
        struct arena arena = {0};
        struct problem window;
        int last = first + (problem->ranks - first) * group / groups - 1;
        code = priority_window(&window, problem, NULL, 0, last, &arena)
                   ? subproblem_first_fit(solver, &window, &plan)
                   : FAIL_MEMORY(&solver->error);
        arena_free(&arena);
    }
    struct score score;
    if (code == ANLCP_OK && !score_solution(problem, &plan, &score)) {
        code = FAIL_MEMORY(&solver->error);
    }
    if (code == ANLCP_OK && !score.broken && score.excess == 0) {
        code = offer_by_priority(solver, &plan, "greedy");
    }
    solution_clear(&plan);
    return code;
}

static anlcp_code serve(struct service *service, struct budget *budget, const struct task *partial)
{
    struct solver *solver = service->solver;
    int last = solver->problem->ranks - 1;
    int first = 0;
    anlcp_code code = bisect(service, budget, &first);
    code = code == ANLCP_OK ? offer_first_fit(service, first) : code;
    solver_log(solver, "priorities: the first %d of %d are met in full", first, last + 1);
    bool exact = priority_is_exact(solver->problem);
    for (int round = 0; first <= last && code == ANLCP_OK; round++) {
        int until = round + 1 < MOST_ROUNDS && !budget_over(budget) ? first : last;
        code = serve_ranks(service, first, until, budget,
                           round == 0 ? SHORT_RANK_SHARE : LATER_RANK_SHARE,
                           until == last && !exact ? partial : NULL);
        first = until + 1;
    }
    if (code == ANLCP_OK && service->stage) {
        code = offer_by_priority(solver, &service->plan, service->stage);
    }
    /* The rounds fix which pieces of a rank are cut. Others of the same total length may leave
     * more room for the later ranks, and only exact weights can tell. */
    return code == ANLCP_OK && exact ? task_call(partial, solver, budget) : code;
}

/* With every row met, or none lacking stock, the weights would only mislead the searches. */
static anlcp_code search_whole(struct solver *solver, struct budget *budget,
                               const struct task *whole)
{
    const struct problem *problem = solver->problem;
    struct problem plain = *problem;
    plain.tiers = NULL;
    solver->problem = &plain;
    anlcp_code code = task_call(whole, solver, budget);
    solver->problem = problem;
    return code;
}

/* Sets *is_short to whether the order seems to lack stock, whatever its priorities. */
static anlcp_code try_whole(struct solver *solver, struct budget *budget, bool *is_short)
{
    struct problem plain = without_ties(solver->problem);
    plain.tiers = NULL;
    struct solver child;
    solver_derive(solver, &child, &plain);
    child.any_plan_will_do = true;
    anlcp_code code = subproblem_search(&child, budget, FIRST_SHARE);
    solver->impossible |= child.impossible;
    *is_short = !child.stage || child.score.uncut > 0;
    if (code == ANLCP_OK && child.stage && (!solver->stage || child.score.excess == 0)) {
        code = offer_by_priority(solver, &child.best, child.stage);
    }
    return subproblem_end(solver, &child, code);
}

anlcp_code by_priority(struct solver *solver, struct budget *budget, const struct task *whole,
                       const struct task *partial)
{
    bool is_short = solver->problem->tiers && (!solver->stage || solver->score.uncut > 0);
    anlcp_code code = ANLCP_OK;
    if (is_short && is_plainly_short(solver->problem)) {
        solver->impossible = true;
    } else if (is_short) {
        code = try_whole(solver, budget, &is_short);
    }
    if (code != ANLCP_OK || !is_short) {
        return code == ANLCP_OK ? search_whole(solver, budget, whole) : code;
    }
    struct service service = {solver, .made = calloc((size_t)solver->problem->m, sizeof(int64_t))};
    code = service.made ? serve(&service, budget, partial) : FAIL_MEMORY(&solver->error);
    solution_clear(&service.plan);
    free(service.made);
    return code;
}
