#include "colgen/tableau.h"

#include <math.h>
#include <string.h>

static const double SINGULAR = 1e-9;

/* A row's own variable stands at that row's position, and no column is basic. */
static void start_from_rows(struct simplex *simplex)
{
    inverse_reset(&simplex->inverse);
    for (int row = 0; row < simplex->rows; row++) {
        simplex->basis[row] = row;
    }
    simplex->since_inversion = 0;
}

void tableau_list(struct simplex *simplex, int index, double reduced, double weight)
{
    const struct variable *variable = &simplex->variables[index];
    if (variable->low < variable->high) {
        double sign = variable->value < variable->high ? 1 : -1;
        simplex->movable[simplex->movable_count++] = (struct movable){.sign = sign,
                                                                      .slope = sign * reduced,
                                                                      .weight = weight,
                                                                      .variable = index,
                                                                      .first = variable->first,
                                                                      .count = variable->count};
        simplex->movable_entries += variable->count;
    }
}

void tableau_reset(struct simplex *simplex)
{
    start_from_rows(simplex);
    for (int v = 0; v < simplex->count; v++) {
        simplex->variables[v].position = v < simplex->rows ? v : NOT_BASIC;
        simplex->variables[v].value = 0;
    }
    memset(simplex->duals, 0, (size_t)simplex->rows * sizeof *simplex->duals);
    simplex->changed = true;
}

/* The position with the largest pivot among those held by a row that is not to be basic, or -1. */
static int best_vacancy(const struct simplex *simplex)
{
    int best = -1;
    double largest = SINGULAR;
    for (int row = 0; row < simplex->rows; row++) {
        if (simplex->basis[row] == row && simplex->variables[row].position == NOT_BASIC &&
            fabs(simplex->applied[row]) > largest) {
            largest = fabs(simplex->applied[row]);
            best = row;
        }
    }
    return best;
}

void tableau_invert(struct simplex *simplex, struct budget *budget)
{
    start_from_rows(simplex);
    for (int v = simplex->rows; v < simplex->count; v++) {
        struct variable *variable = &simplex->variables[v];
        if (variable->position == NOT_BASIC) {
            continue;
        }
        inverse_apply(&simplex->inverse, simplex->entries + variable->first, variable->count,
                      simplex->applied);
        variable->position = best_vacancy(simplex);
        if (variable->position == NOT_BASIC) {
            variable->value = 0;
            continue;
        }
        simplex->basis[variable->position] = v;
        inverse_row(&simplex->inverse, variable->position, simplex->row);
        int64_t work =
            inverse_replace(&simplex->inverse, variable->position, simplex->applied, simplex->row);
        if (!budget_spend(budget, work + (int64_t)simplex->rows * (2 + variable->count / 4))) {
            tableau_reset(simplex);
            return;
        }
    }
    for (int row = 0; row < simplex->rows; row++) {
        if (simplex->basis[row] == row) {
            simplex->variables[row].position = row;
        }
    }
}

/* Both refreshes correct what is there by its residual, which also mends the inverse's errors. */
void tableau_refresh_values(struct simplex *simplex, struct budget *budget)
{
    double *residual = simplex->scratch;
    double largest = 0;
    memset(residual, 0, (size_t)simplex->rows * sizeof *residual);
    for (int v = 0; v < simplex->count; v++) {
        const struct variable *variable = &simplex->variables[v];
        const struct entry *entries = simplex->entries + variable->first;
        for (int k = 0; variable->value != 0 && k < variable->count; k++) {
            residual[entries[k].row] += entries[k].value * variable->value;
        }
        if (variable->low > largest) {
            largest = variable->low;
        }
    }
    inverse_times(&simplex->inverse, residual, simplex->applied);
    for (int position = 0; position < simplex->rows; position++) {
        simplex->variables[simplex->basis[position]].value -= simplex->applied[position];
    }
    simplex->slack = 1e-9 + 1e-14 * largest;
    budget_spend(budget, 3 * (int64_t)simplex->count + (int64_t)simplex->rows * simplex->rows / 3);
}

void tableau_refresh_duals(struct simplex *simplex, struct budget *budget)
{
    double *residual = simplex->scratch;
    for (int position = 0; position < simplex->rows; position++) {
        residual[position] =
            tableau_reduced_cost(simplex, &simplex->variables[simplex->basis[position]]);
    }
    inverse_add_rows(&simplex->inverse, residual, simplex->duals);
    simplex->movable_count = 0;
    simplex->movable_entries = 0;
    for (int v = 0; v < simplex->count; v++) {
        if (simplex->variables[v].position == NOT_BASIC) {
            tableau_list(simplex, v, tableau_reduced_cost(simplex, &simplex->variables[v]), 1);
        }
    }
    budget_spend(budget, 4 * (int64_t)simplex->count + simplex->movable_entries +
                             (int64_t)simplex->rows * simplex->rows / 8);
}
