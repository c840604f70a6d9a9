#include "io/write/facts.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "io/write/escape.h"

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

void facts_notices(struct document *out, const anlcp_findings *notices)
{
    document_puts(out, notices->count > 0 ? "\nNotices\n" : "");
    for (int i = 0; i < notices->count; i++) {
        escape_plain(out, notices->items[i].message);
        document_puts(out, "\n");
    }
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

struct decimal facts_waste_percent(const anlcp_plan *plan)
{
    return decimal_fixed(100 * (double)plan->waste / fmax((double)plan->stock_length, 1), 2);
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
    return plan->status != ANLCP_SHORT && plan->material <= plan->material_bound * (1 + 1e-9);
}

bool facts_setups_proved(const anlcp_plan *plan)
{
    return plan->status == ANLCP_OPTIMAL && plan->setups_proved;
}

const char *facts_stock_material(const anlcp_plan *plan, int stock)
{
    const char *own = plan->order.stocks[stock].material;
    return own != NULL ? own : plan_material_name(plan);
}

static double to_a_millionth(double value)
{
    return round(value * 1e6) / 1e6;
}

static double kilograms_in(const char *unit)
{
    return strcmp(unit, "t") == 0 ? 1000 : strcmp(unit, "lb") == 0 ? 0.45359237 : 1;
}

double facts_weight_ordered(const anlcp_order *order, const struct order_row *row)
{
    return to_a_millionth(row->ordered_weight > 0
                              ? (double)row->ordered_weight / (double)ANLCP_UNIT /
                                    kilograms_in(order->weight_unit)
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

void facts_title(struct document *out, const char *what, const anlcp_plan *plan)
{
    const char *source = plan->order.source;
    document_puts(out, what);
    if (source != NULL) {
        const char *slash = strrchr(source, '/');
        document_puts(out, " for ");
        escape_plain(out, slash == NULL ? source : slash + 1);
    }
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

static void add_rule(struct document *out, const struct stated_rule *rule)
{
    if (strcmp(rule->key, "over") == 0 && rule->value == 0) {
        document_puts(out, "no surplus");
    } else if (rule->kind == RULE_SWITCH) {
        document_puts(out, rule->words);
    } else {
        document_printf(out, "%s %s%s", rule->words, decimal(rule->value).text,
                        rule->kind == RULE_PERCENT ? "%" : "");
    }
}

void facts_conditions(struct document *out, const anlcp_plan *plan)
{
    bool has_unit = plan->order.unit != UNIT_NONE;
    if (has_unit) {
        document_printf(out, "Lengths in %s.", facts_unit(plan->order.unit));
    }
    struct stated_rule rules[RULE_COUNT];
    facts_rules(rules, &plan->rules);
    int told = 0;
    for (int i = 0; i < RULE_COUNT; i++) {
        if (rules[i].in_force && rules[i].words != NULL) {
            document_puts(out, told++ > 0 ? ", " : has_unit ? " Rules: " : "Rules: ");
            add_rule(out, &rules[i]);
        }
    }
    document_puts(out, told > 0 ? "." : "");
}

void facts_surplus_notice(struct document *out, const anlcp_plan *plan)
{
    if (plan->surplus == 0) {
        return;
    }
    document_printf(
        out, "This plan cuts %" PRId64 " piece%s more than ordered; --exact forbids surplus.",
        plan->surplus, plan->surplus == 1 ? "" : "s");
}

void facts_shortage_notice(struct document *out, const anlcp_plan *plan)
{
    if (plan->status != ANLCP_SHORT) {
        return;
    }
    document_printf(out, "%s: %" PRId64 " piece%s left uncut, %s in length.",
                    plan->short_proved ? "The stock cannot meet the order"
                                       : "No plan was found that meets the order from this stock",
                    plan->uncut, plan->uncut == 1 ? " is" : "s are",
                    decimal(plan->uncut_length).text);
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

void facts_labels(struct document *out, const anlcp_plan *plan, const struct served *served)
{
    const struct order_row *rows = plan->order.rows;
    bool alike = true;
    for (int i = 1; i < served->share_count && alike; i++) {
        alike = strcmp(rows[served->shares[i].row].label, rows[served->shares[0].row].label) == 0;
    }
    if (alike) {
        escape_plain(out, served->share_count > 0 ? rows[served->shares[0].row].label : "");
        return;
    }
    size_t start = out->size;
    for (int i = 0; i < served->share_count; i++) {
        const struct plan_share *share = &served->shares[i];
        if (out->size - start > MOST_LABEL_BYTES) {
            document_printf(out, " and %d more rows", served->share_count - i);
            return;
        }
        const char *label = rows[share->row].label;
        document_puts(out, i > 0 ? ", " : "");
        escape_plain(out, *label != '\0' ? label : "no label");
        document_printf(out, " (%" PRId64 ")", share->pieces);
    }
}
