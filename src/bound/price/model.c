#include "bound/price/model.h"

#include <stdlib.h>
#include <string.h>

double row_coefficient(const struct row *row, const struct problem *problem,
                       const struct pattern *run)
{
    switch (row->kind) {
    case ROW_FREQUENCY:
        return run->count >= row->from;
    case ROW_PATTERN:
        return pattern_same(run, &row->run);
    case ROW_OBJECTS:
        return row->stock == ALL || row->stock == run->stock ? (double)run->count : 0;
    case ROW_MATERIAL:
        return problem->stocks[run->stock].weight * (double)run->count;
    default:
        return run->count == row->run.count && pattern_same(run, &row->run);
    }
}

static size_t table_bytes(const struct model *model, const struct row *row)
{
    return row->kind == ROW_SUPPLY
               ? (size_t)(model_top(model->problem, row->item) + 1) * sizeof *row->table
               : 0;
}

bool model_add_row(struct model *model, const struct row *row)
{
    struct row copy = *row;
    copy.table = NULL;
    copy.run = (struct pattern){0};
    if (!RESERVE(model->rows, model->row_room, model->row_count + 1) ||
        (row->run.size > 0 && !pattern_clone(&copy.run, &row->run))) {
        return false;
    }
    if (row->kind == ROW_SUPPLY) {
        copy.table = malloc(table_bytes(model, row));
        if (!copy.table) {
            return false;
        }
        memcpy(copy.table, row->table, table_bytes(model, row));
    }
    model->rows[model->row_count++] = copy;
    return true;
}

bool model_add_column(struct model *model, const struct pattern *run, bool basic)
{
    if (!RESERVE(model->basic, model->basic_room, model->columns.size + 1)) {
        return false;
    }
    model->basic[model->columns.size] = basic;
    return solution_append(&model->columns, run);
}

void row_free(struct row *row)
{
    free(row->table);
    free(row->run.cuts);
}

bool model_copy(struct model *copy, const struct model *model)
{
    model_clear(copy);
    copy->problem = model->problem;
    bool enough = true;
    for (int r = 0; enough && r < model->row_count; r++) {
        enough = model_add_row(copy, &model->rows[r]);
    }
    for (int c = 0; enough && c < model->columns.size; c++) {
        enough = model_add_column(copy, &model->columns.patterns[c], model->basic[c]);
    }
    return enough;
}

int64_t model_bytes(const struct model *model)
{
    const size_t overhead = 16; /* of a block from malloc */
    size_t bytes = (size_t)model->row_room * sizeof(struct row) +
                   (size_t)model->columns.room * sizeof(struct pattern);
    for (int r = 0; r < model->row_count; r++) {
        bytes += overhead + table_bytes(model, &model->rows[r]);
    }
    for (int c = 0; c < model->columns.size; c++) {
        bytes += overhead + (size_t)model->columns.patterns[c].size * sizeof(struct cut);
    }
    return (int64_t)bytes;
}

void model_clear(struct model *model)
{
    for (int r = 0; r < model->row_count; r++) {
        row_free(&model->rows[r]);
    }
    free(model->rows);
    free(model->basic);
    solution_clear(&model->columns);
    *model = (struct model){.problem = model->problem};
}
