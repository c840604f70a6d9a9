#include "io/read/sheets.h"

#include <stdio.h>
#include <string.h>

#include "io/read/columns/columns.h"
#include "io/read/delimited.h"
#include "io/read/workbook.h"

anlcp_code sheets_from_text(struct table *table, const char *text,
                            const struct read_options *options, const char *sheet)
{
    if (sheet) {
        return REFUSE(table->error, table->name, 0,
                      "the sheet %s was asked for, but the file is text, not an xlsx workbook",
                      text_quote(sheet).text);
    }
    return delimited_read(table, text, options->delimiter);
}

static anlcp_code refuse_choice(const struct workbook *book, const char *cause,
                                const struct wanted *wanted)
{
    enum { LISTED = 8 };
    char names[LISTED * (sizeof(struct quoted) + 16)] = "";
    char *end = names;
    for (int i = 0; i < book->sheet_count && i < LISTED; i++) {
        end = stpcpy(end, i > 0 ? ", " : "");
        end = stpcpy(end, text_quote(book->sheets[i].name).text);
        end = stpcpy(end, book->sheets[i].hidden ? " (hidden)" : "");
    }
    doubt_ask(wanted->doubt, "Which sheet holds the %s?", wanted->stock ? "stock" : "order");
    for (int i = 0; i < book->sheet_count; i++) {
        doubt_offer(wanted->doubt, wanted->stock ? "stock-sheet" : "sheet", book->sheets[i].name,
                    "%s%s", book->sheets[i].name, book->sheets[i].hidden ? " (hidden)" : "");
    }
    return REFUSE(book->table->error, book->table->name, 0, "%s; choose with %s among %s%s", cause,
                  wanted->stock ? "--stock-sheet" : "--sheet", names,
                  book->sheet_count > LISTED ? ", ..." : "");
}

static int find_sheet(const struct workbook *book, const char *name)
{
    int found = -1;
    for (int i = 0; i < book->sheet_count; i++) {
        char number[16];
        snprintf(number, sizeof number, "%d", i + 1);
        if (strcmp(book->sheets[i].name, name) == 0) {
            return i;
        }
        if (found < 0 && (words_equal(book->sheets[i].name, name) || strcmp(number, name) == 0)) {
            found = i;
        }
    }
    return found;
}

/* 0 for an empty sheet; more for one that looks like the table wanted, and more again if its name
 * agrees, so that one workbook can hold both the order and the stock. -1 if memory runs out. */
static int fitness(const struct table *table, const char *name, struct wanted wanted)
{
    if (table->row_count == 0) {
        return 0;
    }
    struct table_columns columns;
    wanted.doubt = NULL;
    anlcp_code code = columns_find(&columns, table, wanted);
    columns_release(&columns);
    if (code == ANLCP_NO_MEMORY) {
        return -1;
    }
    bool found = code == ANLCP_OK;
    bool fits = found && columns.of[ROLE_QUANTITY] >= 0;
    for (int i = 0; columns.header >= 0 && i < table->rows[columns.header].count; i++) {
        const char *header = table_nth(table, columns.header, i).text;
        fits |= found || words_heading(header, wanted.stock).role == ROLE_LENGTH;
    }
    return !fits || columns.first == table->row_count ? 1
           : words_mean_stock(name) == wanted.stock   ? 3
                                                      : 2;
}

static anlcp_code choose_sheet(struct workbook *book, const struct wanted *wanted, int *chosen)
{
    int best = 0;
    int ties = 0;
    for (int i = 0; i < book->sheet_count; i++) {
        if (book->sheets[i].hidden) {
            continue;
        }
        if (book->sheet_count == 1) {
            *chosen = i;
            return ANLCP_OK;
        }
        anlcp_code code = workbook_read(book, i, true);
        if (code != ANLCP_OK) {
            return code;
        }
        int fit = fitness(book->table, book->sheets[i].name, *wanted);
        if (fit < 0) {
            return ANLCP_NO_MEMORY;
        }
        ties = fit > best ? 0 : ties + (fit == best);
        *chosen = fit > best ? i : *chosen;
        best = (int)max64(best, fit);
    }
    if (best > 0 && ties == 0) {
        return ANLCP_OK;
    }
    return refuse_choice(book,
                         best > 1 ? "several sheets hold a table of lengths"
                                  : "no visible sheet holds a table of lengths",
                         wanted);
}

anlcp_code sheets_from_workbook(struct table *table, const struct read_source *source,
                                const struct wanted *wanted)
{
    struct workbook book;
    anlcp_code code = workbook_open(&book, source, table);
    int sheet = -1;
    if (code == ANLCP_OK && wanted->given->sheet) {
        char cause[128];
        snprintf(cause, sizeof cause, "there is no sheet %s",
                 text_quote(wanted->given->sheet).text);
        sheet = find_sheet(&book, wanted->given->sheet);
        code = sheet < 0 ? refuse_choice(&book, cause, wanted) : ANLCP_OK;
    } else if (code == ANLCP_OK) {
        code = choose_sheet(&book, wanted, &sheet);
    }
    if (code == ANLCP_OK && book.sheet_count > 1) {
        snprintf(table->name, sizeof table->name, "%.400s, sheet %s", source->name,
                 text_quote(book.sheets[sheet].name).text);
    }
    code = code == ANLCP_OK ? workbook_read(&book, sheet, false) : code;
    workbook_release(&book);
    return code == ANLCP_OK && table->row_count == 0
               ? REFUSE(table->error, table->name, 0, "the sheet is empty")
               : code;
}
