/* CUTGEN1 (Gau and Waescher 1995): random orders that come out the same on every machine. */
#ifndef IO_GENERATE_CUTGEN_H
#define IO_GENERATE_CUTGEN_H

#include <stdbool.h>

#include "model/order.h"

enum { CUTGEN_CLASSES = 18, CUTGEN_SEED = 1994, CUTGEN_LAST_SEED = 2147483646 };

struct cutgen_class {
    int64_t m;      /* lengths drawn; equal ones are merged, so an order may have fewer rows */
    int64_t length; /* of the stock */
    double v1, v2;  /* the shortest and the longest piece, as shares of the stock */
    int64_t demand; /* the mean for a length */
};

/* Class 1 to 18 of Foerster and Waescher, as the ANLCP paper lists them. False for any other. */
bool cutgen_class(int64_t number, struct cutgen_class *kind);

/* Holds no memory, and may be copied. */
struct cutgen {
    struct cutgen_class kind;
    int64_t state;
};

/* Refuses parameters out of range as bad input, naming them as `anlcp gen` does. */
anlcp_code cutgen_start(struct cutgen *generator, const struct cutgen_class *kind, int64_t seed,
                        anlcp_error *error);

/* Passes over `count` >= 0 instances at once. */
void cutgen_skip(struct cutgen *generator, int64_t count);

/* Adds the next instance to an empty order: one unlimited stock, and rows by falling length. The
 * order is to be cleared even after a failure. */
anlcp_code cutgen_next(struct cutgen *generator, anlcp_order *order, anlcp_error *error);

#endif
