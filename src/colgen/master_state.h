/* What the parts of the master LP share: its rows and columns (master.c), its first columns
 * (master_start.c), its pricing and bound (master_price.c), and its solution (master_solve.c).
 *
 * The rows are the items, then the stocks that can run out, then max_objects if it is set. Column
 * i < m supplies item i at a penalty, and pattern p is column m + p. */
#ifndef COLGEN_MASTER_STATE_H
#define COLGEN_MASTER_STATE_H

#include "colgen/master.h"
#include "colgen/simplex.h"
#include "knapsack/knapsack.h"

enum { NO_ROW = -1 };

/* A price for each item, with an upper bound on what a pattern of each stock is worth at them. */
struct prices {
    double *item, *stock;
    double object; /* the price of one of max_objects */
};

/* What the LP minimises. */
enum master_mode {
    MODE_MATERIAL,    /* the objects' weights, and a penalty for each piece that stays uncut */
    MODE_FEASIBILITY, /* the penalties alone, so a positive bound proves that there is no plan */
    MODE_SHORTAGE     /* objective_uncut(), and then the material; it proves no bound */
};

/* What the dearest object costs in MODE_SHORTAGE, where an object's length left uncut costs 1. */
#define SHORTAGE_OBJECT_COST 1e-4

struct master {
    const struct problem *problem;
    enum master_patterns kind;

    struct problem rest; /* made of the three arrays below */
    int64_t *low, *high;
    struct stock *stocks;
    int64_t *used; /* objects cut of each stock */
    int64_t *most; /* pieces of each item that a pattern may hold now */
    bool stale;    /* the LP has not been told of the last cuts */

    struct simplex *simplex;
    int rows, object_row;
    int *stock_row;
    double *scale; /* of each item's row */
    double unit;   /* the weight that costs 1 in the LP */
    enum master_mode mode;
    double penalty; /* for a piece that no pattern supplies */
    struct solution columns;
    struct entry *entries;

    struct knapsack *knapsack;
    struct offer *offers;
    int *longest_first;   /* the stocks */
    struct prices duals;  /* here `stock` is what a pattern must be worth to enter */
    struct prices centre; /* those of the best bound so far */
    struct prices trial;
    double centre_bound; /* in the LP's unit, on the rest; not proved */
    double proved;

    struct pattern *support;
    double *runs;
    int support_size;
    struct arena memory;
};

/* What an object of the stock costs in the LP. */
static inline double master_cost(const struct master *master, int stock)
{
    double rate =
        master->mode == MODE_SHORTAGE ? SHORTAGE_OBJECT_COST : master->mode == MODE_MATERIAL;
    return rate * master->stocks[stock].weight / master->unit;
}

/* Whether the item's row has an upper limit. Without min_used a surplus can be left out of its
 * pattern, so high never raises the material; but a point that is rounded down must keep it. */
static inline bool master_caps(const struct master *master, int item)
{
    return master->rest.high[item] != ANLCP_UNLIMITED &&
           (master->rest.min_used > 0 || master->mode == MODE_SHORTAGE);
}

/* Whether a run of the stock can still be cut. */
static inline bool master_usable(const struct master *master, int stock)
{
    return master->stocks[stock].available >= master->rest.min_run &&
           master->rest.max_objects >= master->rest.min_run;
}

/* Whether the pattern is of no use for the rest. */
bool master_bans(const struct master *master, const struct pattern *pattern);

/* With no patterns yet. NULL when memory runs out. */
struct master *master_empty(const struct solver *solver, enum master_patterns patterns);

bool master_add(struct master *master, const struct pattern *pattern);
void master_set_costs(struct master *master, enum master_mode mode, double penalty);

/* Brings the rows and the bans up to date with the cuts. */
void master_update(struct master *master, struct budget *budget);

/* Drops the dearest columns if there are many. Fails only for memory. */
bool master_thin(struct master *master);

/* Puts the centre at prices in proportion to the widths. Returns their bound, which is proved. */
double master_centre_on_widths(struct master *master);

struct pricing {
    double bound; /* proved, in the LP's unit, on the rest */
    int added;
    bool cut_short; /* some knapsack was */
    bool no_memory;
};

/* Looks for columns at prices `smoothing` (0 to 1) of the way from the duals to the centre. */
struct pricing master_price(struct master *master, double smoothing, int64_t effort,
                            struct budget *budget);

#endif
