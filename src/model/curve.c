#include "model/curve.h"

#include <math.h>

#include "base/integer.h"

enum { MOST_CELLS = 1 << 22 };

static int64_t steps_to(const struct curve_sum *sum, const struct curve *curve, int point)
{
    int64_t more = curve->points[point].setups - curve->points[0].setups;
    return sum->of_bounds ? more / sum->step : ceil_div(more, sum->step);
}

/* One stage of a multiple-choice knapsack. Going down lets it work in place. */
static void add_curve(struct curve_sum *sum, const struct curve *curve, int *choice)
{
    for (int at = sum->steps - 1; at >= 0; at--) {
        double least = HUGE_VAL;
        for (int p = 0; p < curve->count && steps_to(sum, curve, p) <= at; p++) {
            double material =
                sum->material[at - steps_to(sum, curve, p)] + curve->points[p].material;
            if (material < least) {
                least = material;
                choice[at] = p;
            }
        }
        sum->material[at] = least;
    }
}

bool curve_sum_build(struct curve_sum *sum, const struct curve *curves, int count, bool of_bounds,
                     struct arena *arena)
{
    *sum = (struct curve_sum){.curves = curves, .count = count, .of_bounds = of_bounds, .steps = 1};
    int64_t span = 0;
    for (int k = 0; k < count; k++) {
        sum->fewest += curves[k].points[0].setups;
        span += curves[k].points[curves[k].count - 1].setups - curves[k].points[0].setups;
    }
    sum->step = max64(1, ceil_div(span * count, MOST_CELLS));
    for (int k = 0; k < count; k++) {
        sum->steps += (int)steps_to(sum, &curves[k], curves[k].count - 1);
    }
    sum->material = ARENA_NEW(arena, double, sum->steps);
    sum->choice = ARENA_NEW(arena, int, (size_t)sum->steps *(size_t)count);
    if (!sum->material || !sum->choice) {
        return false;
    }
    for (int k = 0; k < count; k++) {
        add_curve(sum, &curves[k], sum->choice + (size_t)k * (size_t)sum->steps);
    }
    return true;
}

int curve_sum_step(const struct curve_sum *sum, int64_t setups)
{
    return setups < sum->fewest ? -1
                                : (int)min64(sum->steps - 1, (setups - sum->fewest) / sum->step);
}

int64_t curve_sum_choose(const struct curve_sum *sum, int step, int *chosen)
{
    int64_t setups = 0;
    for (int k = sum->count - 1; k >= 0; k--) {
        chosen[k] = sum->choice[(size_t)k * (size_t)sum->steps + (size_t)step];
        step -= (int)steps_to(sum, &sum->curves[k], chosen[k]);
        setups += sum->curves[k].points[chosen[k]].setups;
    }
    return setups;
}
