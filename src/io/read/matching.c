#include "io/read/matching.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "io/read/text.h"
#include "io/read/words.h"
#include "model/materials.h"

/* Of each side, that are compared with each other. */
enum { MOST_NAMES = 512 };

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
}

/* Whether `whole` starts with the words of `part`, case and spacing aside. */
static bool starts_with_words(const char *whole, const char *part)
{
    for (; *part; part++) {
        whole += *part == ' ' ? 0 : strspn(whole, " ");
        if (*part != ' ' && (!*whole || lower(*whole++) != lower(*part))) {
            return false;
        }
    }
    return !*whole || *whole == ' ';
}

static bool holds_words(const char *whole, const char *part)
{
    for (; whole; whole = strchr(whole + 1, ' ')) {
        if (starts_with_words(whole, part)) {
            return true;
        }
    }
    return false;
}

static bool is_material(const struct order_column *column)
{
    return strcmp(column->role, "material") == 0;
}

static int material_columns(const struct order_table *table)
{
    int count = 0;
    for (int c = 0; c < table->count; c++) {
        count += is_material(&table->columns[c]);
    }
    return count;
}

/* The order's rows, or the rack's stocks. */
struct named_side {
    const struct order_table *table;
    const char *what, *option;
    struct material_index names;
    const char *example;
};

/* Sets the examples to a shorter name and a longer one that holds it, if there are such. */
static bool find_near_miss(struct named_side *shorter, struct named_side *longer)
{
    for (int i = 0; i < shorter->names.count && i < MOST_NAMES; i++) {
        for (int j = 0; j < longer->names.count && j < MOST_NAMES; j++) {
            shorter->example = shorter->names.names[i];
            longer->example = longer->names.names[j];
            if (shorter->example && longer->example &&
                holds_words(longer->example, shorter->example)) {
                return true;
            }
        }
    }
    return false;
}

static senses material_senses(const struct order_column *column)
{
    senses naming = MATERIAL_SENSES | DIMENSION_SENSES | SENSE(TYPE) | SENSE(SHAPE);
    return is_material(column) ? words_heading(column->header, false).senses & naming : 0;
}

/* The longer side's columns that the shorter has too, as an option's value. */
struct column_numbers {
    char text[256];
    int count;
};

static struct column_numbers shared_columns(const struct order_table *shorter,
                                            const struct order_table *longer)
{
    struct column_numbers shared = {0};
    senses known = 0;
    for (int c = 0; c < shorter->count; c++) {
        known |= material_senses(&shorter->columns[c]);
    }
    for (int c = 0; c < longer->count; c++) {
        size_t size = strlen(shared.text);
        if (material_senses(&longer->columns[c]) & known) {
            snprintf(shared.text + size, sizeof shared.text - size, "%s%d",
                     shared.count++ > 0 ? "," : "", longer->columns[c].number);
        }
    }
    return shared;
}

static anlcp_code refuse(const struct named_side *shorter, const struct named_side *longer,
                         const char *source, anlcp_doubt *doubt, anlcp_error *error)
{
    struct quoted part = text_quote(shorter->example);
    struct quoted whole = text_quote(longer->example);
    struct column_numbers shared = shared_columns(shorter->table, longer->table);
    /* For one column all are offered, since "Material" is as often a section as a grade. */
    bool settled = shared.count == material_columns(shorter->table) && shared.count > 1;
    char choices[400] = "";
    doubt_ask(doubt,
              "The %s names materials as %s, and the %s as %s. By which of the %s's columns are "
              "they matched?",
              shorter->what, part.text, longer->what, whole.text, longer->what);
    if (settled) {
        doubt_offer(doubt, longer->option, shared.text, "By those that both have");
    }
    for (int c = 0; c < longer->table->count && !settled; c++) {
        const struct order_column *column = &longer->table->columns[c];
        char number[16];
        size_t size = strlen(choices);
        if (is_material(column)) {
            snprintf(number, sizeof number, "%d", column->number);
            doubt_offer(doubt, longer->option, number, "By %s alone",
                        text_quote(column->header).text);
            snprintf(choices + size, sizeof choices - size, "%s%s (%s)", size > 0 ? " or " : "",
                     number, text_quote(column->header).text);
        }
    }
    return REFUSE(error, source, 0,
                  "no material of the order has stock, since the %s names them as %s and the %s as "
                  "%s; to match them by fewer columns, give --%s %s",
                  shorter->what, part.text, longer->what, whole.text, longer->option,
                  settled ? shared.text : choices);
}

anlcp_code matching_check_names(const anlcp_order *order, const anlcp_order *rack,
                                anlcp_doubt *doubt, anlcp_error *error)
{
    int ordered = material_columns(&order->table);
    int stocked = material_columns(&rack->stock_table);
    if (ordered == stocked || ordered == 0 || stocked == 0) {
        return ANLCP_OK;
    }
    struct named_side rows = {.table = &order->table, .what = "order", .option = "material-column"};
    struct named_side stocks = {
        .table = &rack->stock_table, .what = "stock", .option = "stock-material-column"};
    bool failed = false;
    bool served = false;
    for (int s = 0; s < rack->stock_count && !failed; s++) {
        served |= !rack->stocks[s].material;
        failed = material_number(&stocks.names, rack->stocks[s].material) < 0;
    }
    for (int r = 0; r < order->row_count && !failed && !served; r++) {
        served = material_find(&stocks.names, order->rows[r].material) >= 0;
        failed = material_number(&rows.names, order->rows[r].material) < 0;
    }
    struct named_side *shorter = ordered < stocked ? &rows : &stocks;
    struct named_side *longer = ordered < stocked ? &stocks : &rows;
    anlcp_code code = failed ? FAIL_MEMORY(error) : ANLCP_OK;
    if (!failed && !served && find_near_miss(shorter, longer)) {
        code = refuse(shorter, longer, rack->stock_source, doubt, error);
    }
    material_index_free(&rows.names);
    material_index_free(&stocks.names);
    return code;
}
