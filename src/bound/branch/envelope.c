#include "bound/branch/envelope.h"

#include <math.h>

/* The table takes up to 35 MB. */
enum { MOST_CELLS = 2048, FULL_PRICE = 1 << 18 };

static void weigh_item(struct envelope *envelope, int item, double price)
{
    const struct problem *problem = envelope->problem;
    int m = problem->m;
    int32_t *weight = envelope->weight[item];
    int64_t width = problem->width[item] / envelope->scale;
    for (int t = item; t < m && width > 0; t++) {
        int64_t part = problem->width[t] / envelope->scale;
        weight[t] = part > 0 ? (int32_t)(width / part) : 0;
        weight[2 * m - t] = (int32_t)width;
    }
    weight[m] = width > 0 ? (int32_t)(price * FULL_PRICE) : 0;
    for (int r = 0; r < envelope->stride; r++) {
        envelope->heaviest[item][r] = (int32_t)max64(envelope->heaviest[item + 1][r], weight[r]);
        envelope->ordered[item][r] =
            envelope->ordered[item + 1][r] + (double)weight[r] * (double)problem->low[item];
        envelope->one_each[item][r] =
            envelope->one_each[item + 1][r] + (double)weight[r] * (problem->low[item] > 0);
    }
}

/* An unbounded knapsack for every measure at once. */
static void tabulate_item(struct envelope *envelope, int item)
{
    int64_t stride = envelope->stride;
    int64_t width = envelope->problem->width[item] / envelope->scale;
    int32_t *most = envelope->most + stride * envelope->cells * item;
    const int32_t *without = most + stride * envelope->cells;
    for (int64_t cell = 0; cell < envelope->cells; cell++) {
        for (int64_t r = 0, at = cell * stride; r < stride; r++, at++) {
            int32_t with =
                cell >= width ? most[at - width * stride] + envelope->weight[item][r] : 0;
            most[at] = with > without[at] ? with : without[at];
        }
    }
}

int64_t envelope_init(struct envelope *envelope, const struct problem *problem,
                      const double *prices, struct arena *arena)
{
    int64_t capacity = problem_capacity(problem);
    *envelope = (struct envelope){
        .problem = problem,
        .scale = ceil_div(capacity + 1, problem->m <= 40 ? MOST_CELLS : MOST_CELLS / 2),
        .stride = 2 * problem->m + 1};
    envelope->cells = (int)(capacity / envelope->scale + 1);
    int64_t size = (int64_t)(problem->m + 1) * envelope->cells * envelope->stride;
    envelope->most = ARENA_NEW(arena, int32_t, size);
    double dearest = 0;
    for (int i = 0; prices && i < problem->m; i++) {
        dearest = fmax(dearest, prices[i]);
    }
    for (int i = problem->m - 1; i >= 0 && envelope->most; i--) {
        weigh_item(envelope, i, prices && dearest > 0 ? fmax(0, prices[i]) / dearest : 0);
        tabulate_item(envelope, i);
    }
    return 2 * size;
}
