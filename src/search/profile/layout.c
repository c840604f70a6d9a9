#include "search/profile/layout.h"

#include <string.h>

#include "search/profile/tuning.h"

static void fill_pattern(struct profile_layout *layout, const struct profile *profile, int j,
                         struct needs *needs)
{
    struct menu menus[QUICK_ITEMS];
    int run = profile->frequency[j];
    double noise = j + 2 < profile->count ? VALUE_NOISE : 0;
    for (int i = 0; i < needs->count; i++) {
        int width = needs->width[i];
        double weight = width * (1 + noise * (random_unit(layout->random) - 0.5));
        int32_t base = cover_price(layout->cover, needs->need[i]);
        int most = 0;
        layout->values[i][0] = 0;
        for (int left = needs->need[i];
             left > 0 && most < LAYOUT_PIECES && (most + 1) * width <= needs->capacity;) {
            left -= run;
            layout->values[i][++most] = (float)(weight * (base - cover_price(layout->cover, left)));
        }
        menus[i] = (struct menu){width, most, layout->values[i]};
    }
    quick_choose(layout->quick, needs->capacity, menus, needs->count, layout->trial[j],
                 layout->cover->budget);
    for (int i = 0; i < needs->count; i++) {
        needs->need[i] = (int)max64(0, needs->need[i] - layout->trial[j][i] * run);
    }
}

/* Lays the runs out in their order, into layout->trial. Returns the last pattern's overflow, or
 * more than `worst` as soon as it is sure to be. */
static int dive(struct profile_layout *layout, struct profile profile, struct needs needs,
                int worst)
{
    int last = profile.count - 1;
    for (int j = 0; j < last; j++) {
        if (j + 1 < last) {
            double hopeless = needs.capacity + (double)worst;
            if (cover_balance(layout->cover, &profile, j, &needs, 1, hopeless) > hopeless) {
                return worst + 1;
            }
        }
        cover_solve(layout->cover, &profile, j + 1, &needs);
        fill_pattern(layout, &profile, j, &needs);
    }
    int load = 0;
    int misses = 0;
    for (int i = 0; i < needs.count; i++) {
        layout->trial[last][i] =
            (needs.need[i] + profile.frequency[last] - 1) / profile.frequency[last];
        load += layout->trial[last][i] * needs.width[i];
        misses += needs.exact && needs.need[i] % profile.frequency[last] != 0;
    }
    return (load > needs.capacity ? load - needs.capacity : 0) + misses * (needs.capacity / 64 + 1);
}

/* Lays out the first `count` runs of `order` again, and keeps that if it overflows no more. */
static int redo(struct profile_layout *layout, const struct profile *profile,
                const struct needs *needs, const int *order, int count, int overflow)
{
    struct profile part = {.count = count};
    struct needs left = *needs;
    for (int j = 0; j < count; j++) {
        part.frequency[j] = profile->frequency[order[j]];
        part.premium[j] = profile->premium[order[j]];
    }
    for (int j = count; j < profile->count; j++) {
        for (int i = 0; i < needs->count; i++) {
            left.need[i] = (int)max64(0, left.need[i] - layout->pieces[order[j]][i] *
                                                            profile->frequency[order[j]]);
        }
    }
    budget_spend(layout->cover->budget, 50 + (int64_t)needs->count * profile->count);
    int found = dive(layout, part, left, overflow);
    if (found <= overflow) {
        for (int j = 0; j < count; j++) {
            memcpy(layout->pieces[order[j]], layout->trial[j], (size_t)needs->count * sizeof(int));
        }
    }
    return found;
}

static void swap(int *a, int *b)
{
    int kept = *a;
    *a = *b;
    *b = kept;
}

static void longest_first(const struct profile *profile, int *order, int count)
{
    for (int j = 1; j < count; j++) {
        for (int at = j;
             at > 0 && profile->frequency[order[at - 1]] < profile->frequency[order[at]]; at--) {
            swap(&order[at - 1], &order[at]);
        }
    }
}

int layout_find(struct profile_layout *layout, const struct profile *profile,
                const struct needs *needs)
{
    int order[COVER_RUNS];
    for (int j = 0; j < profile->count; j++) {
        order[j] = j;
    }
    longest_first(profile, order, profile->count);
    int overflow = redo(layout, profile, needs, order, profile->count, 1 << 30);
    int at = profile->count - 1; /* where the overfull pattern stands in `order` */
    int patience = profile->count > 2 ? (int)(PATIENCE * profile->count) : 0;
    for (int failed = 0; overflow > 0 && failed < patience && !layout->cover->budget->over;
         failed++) {
        int count = (int)random_between(layout->random, 2, min64(profile->count, MOST_REDONE));
        swap(&order[0], &order[at]);
        int overfull = order[0];
        for (int j = 1; j < count; j++) {
            swap(&order[j], &order[j + random_index(layout->random, profile->count - j)]);
        }
        if (random_unit(layout->random) < LONGEST_FIRST_CHANCE) {
            longest_first(profile, order, count);
        } else {
            swap(&order[0], &order[random_index(layout->random, count)]);
        }
        int found = redo(layout, profile, needs, order, count, overflow);
        failed = found < overflow ? -1 : failed;
        overfull = found <= overflow ? order[count - 1] : overfull;
        overflow = found <= overflow ? found : overflow;
        for (at = 0; order[at] != overfull;) {
            at++;
        }
    }
    return overflow;
}
