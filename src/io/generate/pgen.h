/* Orders with a store of all different lengths, one object of each, from the descriptors of PGEN
 * (Trkman and Gradisar 2003). Its random stream is not published, so the orders are not theirs. */
#ifndef IO_GENERATE_PGEN_H
#define IO_GENERATE_PGEN_H

#include "base/random.h"
#include "model/order.h"

enum { PGEN_CASES = 27 };

/* Named as in the paper. */
struct pgen_case {
    int64_t n, v1, v2; /* n different ordered lengths, from v1 to v2 */
    int64_t d;         /* the mean demand for a length */
    int64_t m, u1, u2; /* m different stock lengths, from u1 to u2 */
};

/* Case 1 to 27 of the paper's procedure PROGEN. False for any other. */
bool pgen_case(int64_t number, struct pgen_case *kind);

/* Holds no memory, and may be copied. */
struct pgen {
    struct pgen_case kind;
    struct random random;
};

/* Refuses descriptors out of range as bad input, naming them as `anlcp gen` does. Under one seed,
 * different descriptors draw from different streams. */
anlcp_code pgen_start(struct pgen *generator, const struct pgen_case *kind, int64_t seed,
                      anlcp_error *error);

/* Adds the next instance to an empty order: stocks and rows, each by falling length. The stock may
 * be too little. The order is to be cleared even after a failure. */
anlcp_code pgen_next(struct pgen *generator, anlcp_order *order, anlcp_error *error);

#endif
