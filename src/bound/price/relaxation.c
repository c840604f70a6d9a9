#include "bound/price/relaxation.h"

#include <math.h>
#include <stdlib.h>

#include "bound/price/tuning.h"
#include "model/objective.h"

/* Fills in the run's unscaled coefficients, and returns their number. */
static int coefficients(const struct relaxation *lp, const struct pattern *run,
                        struct entry *entries)
{
    const struct problem *problem = lp->model.problem;
    int count = 0;
    for (int c = 0; c < run->size; c++) {
        int supply = model_supply(problem, run, c);
        for (int r = lp->first[run->cuts[c].item]; r >= 0; r = lp->next[r]) {
            const struct row *row = &lp->model.rows[r];
            double value =
                row->kind == ROW_SUPPLY ? row->table[supply] : row_coefficient(row, problem, run);
            entries[count] = (struct entry){r, value};
            count += value != 0;
        }
    }
    for (int r = lp->first[problem->m]; r >= 0; r = lp->next[r]) {
        double value = row_coefficient(&lp->model.rows[r], problem, run);
        if (value != 0) {
            entries[count++] = (struct entry){r, value};
        }
    }
    return count;
}

static double cost_of(const struct relaxation *lp, const struct pattern *run)
{
    return objective_run_cost(lp->model.problem, run->stock, (double)run->count);
}

static bool load_column(struct relaxation *lp, const struct pattern *run, struct budget *budget)
{
    struct entry entries[MOST_MODEL_ROWS + 1];
    int count = coefficients(lp, run, entries);
    for (int e = 0; e < count; e++) {
        entries[e].value *= lp->scale[entries[e].row];
    }
    budget_spend(budget, 40 + 5 * (int64_t)count);
    return simplex_add(lp->simplex, cost_of(lp, run) / lp->unit, entries, count);
}

static bool load_row(struct relaxation *lp, int r)
{
    const struct row *row = &lp->model.rows[r];
    int list = row_is_of_item(row) ? row->item : lp->model.problem->m;
    lp->next[r] = lp->first[list];
    lp->first[list] = r;
    lp->scale[r] = row->sign / (row->limit > 0 ? row->limit : 1);
    simplex_set_row(lp->simplex, r, row->limit * lp->scale[r], HUGE_VAL);
    bool enough = simplex_add(lp->simplex, PRICE_TUNING.penalty, &(struct entry){r, 1}, 1);
    if (enough) {
        simplex_ban(lp->simplex, r, row->sign < 0);
    }
    return enough;
}

bool relaxation_load(struct relaxation *lp, struct budget *budget)
{
    const struct model *model = &lp->model;
    simplex_free(lp->simplex);
    lp->rows = model->row_count;
    lp->simplex = simplex_new(lp->rows);
    bool *basic = calloc((size_t)lp->rows + (size_t)model->columns.size, sizeof *basic);
    bool tight[MOST_MODEL_ROWS];
    bool enough = lp->simplex && basic;
    for (int i = 0; i <= model->problem->m; i++) {
        lp->first[i] = -1;
    }
    for (int r = 0; enough && r < lp->rows; r++) {
        enough = load_row(lp, r);
        tight[r] = model->rows[r].tight;
        basic[r] = model->rows[r].violated;
    }
    for (int c = 0; enough && c < model->columns.size; c++) {
        enough = load_column(lp, &model->columns.patterns[c], budget);
        basic[lp->rows + c] = model->basic[c];
    }
    if (enough) {
        budget_spend(budget, 2000 + (int64_t)lp->rows * (100 + lp->rows / 2));
        simplex_start_from(lp->simplex, tight, basic, budget);
    }
    free(basic);
    return enough;
}

void relaxation_save(struct relaxation *lp)
{
    for (int r = 0; r < lp->rows; r++) {
        lp->model.rows[r].tight = simplex_tight(lp->simplex, r);
        lp->model.rows[r].violated = simplex_basic(lp->simplex, r);
    }
    for (int c = 0; c < lp->model.columns.size; c++) {
        lp->model.basic[c] = simplex_basic(lp->simplex, lp->rows + c);
    }
}

/* How little the column is worth keeping. */
static double uselessness(const struct relaxation *lp, int column)
{
    if (lp->model.basic[column]) {
        return -1;
    }
    struct entry entries[MOST_MODEL_ROWS + 1];
    int count = coefficients(lp, &lp->model.columns.patterns[column], entries);
    double result = fmax(0, simplex_reduced_cost(lp->simplex, lp->rows + column));
    for (int e = 0; e < count; e++) {
        const struct row *row = &lp->model.rows[entries[e].row];
        if (row_bans(row)) {
            return HUGE_VAL;
        }
        result = row->kind == ROW_RUN ? -1 : result; /* pricing would not bring it back */
    }
    return result;
}

static int rising(const void *a, const void *b)
{
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

static bool purge_columns(struct relaxation *lp, int kept)
{
    struct solution *columns = &lp->model.columns;
    int size = columns->size;
    double *ranks = malloc((2 * (size_t)size + 1) * sizeof *ranks);
    if (!ranks) {
        return false;
    }
    double *sorted = ranks + size;
    for (int c = 0; c < size; c++) {
        ranks[c] = sorted[c] = uselessness(lp, c);
        kept += ranks[c] < 0;
    }
    double threshold = HUGE_VAL;
    if (kept < size) {
        qsort(sorted, (size_t)size, sizeof *sorted, rising);
        threshold = sorted[kept];
    }
    columns->size = 0;
    for (int c = 0; c < size; c++) {
        if (ranks[c] < threshold) {
            lp->model.basic[columns->size] = lp->model.basic[c];
            columns->patterns[columns->size++] = columns->patterns[c];
        } else {
            free(columns->patterns[c].cuts);
        }
    }
    free(ranks);
    return true;
}

bool relaxation_purge(struct relaxation *lp, int kept)
{
    struct model *model = &lp->model;
    if (!purge_columns(lp, kept)) {
        return false;
    }
    int rows = 0;
    for (int r = 0; r < model->row_count; r++) {
        struct row *row = &model->rows[r];
        row->idle = r < lp->rows && !row->tight ? row->idle + 1 : 0;
        if (row->is_cut && row->idle > PRICE_TUNING.idle_purges) {
            row_free(row);
        } else {
            model->rows[rows++] = *row;
        }
    }
    model->row_count = rows;
    return true;
}

bool relaxation_add(struct relaxation *lp, const struct pattern *run, struct budget *budget)
{
    return model_add_column(&lp->model, run, false) && load_column(lp, run, budget);
}

double relaxation_reduced_cost(const struct relaxation *lp, const double *duals,
                               const struct pattern *run)
{
    struct entry entries[MOST_MODEL_ROWS + 1];
    double reduced = cost_of(lp, run);
    for (int e = coefficients(lp, run, entries) - 1; e >= 0; e--) {
        if (row_bans(&lp->model.rows[entries[e].row])) {
            return HUGE_VAL;
        }
        reduced -= duals[entries[e].row] * entries[e].value;
    }
    return reduced;
}

void relaxation_duals(const struct relaxation *lp, double *duals)
{
    for (int r = 0; r < lp->rows; r++) {
        duals[r] = fmax(0, simplex_duals(lp->simplex)[r]) * lp->scale[r] * lp->unit;
    }
}
