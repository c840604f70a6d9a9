/* Roundings that solve programs over the point's own patterns: BRUSUC, BOPT and Stadtler's. If GLPK
 * fails or the work runs out, each keeps the rounding that it has reached. */
#include <math.h>

#include "base/integer.h"
#include "colgen/lp.h"
#include "round/parts.h"

static const int64_t SUCCESSIVE_WORK = 3 * WORK_PER_SECOND;
static const int64_t BRANCHING_WORK = WORK_PER_SECOND / 10;

/* The program over the patterns in use, of which the rounding is a solution. */
static struct lp *basic_program(const struct rounding *rounding)
{
    const struct problem *problem = rounding->problem;
    const struct fractional *point = rounding->point;
    struct lp *lp = lp_new(problem->m);
    for (int i = 0; lp && i < problem->m; i++) {
        lp_set_row(lp, i, rounding->missing[i] > 0 ? 0 : (double)problem->low[i], HUGE_VAL);
    }
    for (int p = 0; lp && p < point->size; p++) {
        const struct pattern *pattern = &point->patterns[p];
        if (lp_add_pattern(lp, problem->stocks[pattern->stock].weight, pattern) < 0) {
            lp_free(lp);
            return NULL;
        }
        if (rounding->frequencies[p] == 0 && point->runs[p] <= MASTER_WHOLE) {
            lp_set_bounds(lp, p, 0, 0);
        }
    }
    return lp;
}

/* Rounds up other frequencies than the point's. */
static void round_up_from(struct rounding *rounding, const double *frequencies,
                          struct budget *budget)
{
    const struct fractional *point = rounding->point;
    struct fractional moved = {point->patterns, frequencies, point->size};
    rounding->point = &moved;
    rounding_up(rounding, budget);
    rounding->point = point;
}

/* Fixes the whole frequencies, and rounds up the one with the largest fraction. False if all are
 * whole. */
static bool fix_frequencies(struct lp *lp, const double *frequencies, int size)
{
    int chosen = -1;
    double largest = 0;
    for (int p = 0; p < size; p++) {
        double whole = round(frequencies[p]);
        if (fabs(frequencies[p] - whole) <= MASTER_WHOLE) {
            lp_set_bounds(lp, p, whole, whole);
        } else if (frequencies[p] - floor(frequencies[p]) > largest) {
            largest = frequencies[p] - floor(frequencies[p]);
            chosen = p;
        }
    }
    if (chosen >= 0) {
        lp_set_bounds(lp, chosen, ceil(frequencies[chosen]), ceil(frequencies[chosen]));
    }
    return chosen >= 0;
}

static void read_frequencies(const struct lp *lp, double *frequencies, int size)
{
    for (int p = 0; p < size; p++) {
        frequencies[p] = lp_value(lp, p);
    }
}

bool rounding_successive(struct rounding *rounding, struct budget *budget)
{
    int size = rounding->point->size;
    rounding_up(rounding, budget);
    double *frequencies = ARENA_NEW(&rounding->memory, double, size);
    struct lp *lp = frequencies ? basic_program(rounding) : NULL;
    if (!lp) {
        return false;
    }
    for (int p = 0; p < size; p++) {
        frequencies[p] = rounding->point->runs[p];
    }
    struct budget part = budget_part(budget, 0.9, SUCCESSIVE_WORK);
    enum lp_result result = LP_OPTIMAL;
    while (fix_frequencies(lp, frequencies, size) && (result = lp_solve(lp, &part)) == LP_OPTIMAL) {
        read_frequencies(lp, frequencies, size);
    }
    lp_free(lp);
    round_up_from(rounding, frequencies, budget);
    return result != LP_NO_MEMORY;
}

bool rounding_optimal(struct rounding *rounding, struct budget *budget)
{
    int size = rounding->point->size;
    double *frequencies = ARENA_NEW(&rounding->memory, double, size);
    struct lp *lp =
        frequencies && rounding_reduced(rounding, budget) ? basic_program(rounding) : NULL;
    if (!lp) {
        return false;
    }
    for (int p = 0; p < size; p++) {
        frequencies[p] = (double)rounding->frequencies[p];
        lp_set_integer(lp, p);
    }
    struct budget part = budget_part(budget, 1, BRANCHING_WORK);
    enum lp_result result = lp_solve_integer(lp, frequencies, &part);
    if (result == LP_OPTIMAL || result == LP_FEASIBLE) {
        read_frequencies(lp, frequencies, size);
        round_up_from(rounding, frequencies, budget);
    }
    lp_free(lp);
    return result != LP_NO_MEMORY;
}

/* Each item's surplus in the point itself. To take that off too would break up runs that the LP
 * needs, and can cost several objects. */
static int64_t *given_surplus(struct rounding *rounding)
{
    const struct problem *problem = rounding->problem;
    const struct fractional *point = rounding->point;
    double *made = ARENA_NEW(&rounding->memory, double, problem->m);
    int64_t *given = ARENA_NEW(&rounding->memory, int64_t, problem->m);
    if (!made || !given) {
        return NULL;
    }
    for (int p = 0; p < point->size; p++) {
        for (int c = 0; c < point->patterns[p].size; c++) {
            struct cut cut = point->patterns[p].cuts[c];
            made[cut.item] += point->runs[p] * (double)cut.pieces;
        }
    }
    for (int i = 0; i < problem->m; i++) {
        given[i] = (int64_t)fmin(fmax(0, made[i] - (double)problem->low[i] + MASTER_WHOLE), 1e18);
    }
    return given;
}

/* The pieces of the item that rounding has added to the surplus given. */
static int64_t added_surplus(const struct rounding *rounding, const int64_t *given, int item)
{
    return max64(-rounding->missing[item] - given[item], 0);
}

/* The share of the pattern's pieces, by width, that are added surplus. */
static double surplus_share(const struct rounding *rounding, const int64_t *given,
                            const struct pattern *pattern)
{
    int64_t surplus = 0;
    for (int c = 0; c < pattern->size; c++) {
        struct cut cut = pattern->cuts[c];
        surplus += rounding->problem->width[cut.item] *
                   min64(cut.pieces, added_surplus(rounding, given, cut.item));
    }
    return (double)surplus / (double)pattern_width(rounding->problem, pattern);
}

/* Stadtler takes one object off the pattern with the most surplus until none is left. Here a
 * pattern loses at once all the objects for which its share would stay the same. */
bool rounding_composite(struct rounding *rounding, struct budget *budget)
{
    const struct fractional *point = rounding->point;
    const int64_t *given = given_surplus(rounding);
    if (!given || !rounding_successive(rounding, budget)) {
        return false;
    }
    while (budget_spend(budget, 20 * (int64_t)point->size)) {
        int worst = -1;
        double largest = 0;
        for (int p = 0; p < point->size; p++) {
            double share = rounding->frequencies[p] > 0
                               ? surplus_share(rounding, given, &point->patterns[p])
                               : 0;
            if (share > largest) {
                largest = share;
                worst = p;
            }
        }
        if (worst < 0) {
            break;
        }
        int64_t objects = rounding->frequencies[worst];
        for (int c = 0; c < point->patterns[worst].size; c++) {
            struct cut cut = point->patterns[worst].cuts[c];
            int64_t surplus = added_surplus(rounding, given, cut.item);
            if (surplus > 0) {
                objects = min64(objects, max64(1, surplus / cut.pieces));
            }
        }
        rounding_set(rounding, worst, rounding->frequencies[worst] - objects);
    }
    return true;
}
