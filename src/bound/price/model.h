/* The rows and columns of the run-length LP at one node of branch and price.
 *
 * A column is a run: a pattern with its frequency f. Where it has a pieces of an item, it
 * *supplies* f x a of that item. A row's coefficient depends only on f, or on the supply of one
 * item, or is for one pattern alone, so pricing stays a knapsack for each f, whatever cuts and
 * branches were added. */
#ifndef BOUND_PRICE_MODEL_H
#define BOUND_PRICE_MODEL_H

#include "base/integer.h"
#include "model/solution.h"

enum { ALL = -1 };

enum row_kind {
    ROW_SUPPLY,    /* table[supply of the item], which is 0 for a supply of 0 */
    ROW_FREQUENCY, /* 1 for a run that holds the item (or ALL) and has a frequency of at least
                      `from` */
    ROW_PATTERN,   /* 1 for a run of that full pattern, whose longest piece is of the item */
    ROW_OBJECTS,   /* f for a run of the stock (or ALL) */
    ROW_MATERIAL,  /* f x the stock's weight */
    ROW_RUN        /* 1 for that one run */
};

/* sign x the sum of the coefficients >= sign x limit. No coefficient is negative. */
struct row {
    enum row_kind kind;
    int sign;
    double limit;
    int item, stock, from;
    uint16_t *table; /* from 0 to the item's model_top() */
    struct pattern run;
    int idle;             /* the purges in a row that found it slack */
    bool is_cut;          /* it follows from the others, so it may be dropped */
    bool tight, violated; /* in the basis: its slack is out, its penalty column is in */
};

/* Starts as {0} but for the problem, and owns its tables and cuts. Functions that return bool fail
 * only for memory. */
struct model {
    const struct problem *problem;
    struct row *rows;
    int row_count, row_room;
    struct solution columns; /* a pattern may repeat, with another frequency */
    bool *basic;             /* for each column */
    int basic_room;
};

/* A supply above this counts as this. */
static inline int model_top(const struct problem *problem, int item)
{
    int64_t low = problem->low[item];
    return (int)(problem->high[item] <= 2 * low ? problem->high[item] : low);
}

static inline int model_supply(const struct problem *problem, const struct pattern *run, int cut)
{
    return (int)min64(run->count * run->cuts[cut].pieces, model_top(problem, run->cuts[cut].item));
}

/* A row that allows none of the runs that it counts. */
static inline bool row_bans(const struct row *row)
{
    return row->sign < 0 && row->limit == 0;
}

static inline bool row_is_of_item(const struct row *row)
{
    return row->kind == ROW_SUPPLY || row->kind == ROW_PATTERN ||
           (row->kind == ROW_FREQUENCY && row->item != ALL);
}

/* For a run that holds the row's item, if it has one, and any row but a ROW_SUPPLY. A ROW_RUN gives
 * 0 unless the run has cuts. */
double row_coefficient(const struct row *row, const struct problem *problem,
                       const struct pattern *run);

/* Both copy what they are given. */
bool model_add_row(struct model *model, const struct row *row);
bool model_add_column(struct model *model, const struct pattern *run, bool basic);

/* Frees the row's table and cuts; the caller closes the gap. */
void row_free(struct row *row);

bool model_copy(struct model *copy, const struct model *model);
int64_t model_bytes(const struct model *model);
void model_clear(struct model *model);

#endif
