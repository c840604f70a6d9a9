/* A plan in the user's terms. It holds all that a writer needs. */
#ifndef MODEL_PLAN_H
#define MODEL_PLAN_H

#include "base/integer.h"
#include "model/solution.h"

struct plan_cut {
    anlcp_length length;
    int64_t pieces;
};

/* The pieces that one run cuts for one order row, surplus included. */
struct plan_share {
    int row;
    int64_t pieces;
};

struct plan_pattern {
    int stock;
    int cut_count;
    struct plan_cut *cuts; /* in order along the object; a solver's plan names a length once */
    int64_t count;
    long line;  /* where it stands in the file that it was read from, or 0 */
    int number; /* its place from 1 in the plan as it was listed, for messages */

    /* Set by plan_total. */
    int share_count;
    anlcp_length offcut;       /* what is left after both trims, the pieces and every cut made */
    struct plan_share *shares; /* in the order of the cuts, then of the rows */
};

/* Offcuts that go back to the rack: those of one pattern, or the remnant. */
struct kept_offcut {
    anlcp_length length;
    int64_t count;
    int pattern;
    int stock; /* what they are cut from, which gives their material */
};

/* One material of a job of several. */
struct plan_part {
    anlcp_plan *plan;   /* a whole plan of that material alone, with indices of its own */
    int *rows, *stocks; /* for each of its rows and stocks, the index in the job's plan */
    int first_pattern;  /* where its patterns start among the job's */
};

/* The totals of the plan that `reduce` started from. */
struct plan_before {
    bool known;
    int64_t objects, setups, surplus;
    double material, cost;
    wide stock_length, waste;
};

/* A stock's length in a plan that was read, where the file leaves it to the order's only stock. */
#define STOCK_NOT_NAMED INT64_C(1)

/* Starts as {0}.
 *
 * The plan of a job of several materials has all the rows and stocks, the patterns material by
 * material, and totals that are sums; max_open is the largest, and `remnant` the longest.
 *
 * A plan that was read has only order.source, order.stocks, order.notices and its patterns, and
 * the rules that its file stores. Of a stock it has the length and, if known, the material. */
struct anlcp_plan {
    anlcp_order order; /* its notices are the plan's */
    struct rules rules;
    char *title;             /* malloc'ed, or NULL */
    struct plan_part *parts; /* use plan_materials() and plan_of_material() */
    int part_count;          /* 0 if all the rows and all the stocks are of one material */
    int label_sheet;         /* which of label_sheet_name() the labels are laid out for */
    struct plan_before before;
    double seconds;                /* that the call took which made it */
    struct plan_pattern *patterns; /* in cutting order */
    int pattern_count, pattern_room;

    const char *method; /* static text */
    const char *stage;  /* static text: the part of the method that found the plan */
    anlcp_status status;
    bool short_proved;  /* with ANLCP_SHORT: no plan meets the order, as against none found */
    bool setups_proved; /* with ANLCP_OPTIMAL: no plan of that cost has fewer setups */
    bool rules_stored;  /* in a plan that was read: `rules` is from its file, in the order's unit */
    double lower_bound;
    char *failure; /* malloc'ed or NULL: why this material of a job has no patterns at all */
    /* In a front: no plan with at most as many setups takes less material than this. */
    double material_bound;
    /* In a front: the plan is the cheapest for c2/c1 in this range. ratio_to may be HUGE_VAL, and
     * ratio_from > ratio_to means for none. */
    double ratio_from, ratio_to;

    /* Set by plan_total. */
    int64_t *produced;        /* for each order row */
    int64_t *used;            /* for each stock */
    double *stock_cost;       /* for each stock: what c1 is multiplied by for one object */
    struct kept_offcut *kept; /* in the order of the patterns, the remnant included */
    int kept_count;
    wide kept_length;
    int64_t shortfall; /* pieces below the demands that the rules allow to be left out */
    int64_t shortfall_rows;
    int64_t objects, setups;
    double material, cost; /* cost = c1 x material + c2 x setups */
    wide stock_length;     /* of all objects used */
    wide waste;            /* stock_length less the pieces and what is kept */
    wide surplus_length, uncut_length;
    int64_t surplus, uncut; /* pieces above the demands; below the least that the rules allow */
    anlcp_length remnant;   /* the last object's offcut if it is at least rules.remnant, else 0 */
    int64_t max_open;       /* most lengths begun and not finished after any run */
    int64_t knife_moves;    /* see model/plan_knives.h */
};

/* Plans by rising setups and falling material. */
struct anlcp_front {
    anlcp_plan **plans;
    int count;
};

/* The job's materials, in the order of their first rows. With one, its plan is the job's own. */
static inline int plan_materials(const anlcp_plan *plan)
{
    return plan->part_count > 0 ? plan->part_count : 1;
}

static inline const anlcp_plan *plan_of_material(const anlcp_plan *plan, int index)
{
    return plan->part_count > 0 ? plan->parts[index].plan : plan;
}

/* Of the plan of one material; NULL if the order names none. */
static inline const char *plan_material_name(const anlcp_plan *plan)
{
    return plan->part_count == 0 && plan->order.row_count > 0 ? plan->order.rows[0].material : NULL;
}

/* Copies the cuts in. */
anlcp_code plan_add_pattern(anlcp_plan *plan, int stock, int64_t count, const struct plan_cut *cuts,
                            int cut_count, long line, anlcp_error *error);

/* Gives an empty plan the rules, a copy of the order, and the solution's patterns in their order,
 * each with its longest pieces first. The plan is to be cleared even after a failure. */
anlcp_code plan_from_solution(anlcp_plan *plan, const anlcp_order *order, const struct rules *rules,
                              const struct problem *problem, const struct solution *solution,
                              anlcp_error *error);

/* Fills an empty solution, in cutting order, from a plan that plan_check accepted for the problem's
 * order. The solution is to be cleared even after a failure. */
anlcp_code plan_to_solution(const anlcp_plan *plan, const struct problem *problem,
                            struct solution *solution, anlcp_error *error);

/* Sets first[p] to the first pattern with the stock and the pieces of pattern p, in whatever order
 * they lie. Fails only for memory. */
bool plan_find_repeats(const anlcp_plan *plan, int *first);

/* What one object leaves after both trims, its pieces and the kerf of each cut. They must fit. */
anlcp_length plan_offcut(const anlcp_plan *plan, const struct plan_pattern *pattern);

/* Works out the totals from order, rules and patterns. The plan must have passed the verifier. */
anlcp_code plan_total(anlcp_plan *plan, anlcp_error *error);

/* Gives the plan zeroed arrays for its totals. Fails only for memory. */
bool plan_reserve_totals(anlcp_plan *plan);

/* `copy` must be empty, and is to be cleared even after a failure. */
anlcp_code plan_copy(anlcp_plan *copy, const anlcp_plan *plan, anlcp_error *error);

/* Appends a copy of the pattern with its shares. NULL when memory runs out. */
struct plan_pattern *plan_copy_pattern(anlcp_plan *plan, const struct plan_pattern *pattern);

void plan_clear(anlcp_plan *plan);

#endif
