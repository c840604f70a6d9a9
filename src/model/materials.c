#include "model/materials.h"

#include <inttypes.h>

#include "base/decimal.h"
#include "base/error.h"
#include "model/limits.h"

/* Whether the rows name no material, so that the stock's names decide nothing. */
static bool all_unnamed(const struct material_index *index, int ordered)
{
    return ordered == 0 || (ordered == 1 && !index->names[0]);
}

static const char *given_material(const struct order_stock *stock)
{
    return stock->shared ? NULL : stock->material;
}

struct assignment {
    anlcp_order *order;
    const anlcp_order *rack;
    struct material_index index; /* the rows' materials first */
    int ordered;                 /* how many of them the rows have */
    anlcp_doubt *doubt;
    anlcp_error *error;
};

/* As it was first spelt; NULL for a number that no name has. */
static const char *name_at(const struct assignment *work, int number)
{
    return work->index.names && number >= 0 && number < work->index.count
               ? work->index.names[number]
               : NULL;
}

static anlcp_code number_materials(struct assignment *work)
{
    for (int r = 0; r < work->order->row_count; r++) {
        struct order_row *row = &work->order->rows[r];
        int number = material_number(&work->index, row->material);
        if (number < 0) {
            return FAIL_MEMORY(work->error);
        }
        if (number == LIMIT_MATERIALS) {
            return FAIL(work->error, ANLCP_BAD_INPUT,
                        "%sthe order has more than the limit of %d materials; see "
                        "--material-column",
                        order_place(work->order, row->line).text, LIMIT_MATERIALS);
        }
        row->material = work->index.names[number];
    }
    work->ordered = work->index.count;
    for (int s = 0; s < work->rack->stock_count; s++) {
        const char *name = given_material(&work->rack->stocks[s]);
        if (name && material_number(&work->index, name) < 0) {
            return FAIL_MEMORY(work->error);
        }
    }
    return ANLCP_OK;
}

static anlcp_code serve_unnamed_rows(struct assignment *work)
{
    const char *const *names = work->index.names + work->ordered;
    int named = work->index.count - work->ordered;
    const char *file = work->rack->stock_source;
    if (named > 1) {
        doubt_ask(work->doubt, "The stock is of several materials, and the order names none.");
        doubt_offer(work->doubt, "stock-material-column", "none", "Any of this stock will do");
        doubt_offer(work->doubt, "material-column", "", "A column of the order names the material");
        return FAIL(work->error, ANLCP_BAD_INPUT,
                    "%sthe stock is of %d materials, such as '%.80s' and '%.80s', and the order "
                    "names none; name the order's with --material-column, or give "
                    "--stock-material-column none if any stock will do",
                    place_in(file, 0).text, named, names[0], names[1]);
    }
    return named == 0 ||
                   notice_add(&work->order->notices, "material-assumed", file, 0,
                              "the order names no material, and is cut from '%.200s'", names[0])
               ? ANLCP_OK
               : FAIL_MEMORY(work->error);
}

static anlcp_code refuse_counted(const struct assignment *work, const struct order_stock *stock)
{
    doubt_ask(work->doubt,
              "The %" PRId64 " objects of length %s name no material, and the order has %d. Give "
              "that stock its material, or no count.",
              stock->available, decimal(stock->length).text, work->ordered);
    doubt_offer(work->doubt, "material-column", "none", "The whole order is of one material");
    return FAIL(work->error, ANLCP_BAD_INPUT,
                "%sthe stock %s has a count but no material, and the order has %d materials; give "
                "its material in a --stock-file, leave out the count, or make the order one "
                "material with --material-column none",
                place_in(stock->line > 0 ? work->rack->stock_source : NULL, stock->line).text,
                decimal(stock->length).text, work->ordered);
}

static anlcp_code share_stock(struct assignment *work, struct order_stock stock)
{
    if (work->ordered > 1 && stock.available != ANLCP_UNLIMITED && stock.available > 0) {
        return refuse_counted(work, &stock);
    }
    if (work->ordered > 1 && work->order->stock_count + work->ordered > LIMIT_STOCKS) {
        return FAIL(work->error, ANLCP_BAD_INPUT,
                    "%sstock with no material counts once for each of the %d materials, which "
                    "passes the limit of %d kinds of stock",
                    order_place(work->order, 0).text, work->ordered, LIMIT_STOCKS);
    }
    anlcp_code code = ANLCP_OK;
    for (int k = 0; k < max64(1, work->ordered) && code == ANLCP_OK; k++) {
        stock.material = name_at(work, k);
        stock.shared = true;
        stock.repeat = k > 0;
        code = order_add_stock(work->order, stock, work->error);
    }
    return code;
}

anlcp_code materials_assign_stock(anlcp_order *order, const anlcp_order *rack, anlcp_doubt *doubt,
                                  anlcp_error *error)
{
    struct assignment work = {.order = order, .rack = rack, .doubt = doubt, .error = error};
    anlcp_code code = number_materials(&work);
    if (code == ANLCP_OK && work.ordered > 0 && all_unnamed(&work.index, work.ordered)) {
        code = serve_unnamed_rows(&work);
    }
    for (int s = 0; s < rack->stock_count && code == ANLCP_OK; s++) {
        struct order_stock stock = rack->stocks[s];
        if (given_material(&stock)) {
            stock.material = name_at(&work, material_find(&work.index, stock.material));
            code = order_add_stock(order, stock, error);
        } else if (!stock.repeat) {
            code = share_stock(&work, stock);
        }
    }
    material_index_free(&work.index);
    return code;
}

/* Sets each row's and each stock's material; a stock of one that no row has is past the list. */
static bool classify(struct materials *materials, const anlcp_order *order, int *of_row,
                     int *of_stock)
{
    for (int r = 0; r < order->row_count; r++) {
        of_row[r] = material_number(&materials->index, order->rows[r].material);
        if (of_row[r] < 0) {
            return false;
        }
    }
    int ordered = materials->index.count;
    bool one = all_unnamed(&materials->index, ordered);
    for (int s = 0; s < order->stock_count; s++) {
        of_stock[s] = material_number(&materials->index, order->stocks[s].material);
        if (of_stock[s] < 0) {
            return false;
        }
        of_stock[s] = one ? 0 : of_stock[s];
    }
    materials->list = ARENA_NEW(&materials->arena, struct material, max64(1, ordered));
    materials->count = materials->list ? (int)max64(1, ordered) : 0;
    return materials->list != NULL;
}

/* Gives each material its stretch of the two arrays of indices. */
static bool reserve_indices(struct materials *materials, const anlcp_order *order,
                            const int *of_row, const int *of_stock)
{
    int *rows = ARENA_NEW(&materials->arena, int, order->row_count);
    int *stocks = ARENA_NEW(&materials->arena, int, order->stock_count);
    int *row_counts = ARENA_NEW(&materials->arena, int, materials->count);
    int *stock_counts = ARENA_NEW(&materials->arena, int, materials->index.count + 1);
    if (!rows || !stocks || !row_counts || !stock_counts) {
        return false;
    }
    for (int r = 0; r < order->row_count; r++) {
        row_counts[of_row[r]]++;
    }
    for (int s = 0; s < order->stock_count; s++) {
        stock_counts[of_stock[s]]++;
    }
    for (int k = 0; k < materials->count; k++) {
        materials->list[k].rows = rows;
        materials->list[k].stocks = stocks;
        rows += row_counts[k];
        stocks += stock_counts[k];
    }
    return true;
}

anlcp_code materials_split(struct materials *materials, const anlcp_order *order,
                           anlcp_error *error)
{
    int *of_row = ARENA_NEW(&materials->arena, int, order->row_count);
    int *of_stock = ARENA_NEW(&materials->arena, int, order->stock_count);
    if (!of_row || !of_stock || !classify(materials, order, of_row, of_stock) ||
        !reserve_indices(materials, order, of_row, of_stock)) {
        return FAIL_MEMORY(error);
    }
    anlcp_code code = ANLCP_OK;
    for (int k = 0; k < materials->count && code == ANLCP_OK; k++) {
        code = order_copy_frame(&materials->list[k].order, order, error);
    }
    for (int r = 0; r < order->row_count && code == ANLCP_OK; r++) {
        struct material *material = &materials->list[of_row[r]];
        material->rows[material->order.row_count] = r;
        code = order_append_row(&material->order, order->rows[r], error);
    }
    for (int s = 0; s < order->stock_count && code == ANLCP_OK; s++) {
        if (of_stock[s] < materials->count) {
            struct material *material = &materials->list[of_stock[s]];
            material->stocks[material->order.stock_count] = s;
            code = order_add_stock(&material->order, order->stocks[s], error);
        }
    }
    return code;
}

void materials_free(struct materials *materials)
{
    for (int k = 0; k < materials->count; k++) {
        order_clear(&materials->list[k].order);
    }
    material_index_free(&materials->index);
    arena_free(&materials->arena);
    *materials = (struct materials){0};
}

const char *material_name(const struct material *material)
{
    return material->order.row_count > 0 ? material->order.rows[0].material : NULL;
}

bool materials_longest_stocks(const anlcp_order *order, anlcp_length *of_row,
                              anlcp_length *of_stock)
{
    struct materials materials = {0};
    int *rows = ARENA_NEW(&materials.arena, int, order->row_count);
    int *stocks = ARENA_NEW(&materials.arena, int, order->stock_count);
    bool enough = rows && stocks && classify(&materials, order, rows, stocks);
    anlcp_length *longest = ARENA_NEW(&materials.arena, anlcp_length, materials.index.count + 1);
    enough = enough && longest;
    for (int s = 0; enough && s < order->stock_count; s++) {
        longest[stocks[s]] = max64(longest[stocks[s]], order->stocks[s].length);
    }
    for (int r = 0; enough && of_row && r < order->row_count; r++) {
        of_row[r] = longest[rows[r]];
    }
    for (int s = 0; enough && of_stock && s < order->stock_count; s++) {
        of_stock[s] = longest[stocks[s]];
    }
    materials_free(&materials);
    return enough;
}
