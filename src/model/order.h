/* An order as the user gave it: rows and stocks in the order of the input, in the user's unit. */
#ifndef MODEL_ORDER_H
#define MODEL_ORDER_H

#include "anlcp.h"
#include "model/findings.h"
#include "model/rules.h"

enum unit { UNIT_NONE, UNIT_MM, UNIT_CM, UNIT_M, UNIT_INCH, UNIT_FOOT };

/* How the order writes its lengths: 35.4375, 35 7/16" or 2' 11 7/16". */
enum notation { NOTATION_DECIMAL, NOTATION_FRACTIONS, NOTATION_FEET_AND_INCHES };

/* The cells of the columns that are carried to the output: notes[k] is that of the k-th column
 * of its table with `carried` set. Read them with notes_at(). */
struct notes {
    const char *const *cells;
    int count;
};

/* A weight in billionths of a kilogram. */
typedef int64_t exact_weight;

/* All text is UTF-8. A field that is 0 or NULL is not given. */
struct order_row {
    anlcp_length length;
    int64_t demand;       /* pieces; of a row ordered by weight, set once the stock is known */
    const char *label;    /* never NULL in an order */
    long line;            /* where it stands in the source */
    const char *material; /* its name; never "" in an order */
    const char *typed;    /* the length as it was written, unless that is a plain decimal */
    struct notes notes;

    bool has_least, has_most; /* they replace --under and --over */
    int64_t least, most;      /* pieces: 0 <= least <= demand <= most */
    int64_t priority;         /* 1 is served first when the stock is short, and 0 last */

    /* A row ordered by weight has these in place of demand, least and most. */
    exact_weight ordered_weight, least_weight, most_weight;
    double piece_weight; /* of one piece, in the order's weight_unit; set once the stock is known */
};

#define COST_BY_LENGTH (-1.0)

struct order_stock {
    anlcp_length length;
    int64_t available;    /* at least 0, or ANLCP_UNLIMITED */
    double cost;          /* at least 0, or COST_BY_LENGTH: length / its material's longest stock */
    long line;            /* in the stock file */
    const char *material; /* as in a row */
    const char *typed;
    struct notes notes;

    /* In a plan, stock that was given with no material has an entry for each material that it
     * serves. All of them are `shared`, and all but the first are a `repeat`. */
    bool shared, repeat;
};

struct order_column {
    const char *header; /* "" if it has none */
    int number;         /* from 1 */
    const char *role;   /* static text, part of the public interface: "length", "note", "unused" */
    bool carried;       /* its cells are in the rows' notes */
};

/* The columns of the table that the rows or the stocks were read from; none for another source. */
struct order_table {
    struct order_column *columns;
    int count, room;
};

/* Starts as {0}. */
struct anlcp_order {
    char *source;             /* the file's name for messages, or NULL; malloc'ed */
    const char *stock_source; /* the same for the stock file; in `text` */
    enum unit unit;
    enum notation notation;
    const char *weight_unit; /* static text: that of --stock-weight, or NULL without it */
    exact_weight one_weight_unit;
    exact_weight stock_weight; /* of one object of a material's longest stock, or 0 */
    struct order_row *rows;
    int row_count, row_room;
    struct order_stock *stocks;
    int stock_count, stock_room;
    struct order_table table, stock_table;
    anlcp_findings notices;
    /* Once it has been given its stock: the notices up to the first are about the order's file, up
     * to the second about the stock's, and the rest were derived and do not outlast the call. */
    bool stocked;
    int order_notices, stock_notices;
    struct text_pool text; /* holds the text of rows, stocks and columns */
};

/* These copy the text in, and refuse values outside model/limits.h. A row's message starts with
 * order_place(). */
anlcp_code order_append_row(anlcp_order *order, struct order_row row, anlcp_error *error);
anlcp_code order_add_stock(anlcp_order *order, struct order_stock stock, anlcp_error *error);

/* The refusals of order_append_row alone. */
anlcp_code order_check_row(const anlcp_order *order, const struct order_row *row,
                           anlcp_error *error);

/* order_append_row for a row with nothing else. */
anlcp_code order_add_row(anlcp_order *order, anlcp_length length, int64_t demand, const char *label,
                         long line, anlcp_error *error);

/* `table` is one of the order's two. */
anlcp_code order_add_column(anlcp_order *order, struct order_table *table,
                            struct order_column column, anlcp_error *error);

/* The header of the k-th carried column, or NULL past the last. */
const char *order_note_header(const struct order_table *table, int k);

/* The cell of the k-th carried column; "" if there is none. */
const char *notes_at(struct notes notes, int k);

/* `copy` must be empty, and is to be cleared even after a failure. The frame is all but the rows,
 * the stocks and the notices. */
anlcp_code order_copy(anlcp_order *copy, const anlcp_order *order, anlcp_error *error);
anlcp_code order_copy_frame(anlcp_order *copy, const anlcp_order *order, anlcp_error *error);
void order_clear(anlcp_order *order);

/* The fewest and the most pieces that satisfy a row; the most may be ANLCP_UNLIMITED. */
int64_t row_least(const struct order_row *row, const struct rules *rules);
int64_t row_most(const struct order_row *row, const struct rules *rules);

/* In an order of one material. */
anlcp_length order_longest_stock(const anlcp_order *order);

/* What c1 is multiplied by for one object of this stock; `longest` is order_longest_stock(). */
double order_stock_cost(const struct order_stock *stock, anlcp_length longest);

/* place_in() the order's source. */
struct place order_place(const anlcp_order *order, long line);

#endif
