/* The columns of lesser roles, and those that have none: notes, and what may have been missed. */
#include <stdio.h>
#include <string.h>

#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"

/* Programs find their rows in a plan by the label, so a word that languages.c gains must not move
 * the label to another column. A header with one of these words comes first. */
static bool has_settled_word(const char *header)
{
    static const char labels[] =
        "name label bezeichnung benennung nombre etiqueta nome rotulo description desc part piece "
        "item mark tag product article beschreibung teil bauteil artikel descripcion pieza "
        "producto "
        "descricao peca produto id ref reference code sku pos position order job customer line row "
        "nr auftrag kunde referencia codigo pedido cliente posicion posicao";
    static const char notes[] = "date due note notes comment comments remark remarks angle profit "
                                "winkel datum bemerkung angulo fecha";
    return words_among(header, labels) && !words_among(header, notes);
}

/* 0 for a column that is no label. */
static int label_score(const struct table_column *column)
{
    enum { SETTLED = 8 };
    senses said = column->heading.senses & ~(SENSE(FILLER) | SENSE(NUMBER));
    senses naming = SENSE(NAME) | SENSE(NAME_OR_COUNT) | SENSE(DESCRIPTION);
    if (column->role != ROLE_UNKNOWN) {
        return 0;
    }
    if (column->heading.role == ROLE_LABEL) {
        /* A member is what the piece goes into, so any word for the piece itself is better. */
        return 2 * (int)column->heading.rank - (said == SENSE(MEMBER)) +
               SETTLED * has_settled_word(column->name);
    }
    bool placed = (said & ~(naming | SENSE(ID))) == SENSE(NOTE); /* Room name, Drawing ref */
    return placed && has_settled_word(column->name)
               ? SETTLED + 2 * (said & naming ? RANK_PARTLY : RANK_WEAK)
               : 0;
}

static void take_label(struct table_columns *columns)
{
    int best = -1;
    int best_score = 0;
    for (int index = 0; index < columns->table->width; index++) {
        int score = label_score(&columns->all[index]);
        if (score > best_score) {
            best = index;
            best_score = score;
        }
    }
    columns_take(columns, best, ROLE_LABEL);
}

/* A price by the metre or by weight is not what an object costs. */
static bool is_rate(const struct table_column *column)
{
    return column->heading.unit != UNIT_NONE || column->heading.senses & SENSE(WEIGHT);
}

static anlcp_code take_cost(struct table_columns *columns)
{
    struct column_list best = {0};
    int best_score = 0;
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        int score =
            (int)column->heading.rank + 4 * !is_rate(column) + 8 * column_is_numeric(column);
        if (column->role == ROLE_UNKNOWN && column->heading.role == ROLE_COST &&
            score >= best_score) {
            best.count = score > best_score ? 0 : best.count;
            best_score = score;
            column_list_add(&best, index);
        }
    }
    if (best.count > 1) {
        return choice_refuse(columns, ROLE_COST, &best, true, "several columns may be the cost");
    }
    const struct table_column *cost = column_at(columns, best.count == 1 ? best.at[0] : -1);
    columns->cost_by_length = cost->heading.unit != UNIT_NONE && !cost->heading.unknown &&
                              !(cost->heading.senses & SENSE(WEIGHT));
    if (is_rate(cost) && !columns->cost_by_length) {
        char cause[128];
        struct column_list others = {0};
        for (int index = 0; index < columns->table->width; index++) {
            const struct table_column *column = &columns->all[index];
            if (column_is_open(column) && column_is_numeric(column) && !is_rate(column)) {
                column_list_add(&others, index);
            }
        }
        snprintf(cause, sizeof cause, "%s is not the cost of one piece of stock",
                 choice_name(columns, best.at[0]).text);
        return choice_refuse(columns, ROLE_COST, &others, true, cause);
    }
    columns_take(columns, best.count == 1 ? best.at[0] : -1, ROLE_COST);
    return ANLCP_OK;
}

/* A column of units is known by its header, or by standing right after its numbers. One column may
 * have both the units of lengths and those of quantities. */
static void take_units(struct table_columns *columns)
{
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        const struct column_content *content = &column->content;
        if (!column_is_open(column) || content->texts == 0) {
            continue;
        }
        bool headed =
            column->heading.role == ROLE_UNIT ||
            (column->heading.senses & SENSE(UNIT) && content->units + content->amount_units > 0);
        int cells = content->texts + content->numbers;
        bool of_length = headed ? content->units > 0
                                : content->units == cells && index == columns->of[ROLE_LENGTH] + 1;
        bool of_quantity = headed ? content->units < content->texts
                                  : content->amount_units == cells && index > 0 &&
                                        !column->heading.senses &&
                                        index == columns->of[ROLE_QUANTITY] + 1;
        if (headed && index > 0 && index == columns->of[ROLE_QUANTITY] + 1 &&
            column_of(columns, ROLE_LENGTH)->heading.unit != UNIT_NONE) {
            of_length = false; /* the length has its own */
            of_quantity = true;
        }
        if (of_length && columns->of[ROLE_UNIT] < 0) {
            columns_take(columns, index, ROLE_UNIT);
        }
        if (of_quantity && columns->of[ROLE_QUANTITY_UNIT] < 0) {
            columns_take(columns, index, ROLE_QUANTITY_UNIT);
        }
    }
}

/* Whether every cell of a column, in the rows that have a length, is blank or passes the test. */
static bool holds_only(const struct table_columns *columns, int column, bool (*test)(struct cell))
{
    const struct table *table = columns->table;
    for (int row = columns->first; row < table->row_count; row++) {
        struct cell cell = table_at(table, row, column);
        if (!cell_is_blank(cell) && !test(cell) &&
            cell_is_number(table_at(table, row, columns->of[ROLE_LENGTH]))) {
            return false;
        }
    }
    return true;
}

static bool is_priority(struct cell cell)
{
    return cell_priority(cell) >= 0;
}

static bool is_yes_or_no(struct cell cell)
{
    return words_value(cell.text, SENSE(YES) | SENSE(NO));
}

/* The first column with one of the senses, if it holds what it should. */
static void take_checked(struct table_columns *columns, enum role role, senses wanted,
                         bool (*test)(struct cell))
{
    senses allowed = wanted | SENSE(FILLER) | SENSE(CUT) | SENSE(ID) | SENSE(NUMBER) | SENSE(NOTE);
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        senses said = column->heading.senses;
        if (column_is_open(column) && said & wanted && !(said & ~allowed) &&
            !column->heading.unknown) {
            columns_take(columns, holds_only(columns, index, test) ? index : -1, role);
            return;
        }
    }
}

static bool is_stock_or_piece(struct cell cell)
{
    return words_value(cell.text, SENSE(STOCK) | SENSE(CUT) | SENSE(DESCRIPTION) | SENSE(PIECES) |
                                      SENSE(COUNTED) | SENSE(QUANTITY) | SENSE(ID));
}

static bool is_stock(struct cell cell)
{
    return words_value(cell.text, SENSE(STOCK));
}

static bool is_piece(struct cell cell)
{
    return !is_stock(cell);
}

/* A table may hold both the stock and the pieces, with a column that says which a row is. */
static void take_row_kinds(struct table_columns *columns)
{
    for (int index = 0; index < columns->table->width && columns->of[ROLE_SWITCH] < 0; index++) {
        const struct table_column *column = &columns->all[index];
        if (column_is_open(column) && column->heading.senses & SENSE(TYPE) &&
            holds_only(columns, index, is_stock_or_piece) &&
            !holds_only(columns, index, is_stock) && !holds_only(columns, index, is_piece)) {
            columns_take(columns, index, ROLE_SWITCH);
        }
    }
}

anlcp_code others_choose(struct table_columns *columns)
{
    take_checked(columns, ROLE_SWITCH, SENSE(ON) | SENSE(OFF), is_yes_or_no);
    take_row_kinds(columns);
    take_units(columns);
    if (!choice_given(columns->wanted, ROLE_PRIORITY)) {
        take_checked(columns, ROLE_PRIORITY, SENSE(PRIORITY), is_priority);
    }
    if (!choice_given(columns->wanted, ROLE_LABEL)) {
        take_label(columns);
    }
    return choice_given(columns->wanted, ROLE_COST) ? ANLCP_OK : take_cost(columns);
}

/* An area, a weight, a price or a total follows from the other columns. */
static bool is_derived(const struct table_column *column)
{
    senses said = column->heading.senses;
    return column->variant || said & (SENSE(DERIVED) | SENSE(WEIGHT) | SENSE(COST)) ||
           (said & SENSE(TOTAL) && (said & DIMENSION_SENSES || column->heading.unit != UNIT_NONE));
}

static bool repeats_length(const struct table_columns *columns, int index)
{
    int length = columns->of[ROLE_LENGTH];
    return columns_mostly_larger(columns, index, length, 1) &&
           columns_mostly_larger(columns, length, index, 1);
}

static bool is_declined(const struct table_columns *columns, enum role role)
{
    const char *given = choice_given(columns->wanted, role);
    return given && strcmp(given, "none") == 0;
}

/* Whether a column that has no role could have changed the plan. In a schedule of bent bars, the
 * shape and the legs A, B, C could not. */
static bool may_matter(const struct table_columns *columns, int index, bool bent)
{
    const struct table_column *column = &columns->all[index];
    const struct heading *heading = &column->heading;
    senses said = heading->senses;
    bool numeric = column_is_numeric(column);
    if (column->role != ROLE_UNKNOWN || index == columns->described ||
        column->content.numbers + column->content.texts == 0 || column->content.serial ||
        (said == SENSE(NUMBER) && !heading->unknown) ||
        (said & SENSE(PRIORITY) && is_declined(columns, ROLE_PRIORITY)) ||
        (said & (SENSE(LEAST) | SENSE(UNDER)) && is_declined(columns, ROLE_LEAST)) ||
        (said & (SENSE(MOST) | SENSE(OVER)) && is_declined(columns, ROLE_MOST)) ||
        (bent && (heading->letter || said & SENSE(SHAPE) || strchr(column->name, '/')))) {
        return false;
    }
    if (heading->role == ROLE_QUANTITY || said & (SENSE(LEAST) | SENSE(MOST)) || column->variant) {
        return !is_declined(columns, ROLE_QUANTITY);
    }
    if (said == SENSE(TOTAL) && columns->of[ROLE_QUANTITY] >= 0 && !heading->unknown) {
        return !columns_mostly_larger(columns, index, columns->of[ROLE_LENGTH], 1) &&
               !is_derived(column);
    }
    if (said & (SENSE(TYPE) | SENSE(SHAPE)) && !numeric) {
        return column->content.varies;
    }
    if (is_derived(column) || said & SENSE(NOTE) || heading->role == ROLE_LABEL) {
        return heading->role == ROLE_COST && numeric && !choice_given(columns->wanted, ROLE_COST) &&
               !is_rate(column);
    }
    return !(said & SENSE(LENGTH) && numeric && repeats_length(columns, index));
}

static void note_unused(const struct table_columns *columns, const struct column_list *unused,
                        int count)
{
    enum { NAMED = 8 };
    char names[NAMED * (sizeof(struct quoted) + 8) + 32];
    char *end = names;
    for (int i = 0; i < count && i < NAMED; i++) {
        end = stpcpy(end, i == 0 ? "" : i == count - 1 ? " and " : ", ");
        end = stpcpy(end, choice_name(columns, unused->at[i]).text);
    }
    if (count > NAMED) {
        sprintf(end, " and %d more", count - NAMED);
    }
    notices_note(columns->wanted.notices, TOPIC_UNUSED_COLUMNS, columns_line(columns),
                 "%s %s no effect on the plan", names, count > 1 ? "have" : "has");
}

void others_account(struct table_columns *columns)
{
    bool stock = columns->wanted.stock;
    int most_notes = stock ? MOST_LISTED : MOST_LISTED / 2;
    bool bent = false;
    for (int index = 0; index < columns->table->width; index++) {
        bent |= columns->all[index].role == ROLE_UNKNOWN &&
                columns->all[index].heading.senses & SENSE(SHAPE);
    }
    struct column_list unused = {0};
    int count = 0;
    for (int index = 0; index < columns->table->width; index++) {
        struct table_column *column = &columns->all[index];
        if (columns_taken(columns, index) || !(column->content.first || (stock && *column->name))) {
            continue;
        }
        bool is_factor = index == columns->factors[0] || index == columns->factors[1];
        column->carried = columns->notes.count < most_notes &&
                          (stock || columns->wanted.own || !(is_derived(column) || is_factor));
        if (column->carried) {
            column_list_add(&columns->notes, index);
        }
        if (may_matter(columns, index, bent)) {
            column_list_add(&unused, index);
            count++;
        }
    }
    if (count > 0) {
        note_unused(columns, &unused, count);
    }
}
