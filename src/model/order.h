/* An order as the user gave it: rows and stocks in the order of the input, in the user's unit. */
#ifndef MODEL_ORDER_H
#define MODEL_ORDER_H

#include "anlcp.h"

enum unit { UNIT_NONE, UNIT_MM, UNIT_CM, UNIT_M, UNIT_INCH, UNIT_FOOT };

struct order_row {
    anlcp_length length;
    int64_t demand;
    char *label; /* UTF-8, never NULL */
    long line;   /* where it stands in the source, or 0 */
};

#define COST_BY_LENGTH (-1.0)

struct order_stock {
    anlcp_length length;
    int64_t available; /* at least 0, or ANLCP_UNLIMITED */
    double cost;       /* at least 0, or COST_BY_LENGTH for length / longest stock */
};

/* Starts as {0}. */
struct anlcp_order {
    char *source; /* the file's name for messages, or NULL */
    enum unit unit;
    struct order_row *rows;
    int row_count, row_room;
    struct order_stock *stocks;
    int stock_count, stock_room;
};

/* Both refuse values outside model/limits.h. A row's message starts with order_place(). */
anlcp_code order_add_row(anlcp_order *order, anlcp_length length, int64_t demand, const char *label,
                         long line, anlcp_error *error);
anlcp_code order_add_stock(anlcp_order *order, struct order_stock stock, anlcp_error *error);

/* `copy` must be empty, and is to be cleared even after a failure. */
anlcp_code order_copy(anlcp_order *copy, const anlcp_order *order, anlcp_error *error);
void order_clear(anlcp_order *order);

anlcp_length order_longest_stock(const anlcp_order *order);

/* What c1 is multiplied by for one object of this stock; `longest` is order_longest_stock(). */
double order_stock_cost(const struct order_stock *stock, anlcp_length longest);

/* "file:line: ", "file: " or "", to start a message with. */
struct place {
    char text[512];
};
struct place order_place(const anlcp_order *order, long line);

#endif
