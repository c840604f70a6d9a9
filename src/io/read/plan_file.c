/* Reading a plan from a file of any kind. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/read/decode.h"
#include "io/read/delimited.h"
#include "io/read/plan_columns.h"
#include "io/read/plan_json.h"
#include "io/read/plan_table.h"
#include "io/read/words.h"
#include "io/read/workbook.h"

/* 0 for a sheet that holds no plan; more for one that may, with a header, and named for it. */
static anlcp_code rate_sheet(struct workbook *book, int sheet, int *rating)
{
    anlcp_code code = workbook_read(book, sheet, true);
    *rating = 0;
    if (code != ANLCP_OK || book->table->row_count == 0) {
        return code;
    }
    struct plan_columns columns;
    code = plan_columns_find(&columns, book->table);
    const char *name = book->sheets[sheet].name;
    if (code == ANLCP_OK) {
        bool named = words_equal(name, "patterns") || words_equal(name, "plan");
        *rating = named ? 3 : columns.header >= 0 ? 2 : 1;
    }
    plan_columns_free(&columns);
    return code == ANLCP_BAD_INPUT ? ANLCP_OK : code;
}

static anlcp_code choose_sheet(const struct plan_reader *reader, struct workbook *book, int *chosen)
{
    int best = 0;
    int rival = -1;
    for (int i = 0; i < book->sheet_count; i++) {
        int rating = 0;
        anlcp_code code = book->sheets[i].hidden ? ANLCP_OK : rate_sheet(book, i, &rating);
        if (code != ANLCP_OK) {
            return code;
        }
        rival = rating > best ? -1 : rating == best ? i : rival;
        *chosen = rating > best ? i : *chosen;
        best = (int)max64(best, rating);
    }
    if (best == 0) {
        return PLAN_REFUSE(reader, 0, "no visible sheet holds a plan: " PLAN_SHAPE);
    }
    return rival < 0
               ? ANLCP_OK
               : PLAN_REFUSE(
                     reader, 0,
                     "the sheets %s and %s both hold a plan; name the one that is meant `Plan`",
                     text_quote(book->sheets[*chosen].name).text,
                     text_quote(book->sheets[rival].name).text);
}

static anlcp_code read_workbook(struct plan_reader *reader, const struct read_source *source,
                                struct table *table)
{
    struct workbook book;
    anlcp_code code = workbook_open(&book, source, table);
    int sheet = 0;
    if (code == ANLCP_OK && book.sheet_count > 1) {
        code = choose_sheet(reader, &book, &sheet);
        snprintf(table->name, sizeof table->name, "%.400s, sheet %s", source->name,
                 text_quote(book.sheets[sheet].name).text);
    }
    code = code == ANLCP_OK ? workbook_read(&book, sheet, false) : code;
    workbook_release(&book);
    if (code == ANLCP_OK && table->row_count == 0) {
        return PLAN_REFUSE(reader, 0, "the sheet is empty");
    }
    return code == ANLCP_OK ? plan_read_table(reader, table) : code;
}

static anlcp_code read_text(struct plan_reader *reader, const struct read_source *source,
                            struct table *table)
{
    /* --encoding may be meant for the order alone, so it does not hold for a plan in Unicode. */
    struct read_options options = *reader->options;
    options.encoding = decode_is_unicode(source) ? NULL : options.encoding;
    struct text text = {0};
    anlcp_code code =
        decode_source(&text, source, &options, &reader->plan->order.notices, reader->error);
    if (code == ANLCP_OK && strchr("{[", text.bytes[strspn(text.bytes, " \t\n")])) {
        code = plan_read_json(reader, text.bytes);
    } else if (code == ANLCP_OK) {
        code = delimited_read(table, text.bytes, NULL);
        code = code == ANLCP_OK ? plan_read_table(reader, table) : code;
    }
    text_free(&text);
    return code;
}

anlcp_code read_plan(anlcp_plan *plan, const struct read_source *source, enum unit unit,
                     const struct read_options *options, anlcp_error *error)
{
    plan->rules = rules_default();
    plan->order.source = strdup(source->name);
    if (!plan->order.source) {
        return FAIL_MEMORY(error);
    }
    struct plan_reader reader = {.plan = plan,
                                 .options = options,
                                 .error = error,
                                 .name = source->name,
                                 .unit = unit,
                                 .mark = options->decimal};
    struct table table = table_start(source->name, error);
    anlcp_code code = decode_is_workbook(source) ? read_workbook(&reader, source, &table)
                                                 : read_text(&reader, source, &table);
    table_free(&table);
    free(reader.cuts);
    return code;
}
