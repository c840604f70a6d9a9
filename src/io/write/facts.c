#include "io/write/facts.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/write/escape.h"
#include "io/write/lengths.h"
#include "model/objective.h"

/* A spreadsheet's cell holds 32,767 characters. */
enum { MOST_LABEL_BYTES = 30000 };

const char *facts_status(anlcp_status status)
{
    return status == ANLCP_OPTIMAL ? "optimal" : status == ANLCP_SHORT ? "short" : "feasible";
}

const char *facts_plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

const char *facts_unit(enum unit unit)
{
    static const char *const symbols[] = {[UNIT_NONE] = "", [UNIT_MM] = "mm",   [UNIT_CM] = "cm",
                                          [UNIT_M] = "m",   [UNIT_INCH] = "in", [UNIT_FOOT] = "ft"};
    return symbols[unit];
}

double facts_gap(double cost, double bound)
{
    return cost <= bound ? 0 : bound > 0 ? (cost - bound) / bound : -1;
}

double facts_plan_gap(const anlcp_plan *plan)
{
    return plan->status == ANLCP_SHORT     ? -1
           : plan->status == ANLCP_OPTIMAL ? 0
                                           : facts_gap(plan->cost, plan->lower_bound);
}

struct decimal facts_amount(double value)
{
    double scale = value > 1e-12 && value < 1 ? pow(10, 3 - floor(log10(value))) : 1e4;
    return decimal_real(value > 1e-12 && value < 1e11 ? round(value * scale) / scale : value);
}

struct decimal facts_percent(wide part, wide whole)
{
    return decimal_fixed(100 * (double)part / fmax((double)whole, 1), 2);
}

struct decimal facts_waste_percent(const anlcp_plan *plan)
{
    return facts_percent(plan->waste, plan->stock_length);
}

int64_t facts_surplus(const anlcp_plan *plan, int row)
{
    return max64(0, plan->produced[row] - plan->order.rows[row].demand);
}

int64_t facts_uncut(const anlcp_plan *plan, int row)
{
    return max64(0, row_least(&plan->order.rows[row], &plan->rules) - plan->produced[row]);
}

bool facts_ever_cheapest(const anlcp_plan *plan)
{
    return plan->ratio_from <= plan->ratio_to;
}

bool facts_material_proved(const anlcp_plan *plan)
{
    return plan->status != ANLCP_SHORT && !cost_below(plan->material_bound, plan->material);
}

bool facts_setups_proved(const anlcp_plan *plan)
{
    return plan->status == ANLCP_OPTIMAL && plan->setups_proved;
}

bool facts_several(const anlcp_plan *plan)
{
    return plan_materials(plan) > 1;
}

const char *facts_only_material(const anlcp_plan *plan)
{
    return facts_several(plan) ? NULL : plan_material_name(plan_of_material(plan, 0));
}

const char *facts_stock_material(const anlcp_plan *plan, int stock)
{
    const char *own = plan->order.stocks[stock].material;
    return own != NULL ? own : facts_only_material(plan);
}

static double to_a_millionth(double value)
{
    return round(value * 1e6) / 1e6;
}

double facts_weight_ordered(const anlcp_order *order, const struct order_row *row)
{
    return to_a_millionth(row->ordered_weight > 0
                              ? (double)row->ordered_weight / (double)order->one_weight_unit
                              : (double)row->demand * row->piece_weight);
}

double facts_weight_delivered(const anlcp_plan *plan, int row)
{
    return to_a_millionth((double)plan->produced[row] * plan->order.rows[row].piece_weight);
}

struct weights facts_weights(const anlcp_plan *plan)
{
    struct weights sum = {0};
    for (int r = 0; r < plan->order.row_count; r++) {
        sum.ordered += facts_weight_ordered(&plan->order, &plan->order.rows[r]);
        sum.delivered += (double)plan->produced[r] * plan->order.rows[r].piece_weight;
    }
    return (struct weights){to_a_millionth(sum.ordered), to_a_millionth(sum.delivered)};
}

struct decimal facts_weight(double weight)
{
    double scale = weight < 100 ? 1000 : 10;
    return decimal_real(round(weight * scale) / scale);
}

void facts_weight_heading(struct listing *listing, const char *what, const anlcp_plan *plan)
{
    listing_printf(listing, "%s (%s)", what, plan->order.weight_unit);
    listing->columns++;
}

const char *facts_material_shown(const anlcp_plan *plan)
{
    const char *name = facts_only_material(plan);
    return name != NULL ? name : "(no material)";
}

int facts_first_pattern(const anlcp_plan *plan, int material)
{
    return material == plan_materials(plan) ? plan->pattern_count
           : facts_several(plan)            ? plan->parts[material].first_pattern
                                            : 0;
}

static int compare_kept(const void *pattern, const void *kept)
{
    return *(const int *)pattern - ((const struct kept_offcut *)kept)->pattern;
}

int64_t facts_kept(const anlcp_plan *plan, int pattern)
{
    if (plan->kept_count == 0) {
        return 0;
    }
    const struct kept_offcut *kept =
        bsearch(&pattern, plan->kept, (size_t)plan->kept_count, sizeof *kept, compare_kept);
    return kept != NULL ? kept->count : 0;
}

int64_t facts_kept_offcuts(const anlcp_plan *plan)
{
    int64_t count = 0;
    for (int k = 0; k < plan->kept_count; k++) {
        count += plan->kept[k].count;
    }
    return count;
}

bool facts_on_letter_paper(const anlcp_plan *plan)
{
    return plan->order.unit == UNIT_INCH || plan->order.unit == UNIT_FOOT;
}

int64_t facts_pieces(const anlcp_plan *plan)
{
    int64_t pieces = 0;
    for (int r = 0; r < plan->order.row_count; r++) {
        pieces = capped_add(pieces, plan->produced[r]);
    }
    return pieces;
}

static struct stated_rule length_rule(const char *key, const char *words, anlcp_length length)
{
    return (struct stated_rule){key, words, RULE_LENGTH, length > 0, length};
}

static struct stated_rule count_rule(const char *key, const char *words, int64_t count,
                                     int64_t unset)
{
    return (struct stated_rule){key, words, RULE_NUMBER, count != unset, (wide)count * ANLCP_UNIT};
}

void facts_rules(struct stated_rule stated[RULE_COUNT], const struct rules *rules)
{
    const int64_t none = ANLCP_UNLIMITED;
    const struct stated_rule all[RULE_COUNT] = {
        length_rule("kerf", "kerf", rules->kerf),
        length_rule("trim", "trim at each end", rules->trim),
        count_rule("max_pieces", "pieces a pattern at most", rules->max_pieces, none),
        count_rule("max_distinct", "lengths a pattern at most", rules->max_distinct, none),
        length_rule("min_used", "length used at least", rules->min_used),
        count_rule("min_run", "repeats at least", rules->min_run, 1),
        {"over", "surplus at most", RULE_PERCENT, rules->over != none, rules->over},
        {"under", "shortfall at most", RULE_PERCENT, rules->under > 0, rules->under},
        count_rule("max_objects", "objects at most", rules->max_objects, none),
        count_rule("max_setups", "setups at most", rules->max_setups, none),
        count_rule("max_open", "open orders at most", rules->max_open, none),
        length_rule("remnant", "remnant at least", rules->remnant),
        length_rule("keep_offcuts", "offcuts kept from", rules->keep_offcuts),
        {"offcuts_first", "offcuts first", RULE_SWITCH, rules->offcuts_first, 0},
        {"exact", NULL, RULE_SWITCH, rules->exact, 0}, /* worded as `over` */
    };
    memcpy(stated, all, sizeof all);
}

anlcp_length facts_span(const anlcp_plan *plan, const struct plan_cut *cut)
{
    return cut->pieces * (cut->length + plan->rules.kerf);
}

bool facts_next_cut(struct served *served, const anlcp_plan *plan,
                    const struct plan_pattern *pattern)
{
    if (served->cuts_done == pattern->cut_count) {
        return false;
    }
    served->start =
        served->cut == NULL ? plan->rules.trim : served->start + facts_span(plan, served->cut);
    served->cut = &pattern->cuts[served->cuts_done++];
    served->shares = &pattern->shares[served->shares_done];
    served->share_count = 0;
    wide left = (wide)served->cut->pieces * pattern->count;
    while (left > 0 && served->shares_done < pattern->share_count) {
        const struct plan_share *share = &pattern->shares[served->shares_done];
        if (plan->order.rows[share->row].length != served->cut->length) {
            break;
        }
        left -= share->pieces;
        served->shares_done++;
        served->share_count++;
    }
    return true;
}

struct decimal facts_cut_length(const anlcp_plan *plan, const struct served *served)
{
    return served->share_count > 0 ? length_of_row(&plan->order, served->shares[0].row)
                                   : length_worded(&plan->order, served->cut->length);
}

static const char *field_of(const anlcp_plan *plan, const struct plan_share *share, int field)
{
    const struct order_row *row = &plan->order.rows[share->row];
    return field == FIELD_LABEL ? row->label : notes_at(row->notes, field);
}

void facts_field(struct document *out, const anlcp_plan *plan, const struct served *served,
                 int field)
{
    const char *first = served->share_count > 0 ? field_of(plan, served->shares, field) : "";
    bool alike = true;
    for (int i = 1; i < served->share_count && alike; i++) {
        alike = strcmp(field_of(plan, &served->shares[i], field), first) == 0;
    }
    if (alike) {
        escape_plain(out, first);
        return;
    }
    size_t start = out->size;
    for (int i = 0; i < served->share_count; i++) {
        const struct plan_share *share = &served->shares[i];
        if (out->size - start > MOST_LABEL_BYTES) {
            document_printf(out, " and %d more rows", served->share_count - i);
            return;
        }
        const char *text = field_of(plan, share, field);
        document_puts(out, i > 0 ? ", " : "");
        escape_plain(out, *text != '\0' ? text : field == FIELD_LABEL ? "no label" : "none");
        document_printf(out, " (%" PRId64 ")", share->pieces);
    }
}
