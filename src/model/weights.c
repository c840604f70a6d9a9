#include "model/weights.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/integer.h"
#include "model/limits.h"
#include "model/materials.h"

bool order_is_weighed(const anlcp_order *order)
{
    for (int r = 0; r < order->row_count; r++) {
        if (order->rows[r].ordered_weight > 0) {
            return true;
        }
    }
    return false;
}

/* One piece weighs stock_weight x length / longest. */
struct balance {
    wide piece; /* stock_weight x length */
    anlcp_length longest;
};

static int64_t at_most_limit(wide pieces)
{
    return pieces > LIMIT_MOST ? LIMIT_MOST : (int64_t)pieces;
}

/* A weight in pounds is itself rounded to a billionth of a kilogram, which must not cost a piece.
 */
static int64_t pieces_to_reach(struct balance balance, exact_weight weight)
{
    wide amount = (wide)(weight - 1) * balance.longest;
    return weight == 0 ? 0 : at_most_limit(amount <= 0 ? 1 : (amount - 1) / balance.piece + 1);
}

static int64_t pieces_within(struct balance balance, exact_weight weight)
{
    return at_most_limit(((wide)weight + 1) * balance.longest / balance.piece);
}

static anlcp_code count_pieces(const anlcp_order *order, struct order_row *row,
                               anlcp_length longest, anlcp_error *error)
{
    struct balance balance = {(wide)order->stock_weight * row->length, longest};
    row->demand = pieces_to_reach(balance, row->ordered_weight);
    if (row->has_least) {
        row->least = pieces_to_reach(balance, row->least_weight);
    }
    if (row->has_most) {
        row->most = pieces_within(balance, row->most_weight);
        if (row->most < max64(1, row->has_least ? row->least : 1)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "%sno whole number of pieces weighs between this row's least and most; "
                        "%" PRId64 " would be too much",
                        order_place(order, row->line).text, row->most + 1);
        }
        row->demand = min64(row->demand, row->most);
    }
    return order_check_row(order, row, error);
}

static anlcp_code weigh_row(const anlcp_order *order, struct order_row *row, anlcp_length longest,
                            anlcp_error *error)
{
    bool known = order->stock_weight > 0 && longest > 0;
    row->piece_weight = known ? (double)order->stock_weight / (double)order->one_weight_unit *
                                    (double)row->length / (double)longest
                              : 0;
    if (row->ordered_weight == 0) {
        return ANLCP_OK;
    }
    if (!known) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe row is ordered by weight, which needs %s",
                    order_place(order, row->line).text,
                    order->stock_weight == 0 ? "--stock-weight"
                                             : "a stock of its material; see --stock");
    }
    return count_pieces(order, row, longest, error);
}

anlcp_code weights_to_pieces(anlcp_order *order, anlcp_error *error)
{
    if (order->stock_weight == 0 && !order_is_weighed(order)) {
        return ANLCP_OK;
    }
    anlcp_length *longest = calloc((size_t)order->row_count + 1, sizeof *longest);
    anlcp_code code =
        longest && materials_longest_stocks(order, longest, NULL) ? ANLCP_OK : FAIL_MEMORY(error);
    for (int r = 0; r < order->row_count && code == ANLCP_OK; r++) {
        code = weigh_row(order, &order->rows[r], longest[r], error);
    }
    free(longest);
    return code;
}
