#include "smooth/point.h"

#include <math.h>

#include "base/integer.h"

enum { ROUNDING_WORK = 1000, PATTERN_WORK = 100, CUT_WORK = 20 };

static const double NEARLY_WHOLE = 1e-3;

const char *point_stage(const struct point *point)
{
    static const char *const names[] = {
        [POINT_SHP] = "shp", [POINT_SCREENING] = "screening", [POINT_IPOPT] = "ipopt"};
    return names[point->source];
}

void support_init(struct support *support, int most_columns, struct arena *memory)
{
    *support = (struct support){.patterns = ARENA_NEW(memory, struct pattern, most_columns),
                                .frequencies = ARENA_NEW(memory, double, most_columns),
                                .columns = ARENA_NEW(memory, int, most_columns)};
}

void support_gather(struct support *support, const struct smooth *smooth, const double *frequencies)
{
    support->size = 0;
    for (int j = 0; j < smooth->n; j++) {
        if (frequencies[j] > 0) {
            support->patterns[support->size] = smooth->columns[j];
            support->frequencies[support->size] = frequencies[j];
            support->columns[support->size++] = j;
        }
    }
}

struct fractional support_to_round(struct support *support, const struct smooth *smooth,
                                   const double *frequencies)
{
    support_gather(support, smooth, frequencies);
    for (int p = 0; p < support->size; p++) {
        double whole = round(support->frequencies[p]);
        support->frequencies[p] =
            fabs(support->frequencies[p] - whole) < NEARLY_WHOLE ? whole : support->frequencies[p];
    }
    return (struct fractional){support->patterns, support->frequencies, support->size};
}

static void keep_min_run(const struct problem *problem, struct solution *plan)
{
    for (int p = 0; p < plan->size; p++) {
        plan->patterns[p].count = max64(plan->patterns[p].count, problem->min_run);
    }
}

bool point_round(struct point *point, const struct smooth *smooth, struct support *support,
                 struct budget *budget)
{
    struct fractional fractional = support_to_round(support, smooth, point->frequencies);
    int64_t work = ROUNDING_WORK + (int64_t)smooth->n;
    for (int p = 0; p < support->size; p++) {
        work += PATTERN_WORK + CUT_WORK * (int64_t)support->patterns[p].size;
    }
    budget_spend(budget, work);
    if (!round_brured(smooth->problem, &fractional, &point->plan)) {
        return false;
    }
    keep_min_run(smooth->problem, &point->plan);
    return score_solution(smooth->problem, &point->plan, &point->score);
}
