#include "io/read/rows/assembly.h"

#include <inttypes.h>
#include <string.h>

#include "io/read/columns/choice.h"
#include "model/limits.h"

enum { LONGEST_NUMBER = 32 };

/* Whether 2.1 stands under 2. */
static bool is_under(const char *number, const char *parent)
{
    size_t size = strnlen(parent, LONGEST_NUMBER);
    return strncmp(number, parent, size) == 0 && number[size] == '.' && is_digit(number[size + 1]);
}

static void leave_finished(struct assemblies *assemblies, const struct records *records)
{
    const char *number = table_nth(records->table, records->row, 0).text;
    while (assemblies->depth > 0 && assemblies->open[assemblies->depth - 1].number &&
           !is_under(number, assemblies->open[assemblies->depth - 1].number)) {
        assemblies->depth--;
    }
}

bool assembly_enter(struct assemblies *assemblies, const struct records *records)
{
    const struct table *table = records->table;
    const struct table_columns *columns = &records->columns;
    struct cell first = table_nth(table, records->row, 0);
    const struct table_column *column = column_at(columns, first.column);
    int64_t count = 0;
    if (records->wanted.stock || records->wanted.given->quantity ||
        columns->of[ROLE_MEMBERS] >= 0 ||
        column_of(columns, ROLE_QUANTITY)->heading.senses & SENSE(TOTAL) ||
        records->row + 1 == table->row_count ||
        records_try_count(records, records_cell(records, ROLE_QUANTITY), &count) != MEASURE_OK) {
        return false;
    }
    /* A column of assemblies that no part has anything in, or numbers such as 2 and 2.1. */
    bool by_column = column->heading.senses & SENSE(MEMBER) && !column->content.first;
    bool by_number = is_under(table_at(table, records->row + 1, first.column).text, first.text) &&
                     first.column != columns->of[ROLE_QUANTITY];
    leave_finished(assemblies, records);
    assemblies->depth = by_column ? 0 : assemblies->depth;
    if ((!by_column && !by_number) || assemblies->depth == ASSEMBLY_LEVELS) {
        return false;
    }
    assemblies->open[assemblies->depth++] =
        (struct open_assembly){by_column ? NULL : first.text, count};
    if (count != 1) {
        notices_note(records->wanted.notices, TOPIC_ASSEMBLY, records_line(records),
                     "%s is taken as an assembly, so the quantities of its parts are multiplied by "
                     "%" PRId64 "; --quantity-column %d takes them as they stand",
                     text_quote(first.text).text, count, columns->of[ROLE_QUANTITY] + 1);
    }
    return true;
}

anlcp_code assembly_multiplier(struct assemblies *assemblies, const struct records *records,
                               int64_t *multiplier)
{
    struct cell cell = records_cell(records, ROLE_MEMBERS);
    *multiplier = 1;
    if (cell.column < 0) {
        leave_finished(assemblies, records);
        for (int level = 0; level < assemblies->depth; level++) {
            *multiplier =
                min64(capped_mul(*multiplier, assemblies->open[level].count), LIMIT_DEMAND + 1);
        }
        return ANLCP_OK;
    }
    if (!*cell.text && assemblies->members) {
        cell = (struct cell){assemblies->members, assemblies->members_kind, cell.column};
        notices_note(records->wanted.notices, TOPIC_MEMBERS_ABOVE, records_line(records),
                     "%s is empty, and is taken to be %s as above",
                     choice_name(&records->columns, cell.column).text, text_quote(cell.text).text);
    }
    assemblies->members = *cell.text ? cell.text : NULL;
    assemblies->members_kind = cell.kind;
    return records_count(records, cell, "multiplier", multiplier);
}
