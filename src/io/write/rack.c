/* The stock that is in store after a plan, as a stock file for the next job. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/notes.h"

struct rack {
    struct order_stock *stocks;
    int count;
};

void write_length_heading(struct listing *listing, enum unit unit)
{
    listing_printf(listing, unit == UNIT_NONE ? "length%s" : "length (%s)", facts_unit(unit));
    listing->columns++;
}

/* Shared stock has a count only in a job of one material, so its repeats use up nothing. */
static void add_unused(struct rack *rack, const anlcp_plan *plan)
{
    for (int s = 0; s < plan->order.stock_count; s++) {
        struct order_stock left = plan->order.stocks[s];
        left.available -= left.available == ANLCP_UNLIMITED ? 0 : plan->used[s];
        left.material = left.shared ? NULL : left.material;
        if (left.available > 0 && !left.repeat) {
            rack->stocks[rack->count++] = left;
        }
    }
}

/* An offcut of priced stock keeps its share of the price, to four decimals or four digits. It is a
 * new piece, so it has no notes: the tag and the shelf were those of the piece that is gone. */
static struct order_stock offcut_as_stock(const anlcp_plan *plan, const struct kept_offcut *kept)
{
    const struct order_stock *cut = &plan->order.stocks[kept->stock];
    double share = cut->cost * (double)kept->length / (double)cut->length;
    double scale = share > 1e-6 && share < 0.1 ? pow(10, 3 - floor(log10(share))) : 1e4;
    return (struct order_stock){.length = kept->length,
                                .available = kept->count,
                                .cost =
                                    cut->cost < 0 ? COST_BY_LENGTH : round(share * scale) / scale,
                                .material = facts_stock_material(plan, kept->stock)};
}

/* By material, then the longest first. */
static int compare_offcuts(const void *left, const void *right)
{
    const struct order_stock *a = left;
    const struct order_stock *b = right;
    int names = strcmp(a->material ? a->material : "", b->material ? b->material : "");
    if (names != 0) {
        return names;
    }
    return a->length != b->length ? (a->length < b->length) - (a->length > b->length)
                                  : (a->cost > b->cost) - (a->cost < b->cost);
}

/* Equal offcuts share a row. */
static void add_offcuts(struct rack *rack, const anlcp_plan *plan)
{
    struct order_stock *offcuts = &rack->stocks[rack->count];
    for (int k = 0; k < plan->kept_count; k++) {
        offcuts[k] = offcut_as_stock(plan, &plan->kept[k]);
    }
    qsort(offcuts, (size_t)plan->kept_count, sizeof *offcuts, compare_offcuts);
    int rows = 0;
    for (int k = 0; k < plan->kept_count; k++) {
        if (rows > 0 && compare_offcuts(&offcuts[rows - 1], &offcuts[k]) == 0) {
            offcuts[rows - 1].available += offcuts[k].available;
        } else {
            offcuts[rows++] = offcuts[k];
        }
    }
    rack->count += rows;
}

static void list_rack(struct listing *listing, const struct rack *rack, const anlcp_order *order)
{
    struct note_names names = note_names_of(&order->stock_table);
    bool named = false;
    for (int s = 0; s < rack->count; s++) {
        named = named || rack->stocks[s].material != NULL;
    }
    /* Before notes the column stands even if it is empty, so that no note is taken for it. */
    named = named || names.count > 0;
    write_length_heading(listing, order->unit);
    listing_head(listing, named ? "quantity|cost|material" : "quantity|cost");
    notes_head(listing, &names);
    for (int s = 0; s < rack->count; s++) {
        const struct order_stock *stock = &rack->stocks[s];
        listing_length(listing, stock->length);
        listing_limit(listing, stock->available);
        listing_number(listing, stock->cost < 0 ? "" : decimal_real(stock->cost).text);
        if (named) {
            listing_text(listing, stock->material);
        }
        notes_list(listing, &names, stock->notes);
    }
    note_names_retire(&names, &listing->text);
}

void write_csv_stock(struct document *out, const anlcp_plan *plan)
{
    size_t room = (size_t)plan->order.stock_count + (size_t)plan->kept_count + 1;
    struct rack rack = {.stocks = calloc(room, sizeof *rack.stocks)};
    if (rack.stocks == NULL) {
        out->failed = true;
        return;
    }
    add_unused(&rack, plan);
    add_offcuts(&rack, plan);
    struct listing listing = {0};
    list_rack(&listing, &rack, &plan->order);
    listing_as_csv(out, &listing);
    free(rack.stocks);
}
