#include "api/stocking.h"

#include <string.h>

#include "io/read/matching.h"
#include "io/read/weight.h"
#include "model/materials.h"
#include "model/weights.h"

static anlcp_code read_stock_file(anlcp_order *rack, const anlcp_options *options,
                                  anlcp_doubt *doubt, anlcp_error *error)
{
    const char *name = options_text(options, OPT_STOCK_FILE);
    struct read_source source = {name, options->stock_bytes, options->stock_size};
    anlcp_code code = options->stock_bytes ? ANLCP_OK : read_load(&source, name, error);
    if (code != ANLCP_OK) {
        return code;
    }
    struct read_options reading = options_reading(options);
    reading.doubt = doubt;
    code = read_stock(rack, &source, &reading, error);
    if (code == ANLCP_OK && rack->stock_count == 0 && options->stock_count == 0) {
        code = FAIL(error, ANLCP_BAD_INPUT, "%s: the file lists no stock", source.name);
    }
    rack->stock_source = text_pool_copy(&rack->text, source.name);
    if (!options->stock_bytes) {
        read_unload(&source);
    }
    return code == ANLCP_OK && !rack->stock_source ? FAIL_MEMORY(error) : code;
}

/* The stock of --stock-file, and then of each --stock. */
static anlcp_code read_rack(anlcp_order *rack, const anlcp_options *options, anlcp_doubt *doubt,
                            anlcp_error *error)
{
    anlcp_code code = options_given(options, OPT_STOCK_FILE)
                          ? read_stock_file(rack, options, doubt, error)
                          : ANLCP_OK;
    for (int s = 0; s < options->stock_count && code == ANLCP_OK; s++) {
        struct order_stock stock;
        code = options_stock(options, s, rack->unit, &stock, error);
        code = code == ANLCP_OK ? order_add_stock(rack, stock, error) : code;
    }
    return code;
}

/* Copies all that the order's own file said. */
static anlcp_code take_rows(anlcp_order *stocked, const anlcp_order *order,
                            const anlcp_options *options, anlcp_error *error)
{
    enum unit unit = options_reading(options).unit;
    if (unit != UNIT_NONE && order->unit != UNIT_NONE && unit != order->unit) {
        return FAIL(error, ANLCP_BAD_INPUT, "--unit %s is not the unit that the order was read in",
                    options_text(options, OPT_UNIT));
    }
    anlcp_code code = order_copy_frame(stocked, order, error);
    stocked->unit = unit == UNIT_NONE ? order->unit : unit;
    for (int r = 0; r < order->row_count && code == ANLCP_OK; r++) {
        code = order_append_row(stocked, order->rows[r], error);
    }
    stocked->order_notices = order->stocked ? order->order_notices : order->notices.count;
    if (code == ANLCP_OK &&
        !findings_add_range(&stocked->notices, &order->notices, 0, stocked->order_notices)) {
        code = FAIL_MEMORY(error);
    }
    return code;
}

/* Copies what the stock's file said beside the stocks: its name, its columns and its notices. */
static anlcp_code describe_rack(anlcp_order *stocked, const anlcp_order *rack, anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    stocked->stock_table.count = 0;
    for (int c = 0; c < rack->stock_table.count && code == ANLCP_OK; c++) {
        code =
            order_add_column(stocked, &stocked->stock_table, rack->stock_table.columns[c], error);
    }
    stocked->stock_source = text_pool_copy(&stocked->text, rack->stock_source);
    if (stocked->text.arena.failed ||
        !findings_add_range(&stocked->notices, &rack->notices, rack->order_notices,
                            rack->stock_notices)) {
        code = FAIL_MEMORY(error);
    }
    stocked->stock_notices = stocked->notices.count;
    stocked->stocked = true;
    return code;
}

static anlcp_code take_stock(anlcp_order *stocked, const anlcp_order *order,
                             const anlcp_options *options, anlcp_doubt *doubt, anlcp_error *error)
{
    anlcp_order given = {.unit = stocked->unit, .notation = stocked->notation};
    const anlcp_order *rack = order;
    anlcp_code code = ANLCP_OK;
    if (options_given(options, OPT_STOCK) || options_given(options, OPT_STOCK_FILE)) {
        rack = &given;
        code = read_rack(&given, options, doubt, error);
        code = code == ANLCP_OK ? matching_check_names(stocked, &given, doubt, error) : code;
        given.stock_notices = given.notices.count;
    }
    code = code == ANLCP_OK ? describe_rack(stocked, rack, error) : code;
    code = code == ANLCP_OK ? materials_assign_stock(stocked, rack, doubt, error) : code;
    order_clear(&given);
    return code;
}

static anlcp_code take_weight(anlcp_order *stocked, const anlcp_options *options,
                              anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    if (options_given(options, OPT_STOCK_WEIGHT)) {
        code = weight_read("--stock-weight", options_text(options, OPT_STOCK_WEIGHT),
                           options_reading(options).decimal, &stocked->stock_weight,
                           &stocked->weight_unit, &stocked->one_weight_unit, error);
    }
    return code == ANLCP_OK ? weights_to_pieces(stocked, error) : code;
}

anlcp_code order_with_stock(anlcp_order *stocked, const anlcp_order *order,
                            const anlcp_options *options, anlcp_error *error)
{
    anlcp_doubt *doubt = NULL;
    anlcp_code code = api_doubt_new(options, &doubt, error);
    code = code == ANLCP_OK ? take_rows(stocked, order, options, error) : code;
    code = code == ANLCP_OK ? take_stock(stocked, order, options, doubt, error) : code;
    code = code == ANLCP_OK ? take_weight(stocked, options, error) : code;
    return api_doubt_end(options, doubt, code);
}

void options_forget_stock(anlcp_options *options)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const char *needs = option_table[id].needs;
        if (id == OPT_STOCK || id == OPT_STOCK_FILE ||
            (needs && strcmp(needs, "stock-file") == 0)) {
            options_reset(options, id);
        }
    }
}
