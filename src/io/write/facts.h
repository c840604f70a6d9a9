/* What every format says of a plan, worked out once. */
#ifndef IO_WRITE_FACTS_H
#define IO_WRITE_FACTS_H

#include "base/decimal.h"
#include "io/write/listing.h"
#include "model/plan.h"

const char *facts_status(anlcp_status status);

/* "s", or "" after a count of 1. */
const char *facts_plural(int64_t count);

/* The symbol, or "" for UNIT_NONE. */
const char *facts_unit(enum unit unit);

/* cost / bound - 1, or a negative number where there is none. */
double facts_gap(double cost, double bound);
double facts_plan_gap(const anlcp_plan *plan);

/* A cost for people: at most four decimals, unless it is below 1. */
struct decimal facts_amount(double value);

struct decimal facts_percent(wide part, wide whole);

/* Of the length of all objects used. */
struct decimal facts_waste_percent(const anlcp_plan *plan);

/* The row's pieces above its demand, and below the least that the rules allow. */
int64_t facts_surplus(const anlcp_plan *plan, int row);
int64_t facts_uncut(const anlcp_plan *plan, int row);

/* Whether some c2/c1 makes this plan of a front the cheapest. */
bool facts_ever_cheapest(const anlcp_plan *plan);

/* Whether no plan of a front's point's setups, or fewer, takes less material. */
bool facts_material_proved(const anlcp_plan *plan);

/* Whether no plan of that cost has fewer setups. */
bool facts_setups_proved(const anlcp_plan *plan);

/* Whether the order has more than one material; and if it has one, its name or NULL. */
bool facts_several(const anlcp_plan *plan);
const char *facts_only_material(const anlcp_plan *plan);

/* The material that the stock is cut as; NULL if the job names none. */
const char *facts_stock_material(const anlcp_plan *plan, int stock);

/* In the order's weight_unit, to a millionth. A row ordered in pieces counts what they weigh. */
struct weights {
    double ordered, delivered;
};
double facts_weight_ordered(const anlcp_order *order, const struct order_row *row);
double facts_weight_delivered(const anlcp_plan *plan, int row);
struct weights facts_weights(const anlcp_plan *plan);

/* A weight for people, and a column headed "what (kg)". */
struct decimal facts_weight(double weight);
void facts_weight_heading(struct listing *listing, const char *what, const anlcp_plan *plan);

/* What to call the plan of one material of several, which may have no name. */
const char *facts_material_shown(const anlcp_plan *plan);

/* Where a material's patterns start; for plan_materials(), where the last one's end. */
int facts_first_pattern(const anlcp_plan *plan, int material);

/* The offcuts that are kept: of one pattern, and of all. */
int64_t facts_kept(const anlcp_plan *plan, int pattern);
int64_t facts_kept_offcuts(const anlcp_plan *plan);

/* Whether pages are Letter, not A4: where the order is in inches or feet. */
bool facts_on_letter_paper(const anlcp_plan *plan);

/* All that are cut, surplus included. */
int64_t facts_pieces(const anlcp_plan *plan);

/* A rule of struct rules. Its value is in billionths, whatever it counts. */
struct stated_rule {
    const char *key;   /* in JSON */
    const char *words; /* for people, before the value; NULL if another rule says it */
    enum { RULE_LENGTH, RULE_NUMBER, RULE_PERCENT, RULE_SWITCH } kind;
    bool in_force;
    wide value;
};
enum { RULE_COUNT = 15 };
void facts_rules(struct stated_rule stated[RULE_COUNT], const struct rules *rules);

/* The length that a cut's pieces take up, each with a kerf after it. */
anlcp_length facts_span(const anlcp_plan *plan, const struct plan_cut *cut);

/* Steps through a pattern's cuts, and the order rows that each of them serves:
 * `for (struct served s = {0}; facts_next_cut(&s, plan, pattern);)`. */
struct served {
    const struct plan_cut *cut;
    anlcp_length start; /* of its first piece, from the end of the object */
    const struct plan_share *shares;
    int share_count;
    int cuts_done, shares_done;
};
bool facts_next_cut(struct served *served, const anlcp_plan *plan,
                    const struct plan_pattern *pattern);

/* As the first row that it serves was typed. */
struct decimal facts_cut_length(const anlcp_plan *plan, const struct served *served);

/* The row's label, or its note of that index. For rows that differ in it, each one's pieces in the
 * whole run: "door (4), sill (6)". */
enum { FIELD_LABEL = -1 };
void facts_field(struct document *out, const anlcp_plan *plan, const struct served *served,
                 int field);

#endif
