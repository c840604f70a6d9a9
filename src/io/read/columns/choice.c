#include "io/read/columns/choice.h"

#include <stdio.h>
#include <string.h>

const char *choice_given(struct wanted wanted, enum role role)
{
    const struct read_columns *given = wanted.given;
    const char *const named[ROLE_COUNT] = {[ROLE_LENGTH] = given->length,
                                           [ROLE_QUANTITY] = given->quantity,
                                           [ROLE_MATERIAL] = given->material,
                                           [ROLE_COST] = wanted.stock ? given->cost : "none",
                                           [ROLE_LABEL] = wanted.stock ? "none" : given->label,
                                           [ROLE_LEAST] = wanted.stock ? "none" : given->least,
                                           [ROLE_MOST] = wanted.stock ? "none" : given->most,
                                           [ROLE_PRIORITY] =
                                               wanted.stock ? "none" : given->priority};
    return named[role];
}

const char *choice_option(struct wanted wanted, enum role role)
{
    static const char *const options[2][ROLE_COUNT] = {{[ROLE_LENGTH] = "length-column",
                                                        [ROLE_QUANTITY] = "quantity-column",
                                                        [ROLE_LABEL] = "label-column",
                                                        [ROLE_MATERIAL] = "material-column",
                                                        [ROLE_LEAST] = "min-column",
                                                        [ROLE_MOST] = "max-column",
                                                        [ROLE_PRIORITY] = "priority-column"},
                                                       {[ROLE_LENGTH] = "stock-length-column",
                                                        [ROLE_QUANTITY] = "stock-quantity-column",
                                                        [ROLE_COST] = "stock-cost-column",
                                                        [ROLE_MATERIAL] = "stock-material-column"}};
    return options[wanted.stock][role];
}

int choice_position(const char *given)
{
    size_t size = strlen(given);
    int number = 0;
    if (size <= 5 && strspn(given, DIGITS) == size) {
        for (; *given; given++) {
            number = number * 10 + (*given - '0');
        }
    } else if (size == 1 || (size == 2 && strspn(given, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 2)) {
        for (; (*given | 0x20) >= 'a' && (*given | 0x20) <= 'z'; given++) {
            number = number * 26 + ((*given | 0x20) - 'a' + 1);
        }
    }
    return number - 1;
}

/* 2 if a header is the name to the letter; 1 if it is but for case, punctuation or what it has in
 * brackets. */
static int likeness(const char *header, const char *name)
{
    char stem[128] = {0};
    memccpy(stem, header, '\0', sizeof stem - 1);
    stem[strcspn(stem, "([")] = '\0';
    if (!*header || cell_is_number((struct cell){header, CELL_TEXT, 0})) {
        return 0;
    }
    return strcmp(header, name) == 0 ? 2 : words_equal(header, name) || words_equal(stem, name);
}

bool choice_is_named(const char *header, const char *name)
{
    return likeness(header, name) > 0;
}

struct best_match {
    int column, likeness;
};

static void consider(struct best_match *best, int column, const char *header, const char *name)
{
    int like = likeness(header, name);
    if (like > 0 && like >= best->likeness) {
        *best = (struct best_match){like > best->likeness ? column : -2, like};
    }
}

int choice_named(const struct table *table, int row, const char *name)
{
    struct best_match best = {-1, 0};
    for (int i = 0; i < table->rows[row].count; i++) {
        struct cell cell = table_nth(table, row, i);
        consider(&best, cell.column, cell.kind == CELL_TEXT ? cell.text : "", name);
    }
    return best.column;
}

/* By the header's own row, or else by its two rows together. */
static int find_by_name(const struct table_columns *columns, const char *name)
{
    if (columns->header < 0) {
        return -1;
    }
    struct best_match best = {-1, 0};
    for (int column = 0; column < columns->table->width; column++) {
        consider(&best, column, columns->all[column].name, name);
    }
    int in_row = choice_named(columns->table, columns->header, name);
    return in_row < 0 && best.column != -1 ? best.column : in_row;
}

/* A label may also name the material, and one tolerance may be both the least and the most. */
static bool may_share(enum role held, enum role role)
{
    return (held == ROLE_LABEL && role == ROLE_MATERIAL) ||
           (role == ROLE_MOST && held == ROLE_LEAST) ||
           (held == ROLE_QUANTITY && (role == ROLE_LEAST || role == ROLE_MOST));
}

static struct column_list filled_columns(const struct table_columns *columns)
{
    struct column_list list = {0};
    for (int column = 0; column < columns->table->width; column++) {
        if (column_is_open(&columns->all[column])) {
            column_list_add(&list, column);
        }
    }
    return list;
}

/* `role` is what the column becomes, and `asked` that of the option. */
static anlcp_code take_one(struct table_columns *columns, enum role asked, enum role role,
                           const char *name)
{
    int column = find_by_name(columns, name);
    column = column == -1 ? choice_position(name) : column;
    bool clash = columns_taken(columns, column) && !may_share(columns->all[column].role, role);
    const char *fault = column == -2 ? "names several columns"
                        : column < 0 || column >= columns->table->width
                            ? "names no column of this table"
                        : clash ? "names a column that another option does"
                                : NULL;
    if (fault) {
        char cause[192];
        struct column_list others = filled_columns(columns);
        snprintf(cause, sizeof cause, "--%s %s %s", choice_option(columns->wanted, asked),
                 text_quote(name).text, fault);
        return choice_refuse(columns, asked, &others, asked != ROLE_LENGTH, cause);
    }
    columns_take(columns, column, role);
    return ANLCP_OK;
}

/* Labels and materials may be lists, A,B, and a quantity a product, A*B. */
static anlcp_code take_role(struct table_columns *columns, enum role role, const char *given)
{
    const char *separator = role == ROLE_LABEL || role == ROLE_MATERIAL       ? ","
                            : role == ROLE_QUANTITY && !columns->wanted.stock ? "*"
                                                                              : "";
    if (!strpbrk(given, separator) || find_by_name(columns, given) != -1) {
        return take_one(columns, role, role, given);
    }
    anlcp_code code = ANLCP_OK;
    for (int i = 0; given && code == ANLCP_OK; i++) {
        if (i == (role == ROLE_QUANTITY ? 2 : MOST_LISTED)) {
            return REFUSE(columns->table->error, columns->table->name, columns_line(columns),
                          "--%s names more than %d columns", choice_option(columns->wanted, role),
                          i);
        }
        char name[256];
        const char *part = given;
        size_t size = strcspn(given, separator);
        given = given[size] ? given + size + 1 : NULL;
        text_trim(&part, &size);
        snprintf(name, sizeof name, "%.*s", (int)size, part);
        code = take_one(columns, role, role == ROLE_QUANTITY && i > 0 ? ROLE_MEMBERS : role, name);
    }
    return code;
}

anlcp_code choice_take_given(struct table_columns *columns)
{
    anlcp_code code = ANLCP_OK;
    for (enum role role = ROLE_LENGTH; role < ROLE_COUNT && code == ANLCP_OK; role++) {
        const char *given = choice_given(columns->wanted, role);
        if (given && (role == ROLE_LENGTH || strcmp(given, "none") != 0)) {
            code = take_role(columns, role, given);
        }
    }
    return code;
}

struct quoted choice_name(const struct table_columns *columns, int column)
{
    struct quoted name = text_quote(column_at(columns, column)->name);
    if (!*column_at(columns, column)->name) {
        snprintf(name.text, sizeof name.text, "column %d", column + 1);
    }
    return name;
}

static void raise_doubt(const struct table_columns *columns, enum role role,
                        const struct column_list *candidates, bool or_none)
{
    static const char *const names[ROLE_COUNT] = {
        [ROLE_LENGTH] = "length",        [ROLE_QUANTITY] = "quantity", [ROLE_LABEL] = "label",
        [ROLE_COST] = "cost of a piece", [ROLE_MATERIAL] = "material", [ROLE_PRIORITY] = "priority",
        [ROLE_LEAST] = "least quantity", [ROLE_MOST] = "most quantity"};
    struct wanted wanted = columns->wanted;
    const char *option = choice_option(wanted, role);
    doubt_ask(wanted.doubt, "Which column of the %s holds the %s?",
              wanted.stock ? "stock" : "order", names[role]);
    for (int i = 0; i < candidates->count; i++) {
        char number[16];
        const char *first = column_at(columns, candidates->at[i])->content.first;
        snprintf(number, sizeof number, "%d", candidates->at[i] + 1);
        doubt_offer(wanted.doubt, option, number, "%s, which starts with %s",
                    choice_name(columns, candidates->at[i]).text,
                    first ? text_quote(first).text : "an empty cell");
    }
    if (or_none) {
        doubt_offer(wanted.doubt, option, "none", "%s",
                    role != ROLE_QUANTITY ? "None"
                    : wanted.stock        ? "None: there is no limit"
                                          : "None: each row is one piece");
    }
}

anlcp_code choice_refuse(const struct table_columns *columns, enum role role,
                         const struct column_list *candidates, bool or_none, const char *cause)
{
    enum { NAMED_BYTES = 480 }; /* past these, numbers alone */
    char list[NAMED_BYTES + sizeof(struct quoted) + (size_t)MOST_LISTED * 12 + 32] = "";
    char *end = list;
    for (int i = 0; i < candidates->count; i++) {
        const char *name = column_at(columns, candidates->at[i])->name;
        bool last = i == candidates->count - 1 && !or_none;
        end += sprintf(end, "%s%d", i == 0 ? "" : last ? " or " : ", ", candidates->at[i] + 1);
        if (*name && end - list < NAMED_BYTES) {
            end += sprintf(end, " (%s)", text_quote(name).text);
        }
    }
    stpcpy(end, candidates->count == 0 ? (or_none ? "none" : "and a column")
                : or_none              ? " or none"
                                       : "");
    raise_doubt(columns, role, candidates, or_none);
    return REFUSE(columns->table->error, columns->table->name, columns_line(columns),
                  "%s; give --%s %s", cause, choice_option(columns->wanted, role), list);
}
