#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "colgen/tableau.h"

static int padded(int count)
{
    return (count + ENTRY_BLOCK - 1) / ENTRY_BLOCK * ENTRY_BLOCK;
}

static bool add_variable(struct simplex *simplex, struct variable variable,
                         const struct entry *entries)
{
    if (!RESERVE(simplex->variables, simplex->room, simplex->count + 1) ||
        !RESERVE(simplex->movable, simplex->movable_room, simplex->count + 1) ||
        !RESERVE(simplex->entries, simplex->entry_room,
                 simplex->entry_count + padded(variable.count))) {
        return false;
    }
    variable.first = simplex->entry_count;
    variable.position = NOT_BASIC;
    memcpy(simplex->entries + variable.first, entries, (size_t)variable.count * sizeof *entries);
    for (int k = variable.count; k < padded(variable.count); k++) {
        simplex->entries[variable.first + k] = (struct entry){0};
    }
    simplex->entry_count += padded(variable.count);
    simplex->variables[simplex->count++] = variable;
    if (!simplex->changed) {
        tableau_list(simplex, simplex->count - 1, tableau_reduced_cost(simplex, &variable), 1);
    }
    return true;
}

struct simplex *simplex_new(int rows)
{
    struct simplex *simplex = calloc(1, sizeof *simplex);
    if (!simplex) {
        return NULL;
    }
    simplex->rows = rows;
    simplex->changed = true;
    inverse_init(&simplex->inverse, rows, &simplex->memory);
    simplex->basis = ARENA_NEW(&simplex->memory, int, rows);
    simplex->duals = inverse_new_vector(&simplex->inverse, &simplex->memory);
    simplex->applied = inverse_new_vector(&simplex->inverse, &simplex->memory);
    simplex->row = inverse_new_vector(&simplex->inverse, &simplex->memory);
    simplex->scratch = inverse_new_vector(&simplex->inverse, &simplex->memory);
    bool built = !simplex->memory.failed;
    for (int row = 0; built && row < rows; row++) {
        struct variable sum = {.low = -HUGE_VAL, .high = HUGE_VAL, .count = 1};
        built = add_variable(simplex, sum, &(struct entry){row, -1});
    }
    if (!built) {
        simplex_free(simplex);
        return NULL;
    }
    tableau_reset(simplex);
    return simplex;
}

void simplex_free(struct simplex *simplex)
{
    if (simplex) {
        free(simplex->variables);
        free(simplex->entries);
        free(simplex->movable);
        arena_free(&simplex->memory);
        free(simplex);
    }
}

static void set_bounds(struct simplex *simplex, struct variable *variable, double low, double high)
{
    if (variable->low == low && variable->high == high) {
        return;
    }
    if (variable->position == NOT_BASIC) {
        bool was_high = variable->value > variable->low;
        variable->value = isfinite(high) && (was_high || isinf(low)) ? high
                          : isfinite(low)                            ? low
                                                                     : 0;
    }
    variable->low = low;
    variable->high = high;
    simplex->changed = true;
}

void simplex_set_row(struct simplex *simplex, int row, double low, double high)
{
    set_bounds(simplex, &simplex->variables[row], low, high);
}

bool simplex_add(struct simplex *simplex, double cost, const struct entry *entries, int count)
{
    return add_variable(simplex, (struct variable){.high = HUGE_VAL, .cost = cost, .count = count},
                        entries);
}

void simplex_set_cost(struct simplex *simplex, int column, double cost)
{
    simplex->variables[simplex->rows + column].cost = cost;
    simplex->changed = true;
}

void simplex_ban(struct simplex *simplex, int column, bool banned)
{
    set_bounds(simplex, &simplex->variables[simplex->rows + column], 0, banned ? 0 : HUGE_VAL);
}

void simplex_remove(struct simplex *simplex, const bool *marked)
{
    int kept = simplex->rows;
    simplex->entry_count = simplex->rows * padded(1);
    for (int v = simplex->rows; v < simplex->count; v++) {
        struct variable variable = simplex->variables[v];
        if (marked[v - simplex->rows]) {
            continue;
        }
        memmove(simplex->entries + simplex->entry_count, simplex->entries + variable.first,
                (size_t)padded(variable.count) * sizeof *simplex->entries);
        variable.first = simplex->entry_count;
        simplex->entry_count += padded(variable.count);
        if (variable.position != NOT_BASIC) {
            simplex->basis[variable.position] = kept;
        }
        simplex->variables[kept++] = variable;
    }
    simplex->count = kept;
    simplex->changed = true;
}

void simplex_start_from(struct simplex *simplex, const bool *tight, const bool *basic,
                        struct budget *budget)
{
    for (int v = 0; v < simplex->count; v++) {
        struct variable *variable = &simplex->variables[v];
        bool is_basic = v < simplex->rows ? !tight[v] : basic[v - simplex->rows];
        variable->position = is_basic ? 0 : NOT_BASIC; /* the inversion finds the positions */
        variable->value = is_basic ? 0 : variable->low;
    }
    tableau_invert(simplex, budget);
    simplex->changed = true;
}

bool simplex_copy(struct simplex *copy, const struct simplex *simplex)
{
    if (!RESERVE(copy->variables, copy->room, simplex->count) ||
        !RESERVE(copy->movable, copy->movable_room, simplex->count) ||
        !RESERVE(copy->entries, copy->entry_room, simplex->entry_count)) {
        return false;
    }
    size_t rows = (size_t)simplex->rows;
    memcpy(copy->variables, simplex->variables, (size_t)simplex->count * sizeof *copy->variables);
    memcpy(copy->entries, simplex->entries, (size_t)simplex->entry_count * sizeof *copy->entries);
    inverse_copy(&copy->inverse, &simplex->inverse);
    memcpy(copy->duals, simplex->duals, rows * sizeof(double));
    memcpy(copy->basis, simplex->basis, rows * sizeof(int));
    copy->count = simplex->count;
    copy->entry_count = simplex->entry_count;
    copy->since_inversion = simplex->since_inversion;
    copy->changed = true;
    return true;
}

double simplex_objective(const struct simplex *simplex)
{
    double sum = 0;
    for (int position = 0; position < simplex->rows; position++) {
        const struct variable *variable = &simplex->variables[simplex->basis[position]];
        sum += variable->cost * variable->value;
    }
    return sum;
}

double simplex_value(const struct simplex *simplex, int column)
{
    double value = simplex->variables[simplex->rows + column].value;
    return value > simplex->slack ? value : 0;
}

bool simplex_basic(const struct simplex *simplex, int column)
{
    return simplex->variables[simplex->rows + column].position != NOT_BASIC;
}

bool simplex_tight(const struct simplex *simplex, int row)
{
    return simplex->variables[row].position == NOT_BASIC;
}

const double *simplex_duals(const struct simplex *simplex)
{
    return simplex->duals;
}

double simplex_reduced_cost(const struct simplex *simplex, int column)
{
    return tableau_reduced_cost(simplex, &simplex->variables[simplex->rows + column]);
}
