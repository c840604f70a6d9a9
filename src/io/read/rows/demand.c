#include "io/read/rows/demand.h"

#include <inttypes.h>

#include "io/read/columns/choice.h"
#include "model/limits.h"

#define WHOLE ((wide)100 * ANLCP_UNIT) /* 100%, in the billionths that percentages are kept in */

/* The unit that a cell, the row or the header gives an amount, in that order. */
struct amount_unit {
    bool weighed;
    bool tons;
    enum weight_unit unit; /* may be WEIGHT_NONE even if it is weighed */
};

static struct amount_unit unit_of(const struct records *records, struct cell cell)
{
    struct amount amount;
    cell_quantity(cell, records->mark, &amount);
    if (amount.weight_unit != WEIGHT_NONE || amount.tons) {
        return (struct amount_unit){true, amount.tons, amount.weight_unit};
    }
    const struct heading *heading = &column_at(&records->columns, cell.column)->heading;
    const char *beside = records_cell(records, ROLE_QUANTITY_UNIT).text;
    if (*beside && !(heading->senses & SENSE(PIECES))) {
        enum weight_unit unit = words_weight_unit(beside);
        bool tons = words_value(beside, SENSE(TON));
        if (unit != WEIGHT_NONE || tons || words_mean_pieces(beside)) {
            return (struct amount_unit){unit != WEIGHT_NONE || tons, tons, unit};
        }
    }
    return (struct amount_unit){heading->senses & SENSE(WEIGHT),
                                heading->senses & SENSE(TON) && heading->weight_unit == WEIGHT_NONE,
                                heading->weight_unit};
}

bool demand_is_weight(const struct records *records)
{
    return unit_of(records, records_cell(records, ROLE_QUANTITY)).weighed;
}

static anlcp_code refuse_weight(const struct records *records, struct cell cell)
{
    anlcp_doubt *doubt = records->wanted.doubt;
    bool may_be_count = column_at(&records->columns, cell.column)->heading.role != ROLE_QUANTITY &&
                        !records->wanted.given->quantity;
    doubt_ask(doubt,
              "The order is by weight. What does one whole object of the longest stock weigh?");
    doubt_offer(doubt, "stock-weight", "", "Its weight, such as 4000 kg");
    if (may_be_count) {
        doubt_offer(doubt, "quantity-column", "none", "It is not by weight: each row is one piece");
    }
    return REFUSE_ROW(records->table, records->row,
                      "the quantity %s under %s is a weight; give the weight of one object of the "
                      "longest stock with --stock-weight, such as 4000kg%s",
                      text_quote(cell.text).text, choice_name(&records->columns, cell.column).text,
                      may_be_count ? ", or --quantity-column none if each row is one piece" : "");
}

/* Nobody orders 2.500 kg or 2,500 t, so the likely mark holds if it gives the other reading. */
static enum measure_fault weigh(const struct records *records, struct cell cell,
                                enum weight_unit unit, exact_weight *weight)
{
    struct amount amount;
    enum measure_fault fault = cell_quantity(cell, records->mark, &amount);
    if (fault == MEASURE_AMBIGUOUS && records->likely_mark != MARK_AUTO &&
        cell_quantity(cell, records->likely_mark, &amount) == MEASURE_OK &&
        (amount.number.numerator >= 1000 * amount.number.denominator) == (unit != WEIGHT_TONNE)) {
        fault = MEASURE_OK;
    }
    return fault != MEASURE_OK ? fault
           : amount.percent    ? MEASURE_NOT_NUMBER
                               : weight_convert(amount.number, unit, weight);
}

static anlcp_code read_weight(const struct records *records, struct cell cell, const char *what,
                              struct amount_unit unit, exact_weight *weight)
{
    if (unit.tons && records->unit != UNIT_NONE && records->unit < UNIT_INCH) {
        notices_note(records->wanted.notices, TOPIC_TONS, records_line(records),
                     "a ton is taken as 1000 kg, since the lengths are metric");
        unit.unit = WEIGHT_TONNE;
    }
    if (unit.unit == WEIGHT_NONE) {
        return cell_refuse(records->table, records->row, cell, what,
                           unit.tons
                               ? "is in tons, which may be 1000 kg or 2000 lb; write t, kg or lb"
                               : "is a weight with no unit; write kg, t or lb in its header");
    }
    enum measure_fault fault = weigh(records, cell, unit.unit, weight);
    return fault == MEASURE_OK ? ANLCP_OK : records_refuse(records, cell, what, fault);
}

/* "Bundles" or "m" beside a quantity may not be pieces. */
static void check_unit(const struct records *records)
{
    const char *text = records_cell(records, ROLE_QUANTITY_UNIT).text;
    const struct table_columns *columns = &records->columns;
    enum unit unit = words_unit(text);
    if (*text && !words_mean_pieces(text) && !words_value(text, SENSE(ROLLS) | SENSE(COUNTED)) &&
        (unit == UNIT_NONE || (columns->of[ROLE_UNIT] != columns->of[ROLE_QUANTITY_UNIT] &&
                               unit != column_of(columns, ROLE_LENGTH)->heading.unit))) {
        notices_note(records->wanted.notices, TOPIC_STRANGE_UNIT, records_line(records),
                     "the quantity is taken as pieces, though its unit is %s",
                     text_quote(text).text);
    }
}

static void check_product(const struct records *records, int64_t total)
{
    int64_t factors[2];
    for (int i = 0; i < 2; i++) {
        struct cell cell = table_at(records->table, records->row, records->columns.factors[i]);
        if (!*cell.text || records_try_count(records, cell, &factors[i]) != MEASURE_OK) {
            return;
        }
    }
    if (capped_mul(factors[0], factors[1]) != total) {
        notices_note(records->wanted.notices, TOPIC_WRONG_PRODUCT, records_line(records),
                     "the total %" PRId64 " is taken as the quantity, though it is not %" PRId64
                     " x %" PRId64,
                     total, factors[1], factors[0]);
    }
}

static anlcp_code read_pieces(const struct records *records, struct order_row *row)
{
    anlcp_code code =
        records_count(records, records_cell(records, ROLE_QUANTITY), "quantity", &row->demand);
    if (code == ANLCP_OK) {
        check_unit(records);
        check_product(records, row->demand);
    }
    return code;
}

/* A least or a most as it is written. */
struct written_bound {
    bool given;
    bool percent;
    bool difference; /* from the quantity; for a percentage, false if that is not yet known */
    int64_t value;   /* pieces, a weight, or billionths of a percent */
};

static anlcp_code read_bound(const struct records *records, enum role role, bool weighed,
                             struct written_bound *bound)
{
    struct cell cell = records_cell(records, role);
    const char *what = role == ROLE_LEAST ? "least quantity" : "most quantity";
    senses said = column_of(&records->columns, role)->heading.senses;
    struct amount amount;
    enum measure_fault fault = cell_quantity(cell, records->mark, &amount);
    *bound = (struct written_bound){
        .given = !cell_is_blank(cell),
        .percent = amount.percent || said & SENSE(PERCENT),
        .difference = amount.has_sign || said & (SENSE(UNDER) | SENSE(OVER) | SENSE(TOLERANCE))};
    if (!bound->given || (role == ROLE_MOST && words_mean_unlimited(cell.text))) {
        bound->given = false;
        return ANLCP_OK;
    }
    if (bound->percent) {
        fault =
            fault == MEASURE_OK ? measure_convert(amount.number, UNIT_NONE, &bound->value) : fault;
        return fault == MEASURE_OK ? ANLCP_OK : records_refuse(records, cell, what, fault);
    }
    struct amount_unit unit = unit_of(records, cell);
    if (unit.weighed && !weighed) {
        return cell_refuse(records->table, records->row, cell, what,
                           "is a weight, but the quantity is in pieces");
    }
    if (weighed) {
        if (said & SENSE(PIECES)) {
            return cell_refuse(records->table, records->row, cell, what,
                               "is in pieces, but the quantity is a weight");
        }
        unit =
            unit.unit || unit.tons ? unit : unit_of(records, records_cell(records, ROLE_QUANTITY));
        return read_weight(records, cell, what, unit, &bound->value);
    }
    cell.text += *cell.text == '-' || *cell.text == '+';
    return records_count(records, cell, what, &bound->value);
}

/* Min 90% and Max 110% are shares of the quantity, but Min 5% and Max 10% differences from it. */
static anlcp_code settle_percentages(const struct records *records, struct written_bound *least,
                                     struct written_bound *most)
{
    bool most_tells = most->given && most->percent;
    most->difference |= most_tells && most->value < WHOLE;
    if (!least->given || !least->percent || least->difference) {
        return ANLCP_OK;
    }
    if (!most_tells && least->value > WHOLE / 4 && least->value < WHOLE / 2) {
        return cell_refuse(records->table, records->row, records_cell(records, ROLE_LEAST),
                           "least quantity",
                           "may be a share of the quantity or what may be missing from it; head "
                           "the column `Under %`, or give it in pieces");
    }
    least->difference = least->value < WHOLE / 2 && (!most_tells || most->difference);
    return ANLCP_OK;
}

/* Rounds toward the quantity, as --under and --over do. */
static int64_t resolve(struct written_bound bound, int64_t quantity, int direction, int64_t limit)
{
    wide gap = bound.value;
    if (bound.percent) {
        gap = quantity * (bound.difference ? gap : direction * (gap - WHOLE)) / WHOLE;
    } else if (!bound.difference) {
        return bound.value;
    }
    wide value = quantity + direction * gap;
    return value < 0 ? 0 : value > limit ? limit : (int64_t)value;
}

static anlcp_code read_range(const struct records *records, bool weighed, struct order_row *row)
{
    struct written_bound least = {0};
    struct written_bound most = {0};
    anlcp_code code = read_bound(records, ROLE_LEAST, weighed, &least);
    code = code == ANLCP_OK ? read_bound(records, ROLE_MOST, weighed, &most) : code;
    code = code == ANLCP_OK ? settle_percentages(records, &least, &most) : code;
    if (code != ANLCP_OK) {
        return code;
    }
    int64_t *quantity = weighed ? &row->ordered_weight : &row->demand;
    int64_t *low = weighed ? &row->least_weight : &row->least;
    int64_t *high = weighed ? &row->most_weight : &row->most;
    int64_t limit = weighed ? INT64_MAX : LIMIT_MOST;
    row->has_least = least.given;
    row->has_most = most.given;
    *low = least.given ? resolve(least, *quantity, -1, limit) : 0;
    *high = most.given ? resolve(most, *quantity, 1, limit) : 0;
    if (*quantity == 0 && least.given) { /* "from 0 to 5" orders the least there is to order */
        *quantity = 1;
    }
    bool too_high = *low > *quantity;
    if (too_high || (most.given && *high < *quantity)) {
        return cell_refuse(records->table, records->row,
                           records_cell(records, too_high ? ROLE_LEAST : ROLE_MOST),
                           too_high ? "least quantity" : "most quantity",
                           too_high ? "is above the quantity" : "is below the quantity");
    }
    return ANLCP_OK;
}

static anlcp_code read_priority(const struct records *records, struct order_row *row)
{
    struct cell cell = records_cell(records, ROLE_PRIORITY);
    row->priority = cell_priority(cell);
    if (row->priority < 0) {
        return cell_refuse(records->table, records->row, cell, "priority",
                           "is not a whole number from 1, a letter from A to E, or one of urgent, "
                           "high, normal and low");
    }
    struct table_notices *notices = records->wanted.notices;
    if (row->priority > 0 && !cell_is_number(cell) &&
        notices->of[TOPIC_PRIORITY_WORDS].count == 0) {
        notices_note(notices, TOPIC_PRIORITY_WORDS, records_line(records),
                     "the priority %s is taken as %" PRId64 ": urgent or A is 1, high or B 2, "
                     "normal or C 3, low or D 4, and a row with none comes last",
                     text_quote(cell.text).text, row->priority);
    }
    return ANLCP_OK;
}

anlcp_code demand_read(const struct records *records, int64_t multiplier, struct order_row *row)
{
    const struct table_columns *columns = &records->columns;
    struct cell cell = records_cell(records, ROLE_QUANTITY);
    struct amount_unit unit = cell.column < 0 ? (struct amount_unit){0} : unit_of(records, cell);
    anlcp_code code = ANLCP_OK;
    if (cell.column < 0) {
        row->demand = 1;
    } else if (!unit.weighed) {
        code = read_pieces(records, row);
    } else if (!records->wanted.stock_weight && *cell.text) {
        code = refuse_weight(records, cell);
    } else if (*cell.text == '-' || multiplier != 1) {
        code =
            cell_refuse(records->table, records->row, cell, "quantity",
                        *cell.text == '-' ? "is negative" : "is a weight, which is not multiplied");
    } else {
        code = read_weight(records, cell, "quantity", unit, &row->ordered_weight);
    }
    if (code == ANLCP_OK && (columns->of[ROLE_LEAST] >= 0 || columns->of[ROLE_MOST] >= 0)) {
        code = read_range(records, unit.weighed, row);
    }
    row->demand = capped_mul(row->demand, multiplier);
    row->least = capped_mul(row->least, multiplier);
    row->most = min64(capped_mul(row->most, multiplier), LIMIT_MOST);
    return code == ANLCP_OK ? read_priority(records, row) : code;
}
