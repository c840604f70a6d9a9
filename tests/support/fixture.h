/* cmocka, and small problems written in one line. */
#ifndef SUPPORT_FIXTURE_H
#define SUPPORT_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "engine/solver.h"

/* Must not be moved once it is started. */
struct fixture {
    anlcp_order order;
    struct rules rules;
    struct settings settings;
    struct problem problem;
    struct solver solver;
    struct budget budget; /* unlimited */
};

/* An empty order with the default rules and settings. */
void fixture_init(struct fixture *fixture);

/* Lengths are whole numbers of the user's unit. */
void fixture_stock(struct fixture *fixture, int64_t length, int64_t available, double cost);
void fixture_row(struct fixture *fixture, int64_t length, int64_t demand);

/* fixture_init, one unlimited stock, and rows such as "3307x3 1029x2". */
void fixture_order(struct fixture *fixture, int64_t stock, const char *rows);

/* fixture_init, one unlimited stock, and random rows of length 1..longest and demand 1..most. */
void fixture_random(struct fixture *fixture, struct random *random, int64_t stock, int rows,
                    int64_t longest, int64_t most);

/* Builds the problem from the order and the rules, and starts the solver. */
void fixture_start(struct fixture *fixture);
void fixture_free(struct fixture *fixture);

#endif
