/* An order and its stock as they were understood, for `anlcp read`. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "io/write/escape.h"
#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/json_out.h"
#include "io/write/lengths.h"
#include "io/write/sentences.h"

/* The rows of one material are members[start] and the next count - 1. */
struct group {
    const char *name;
    int start, count, first_row;
    int64_t pieces;
    wide length;
};

struct member {
    const char *material;
    int row;
};

struct view {
    const anlcp_order *order;
    struct note_names row_notes, stock_notes;
    struct member *members;
    struct group *groups; /* in the order of their first rows */
    int group_count;
};

static int compare_names(const struct member *a, const struct member *b)
{
    return strcmp(a->material ? a->material : "", b->material ? b->material : "");
}

static int compare_members(const void *left, const void *right)
{
    const struct member *a = left;
    const struct member *b = right;
    return compare_names(a, b) != 0 ? compare_names(a, b) : a->row - b->row;
}

static int compare_groups(const void *a, const void *b)
{
    return ((const struct group *)a)->first_row - ((const struct group *)b)->first_row;
}

/* After a failure, which is left in `out`, the view has no groups. */
static struct view view_open(struct document *out, const anlcp_order *order)
{
    struct view view = {.order = order,
                        .row_notes = note_names_of(&order->table),
                        .stock_notes = note_names_of(&order->stock_table),
                        .members = calloc((size_t)order->row_count + 1, sizeof *view.members),
                        .groups = calloc((size_t)order->row_count + 1, sizeof *view.groups)};
    if (view.members == NULL || view.groups == NULL) {
        out->failed = true;
        return view;
    }
    for (int r = 0; r < order->row_count; r++) {
        view.members[r] = (struct member){order->rows[r].material, r};
    }
    qsort(view.members, (size_t)order->row_count, sizeof *view.members, compare_members);
    for (int i = 0; i < order->row_count; i++) {
        const struct member *member = &view.members[i];
        const struct order_row *row = &order->rows[member->row];
        if (i == 0 || compare_names(member - 1, member) != 0) {
            view.groups[view.group_count++] =
                (struct group){.name = row->material, .start = i, .first_row = member->row};
        }
        struct group *group = &view.groups[view.group_count - 1];
        group->count++;
        group->pieces += row->demand;
        group->length += (wide)row->demand * row->length;
    }
    qsort(view.groups, (size_t)view.group_count, sizeof *view.groups, compare_groups);
    return view;
}

static anlcp_code view_close(struct view *view, struct document *out, anlcp_error *error)
{
    note_names_retire(&view->row_notes, out);
    note_names_retire(&view->stock_notes, out);
    free(view->members);
    free(view->groups);
    return document_outcome(out, error);
}

/* Pieces; of a row ordered by weight, kilograms. */
static void list_amount(struct listing *listing, const struct order_row *row, bool given,
                        int64_t pieces, exact_weight weight)
{
    if (!given) {
        listing_blanks(listing, 1);
    } else if (row->ordered_weight > 0) {
        listing_printf(listing, "%s kg", decimal(weight).text);
    } else {
        listing_limit(listing, pieces);
    }
}

/* The least, the most and the priority. */
static void list_range(struct listing *listing, const struct order_row *row)
{
    list_amount(listing, row, row->has_least, row->least, row->least_weight);
    list_amount(listing, row, row->has_most, row->most, row->most_weight);
    listing_count_if_any(listing, row->priority);
}

static void add_text_group(struct document *out, const struct view *view, const struct group *group)
{
    const anlcp_order *order = view->order;
    document_puts(out, "\n");
    escape_plain(out, group->name ? group->name : view->group_count > 1 ? "No material" : "Order");
    document_printf(out, ": %d row%s", group->count, facts_plural(group->count));
    if (group->pieces > 0) {
        document_printf(out, ", %" PRId64 " piece%s, ", group->pieces, facts_plural(group->pieces));
        document_printf(out, "%s in length", length_worded(order, group->length).text);
    }
    document_puts(out, "\n");
    struct listing listing = {0};
    listing_head(&listing, "Line|Length|Quantity|Weight|Least|Most|Priority|Label");
    notes_head(&listing, &view->row_notes);
    for (int i = group->start; i < group->start + group->count; i++) {
        const struct order_row *row = &order->rows[view->members[i].row];
        listing_count_if_any(&listing, row->line);
        length_list(&listing, length_of_row(order, view->members[i].row));
        listing_count_if_any(&listing, row->demand);
        list_amount(&listing, row, row->ordered_weight > 0, 0, row->ordered_weight);
        list_range(&listing, row);
        listing_text(&listing, row->label);
        notes_list(&listing, &view->row_notes, row->notes);
    }
    listing_as_text(out, &listing);
}

static void add_text_stock(struct document *out, const struct view *view)
{
    const anlcp_order *order = view->order;
    document_puts(out, order->stock_count > 0 ? "\nStock\n" : "\nNo stock is given.\n");
    struct listing listing = {0};
    listing_head(&listing, "Line|Material|Length|Available|Cost");
    notes_head(&listing, &view->stock_notes);
    for (int s = 0; s < order->stock_count; s++) {
        const struct order_stock *stock = &order->stocks[s];
        listing_count_if_any(&listing, stock->line);
        listing_text(&listing, stock->material         ? stock->material
                               : view->group_count > 1 ? "(any)"
                                                       : "");
        length_list(&listing, length_of_stock(order, s));
        listing_limit(&listing, stock->available);
        listing_number(&listing, stock->cost < 0 ? "" : decimal_real(stock->cost).text);
        notes_list(&listing, &view->stock_notes, stock->notes);
    }
    listing_as_text(out, &listing);
}

static void add_text_columns(struct document *out, const char *of, const struct order_table *table)
{
    if (table->count == 0) {
        return;
    }
    document_printf(out, "\nColumns of the %s\n", of);
    struct listing listing = {0};
    listing_head(&listing, "Column|Header|Read as");
    for (int c = 0; c < table->count; c++) {
        listing_count(&listing, table->columns[c].number);
        listing_text(&listing, table->columns[c].header);
        listing_text(&listing, table->columns[c].role);
    }
    listing_as_text(out, &listing);
}

anlcp_code write_text_order(struct document *out, const anlcp_order *order, anlcp_error *error)
{
    struct view view = view_open(out, order);
    escape_plain(out, order->source != NULL ? order->source : "The order");
    document_printf(out, " has %d row%s", order->row_count, facts_plural(order->row_count));
    if (view.group_count > 1) {
        document_printf(out, " of %d materials", view.group_count);
    }
    if (length_unit_words(order) != NULL) {
        document_printf(out, ". Lengths in %s", length_unit_words(order));
    }
    document_puts(out, ".\n");
    for (int g = 0; g < view.group_count; g++) {
        add_text_group(out, &view, &view.groups[g]);
    }
    add_text_stock(out, &view);
    add_text_columns(out, "order", &order->table);
    add_text_columns(out, "stock", &order->stock_table);
    say_notices(out, &order->notices);
    return view_close(&view, out, error);
}

anlcp_code write_csv_order(struct document *out, const anlcp_order *order, anlcp_error *error)
{
    struct note_names names = note_names_of(&order->table);
    struct listing listing = {0};
    write_length_heading(&listing, order->unit);
    listing_head(&listing, "quantity|label|material|min|max|priority");
    notes_head(&listing, &names);
    for (int r = 0; r < order->row_count; r++) {
        const struct order_row *row = &order->rows[r];
        listing_length(&listing, row->length);
        list_amount(&listing, row, true, row->demand, row->ordered_weight);
        listing_text(&listing, row->label);
        listing_text(&listing, row->material);
        list_range(&listing, row);
        notes_list(&listing, &names, row->notes);
    }
    note_names_retire(&names, out);
    listing_as_csv(out, &listing);
    return document_outcome(out, error);
}

static json_t *count_if(bool given, int64_t count)
{
    return given ? json_out_limit(count) : json_null();
}

static json_t *weight_value(const struct order_row *row)
{
    if (row->ordered_weight == 0) {
        return json_null();
    }
    return json_pack("{so so so}", "ordered", json_out_length(row->ordered_weight), "min",
                     row->has_least ? json_out_length(row->least_weight) : json_null(), "max",
                     row->has_most ? json_out_length(row->most_weight) : json_null());
}

static json_t *item_value(const void *source, int index)
{
    const struct view *view = source;
    const struct order_row *row = &view->order->rows[index];
    bool counted = row->demand > 0;
    return json_pack("{so so so so so so so so so so so}", "line",
                     count_if(row->line > 0, row->line), "length", json_out_length(row->length),
                     "typed", json_out_text(row->typed), "demand", count_if(counted, row->demand),
                     "min", count_if(counted && row->has_least, row->least), "max",
                     count_if(counted && row->has_most, row->most), "weight_kg", weight_value(row),
                     "priority", count_if(row->priority > 0, row->priority), "label",
                     json_out_text(row->label), "material", json_out_text(row->material), "notes",
                     json_out_notes(&view->row_notes, row->notes));
}

static json_t *stock_value(const void *source, int index)
{
    const struct view *view = source;
    const struct order_stock *stock = &view->order->stocks[index];
    return json_pack("{so so so so so so so}", "line", count_if(stock->line > 0, stock->line),
                     "length", json_out_length(stock->length), "typed", json_out_text(stock->typed),
                     "available", json_out_limit(stock->available), "cost",
                     stock->cost < 0 ? json_null() : json_out_real(stock->cost), "material",
                     json_out_text(stock->material), "notes",
                     json_out_notes(&view->stock_notes, stock->notes));
}

static json_t *material_value(const void *source, int index)
{
    const struct group *group = &((const struct view *)source)->groups[index];
    return json_pack("{so si sI so}", "name", json_out_text(group->name), "rows", group->count,
                     "pieces", (json_int_t)group->pieces, "length", json_out_length(group->length));
}

static json_t *column_value(const void *source, int index)
{
    const struct order_column *column = &((const struct order_table *)source)->columns[index];
    return json_pack("{si so so sb}", "number", column->number, "header",
                     json_out_text(column->header), "role", json_out_text(column->role), "carried",
                     column->carried);
}

anlcp_code write_json_order(struct document *out, const anlcp_order *order, anlcp_error *error)
{
    static const char *const notations[] = {[NOTATION_DECIMAL] = "decimal",
                                            [NOTATION_FRACTIONS] = "fractions",
                                            [NOTATION_FEET_AND_INCHES] = "feet-and-inches"};
    struct view view = view_open(out, order);
    document_printf(out, "{\n  \"format\": \"anlcp-order\",\n  \"version\": %d", FORMAT_VERSION);
    json_out_member(out, "source", json_out_text(order->source));
    json_out_member(out, "stock_source", json_out_text(order->stock_source));
    json_out_member(out, "unit",
                    json_out_text(order->unit == UNIT_NONE ? NULL : facts_unit(order->unit)));
    json_out_member(out, "notation", json_string(notations[order->notation]));
    json_out_list(out, "materials", &view, view.group_count, material_value);
    json_out_list(out, "items", &view, order->row_count, item_value);
    json_out_list(out, "stocks", &view, order->stock_count, stock_value);
    json_out_list(out, "columns", &order->table, order->table.count, column_value);
    json_out_list(out, "stock_columns", &order->stock_table, order->stock_table.count,
                  column_value);
    json_out_notices(out, &order->notices);
    document_puts(out, "\n}\n");
    return view_close(&view, out, error);
}
