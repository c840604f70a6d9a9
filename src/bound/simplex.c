#include "bound/simplex.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"

enum { LANES = 4, COLUMNS_PER_ROW = 6, PIVOTS_PER_ROW = 50, INVERSION_AGE = 10 };
static const double LEAST_GAIN = 1e-11;
static const double LEAST_PIVOT = 1e-8;
/* Unequal right-hand sides keep degenerate pivots from cycling. */
static const double JITTER = 1e-9;

static double *inverse_column(const struct simplex *simplex, int row)
{
    return simplex->inverse + (size_t)row * (size_t)simplex->stride;
}

/* Written in lanes so that the compiler uses vector instructions. */
static void add_multiple(double *restrict to, const double *restrict from, double factor, int count)
{
    for (int k = 0; k < count; k += LANES) {
        to[k] += factor * from[k];
        to[k + 1] += factor * from[k + 1];
        to[k + 2] += factor * from[k + 2];
        to[k + 3] += factor * from[k + 3];
    }
}

bool dense_add(struct simplex *simplex, struct simplex_column column,
               const struct simplex_entry *entries)
{
    if (!RESERVE(simplex->columns, simplex->column_room, simplex->column_count + 1) ||
        !RESERVE(simplex->entries, simplex->entry_room, simplex->entry_count + column.size)) {
        return false;
    }
    double square = 0;
    column.first = simplex->entry_count;
    for (int e = 0; e < column.size; e++) {
        simplex->entries[simplex->entry_count++] = entries[e];
        square += entries[e].value * entries[e].value;
    }
    column.basic = false;
    column.scale = square > 0 ? 1 / sqrt(square) : 1;
    simplex->columns[simplex->column_count++] = column;
    return true;
}

/* Column 2r is row r's surplus and column 2r + 1 its shortfall. */
static void reset_basis(struct simplex *simplex)
{
    memset(simplex->inverse, 0, sizeof(double) * (size_t)simplex->rows * (size_t)simplex->stride);
    for (int c = 0; c < simplex->column_count; c++) {
        simplex->columns[c].basic = false;
    }
    for (int r = 0; r < simplex->rows; r++) {
        bool short_of = simplex->rhs[r] > 0;
        simplex->basis[r] = 2 * r + short_of;
        simplex->columns[simplex->basis[r]].basic = true;
        simplex->dual[r] = simplex->columns[simplex->basis[r]].cost;
        simplex->value[r] = fabs(simplex->rhs[r]);
        inverse_column(simplex, r)[r] = short_of ? 1 : -1;
    }
    simplex->age = 0;
}

bool dense_init(struct simplex *simplex, int rows, const double *rhs, double penalty)
{
    *simplex = (struct simplex){.rows = rows, .stride = (rows + LANES - 1) / LANES * LANES};
    struct arena *memory = &simplex->memory;
    simplex->basis = ARENA_NEW(memory, int, 2 * rows);
    simplex->value = ARENA_NEW(memory, double, simplex->stride);
    simplex->dual = ARENA_NEW(memory, double, rows);
    simplex->rhs = ARENA_NEW(memory, double, rows);
    simplex->inverse = ARENA_NEW(memory, double, (size_t)rows *(size_t)simplex->stride);
    simplex->direction = ARENA_NEW(memory, double, simplex->stride);
    struct random random = random_stream(0, 0);
    for (int r = 0; r < rows && !memory->failed; r++) {
        simplex->rhs[r] = rhs[r] - JITTER * random_unit(&random);
        struct simplex_column own = {.pattern = -1, .size = 1};
        memory->failed |= !dense_add(simplex, own, &(struct simplex_entry){r, -1});
        own.cost = penalty;
        memory->failed |= !dense_add(simplex, own, &(struct simplex_entry){r, 1});
    }
    if (!memory->failed) {
        reset_basis(simplex);
    }
    return !memory->failed;
}

void dense_free(struct simplex *simplex)
{
    free(simplex->columns);
    free(simplex->entries);
    arena_free(&simplex->memory);
    *simplex = (struct simplex){0};
}

static double reduced_cost(const struct simplex *simplex, const struct simplex_column *column)
{
    const struct simplex_entry *entries = simplex->entries + column->first;
    double cost = column->cost;
    for (int e = 0; e < column->size; e++) {
        cost -= simplex->dual[entries[e].row] * entries[e].value;
    }
    return cost;
}

/* The best of the next few columns that lower the cost, or -1 if none does. */
static int choose_entering(struct simplex *simplex, int64_t *work)
{
    int entering = -1;
    double best = -LEAST_GAIN;
    for (int seen = 0; seen < simplex->column_count && (entering < 0 || seen < 2 * simplex->rows);
         seen++) {
        simplex->cursor = simplex->cursor > 0 ? simplex->cursor - 1 : simplex->column_count - 1;
        const struct simplex_column *column = &simplex->columns[simplex->cursor];
        double gain = column->basic ? 0 : reduced_cost(simplex, column) * column->scale;
        *work += 3 + column->size / 2;
        if (gain < best) {
            best = gain;
            entering = simplex->cursor;
        }
    }
    return entering;
}

static void find_direction(struct simplex *simplex, const struct simplex_column *column)
{
    memset(simplex->direction, 0, sizeof(double) * (size_t)simplex->stride);
    for (int e = column->first; e < column->first + column->size; e++) {
        add_multiple(simplex->direction, inverse_column(simplex, simplex->entries[e].row),
                     simplex->entries[e].value, simplex->stride);
    }
}

/* Harris's ratio test: the largest pivot among the positions that block at about the same step. */
static int choose_leaving(const struct simplex *simplex, double least_pivot)
{
    const double *direction = simplex->direction;
    double step = HUGE_VAL;
    for (int p = 0; p < simplex->rows; p++) {
        if (direction[p] > least_pivot && simplex->value[p] + 1e-12 < step * direction[p]) {
            step = (simplex->value[p] + 1e-12) / direction[p];
        }
    }
    int leaving = -1;
    for (int p = 0; p < simplex->rows; p++) {
        if (direction[p] > least_pivot && simplex->value[p] <= step * direction[p]) {
            least_pivot = direction[p];
            leaving = p;
        }
    }
    return leaving;
}

/* Follows find_direction() for the entering column. */
static void pivot(struct simplex *simplex, int entering, int position)
{
    double gain = reduced_cost(simplex, &simplex->columns[entering]);
    double reciprocal = 1 / simplex->direction[position];
    for (int r = 0; r < simplex->rows; r++) {
        double *column = inverse_column(simplex, r);
        double factor = column[position] * reciprocal;
        if (factor != 0) {
            add_multiple(column, simplex->direction, -factor, simplex->stride);
            column[position] = factor;
            simplex->dual[r] += gain * factor;
        }
    }
    double step = simplex->value[position] * reciprocal;
    add_multiple(simplex->value, simplex->direction, -step, simplex->stride);
    simplex->value[position] = step;
    simplex->columns[simplex->basis[position]].basic = false;
    simplex->columns[entering].basic = true;
    simplex->basis[position] = entering;
}

static bool is_among(const int *columns, int count, int column)
{
    for (int c = 0; c < count; c++) {
        if (columns[c] == column) {
            return true;
        }
    }
    return false;
}

/* Sheds rounding error by building the basis anew. One that turns out unsound is given up. */
static void invert(struct simplex *simplex)
{
    int *wanted = simplex->basis + simplex->rows;
    memcpy(wanted, simplex->basis, sizeof(int) * (size_t)simplex->rows);
    reset_basis(simplex);
    for (int w = 0; w < simplex->rows; w++) {
        find_direction(simplex, &simplex->columns[wanted[w]]);
        int position = -1;
        double largest = 1e-13;
        for (int p = 0; p < simplex->rows; p++) {
            if (fabs(simplex->direction[p]) > largest &&
                !is_among(wanted, simplex->rows, simplex->basis[p])) {
                largest = fabs(simplex->direction[p]);
                position = p;
            }
        }
        if (position >= 0 && !simplex->columns[wanted[w]].basic) {
            pivot(simplex, wanted[w], position);
        }
    }
    for (int p = 0; p < simplex->rows; p++) {
        simplex->dual[p] = 0;
        for (int q = 0; q < simplex->rows; q++) {
            simplex->dual[p] +=
                simplex->columns[simplex->basis[q]].cost * inverse_column(simplex, p)[q];
        }
        if (!(simplex->value[p] > -1e-4)) {
            reset_basis(simplex);
            return;
        }
    }
}

int dense_solve(struct simplex *simplex, struct budget *budget)
{
    const int64_t pivot_work = 100 + (int64_t)simplex->rows * (10 + simplex->rows / 5);
    int pivots = 0;
    for (int64_t work = 0; pivots < PIVOTS_PER_ROW * simplex->rows && budget_spend(budget, work);
         pivots++) {
        work = pivot_work;
        if (++simplex->age > INVERSION_AGE * simplex->rows) {
            invert(simplex);
            work += pivot_work * simplex->rows;
        }
        for (int p = 0; p < simplex->rows; p++) {
            simplex->value[p] = simplex->value[p] > 0 ? simplex->value[p] : 0;
        }
        int entering = choose_entering(simplex, &work);
        if (entering < 0) {
            break;
        }
        find_direction(simplex, &simplex->columns[entering]);
        int position = choose_leaving(simplex, LEAST_PIVOT / simplex->columns[entering].scale);
        if (position < 0) {
            simplex->columns[entering].scale = 0; /* only rounding error made it look good */
        } else {
            pivot(simplex, entering, position);
        }
    }
    return pivots;
}

double dense_objective(const struct simplex *simplex)
{
    double objective = 0;
    for (int p = 0; p < simplex->rows; p++) {
        objective += simplex->columns[simplex->basis[p]].cost * simplex->value[p];
    }
    return objective;
}

void dense_prune(struct simplex *simplex)
{
    int own = 2 * simplex->rows;
    if (simplex->column_count - own < COLUMNS_PER_ROW * simplex->rows) {
        return;
    }
    double mean_root = 0;
    for (int c = own; c < simplex->column_count; c++) {
        mean_root += sqrt(fabs(reduced_cost(simplex, &simplex->columns[c])));
    }
    mean_root /= simplex->column_count - own;
    int kept = own;
    simplex->entry_count = own;
    for (int c = own; c < simplex->column_count; c++) {
        struct simplex_column column = simplex->columns[c];
        if (!column.basic && reduced_cost(simplex, &column) >= mean_root * mean_root) {
            continue;
        }
        for (int p = 0; column.basic && p < simplex->rows; p++) {
            simplex->basis[p] = simplex->basis[p] == c ? kept : simplex->basis[p];
        }
        memmove(simplex->entries + simplex->entry_count, simplex->entries + column.first,
                sizeof *simplex->entries * (size_t)column.size);
        column.first = simplex->entry_count;
        simplex->entry_count += column.size;
        simplex->columns[kept++] = column;
    }
    simplex->column_count = kept;
    simplex->cursor = 0;
}
