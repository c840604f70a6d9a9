/* The materials of a job: which rows and which stocks belong together. */
#ifndef MODEL_MATERIALS_H
#define MODEL_MATERIALS_H

#include "model/doubt.h"
#include "model/order.h"

/* Numbers the names that it is given from 0, case and spacing aside. NULL is a name like any other.
 * Starts as {0}, and borrows the names. */
struct material_index {
    const char **names; /* as each was first spelt */
    int count, room;
    int *slots; /* open addressing: a number + 1, or 0 */
    size_t mask;
};

/* The name's number, or -1 when memory runs out. */
int material_number(struct material_index *index, const char *name);

/* The name's number, or -1 if it has none. */
int material_find(const struct material_index *index, const char *name);
void material_index_free(struct material_index *index);

/* Gives the order, which has its rows and no stock, the stocks of `rack`. Afterwards a material is
 * spelt one way throughout, and stock that named none has an entry for each material of the rows.
 * Stock that could belong to several materials is a doubt. */
anlcp_code materials_assign_stock(anlcp_order *order, const anlcp_order *rack, anlcp_doubt *doubt,
                                  anlcp_error *error);

/* The rows and stocks of one material, as an order of their own. */
struct material {
    anlcp_order order;
    int *rows, *stocks; /* for each of its rows and stocks, the index in the whole order */
};

/* Starts as {0}. */
struct materials {
    struct material *list; /* in the order of their first rows */
    int count;
    struct material_index index; /* numbers them as in the list, and then the stock's others */
    struct arena arena;
};

/* Splits an order that has been through materials_assign_stock, and borrows from it. An order with
 * no rows is one material. The result is to be freed even after a failure. */
anlcp_code materials_split(struct materials *materials, const anlcp_order *order,
                           anlcp_error *error);
void materials_free(struct materials *materials);

/* For each row and each stock of such an order, the longest stock of its material, or 0. Either
 * array may be NULL. Fails only for memory. */
bool materials_longest_stocks(const anlcp_order *order, anlcp_length *of_row,
                              anlcp_length *of_stock);

/* NULL if its rows name none. */
const char *material_name(const struct material *material);

/* "the material '2x4'" or "the rows with no material", for a message. */
struct material_words {
    char text[224];
};
struct material_words material_words(const char *name);

#endif
