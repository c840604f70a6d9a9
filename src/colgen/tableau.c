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

void tableau_reset(struct simplex *simplex)
{
    start_from_rows(simplex);
    for (int v = 0; v < simplex->count; v++) {
        simplex->variables[v].position = v < simplex->rows ? v : NOT_BASIC;
        simplex->variables[v].value = 0;
        simplex->variables[v].weight = 1;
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
        int64_t work = inverse_replace(&simplex->inverse, variable->position, simplex->applied);
        if (!budget_spend(budget, work + (int64_t)simplex->rows * variable->count)) {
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
    for (int position = 0; position < simplex->rows; position++) {
        simplex->variables[simplex->basis[position]].value -=
            inverse_dot(&simplex->inverse, position, residual);
    }
    simplex->slack = 1e-9 + 1e-14 * largest;
    budget_spend(budget, 3 * (int64_t)simplex->count + (int64_t)simplex->rows * simplex->rows / 3);
}

void tableau_refresh_duals(struct simplex *simplex, struct budget *budget)
{
    double *residual = simplex->scratch;
    for (int position = 0; position < simplex->rows; position++) {
        const struct variable *variable = &simplex->variables[simplex->basis[position]];
        residual[position] = variable->cost - tableau_dot(simplex, variable, simplex->duals);
    }
    for (int position = 0; position < simplex->rows; position++) {
        if (fabs(residual[position]) > 1e-15) {
            inverse_add_row(&simplex->inverse, position, residual[position], simplex->duals);
        }
    }
    simplex->movable_count = 0;
    simplex->movable_entries = 0;
    for (int v = 0; v < simplex->count; v++) {
        struct variable *variable = &simplex->variables[v];
        if (variable->low < variable->high) {
            variable->reduced = variable->cost - tableau_dot(simplex, variable, simplex->duals);
            simplex->movable[simplex->movable_count++] = v;
            simplex->movable_entries += variable->count;
        }
    }
    budget_spend(budget, 4 * (int64_t)simplex->count + simplex->movable_entries +
                             (int64_t)simplex->rows * simplex->rows / 8);
}
