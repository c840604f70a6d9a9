#include "search/profile/cover.h"

#include <math.h>
#include <string.h>

#include "search/profile/tuning.h"

enum { ZERO = NEEDS_DEMAND + 1, STEP_WORK = 100 };

/* Prices are whole numbers of grains, so many to an object, and at most MOST_RATE times the
 * frequency. No sum can then overflow. */
enum { GRAINS = 1024, MOST_RATE = 48, SURPLUS_PRICE = 400, TAGS = COVER_TAG + 1 };
_Static_assert((int)COVER_RUNS <= (int)TAGS, "each run has a tag");

void cover_init(struct cover *cover, bool exact, bool scalar)
{
    cover->kernel = kernel_choose(scalar);
    for (int t = 0; t <= ZERO; t++) {
        cover->table[t] = exact && t < ZERO ? SURPLUS_PRICE * GRAINS * TAGS : 0;
    }
}

static int32_t grains(int frequency, double premium)
{
    double price = frequency + premium;
    price = price < MOST_RATE * frequency ? price : MOST_RATE * frequency;
    return 1 + (int32_t)(price > 0 ? GRAINS * price : 0);
}

double cover_solve(struct cover *cover, const struct profile *profile, int first,
                   const struct needs *needs)
{
    int most = 1;
    for (int i = 0; i < needs->count; i++) {
        most = needs->need[i] > most ? needs->need[i] : most;
    }
    /* A run too short for the kernel enters it several pieces at a time. Fewer pieces than that
     * cover only the lowest demands, which are worked out first. */
    struct cover_part parts[COVER_RUNS];
    struct cover_part shorts[COVER_RUNS];
    int count = profile->count - first;
    int short_count = 0;
    int lowest = 0;
    int64_t prices = 0;
    for (int j = first; j < profile->count; j++) {
        int frequency = profile->frequency[j];
        int32_t price = grains(frequency, profile->premium[j]) * TAGS;
        int pieces = frequency < COVER_BLOCK ? (COVER_BLOCK - 1) / frequency + 1 : 1;
        parts[j - first] = (struct cover_part){pieces * frequency, pieces * price + j};
        shorts[short_count] = (struct cover_part){frequency, price + j};
        short_count += pieces > 1;
        lowest += (pieces - 1) * frequency;
        cover->price[j] = (double)price / (GRAINS * TAGS);
        prices += price;
    }
    int32_t *row = cover->table + ZERO + 1;
    int cells = (most + COVER_BLOCK - 1) / COVER_BLOCK * COVER_BLOCK;
    memset(row, 0x7F, (size_t)cells * sizeof *row);
    kernel_covers(row, lowest < most ? lowest : most, shorts, short_count);
    cover->kernel.covers(row, cells, parts, count);
    int64_t total = 0;
    for (int i = 0; i < needs->count; i++) {
        total += (int64_t)needs->width[i] * cover_price(cover, needs->need[i]);
    }
    budget_spend(cover->budget,
                 40 + needs->count + cells * (4 + count) / 12 + lowest * short_count);
    return (double)total / (double)prices;
}

/* The width that each pattern gets when every item takes its cheapest cover. The items take their
 * steps back through the table in turn, which leaves the processor no branch to guess. */
static void trace_loads(const struct cover *cover, const struct profile *profile, int first,
                        const struct needs *needs, double *loads)
{
    int need[QUICK_ITEMS + 1];
    int width[QUICK_ITEMS + 1];
    int64_t load[COVER_RUNS] = {0};
    int count = 0;
    for (int i = 0; i < needs->count; i++) {
        need[count] = needs->need[i];
        width[count] = needs->width[i];
        count += need[count] > 0;
    }
    int64_t steps = 0;
    for (int left = 0; count > 0; steps += count, count = left, left = 0) {
        for (int k = 0; k < count; k++) {
            int j = cover->table[ZERO + need[k]] & COVER_TAG;
            int rest = need[k] - profile->frequency[j];
            load[j] += width[k];
            width[left] = width[k];
            need[left] = rest;
            left += rest > 0;
        }
    }
    for (int j = first; j < profile->count; j++) {
        loads[j] = (double)load[j] / needs->capacity;
    }
    budget_spend(cover->budget, 30 + needs->count + 2 * steps);
}

/* The state of cover_balance(), for the runs from `first` on. */
struct balance {
    struct cover *cover;
    int first;
    double total;             /* of the prices at the start */
    double loads[COVER_RUNS]; /* at the last prices tried, as shares of the capacity */
};

/* Polyak's step from the trial's own prices, at which the bound is `bound`, for one of `aim`. Both
 * are shares of the capacity. It refutes a profile in fewer steps than the blend does. */
static void step_by_loads(const struct balance *balance, struct profile *trial, double bound,
                          double aim)
{
    double length = 1e-9;
    for (int j = balance->first; j < trial->count; j++) {
        length += (balance->loads[j] - bound) * (balance->loads[j] - bound);
    }
    double stride = POLYAK_FACTOR * balance->total * (aim - bound) / length;
    for (int j = balance->first; j < trial->count; j++) {
        trial->premium[j] += stride * (balance->loads[j] - bound);
    }
}

/* From the best prices toward those that prove the blend best, by at most `radius` in each. */
static void step_by_blend(const struct balance *balance, struct profile *trial,
                          const struct profile *best, double radius)
{
    double toward[COVER_RUNS];
    double far = radius;
    for (int j = balance->first; j < best->count; j++) {
        toward[j] = balance->total * blend_weight(&balance->cover->blend, j - balance->first) -
                    best->frequency[j] - best->premium[j];
        far = fabs(toward[j]) > far ? fabs(toward[j]) : far;
    }
    for (int j = balance->first; j < best->count; j++) {
        trial->premium[j] = best->premium[j] + toward[j] * radius / far;
    }
}

double cover_balance(struct cover *cover, struct profile *profile, int first,
                     const struct needs *needs, int steps, double enough)
{
    for (int j = first; j < profile->count; j++) {
        double least = -0.5 * profile->frequency[j];
        profile->premium[j] = profile->premium[j] > least ? profile->premium[j] : least;
    }
    double best = cover_solve(cover, profile, first, needs);
    cover->upper = best == 0 ? 0 : HUGE_VAL;
    if (best > enough || best == 0) {
        return best;
    }
    struct balance balance = {.cover = cover, .first = first};
    struct profile trial = *profile;
    double runs = 0;
    for (int j = first; j < profile->count; j++) {
        balance.total += cover->price[j];
        runs += profile->frequency[j];
    }
    double radius = FIRST_RADIUS * balance.total / (profile->count - first);
    double bound = best;
    bool aimed = enough < 2 * best;
    blend_start(&cover->blend, profile->count - first);
    for (int step = 0; step < steps && best <= enough; step++) {
        trace_loads(cover, &trial, first, needs, balance.loads);
        budget_spend(cover->budget, STEP_WORK + blend_add(&cover->blend, balance.loads + first));
        cover->upper = blend_load(&cover->blend) * needs->capacity;
        if (cover->upper - best < CAPACITY_TOLERANCE * needs->capacity +
                                      ROOM_TOLERANCE * (enough < 1e9 ? enough - cover->upper : 0)) {
            break;
        }
        if (aimed && step < POLYAK_STEPS) {
            step_by_loads(&balance, &trial, bound / needs->capacity,
                          enough / needs->capacity + POLYAK_MARGIN);
        } else {
            step_by_blend(&balance, &trial, profile, radius);
        }
        bound = cover_solve(cover, &trial, first, needs);
        if (bound > best) {
            best = bound;
            *profile = trial;
            radius *= RADIUS_GROWTH;
        } else {
            radius *= RADIUS_DECAY;
        }
    }
    double scale = runs * 1.15 / balance.total;
    for (int j = first; j < profile->count; j++) {
        profile->premium[j] =
            (profile->premium[j] + profile->frequency[j]) * scale - profile->frequency[j];
    }
    return best;
}
