#include "io/read/plan_columns.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/read/cell.h"
#include "io/read/plan_cuts.h"
#include "io/read/words.h"

/* Whole headers in lower case, with their spaces, digits, punctuation and brackets left out. */
static const char *const headers[PLAN_UNKNOWN] = {
    [PLAN_COUNT] =
        "count repeats repeat repetitions sets set runs times frequency freq bars objects "
        "jumbos noofsets numberofsets noofbars numberofbars runlength "
        "wiederholungen sätze stangen würfe veces vezes repeticiones repetições "
        "répétitions barres barras barre ripetizioni",
    [PLAN_PATTERN] = "pattern patternno patternnumber patternid no nr id setup layout muster "
                     "schnittmuster patrón padrão schéma schema",
    [PLAN_STOCK] = "stock",
    [PLAN_STOCK_LENGTH] = "stocklength stockwidth stocksize barlength barsize jumbo jumbowidth "
                          "parent parentroll parentwidth master masterroll masterwidth motherroll "
                          "deckle coilwidth stangenlänge lagerlänge mutterrolle",
    [PLAN_MATERIAL] = "material materialname profile section grade profil werkstoff perfil "
                      "matériau materiale",
    [PLAN_UNIT] = "unit units einheit unidad unidade unité",
    [PLAN_FORMAT] = "format",
    [PLAN_VERSION] = "version",
    [PLAN_NUMBER] = "plan",
    [PLAN_SETUPS] = "setups",
    [PLAN_WIDTHS] = "length lengths width widths cut cuts roll reel piece part slit slits knife "
                    "knives strip size sizes w l rolle breiten längen schnitt schnitte",
    [PLAN_PIECES] = "pieces pcs qty quantity rolls",
    [PLAN_REMARK] =
        "offcut offcuts waste trim trimloss loss scrap rest remainder remnant kept total "
        "sum used totalwidth totallength usedwidth usedlength yield label labels note "
        "notes comment comments remark remarks cutat cost ratiofrom ratioto verschnitt "
        "summe",
};

static bool has_digit(const char *text)
{
    return strpbrk(text, DIGITS) != NULL;
}

static enum plan_role listed_role(const char *header)
{
    char key[48];
    size_t size = 0;
    for (const char *at = header; *at && *at != '(' && *at != '[' && size < sizeof key; at++) {
        char lower = (char)(*at | ('a' - 'A'));
        if ((unsigned char)*at >= 0x80) {
            key[size++] = *at;
        } else if (lower >= 'a' && lower <= 'z') {
            key[size++] = lower;
        }
    }
    for (int role = 0; role < PLAN_UNKNOWN; role++) {
        if (headers[role] && text_listed(headers[role], key, size)) {
            return (enum plan_role)role;
        }
    }
    return strcmp(header, "#") == 0 ? PLAN_PATTERN : PLAN_UNKNOWN;
}

static enum plan_role header_role(struct cell cell)
{
    struct measure measure;
    if (cell_measure(cell, MARK_AUTO, &measure) != MEASURE_NOT_NUMBER) {
        return PLAN_MATRIX;
    }
    enum plan_role role = listed_role(cell.text);
    if (role != PLAN_UNKNOWN) {
        return role;
    }
    struct heading heading = words_heading(cell.text, false);
    if (heading.rank == RANK_EXACT && heading.role == ROLE_QUANTITY) {
        return PLAN_PIECES;
    }
    bool numbered = *cell.text && is_digit(cell.text[strlen(cell.text) - 1]);
    return numbered || (heading.rank == RANK_EXACT && heading.role == ROLE_LENGTH) ? PLAN_WIDTHS
                                                                                   : PLAN_UNKNOWN;
}

/* The first row that names a count, above a row that holds one. A title such as `Sets: 35` gives
 * way to a better header right below it. */
static int find_header(const struct table *table)
{
    int best = -1;
    int most = 0;
    for (int row = 0; row < table_sample_end(table, 0); row++) {
        bool counts = false;
        int named = 0;
        for (int i = 0; i < table->rows[row].count; i++) {
            struct cell cell = table_nth(table, row, i);
            enum plan_role role = header_role(cell);
            counts |= role == PLAN_COUNT || role == PLAN_PIECES;
            named += role != PLAN_UNKNOWN;
        }
        if (counts && named > most) {
            best = row;
            most = named;
        } else if (!counts && best >= 0 && named > 1 && row_has_number(table, row)) {
            break;
        }
    }
    return best;
}

/* The first column from `from` on that has the role, or -1. */
static int find_role(const struct plan_columns *columns, const struct table *table,
                     enum plan_role role, int from)
{
    for (int column = from; column < table->width; column++) {
        if (columns->all[column].role == role) {
            return column;
        }
    }
    return -1;
}

static int count_role(const struct plan_columns *columns, const struct table *table,
                      enum plan_role role)
{
    int count = 0;
    for (int column = 0; column < table->width; column++) {
        count += columns->all[column].role == role;
    }
    return count;
}

static bool holds(const struct plan_columns *columns, const struct table *table, int column,
                  bool (*test)(const char *text))
{
    for (int row = columns->header + 1; row < table_sample_end(table, columns->header + 1); row++) {
        if (test(table_at(table, row, column).text)) {
            return true;
        }
    }
    return false;
}

/* Headers that run 1, 2, 3... are the places along the object. */
static void settle_numbered(struct plan_columns *columns, const struct table *table)
{
    int place = 0;
    for (int column = 0; column < table->width; column++) {
        if (columns->all[column].role != PLAN_MATRIX) {
            continue;
        }
        char expected[16];
        snprintf(expected, sizeof expected, "%d", ++place);
        if (strcmp(table_at(table, columns->header, column).text, expected) != 0) {
            return;
        }
    }
    for (int column = 0; column < table->width; column++) {
        enum plan_role *role = &columns->all[column].role;
        *role = *role == PLAN_MATRIX ? PLAN_WIDTHS : *role;
    }
}

/* With no header for the widths, they are in the column that holds lists, or else in all those
 * with an unknown header. Columns with no header carry on the widths to their left. */
static void find_widths(struct plan_columns *columns, const struct table *table)
{
    bool named =
        count_role(columns, table, PLAN_WIDTHS) + count_role(columns, table, PLAN_MATRIX) > 0;
    for (int column = 0; column < table->width && !named; column++) {
        enum plan_role *role = &columns->all[column].role;
        named = (*role == PLAN_PATTERN || *role == PLAN_PIECES || *role == PLAN_UNKNOWN) &&
                holds(columns, table, column, plan_cuts_listed);
        *role = named ? PLAN_WIDTHS : *role;
    }
    for (int column = 0; column < table->width; column++) {
        struct plan_column *this = &columns->all[column];
        if (column > 0 && this[-1].role == PLAN_WIDTHS &&
            !*table_at(table, columns->header, column).text) {
            *this = this[-1];
        } else if (!named && this->role == PLAN_UNKNOWN &&
                   holds(columns, table, column, has_digit)) {
            this->role = PLAN_WIDTHS;
        }
    }
}

/* A number of pieces belongs to a width if every width has one. */
static void pair_pieces(struct plan_columns *columns, const struct table *table)
{
    bool paired =
        count_role(columns, table, PLAN_PIECES) == count_role(columns, table, PLAN_WIDTHS);
    for (int pieces = -1, widths = -1;
         (pieces = find_role(columns, table, PLAN_PIECES, pieces + 1)) >= 0;) {
        if (paired) {
            widths = find_role(columns, table, PLAN_WIDTHS, widths + 1);
            columns->all[widths].pieces = pieces;
        } else {
            columns->all[pieces].role = PLAN_UNKNOWN;
        }
    }
}

/* A front has the totals of each plan, `objects` and `material` among them, before `pattern`. */
static void pass_over_totals(struct plan_columns *columns, const struct table *table)
{
    int setups = find_role(columns, table, PLAN_SETUPS, 0);
    int pattern = find_role(columns, table, PLAN_PATTERN, 0);
    for (int column = setups + 1; setups >= 0 && column < pattern; column++) {
        if (!words_equal(table_at(table, columns->header, column).text, "material_name")) {
            columns->all[column].role = PLAN_REMARK;
        }
    }
}

/* Our workbook carries the order's own columns after `Cut at`, whatever their headers. */
static void pass_over_notes(struct plan_columns *columns, const struct table *table)
{
    bool notes = false;
    for (int column = 0; column < table->width; column++) {
        notes |= strcmp(table_at(table, columns->header, column).text, "Cut at") == 0;
        columns->all[column].role = notes ? PLAN_REMARK : columns->all[column].role;
    }
}

/* With no plainer word for it, the first quantity is the count. An order looks like that too. */
static anlcp_code find_count(struct plan_columns *columns, const struct table *table)
{
    int count = find_role(columns, table, PLAN_COUNT, 0);
    int quantity = find_role(columns, table, PLAN_PIECES, 0);
    bool vague = count < 0 && quantity >= 0;
    if (vague) {
        count = quantity;
        columns->all[count].role = PLAN_COUNT;
    }
    find_widths(columns, table);
    pair_pieces(columns, table);
    columns->width_columns =
        count_role(columns, table, PLAN_WIDTHS) + count_role(columns, table, PLAN_MATRIX);
    int widths = find_role(columns, table, PLAN_WIDTHS, 0);
    bool like_order = vague && columns->width_columns == 1 && widths >= 0 &&
                      columns->all[widths].pieces < 0 &&
                      !holds(columns, table, widths, plan_cuts_listed);
    if (count < 0 || like_order || columns->width_columns == 0) {
        return REFUSE_ROW(table, columns->header, "there is no column %s; " PLAN_SHAPE,
                          columns->width_columns == 0 ? "of widths" : "`count`");
    }
    return ANLCP_OK;
}

static anlcp_code read_header(struct plan_columns *columns, const struct table *table)
{
    for (int i = 0; i < table->rows[columns->header].count; i++) {
        struct cell cell = table_nth(table, columns->header, i);
        columns->all[cell.column].role = header_role(cell);
        columns->all[cell.column].unit = words_heading(cell.text, true).unit;
    }
    pass_over_totals(columns, table);
    pass_over_notes(columns, table);
    settle_numbered(columns, table);
    anlcp_code code = find_count(columns, table);
    for (int column = 0; column < table->width && code == ANLCP_OK; column++) {
        enum plan_role role = columns->all[column].role;
        if (role < PLAN_SINGLE_ROLES && columns->of[role] >= 0) {
            return REFUSE_ROW(
                table, columns->header, "the columns %s and %s say the same thing; remove one",
                text_quote(table_at(table, columns->header, columns->of[role]).text).text,
                text_quote(table_at(table, columns->header, column).text).text);
        }
        if (role < PLAN_SINGLE_ROLES) {
            columns->of[role] = column;
        }
    }
    return code;
}

/* The count, and then the widths. */
static anlcp_code assume_columns(struct plan_columns *columns, const struct table *table)
{
    struct cell first = table_nth(table, 0, 0);
    if (table->rows[0].count < 2 || !cell_is_number(first)) {
        return REFUSE_ROW(table, 0, "there is no column `count`; " PLAN_SHAPE);
    }
    columns->of[PLAN_COUNT] = first.column;
    columns->all[first.column].role = PLAN_COUNT;
    for (int column = first.column + 1; column < table->width; column++) {
        columns->all[column].role = PLAN_WIDTHS;
        columns->width_columns++;
    }
    return ANLCP_OK;
}

anlcp_code plan_columns_find(struct plan_columns *columns, const struct table *table)
{
    *columns = (struct plan_columns){.header = find_header(table),
                                     .all = calloc((size_t)table->width, sizeof *columns->all)};
    if (!columns->all) {
        return FAIL_MEMORY(table->error);
    }
    for (int role = 0; role < PLAN_SINGLE_ROLES; role++) {
        columns->of[role] = -1;
    }
    for (int column = 0; column < table->width; column++) {
        columns->all[column] = (struct plan_column){PLAN_UNKNOWN, UNIT_NONE, -1};
    }
    return columns->header >= 0 ? read_header(columns, table) : assume_columns(columns, table);
}

void plan_columns_free(struct plan_columns *columns)
{
    free(columns->all);
}
