#include "io/read/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/integer.h"
#include "base/memory.h"
#include "model/limits.h"

/* Titles, notes and totals stand beside the rows of an order. */
enum { MOST_ROWS = LIMIT_ROWS + LIMIT_ROWS / 4, MOST_CELLS = 8000000 };

struct table table_start(const char *name, anlcp_error *error)
{
    struct table table = {.error = error};
    snprintf(table.name, sizeof table.name, "%s", name);
    return table;
}

anlcp_code table_store(struct table *table, const char *text, size_t size, int *offset)
{
    text_trim(&text, &size);
    *offset = 0;
    if (size == 0) {
        return ANLCP_OK;
    }
    /* The NUL ends the text before, and keeps offset 0 for the empty text. */
    if (!text_append(&table->text, "", 1)) {
        return FAIL_MEMORY(table->error);
    }
    *offset = table->text.size;
    return text_append(&table->text, text, size) ? ANLCP_OK : FAIL_MEMORY(table->error);
}

anlcp_code table_add_cell(struct table *table, long line, int column, int text, enum cell_kind kind)
{
    if (text == 0) {
        return ANLCP_OK;
    }
    if (column >= TABLE_COLUMNS || table->cell_count == MOST_CELLS) {
        return REFUSE(table->error, table->name, line,
                      "the table is past the limit of %d columns or %d cells", TABLE_COLUMNS,
                      MOST_CELLS);
    }
    if (!RESERVE(table->cells, table->cell_room, table->cell_count + 1)) {
        return FAIL_MEMORY(table->error);
    }
    table->cells[table->cell_count++] = (struct stored_cell){text, (uint16_t)column, (uint8_t)kind};
    table->width = (int)max64(table->width, column + 1);
    return ANLCP_OK;
}

anlcp_code table_end_row(struct table *table, long line, int width, bool hidden)
{
    int first = 0;
    if (table->row_count > 0) {
        first = table->rows[table->row_count - 1].first + table->rows[table->row_count - 1].count;
    }
    if (first == table->cell_count) {
        return ANLCP_OK;
    }
    if (table->row_count == MOST_ROWS) {
        return REFUSE(table->error, table->name, line, "the table is past the limit of %d rows",
                      LIMIT_ROWS);
    }
    if (!RESERVE(table->rows, table->row_room, table->row_count + 1)) {
        return FAIL_MEMORY(table->error);
    }
    table->rows[table->row_count++] =
        (struct table_row){line, first, table->cell_count - first, width, hidden};
    return ANLCP_OK;
}

anlcp_code table_rewrite(struct table *table, int row, int index, const char *text)
{
    return table_store(table, text, strlen(text),
                       &table->cells[table->rows[row].first + index].text);
}

anlcp_code table_add_column(struct table *table, const int *texts)
{
    struct stored_cell *cells = table->cells;
    int column = table->width;
    anlcp_code code = ANLCP_OK;
    table->cells = NULL;
    table->cell_count = table->cell_room = 0;
    for (int r = 0; r < table->row_count && code == ANLCP_OK; r++) {
        struct table_row *row = &table->rows[r];
        int first = table->cell_count;
        for (int i = row->first; i < row->first + row->count && code == ANLCP_OK; i++) {
            code = table_add_cell(table, row->line, cells[i].column, cells[i].text,
                                  (enum cell_kind)cells[i].kind);
        }
        code =
            code == ANLCP_OK ? table_add_cell(table, row->line, column, texts[r], CELL_TEXT) : code;
        row->first = first;
        row->count = table->cell_count - first;
        row->width = texts[r] ? (int)max64(row->width, column + 1) : row->width;
    }
    free(cells);
    return code;
}

void table_empty(struct table *table, int kept)
{
    table->row_count = table->cell_count = table->width = 0;
    if (table->text.size > kept) {
        table->text.size = kept;
        table->text.bytes[kept] = '\0';
    }
}

void table_free(struct table *table)
{
    free(table->rows);
    free(table->cells);
    text_free(&table->text);
}

struct cell table_nth(const struct table *table, int row, int index)
{
    struct stored_cell cell = table->cells[table->rows[row].first + index];
    return (struct cell){table->text.bytes + cell.text, (enum cell_kind)cell.kind, cell.column};
}

struct cell table_at(const struct table *table, int row, int column)
{
    int low = 0;
    int high = column < 0 ? 0 : table->rows[row].count;
    if (column >= 0 && column < high && table_nth(table, row, column).column == column) {
        return table_nth(table, row, column); /* no cell before it is empty */
    }
    while (low < high) {
        int middle = (low + high) / 2;
        struct cell cell = table_nth(table, row, middle);
        if (cell.column == column) {
            return cell;
        }
        if (cell.column < column) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (struct cell){"", CELL_TEXT, column};
}

int table_sample_end(const struct table *table, int row)
{
    return (int)min64(table->row_count, row + TABLE_SAMPLE);
}
