#include "search/profile/cover.h"

#include <math.h>
#include <string.h>

#include "search/profile/tuning.h"

enum { ZERO = NEEDS_DEMAND + 1 };

/* Prices are multiples of this, so that sums are exact and the table can be traced by equality. */
static const double PRICE_GRAIN = 1.0 / 1024;
static const double UNCOVERED = -1e9;
static const double FORBIDDEN_SURPLUS = -400;

void cover_init(struct cover *cover, bool exact, bool scalar)
{
    cover->kernel = kernel_choose(scalar);
    for (int j = 0; j <= COVER_RUNS; j++) {
        for (int t = 0; t <= ZERO; t++) {
            cover->table[j][t] = exact && t < ZERO ? FORBIDDEN_SURPLUS : 0;
        }
    }
}

double cover_solve(struct cover *cover, const struct profile *profile, int first,
                   const struct needs *needs)
{
    int most = 1;
    for (int i = 0; i < needs->count; i++) {
        most = needs->need[i] > most ? needs->need[i] : most;
    }
    double *row = cover->table[profile->count] + ZERO + 1;
    for (int t = 0; t < most; t++) {
        row[t] = UNCOVERED;
    }
    double prices = 0;
    int passes = 1;
    for (int j = profile->count - 1; j >= first; j--) {
        double price =
            (double)(int64_t)((profile->frequency[j] + profile->premium[j]) / PRICE_GRAIN + 1) *
            PRICE_GRAIN;
        cover->price[j] = price;
        prices += price;
        const double *from = row;
        row = cover->table[j] + ZERO + 1;
        int shift = profile->frequency[j];
        do {
            cover->kernel.reals(row, from, from - shift, -price, most);
            from = row;
            shift *= 2;
            price *= 2;
            passes++;
        } while (shift < most + profile->frequency[j] && shift <= ZERO);
    }
    double total = 0;
    for (int i = 0; i < needs->count; i++) {
        total -= needs->width[i] * cover_value(cover, first, needs->need[i]);
    }
    budget_spend(cover->budget, 20 + 2 * needs->count + passes * (10 + most / 16));
    return total / prices;
}

/* The width that each pattern gets when every item takes its cheapest cover. */
static void trace_loads(const struct cover *cover, const struct profile *profile, int first,
                        const struct needs *needs, double *loads)
{
    int need[QUICK_ITEMS];
    memcpy(need, needs->need, (size_t)needs->count * sizeof *need);
    for (int j = first; j < profile->count; j++) {
        const double *with = cover->table[j] + ZERO;
        const double *without = cover->table[j + 1] + ZERO;
        int load = 0;
        for (int i = 0; i < needs->count; i++) {
            int take = with[need[i]] != without[need[i]] && need[i] > 0;
            need[i] -= take * profile->frequency[j];
            load += take * needs->width[i];
            while (need[i] > 0 && with[need[i]] != without[need[i]]) {
                need[i] -= profile->frequency[j];
                load += needs->width[i];
            }
        }
        loads[j] = (double)load / needs->capacity;
    }
    budget_spend(cover->budget, 3 * (int64_t)needs->count * (profile->count - first));
}

double cover_balance(struct cover *cover, struct profile *profile, int first,
                     const struct needs *needs, int steps, double enough)
{
    for (int j = first; j < profile->count; j++) {
        profile->premium[j] = fmax(profile->premium[j], -0.5 * profile->frequency[j]);
    }
    double best = cover_solve(cover, profile, first, needs);
    cover->upper = best == 0 ? 0 : HUGE_VAL;
    if (best > enough || best == 0) {
        return best;
    }
    struct profile trial = *profile;
    int count = profile->count - first;
    double total = 0;
    double runs = 0;
    for (int j = first; j < profile->count; j++) {
        total += cover->price[j];
        runs += profile->frequency[j];
    }
    double radius = FIRST_RADIUS * total / count;
    blend_start(&cover->blend, count);
    for (int step = 0; step < steps && best <= enough; step++) {
        double loads[COVER_RUNS];
        trace_loads(cover, &trial, first, needs, loads);
        budget_spend(cover->budget, blend_add(&cover->blend, loads + first));
        cover->upper = blend_load(&cover->blend) * needs->capacity;
        if (cover->upper - best < CAPACITY_TOLERANCE * needs->capacity +
                                      ROOM_TOLERANCE * (enough < 1e9 ? enough - cover->upper : 0)) {
            break;
        }
        double toward[COVER_RUNS];
        double far = radius;
        for (int j = first; j < profile->count; j++) {
            toward[j] = total * blend_weight(&cover->blend, j - first) - profile->frequency[j] -
                        profile->premium[j];
            far = fabs(toward[j]) > far ? fabs(toward[j]) : far;
        }
        for (int j = first; j < profile->count; j++) {
            trial.premium[j] = profile->premium[j] + toward[j] * radius / far;
        }
        double bound = cover_solve(cover, &trial, first, needs);
        if (bound > best) {
            best = bound;
            *profile = trial;
            radius *= RADIUS_GROWTH;
        } else {
            radius *= RADIUS_DECAY;
        }
    }
    double scale = runs * 1.15 / total;
    for (int j = first; j < profile->count; j++) {
        profile->premium[j] =
            (profile->premium[j] + profile->frequency[j]) * scale - profile->frequency[j];
    }
    return best;
}
