#include "model/priority.h"

#include <math.h>
#include <stdlib.h>

#include "base/integer.h"

/* Whole numbers up to here add up exactly in a double. */
static const double MOST_EXACT = 9e15;

/* What one row needs. */
struct claim {
    int64_t priority, pieces;
    int item, rank;
};

static int by_priority(const void *a, const void *b)
{
    const struct claim *x = a;
    const struct claim *y = b;
    return (x->priority > y->priority) - (x->priority < y->priority);
}

static int by_item_then_rank(const void *a, const void *b)
{
    const struct claim *x = a;
    const struct claim *y = b;
    return x->item != y->item ? x->item - y->item : x->rank - y->rank;
}

/* Under min_used even a stock with no count may be of no use to a piece. */
static bool can_run_short(const struct problem *problem)
{
    bool counted = false;
    bool plenty = false;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        counted |= stock->available != ANLCP_UNLIMITED;
        plenty |= stock->available == ANLCP_UNLIMITED && stock->capacity >= problem->width[0];
    }
    return counted && (!plenty || problem->min_used > 0);
}

static double tier_length(const struct problem *problem, int item, int t)
{
    int64_t start = t > problem->first_tier[item] ? problem->tiers[t - 1].end : 0;
    return (double)(problem->tiers[t].end - start) * (double)(problem->width[item] - problem->kerf);
}

/* Each rank outweighs all the length of those after it. Where that takes too many digits, the
 * weights fall by one factor from rank to rank instead. `tiers` are the problem's own. */
static bool weigh(const struct problem *problem, struct tier *tiers, struct arena *arena)
{
    double *lengths = ARENA_NEW(arena, double, problem->ranks);
    double *weights = ARENA_NEW(arena, double, problem->ranks);
    if (!lengths || !weights) {
        return false;
    }
    for (int i = 0; i < problem->m; i++) {
        for (int t = problem->first_tier[i]; t < problem->first_tier[i + 1]; t++) {
            lengths[tiers[t].rank] += tier_length(problem, i, t);
        }
    }
    double below = 0;
    for (int rank = problem->ranks - 1; rank >= 0; rank--) {
        weights[rank] = below + 1;
        below = fmin(MOST_EXACT, below + weights[rank] * lengths[rank]);
    }
    if (weights[0] >= MOST_EXACT) {
        for (int rank = 0; rank < problem->ranks; rank++) {
            weights[rank] = ceil(pow(MOST_EXACT, 1 - rank / (problem->ranks - 1.0)));
        }
    }
    for (int t = 0; t < problem->first_tier[problem->m]; t++) {
        tiers[t].weight = weights[tiers[t].rank];
    }
    return true;
}

bool priority_is_exact(const struct problem *problem)
{
    double total = 0;
    for (int i = 0; i < problem->m; i++) {
        for (int t = problem->first_tier[i]; t < problem->first_tier[i + 1]; t++) {
            total += problem->tiers[t].weight * tier_length(problem, i, t);
        }
    }
    return total < MOST_EXACT;
}

bool priority_compare(const struct problem *problem, const struct solution *a,
                      const struct solution *b, int *order)
{
    struct arena arena = {0};
    int64_t *by_a = ARENA_NEW(&arena, int64_t, problem->m);
    int64_t *by_b = ARENA_NEW(&arena, int64_t, problem->m);
    wide *lead = ARENA_NEW(&arena, wide, problem->ranks); /* the length that `a` cuts more */
    bool enough = by_a && by_b && lead;
    *order = 0;
    if (enough) {
        solution_production(problem, a, by_a);
        solution_production(problem, b, by_b);
        for (int i = 0; i < problem->m; i++) {
            int64_t before = 0;
            for (int t = problem->first_tier[i]; t < problem->first_tier[i + 1]; t++) {
                const struct tier *tier = &problem->tiers[t];
                int64_t more = min64(by_a[i], tier->end) - min64(by_b[i], tier->end);
                lead[tier->rank] += (wide)(more - before) * (problem->width[i] - problem->kerf);
                before = more;
            }
        }
        for (int rank = 0; rank < problem->ranks && *order == 0; rank++) {
            *order = (lead[rank] < 0) - (lead[rank] > 0);
        }
    }
    arena_free(&arena);
    return enough;
}

static bool build_tiers(struct problem *problem, struct claim *claims, int count)
{
    struct tier *tiers = ARENA_NEW(&problem->memory, struct tier, count);
    int *first = ARENA_NEW(&problem->memory, int, problem->m + 1);
    if (!tiers || !first) {
        return false;
    }
    qsort(claims, (size_t)count, sizeof *claims, by_item_then_rank);
    int size = 0;
    for (int i = 0, c = 0; i < problem->m; i++) {
        for (int64_t end = 0; c < count && claims[c].item == i; c++) {
            size += end == 0 || tiers[size - 1].rank != claims[c].rank;
            end += claims[c].pieces;
            tiers[size - 1] = (struct tier){end, claims[c].rank, 1};
        }
        first[i + 1] = size;
    }
    problem->tiers = tiers;
    problem->first_tier = first;
    return weigh(problem, tiers, &problem->memory);
}

bool priority_build(struct problem *problem, const anlcp_order *order, const struct rules *rules)
{
    if (!can_run_short(problem)) {
        return true;
    }
    struct claim *claims = calloc((size_t)order->row_count, sizeof *claims);
    if (!claims) {
        return false;
    }
    int count = 0;
    for (int r = 0; r < order->row_count; r++) {
        const struct order_row *row = &order->rows[r];
        claims[count] =
            (struct claim){row->priority > 0 ? row->priority : INT64_MAX, row_least(row, rules),
                           problem_find(problem, row->length), 0};
        count += claims[count].pieces > 0;
    }
    qsort(claims, (size_t)count, sizeof *claims, by_priority);
    for (int c = 1; c < count; c++) {
        claims[c].rank = claims[c - 1].rank + (claims[c].priority != claims[c - 1].priority);
    }
    problem->ranks = count > 0 ? claims[count - 1].rank + 1 : 0;
    bool enough = problem->ranks < 2 || build_tiers(problem, claims, count);
    free(claims);
    return enough;
}

bool priority_window(struct problem *window, const struct problem *problem, const int64_t *made,
                     int first, int last, struct arena *arena)
{
    struct tier *tiers = ARENA_NEW(arena, struct tier, problem->first_tier[problem->m]);
    int64_t *low = ARENA_NEW(arena, int64_t, problem->m);
    int64_t *demand = ARENA_NEW(arena, int64_t, problem->m);
    if (!tiers || !low || !demand) {
        return false;
    }
    for (int i = 0; i < problem->m; i++) {
        int64_t start = 0;
        for (int t = problem->first_tier[i]; t < problem->first_tier[i + 1]; t++) {
            const struct tier *tier = &problem->tiers[t];
            if (tier->rank < first) {
                low[i] = min64(tier->end, made[i]);
            } else if (tier->rank <= last) {
                low[i] += tier->end - start;
            }
            start = tier->end;
            /* The window's rank 0 stands for all the earlier ones. */
            int rank = (int)max64(0, min64(tier->rank, last) - first + 1);
            tiers[t] = (struct tier){low[i], rank, 1};
        }
        demand[i] = last + 1 < problem->ranks ? low[i] : problem->demand[i];
    }
    *window = *problem;
    window->low = low;
    window->demand = demand;
    window->tiers = tiers;
    window->ranks = last - first + 2;
    return weigh(window, tiers, arena);
}
