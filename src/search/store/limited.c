/* Plans rank by uncut length before the limits, so those within the limits compete in a run of
 * their own. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "search/reduce/queue.h"
#include "search/store/greedy.h"
#include "search/store/repack.h"
#include "search/store/store.h"

enum { GRACE_WORK = 10000000 }; /* is done even if the budget has ended, for a plan of some use */

static int longest_run_first(const void *a, const void *b)
{
    const struct pattern *x = a;
    const struct pattern *y = b;
    if (x->count != y->count) {
        return x->count < y->count ? 1 : -1;
    }
    return (pattern_hash(x) > pattern_hash(y)) - (pattern_hash(x) < pattern_hash(y));
}

/* Adds the run unless that leaves too many lengths open. */
static bool admit(struct queue *queue, const struct pattern *pattern)
{
    if (queue->problem->max_open >= queue->problem->m) {
        queue->patterns[queue->size++] = *pattern;
        return true;
    }
    int place = queue_insert(queue, pattern);
    if (queue_overflow(queue) == 0) {
        return true;
    }
    memmove(&queue->patterns[place], &queue->patterns[place + 1],
            (size_t)(--queue->size - place) * sizeof *pattern);
    return false;
}

/* Offers as much of the plan as the limits allow. It may reorder the plan. */
static anlcp_code offer_part(struct solver *solver, struct solution *plan, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct queue queue = {.problem = problem};
    if (!queue_reset(&queue, plan->size)) {
        queue_free(&queue);
        return FAIL_MEMORY(&solver->error);
    }
    if (plan->size > problem->max_setups) {
        qsort(plan->patterns, (size_t)plan->size, sizeof *plan->patterns, longest_run_first);
    }
    int64_t objects = problem->max_objects;
    for (int p = 0; p < plan->size && queue.size < problem->max_setups; p++) {
        struct pattern pattern = plan->patterns[p];
        pattern.count = min64(pattern.count, objects);
        int64_t before = queue.work;
        if (pattern.count >= problem->min_run && admit(&queue, &pattern)) {
            objects -= pattern.count;
        }
        if (!budget_spend(budget, 10 + queue.work - before) && queue.work > GRACE_WORK) {
            break;
        }
    }
    anlcp_code code =
        solver_offer(solver, &(struct solution){queue.patterns, queue.size, 0}, "store");
    queue_free(&queue);
    return code;
}

static anlcp_code search_within(struct solver *solver, const struct solution *start,
                                struct packer *packer, struct budget *budget)
{
    struct solution plan = {0};
    anlcp_code code = solution_copy(&plan, start) ? offer_part(solver, &plan, budget)
                                                  : FAIL_MEMORY(&solver->error);
    solution_clear(&plan);
    if (code == ANLCP_OK) {
        struct budget part = budget_part(budget, 0.3, ANLCP_UNLIMITED);
        code = greedy_complete(packer, GREEDY_CHEAPEST, &plan, &part)
                   ? offer_part(solver, &plan, budget)
                   : FAIL_MEMORY(&solver->error);
    }
    solution_clear(&plan);
    return code == ANLCP_OK
               ? repack_search(solver, packer, REPACK_CUT_MORE_WITHIN_LIMITS, 0, budget)
               : code;
}

anlcp_code store_keep_limits(struct solver *solver, struct budget *budget)
{
    if (solver->stage == NULL || solver->score.uncut == 0 || solver->score.excess == 0) {
        return ANLCP_OK;
    }
    struct solver within;
    solver_start(&within, solver->problem, solver->settings, NULL);
    within.seed = solver->seed;
    struct packer packer;
    anlcp_code code = packer_start(&packer, solver)
                          ? search_within(&within, &solver->best, &packer, budget)
                          : ANLCP_NO_MEMORY;
    packer_free(&packer);
    if (within.stage != NULL) {
        struct solution replaced = solver->best;
        solver->best = within.best;
        within.best = replaced;
        solver->score = within.score;
        solver->stage = within.stage;
        solver->settled = false;
    }
    solver_free(&within);
    return code == ANLCP_OK ? code : FAIL_MEMORY(&solver->error);
}
