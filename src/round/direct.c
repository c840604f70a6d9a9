/* Roundings that need no LP. */
#include <math.h>
#include <stdlib.h>

#include "base/integer.h"
#include "round/parts.h"

bool rounding_start(struct rounding *rounding, const struct problem *problem,
                    const struct fractional *point)
{
    *rounding = (struct rounding){.problem = problem, .point = point};
    rounding->frequencies = ARENA_NEW(&rounding->memory, int64_t, point->size);
    rounding->missing = ARENA_NEW(&rounding->memory, int64_t, problem->m);
    for (int i = 0; rounding->missing && i < problem->m; i++) {
        rounding->missing[i] = problem->low[i];
    }
    return !rounding->memory.failed;
}

void rounding_free(struct rounding *rounding)
{
    arena_free(&rounding->memory);
}

/* No higher frequency than this cuts a piece that is wanted. */
static int64_t longest_of_use(const struct problem *problem, const struct pattern *pattern)
{
    int64_t longest = 0;
    for (int c = 0; c < pattern->size; c++) {
        struct cut cut = pattern->cuts[c];
        longest = max64(longest, ceil_div(problem->low[cut.item], cut.pieces));
    }
    return longest;
}

void rounding_set(struct rounding *rounding, int pattern, int64_t frequency)
{
    const struct pattern *cuts = &rounding->point->patterns[pattern];
    for (int c = 0; c < cuts->size; c++) {
        rounding->missing[cuts->cuts[c].item] -=
            (frequency - rounding->frequencies[pattern]) * cuts->cuts[c].pieces;
    }
    rounding->frequencies[pattern] = frequency;
}

bool rounding_append(const struct rounding *rounding, struct solution *plan)
{
    for (int p = 0; p < rounding->point->size; p++) {
        struct pattern pattern = rounding->point->patterns[p];
        pattern.count = rounding->frequencies[p];
        if (pattern.count > 0 && !solution_append(plan, &pattern)) {
            return false;
        }
    }
    return true;
}

static void set_all(struct rounding *rounding, double to_whole(double), double nudge)
{
    const struct fractional *point = rounding->point;
    for (int p = 0; p < point->size; p++) {
        double longest = (double)longest_of_use(rounding->problem, &point->patterns[p]);
        rounding_set(rounding, p,
                     (int64_t)fmin(fmax(to_whole(point->runs[p] + nudge), 0), longest));
    }
}

bool rounding_down(struct rounding *rounding, struct budget *budget)
{
    budget_spend(budget, 30 * (int64_t)rounding->point->size);
    set_all(rounding, floor, MASTER_WHOLE);
    return true;
}

/* Lengthens runs to cut what the point left missing, first those that are in use. */
static void make_up(struct rounding *rounding)
{
    for (int unused = 0; unused <= 1; unused++) {
        for (int p = 0; p < rounding->point->size; p++) {
            const struct pattern *pattern = &rounding->point->patterns[p];
            for (int c = 0; c < pattern->size && (unused || rounding->frequencies[p] > 0); c++) {
                int64_t missing = rounding->missing[pattern->cuts[c].item];
                if (missing > 0) {
                    rounding_set(rounding, p,
                                 rounding->frequencies[p] +
                                     ceil_div(missing, pattern->cuts[c].pieces));
                }
            }
        }
    }
}

bool rounding_up(struct rounding *rounding, struct budget *budget)
{
    budget_spend(budget, 50 * (int64_t)rounding->point->size);
    set_all(rounding, ceil, -MASTER_WHOLE);
    make_up(rounding);
    return true;
}

static int shortest_first(const void *a, const void *b, void *rounding)
{
    const double *frequencies = ((const struct rounding *)rounding)->point->runs;
    int p = *(const int *)a;
    int q = *(const int *)b;
    return frequencies[p] < frequencies[q] ? -1 : frequencies[p] > frequencies[q] ? 1 : p - q;
}

bool rounding_reduced(struct rounding *rounding, struct budget *budget)
{
    const struct fractional *point = rounding->point;
    int *order = ARENA_NEW(&rounding->memory, int, point->size);
    if (!order) {
        return false;
    }
    rounding_up(rounding, budget);
    for (int p = 0; p < point->size; p++) {
        order[p] = p;
    }
    qsort_r(order, (size_t)point->size, sizeof *order, shortest_first, rounding);
    for (int k = 0; k < point->size; k++) {
        const struct pattern *pattern = &point->patterns[order[k]];
        int64_t spare = rounding->frequencies[order[k]];
        for (int c = 0; c < pattern->size && spare > 0; c++) {
            struct cut cut = pattern->cuts[c];
            spare = min64(spare, -rounding->missing[cut.item] / cut.pieces);
        }
        rounding_set(rounding, order[k], rounding->frequencies[order[k]] - spare);
    }
    return true;
}
