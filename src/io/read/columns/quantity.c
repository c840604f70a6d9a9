/* Which column holds the quantity: a count, a total beside a count for each member, the product of
 * two counts, or a weight. */
#include <math.h>
#include <stdio.h>

#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"

enum kind { PLAIN, TOTAL, BARE_TOTAL, EACH, MEMBERS, WEIGHED, KINDS };

static enum kind kind_of(const struct table_column *column)
{
    const struct heading *heading = &column->heading;
    senses said = heading->senses;
    bool numeric = column_is_numeric(column);
    if (column->role != ROLE_UNKNOWN || column->variant) {
        return KINDS;
    }
    if ((said & ~SENSE(FILLER)) == SENSE(TOTAL) && !heading->unknown && !heading->unit && numeric) {
        return BARE_TOTAL;
    }
    if (said == SENSE(NAME_OR_COUNT) && numeric && !column->content.serial) {
        return PLAIN;
    }
    /* A vague word over text is no quantity, nor is N over 1, 2, 3 surely one. */
    if (heading->role != ROLE_QUANTITY ||
        (heading->rank == RANK_WEAK && column->content.numbers == 0 && column->content.texts > 0) ||
        (heading->letter == 'n' && column->content.serial)) {
        return KINDS;
    }
    return said & SENSE(WEIGHT)                      ? WEIGHED
           : said & SENSE(TOTAL)                     ? TOTAL
           : said & SENSE(EACH)                      ? EACH
           : said & (SENSE(MEMBERS) | SENSE(MEMBER)) ? MEMBERS
                                                     : PLAIN;
}

static int score(const struct table_column *column)
{
    enum rank rank = column->heading.role == ROLE_QUANTITY ? column->heading.rank : RANK_NONE;
    return 2 * (int)rank + 16 * column_is_numeric(column) - (column->heading.letter == 'd');
}

/* The best column of each kind, or -1. */
struct counts {
    int of[KINDS];
    bool tied[KINDS];
    struct column_list all;
};

static struct counts find_counts(const struct table_columns *columns)
{
    struct counts counts = {.of = {-1, -1, -1, -1, -1, -1}};
    for (int index = 0; index < columns->table->width; index++) {
        enum kind kind = kind_of(&columns->all[index]);
        if (kind == KINDS) {
            continue;
        }
        int best = counts.of[kind];
        int lead = best < 0 ? 1 : score(&columns->all[index]) - score(&columns->all[best]);
        if (lead >= 0) {
            counts.tied[kind] = lead == 0;
            counts.of[kind] = lead > 0 ? index : best;
        }
        column_list_add(&counts.all, index);
    }
    /* An empty column is the quantity only for want of another. */
    bool any_numeric = false;
    for (int kind = 0; kind < KINDS; kind++) {
        any_numeric |= kind != BARE_TOTAL && column_is_numeric(column_at(columns, counts.of[kind]));
    }
    for (int kind = 0; kind < KINDS && any_numeric; kind++) {
        counts.of[kind] =
            column_is_numeric(column_at(columns, counts.of[kind])) ? counts.of[kind] : -1;
    }
    return counts;
}

/* Over the rows that have a length and a count: how another column stands to that count. */
struct ratios {
    int rows, multiples, equal, ones;
};

static struct ratios compare(const struct table_columns *columns, int other, int count)
{
    struct ratios ratios = {0};
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double value = columns_value(columns, row, other);
        double each = columns_value(columns, row, count);
        if (each > 0 && columns_value(columns, row, columns->of[ROLE_LENGTH]) > 0) {
            ratios.rows++;
            ratios.multiples += value >= 0 && fmod(value, each) == 0;
            ratios.equal += value == each;
            ratios.ones += value == 1;
        }
    }
    return ratios;
}

static anlcp_code refuse_rivals(const struct table_columns *columns, const struct counts *counts)
{
    return choice_refuse(columns, ROLE_QUANTITY, &counts->all, false,
                         "several columns may be the quantity");
}

static anlcp_code take_total(struct table_columns *columns, const struct counts *counts, int total,
                             int count)
{
    int members = counts->of[MEMBERS];
    struct ratios ratios = compare(columns, total, count);
    if (counts->tied[TOTAL] || 2 * ratios.multiples < ratios.rows) {
        return refuse_rivals(columns, counts);
    }
    if (count != counts->of[EACH] && members < 0 && ratios.equal < ratios.rows) {
        notices_note(columns->wanted.notices, TOPIC_CHOSEN_QUANTITY, columns_line(columns),
                     "%s is taken as the quantity, and not %s; --%s chooses another",
                     choice_name(columns, total).text, choice_name(columns, count).text,
                     choice_option(columns->wanted, ROLE_QUANTITY));
    }
    columns_take(columns, total, ROLE_QUANTITY);
    columns_take(columns, count, ROLE_OTHER);
    columns_take(columns, members, ROLE_OTHER);
    columns->factors[0] = count;
    columns->factors[1] = members;
    return ANLCP_OK;
}

static anlcp_code refuse_product(const struct table_columns *columns, int count, int members)
{
    char alone[16];
    char product[32];
    anlcp_doubt *doubt = columns->wanted.doubt;
    struct quoted counted = choice_name(columns, count);
    struct quoted times = choice_name(columns, members);
    snprintf(alone, sizeof alone, "%d", count + 1);
    snprintf(product, sizeof product, "%d*%d", count + 1, members + 1);
    doubt_ask(doubt, "Is %s the whole quantity, or is it to be multiplied by %s?", counted.text,
              times.text);
    doubt_offer(doubt, "quantity-column", alone, "It is the whole quantity");
    doubt_offer(doubt, "quantity-column", product, "Multiply it by %s", times.text);
    return REFUSE_ROW(columns->table, columns->header,
                      "%s may be the whole quantity, or that for each of %s; give "
                      "--quantity-column %s, or --quantity-column '%s' to multiply them",
                      counted.text, times.text, alone, product);
}

static anlcp_code take_count(struct table_columns *columns, const struct counts *counts,
                             enum kind kind)
{
    int count = counts->of[kind];
    int members = kind == PLAIN || kind == EACH ? counts->of[MEMBERS] : -1;
    if (counts->tied[kind] || (members >= 0 && counts->tied[MEMBERS])) {
        return refuse_rivals(columns, counts);
    }
    columns_take(columns, count, ROLE_QUANTITY);
    if (members >= 0 && !columns->wanted.stock) {
        struct ratios ratios = compare(columns, members, count);
        if (kind == PLAIN && ratios.ones < ratios.rows) {
            return refuse_product(columns, count, members);
        }
        columns_take(columns, members, kind == EACH ? ROLE_MEMBERS : ROLE_UNKNOWN);
    } else if (kind == EACH && (columns->all[count].heading.unknown ||
                                columns->all[count].heading.senses & SENSE(MEMBER))) {
        notices_note(columns->wanted.notices, TOPIC_CHOSEN_QUANTITY, columns_line(columns),
                     "%s is taken as the whole quantity, since no column says how many there are",
                     choice_name(columns, count).text);
    }
    return ANLCP_OK;
}

anlcp_code quantity_choose(struct table_columns *columns)
{
    if (choice_given(columns->wanted, ROLE_QUANTITY)) {
        return ANLCP_OK;
    }
    struct counts counts = find_counts(columns);
    const int *of = counts.of;
    bool by_member = of[EACH] >= 0 && (of[PLAIN] < 0 || (of[MEMBERS] >= 0 && of[TOTAL] >= 0) ||
                                       column_at(columns, of[PLAIN])->heading.rank == RANK_WEAK);
    enum kind kind = by_member          ? EACH
                     : of[PLAIN] >= 0   ? PLAIN
                     : of[MEMBERS] >= 0 ? MEMBERS
                                        : WEIGHED;
    int total = of[TOTAL];
    if (total < 0 && kind == EACH && of[MEMBERS] < 0 && !counts.tied[BARE_TOTAL]) {
        struct ratios ratios = compare(columns, of[BARE_TOTAL], of[EACH]);
        bool lengths = columns_mostly_larger(columns, of[BARE_TOTAL], columns->of[ROLE_LENGTH], 1);
        total = ratios.multiples == ratios.rows && !lengths ? of[BARE_TOTAL] : -1;
    }
    if (total >= 0 && (!columns->wanted.stock || of[kind] < 0)) {
        return take_total(columns, &counts, total, kind <= EACH ? of[kind] : -1);
    }
    if (kind == PLAIN && of[EACH] >= 0 && of[MEMBERS] >= 0) { /* the plain one is their total */
        return take_total(columns, &counts, of[PLAIN], of[EACH]);
    }
    return of[kind] < 0 ? ANLCP_OK : take_count(columns, &counts, kind);
}

/* Whether a column of weights gives what each row's one piece weighs, as a parts list does. */
static bool weighs_pieces(const struct table_columns *columns, int weight)
{
    int length = columns->of[ROLE_LENGTH];
    if (columns->all[weight].heading.senses & (SENSE(EACH) | SENSE(UNIT))) {
        return true;
    }
    if (columns->wanted.stock_weight || length_dimension(&columns->all[length]) != SENSE(LENGTH)) {
        return false;
    }
    double least = INFINITY;
    double most = 0;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double heavy = columns_value(columns, row, weight);
        double along = columns_value(columns, row, length);
        least = heavy > 0 && along > 0 ? fmin(least, heavy / along) : least;
        most = heavy > 0 && along > 0 ? fmax(most, heavy / along) : most;
    }
    bool proportional = columns->all[length].content.varies && most <= 1.1 * least;
    return proportional || columns->materials.count > 0 || columns->described >= 0;
}

/* With no quantity column every row is one piece, which is safe only if no column could be it. */
static bool may_be_quantity(const struct table_columns *columns, int index)
{
    const struct table_column *column = &columns->all[index];
    const struct heading *heading = &column->heading;
    const struct column_content *content = &column->content;
    senses numbering = SENSE(NUMBER) | SENSE(DESCRIPTION) | SENSE(NAME) | SENSE(NAME_OR_COUNT);
    bool counts = heading->senses & (SENSE(QUANTITY) | SENSE(PIECES) | SENSE(ROLLS)) ||
                  (heading->senses & SENSE(COUNTED) && heading->role == ROLE_LABEL);
    bool unclear = heading->role == ROLE_UNKNOWN || heading->role == ROLE_UNIT || counts ||
                   heading->role == ROLE_QUANTITY ||
                   (heading->role == ROLE_LABEL && heading->rank > RANK_WEAK) ||
                   heading->senses & (SENSE(TOTAL) | SENSE(STOCK));
    bool read = column->role != ROLE_UNKNOWN &&
                (column->role != ROLE_LABEL || columns->wanted.given->label);
    bool beyond = !columns->table->is_sheet && index >= columns->table->rows[columns->header].width;
    bool other = heading->senses & (SENSE(WEIGHT) | SENSE(COST) | SENSE(DERIVED)) ||
                 (content->serial && heading->senses & numbering);
    return unclear && !read && !beyond && !other && content->numbers > content->texts &&
           (content->fractional < content->numbers || counts);
}

/* "No." is a count where it neither leads the row nor keeps rising, as a serial number would. */
static bool counts_though_unsaid(const struct table_columns *columns, int index)
{
    const struct heading *heading = &columns->all[index].heading;
    bool rises = true;
    double before = 0;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double value = columns_value(columns, row, index);
        rises = rises && (value < 0 || value > before);
        before = value < 0 ? before : value;
    }
    return heading->senses == SENSE(NUMBER) && !heading->unknown && index > 0 && !rises;
}

static anlcp_code look_for_candidates(struct table_columns *columns)
{
    struct column_list counts = {0};
    struct column_list weights = {0};
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        senses said = column->heading.senses;
        bool weight = (said & SENSE(WEIGHT) || column->content.weights > 0) &&
                      !(said & (SENSE(COST) | SENSE(DERIVED) | SENSE(SPOILER)));
        if (weight && column_is_open(column) && column_is_numeric(column)) {
            if (!columns->wanted.stock && !weighs_pieces(columns, index)) {
                column_list_add(&weights, index);
            }
        } else if (may_be_quantity(columns, index)) {
            column_list_add(&counts, index);
        }
    }
    if (weights.count == 1 && (counts.count == 0 || columns->wanted.stock_weight)) {
        columns_take(columns, weights.at[0], ROLE_QUANTITY);
        return ANLCP_OK;
    }
    if (weights.count == 0 && counts.count == 1 && counts_though_unsaid(columns, counts.at[0])) {
        columns_take(columns, counts.at[0], ROLE_QUANTITY);
        notices_note(columns->wanted.notices, TOPIC_CHOSEN_QUANTITY, columns_line(columns),
                     "%s is taken as the quantity; --%s chooses another column, or none",
                     choice_name(columns, counts.at[0]).text,
                     choice_option(columns->wanted, ROLE_QUANTITY));
        return ANLCP_OK;
    }
    for (int i = 0; i < weights.count; i++) {
        column_list_add(&counts, weights.at[i]);
    }
    return counts.count == 0
               ? ANLCP_OK
               : choice_refuse(columns, ROLE_QUANTITY, &counts, true,
                               weights.count > 0
                                   ? "no column is named as the quantity, but some hold numbers, "
                                     "or weights that need --stock-weight"
                                   : "no column is named as the quantity, but some hold numbers");
}

anlcp_code quantity_do_without(struct table_columns *columns)
{
    if (columns->of[ROLE_QUANTITY] >= 0 || choice_given(columns->wanted, ROLE_QUANTITY)) {
        return ANLCP_OK;
    }
    if (columns->of[ROLE_LEAST] >= 0 && columns->of[ROLE_LEAST] != columns->of[ROLE_MOST] &&
        !range_is_relative(column_of(columns, ROLE_LEAST))) {
        columns->of[ROLE_QUANTITY] = columns->of[ROLE_LEAST];
        return ANLCP_OK;
    }
    if (columns->of[ROLE_MOST] >= 0 && !choice_given(columns->wanted, ROLE_MOST) &&
        !range_is_relative(column_of(columns, ROLE_MOST))) {
        columns_take(columns, columns->of[ROLE_MOST], ROLE_UNKNOWN);
        columns->of[ROLE_MOST] = -1;
    }
    return columns->header < 0 ? ANLCP_OK : look_for_candidates(columns);
}
