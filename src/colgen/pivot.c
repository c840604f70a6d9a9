/* The dual simplex (steepest edge) restores feasibility, and the primal (Devex) optimality. Both
 * use Harris's ratio test. */
#include <math.h>

#include "base/random.h"
#include "colgen/tableau.h"

enum { PIVOTS_BETWEEN_REFRESHES = 50, ROUNDS = 6 };
static const double LEAST_PIVOT = 1e-8;
static const double PERTURBATION = 1e-7;

enum step { STEP_MADE, STEP_NONE_NEEDED, STEP_FAILED };

static void load_row(struct simplex *simplex, int position)
{
    inverse_row(&simplex->inverse, position, simplex->row);
    for (int k = 0; k < simplex->movable_count; k++) {
        struct movable *movable = &simplex->movable[k];
        movable->rate = movable->sign * entries_dot(simplex->entries + movable->first,
                                                    movable->count, simplex->row);
    }
}

static void unlist(struct simplex *simplex, struct movable *movable)
{
    simplex->movable_entries -= movable->count;
    *movable = simplex->movable[--simplex->movable_count];
}

static void load_column(struct simplex *simplex, const struct variable *variable)
{
    inverse_apply(&simplex->inverse, simplex->entries + variable->first, variable->count,
                  simplex->applied);
}

static void move(struct simplex *simplex, struct variable *entering, double distance)
{
    entering->value += distance;
    for (int position = 0; position < simplex->rows; position++) {
        simplex->variables[simplex->basis[position]].value -= distance * simplex->applied[position];
    }
}

/* With the row and the column loaded. The variable at `position` leaves with the value `bound`. */
static void pivot(struct simplex *simplex, struct movable *chosen, int position, double bound,
                  struct budget *budget)
{
    struct variable *entering = &simplex->variables[chosen->variable];
    int left = simplex->basis[position];
    struct variable *leaving = &simplex->variables[left];
    double element = simplex->applied[position];
    double dual_step = chosen->sign * chosen->slope / element;
    double weight = fmin(chosen->weight / (element * element), 1e6);
    for (int k = 0; k < simplex->movable_count; k++) {
        struct movable *movable = &simplex->movable[k];
        double grown = weight * movable->rate * movable->rate;
        movable->slope -= dual_step * movable->rate;
        movable->weight = grown > movable->weight ? grown : movable->weight;
    }
    for (int row = 0; row < simplex->rows; row++) {
        simplex->duals[row] += dual_step * simplex->row[row];
    }
    move(simplex, entering, (leaving->value - bound) / element);
    leaving->value = bound;
    leaving->position = NOT_BASIC;
    entering->position = position;
    simplex->basis[position] = chosen->variable;
    unlist(simplex, chosen);
    tableau_list(simplex, left, -dual_step, fmax(weight, 1));
    simplex->since_refresh++;
    simplex->since_inversion++;
    budget_spend(budget,
                 inverse_replace(&simplex->inverse, position, simplex->applied, simplex->row) +
                     (int64_t)simplex->rows * (10 + entering->count / 4) +
                     6 * (int64_t)simplex->movable_count + simplex->movable_entries * 2 / 3);
}

static struct movable *most_promising(const struct simplex *simplex)
{
    struct movable *best = NULL;
    double best_merit = 0;
    for (int k = 0; k < simplex->movable_count; k++) {
        struct movable *movable = &simplex->movable[k];
        if (-movable->slope * fabs(movable->slope) > best_merit * movable->weight &&
            movable->slope < -SIMPLEX_TOLERANCE) {
            best_merit = movable->slope * movable->slope / movable->weight;
            best = movable;
        }
    }
    return best;
}

/* How far the variable at `position` is from the bound that it nears when it falls at `rate`. */
static double headroom(const struct simplex *simplex, int position, double rate)
{
    const struct variable *variable = &simplex->variables[simplex->basis[position]];
    double room = rate > 0 ? variable->value - variable->low : variable->high - variable->value;
    return room > 0 ? room : 0;
}

/* The position that stops the entering variable before it has gone `limit`, or -1. */
static int first_to_block(const struct simplex *simplex, double sign, double limit)
{
    for (int position = 0; position < simplex->rows; position++) {
        double rate = sign * simplex->applied[position];
        if (fabs(rate) > LEAST_PIVOT) {
            double room = headroom(simplex, position, rate) + simplex->slack / 2;
            limit = room < limit * fabs(rate) ? room / fabs(rate) : limit;
        }
    }
    int best = -1;
    double largest = LEAST_PIVOT;
    for (int position = 0; isfinite(limit) && position < simplex->rows; position++) {
        double rate = sign * simplex->applied[position];
        if (fabs(rate) > largest &&
            headroom(simplex, position, rate) <= limit * fabs(rate) * (1 + 1e-15)) {
            largest = fabs(rate);
            best = position;
        }
    }
    return best;
}

static enum step primal_step(struct simplex *simplex, struct budget *budget)
{
    struct movable *chosen = most_promising(simplex);
    if (!chosen) {
        return STEP_NONE_NEEDED;
    }
    struct variable *entering = &simplex->variables[chosen->variable];
    double sign = chosen->sign;
    double range = entering->high - entering->low;
    load_column(simplex, entering);
    int position = first_to_block(simplex, sign, range);
    if (position >= 0) {
        const struct variable *leaving = &simplex->variables[simplex->basis[position]];
        load_row(simplex, position);
        pivot(simplex, chosen, position,
              sign * simplex->applied[position] > 0 ? leaving->low : leaving->high, budget);
    } else if (isfinite(range)) {
        move(simplex, entering, sign * range);
        entering->value = sign > 0 ? entering->high : entering->low;
        chosen->sign = -sign;
        chosen->slope = -chosen->slope;
    } else {
        chosen->slope = 0; /* no cost is negative, so an endless gain is rounding error */
    }
    return STEP_MADE;
}

static int most_infeasible(const struct simplex *simplex)
{
    int best = -1;
    double best_merit = 0;
    for (int position = 0; position < simplex->rows; position++) {
        const struct variable *variable = &simplex->variables[simplex->basis[position]];
        double below = variable->low - variable->value;
        double above = variable->value - variable->high;
        double excess = below > above ? below : above;
        if (excess * fabs(excess) > best_merit * simplex->inverse.norms[position] &&
            excess > simplex->slack) {
            best_merit = excess * excess / simplex->inverse.norms[position];
            best = position;
        }
    }
    return best;
}

/* The variable whose reduced cost first reaches 0; `sign` is 1 if the leaving one is too high. */
static struct movable *first_to_pay(const struct simplex *simplex, double sign)
{
    double limit = HUGE_VAL;
    for (int k = 0; k < simplex->movable_count; k++) {
        const struct movable *movable = &simplex->movable[k];
        double rate = sign * movable->rate;
        double room = fabs(movable->slope) + PERTURBATION / 100;
        if (room < limit * rate && rate > LEAST_PIVOT) {
            limit = room / rate;
        }
    }
    struct movable *best = NULL;
    double largest = LEAST_PIVOT;
    for (int k = 0; k < simplex->movable_count; k++) {
        struct movable *movable = &simplex->movable[k];
        double rate = sign * movable->rate;
        if (fabs(movable->slope) <= limit * rate && rate > largest) {
            largest = rate;
            best = movable;
        }
    }
    return best;
}

static enum step dual_step(struct simplex *simplex, struct budget *budget)
{
    int position = most_infeasible(simplex);
    if (position < 0) {
        return STEP_NONE_NEEDED;
    }
    const struct variable *leaving = &simplex->variables[simplex->basis[position]];
    bool too_high = leaving->value > leaving->high;
    load_row(simplex, position);
    struct movable *chosen = first_to_pay(simplex, too_high ? 1 : -1);
    if (!chosen) {
        return STEP_FAILED;
    }
    chosen->slope = fabs(chosen->slope);
    load_column(simplex, &simplex->variables[chosen->variable]);
    pivot(simplex, chosen, position, too_high ? leaving->high : leaving->low, budget);
    budget_spend(budget, 2 * (int64_t)simplex->movable_count);
    return STEP_MADE;
}

/* Pretends that the costs are such that the basis is optimal, with no ties. */
static void shift_costs(struct simplex *simplex)
{
    struct random random = {(uint64_t)simplex->since_inversion};
    for (int k = 0; k < simplex->movable_count; k++) {
        struct movable *movable = &simplex->movable[k];
        movable->slope = fabs(movable->slope) + PERTURBATION * (1 + random_unit(&random));
    }
}

static bool repeat(struct simplex *simplex, enum step step(struct simplex *, struct budget *),
                   struct budget *budget)
{
    for (int made = 0; made < 200 + 30 * simplex->rows && !budget->over; made++) {
        enum step result = step(simplex, budget);
        if (result != STEP_MADE) {
            return result == STEP_NONE_NEEDED;
        }
    }
    return false;
}

static void refresh(struct simplex *simplex, struct budget *budget)
{
    if (simplex->since_inversion > 200 + 8 * simplex->rows) {
        tableau_invert(simplex, budget);
    }
    tableau_refresh_values(simplex, budget);
    tableau_refresh_duals(simplex, budget);
    simplex->since_refresh = 0;
    simplex->changed = false;
}

static bool optimise(struct simplex *simplex, struct budget *budget)
{
    if (most_infeasible(simplex) >= 0) {
        shift_costs(simplex);
        inverse_measure(&simplex->inverse);
        bool feasible = repeat(simplex, dual_step, budget);
        simplex->inverse.measured = false; /* only the dual simplex needs the norms */
        if (!feasible) {
            return false;
        }
        refresh(simplex, budget);
    }
    return repeat(simplex, primal_step, budget);
}

bool simplex_solve(struct simplex *simplex, struct budget *budget)
{
    for (int round = 0; round < ROUNDS && !budget->over; round++) {
        if (round == ROUNDS / 2) {
            tableau_reset(simplex);
        } else if (round > 0) {
            tableau_invert(simplex, budget);
        }
        if (round > 0 || simplex->changed || simplex->since_refresh > PIVOTS_BETWEEN_REFRESHES) {
            refresh(simplex, budget);
        }
        if (optimise(simplex, budget)) {
            return true;
        }
    }
    simplex->changed = true;
    return false;
}
