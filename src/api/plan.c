/* The getters of plans. */
#include <math.h>
#include <stdlib.h>

#include "api/api.h"
#include "io/write/facts.h"

const anlcp_order *anlcp_plan_order(const anlcp_plan *plan)
{
    return plan ? &plan->order : NULL;
}

int anlcp_plan_status(const anlcp_plan *plan)
{
    return api_totalled(plan) ? (int)plan->status : -1;
}

int anlcp_plan_short_proved(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->status == ANLCP_SHORT && plan->short_proved : -1;
}

anlcp_code anlcp_plan_require_whole(const anlcp_plan *plan, anlcp_error *error)
{
    REQUIRE(plan);
    if (!api_totalled(plan) || plan->status != ANLCP_SHORT) {
        return api_require_totals(plan, error);
    }
    if (plan->short_proved) {
        return FAIL(error, ANLCP_IMPOSSIBLE,
                    "the plan is short: it is proved that the stock cannot meet the order");
    }
    return FAIL(error, ANLCP_NOT_FOUND,
                "the plan is short: none was found that meets the order from this stock, but one "
                "may exist; try a longer --time-limit");
}

const char *anlcp_plan_method(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->method : NULL;
}

const char *anlcp_plan_stage(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->stage : NULL;
}

double anlcp_plan_seconds(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->seconds : NAN;
}

int anlcp_plan_setups_proved(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->status == ANLCP_OPTIMAL && plan->setups_proved : -1;
}

int anlcp_plan_materials(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan_materials(plan) : -1;
}

const anlcp_plan *anlcp_plan_of_material(const anlcp_plan *plan, int material)
{
    return among(material, anlcp_plan_materials(plan)) ? plan_of_material(plan, material) : NULL;
}

const char *anlcp_plan_material_name(const anlcp_plan *plan, int material)
{
    const anlcp_plan *part = anlcp_plan_of_material(plan, material);
    return part ? or_empty(plan_material_name(part)) : NULL;
}

const char *anlcp_plan_material_failure(const anlcp_plan *plan, int material)
{
    const anlcp_plan *part = anlcp_plan_of_material(plan, material);
    return part ? or_empty(part->failure) : NULL;
}

double anlcp_plan_cost(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->cost : NAN;
}

double anlcp_plan_lower_bound(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->lower_bound : NAN;
}

double anlcp_plan_material(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->material : NAN;
}

int64_t anlcp_plan_objects(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->objects : -1;
}

int64_t anlcp_plan_setups(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->setups : -1;
}

int64_t anlcp_plan_surplus(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->surplus : -1;
}

int64_t anlcp_plan_uncut(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->uncut : -1;
}

int64_t anlcp_plan_shortfall(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->shortfall : -1;
}

static double in_units(wide billionths)
{
    return (double)((long double)billionths / ANLCP_UNIT);
}

double anlcp_plan_stock_length(const anlcp_plan *plan)
{
    return api_totalled(plan) ? in_units(plan->stock_length) : NAN;
}

double anlcp_plan_waste_length(const anlcp_plan *plan)
{
    return api_totalled(plan) ? in_units(plan->waste) : NAN;
}

double anlcp_plan_surplus_length(const anlcp_plan *plan)
{
    return api_totalled(plan) ? in_units(plan->surplus_length) : NAN;
}

double anlcp_plan_uncut_length(const anlcp_plan *plan)
{
    return api_totalled(plan) ? in_units(plan->uncut_length) : NAN;
}

anlcp_length anlcp_plan_remnant(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->remnant : -1;
}

int64_t anlcp_plan_max_open(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->max_open : -1;
}

int64_t anlcp_plan_knife_moves(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->knife_moves : -1;
}

static bool has_row(const anlcp_plan *plan, int row)
{
    return api_totalled(plan) && among(row, plan->order.row_count);
}

int64_t anlcp_plan_row_least(const anlcp_plan *plan, int row)
{
    return has_row(plan, row) ? row_least(&plan->order.rows[row], &plan->rules) : -1;
}

int64_t anlcp_plan_row_most(const anlcp_plan *plan, int row)
{
    return has_row(plan, row) ? row_most(&plan->order.rows[row], &plan->rules) : -1;
}

double anlcp_plan_row_weight(const anlcp_plan *plan, int row)
{
    return has_row(plan, row) ? (double)plan->produced[row] * plan->order.rows[row].piece_weight
                              : NAN;
}

int64_t anlcp_plan_row_produced(const anlcp_plan *plan, int row)
{
    return has_row(plan, row) ? plan->produced[row] : -1;
}

int64_t anlcp_plan_row_uncut(const anlcp_plan *plan, int row)
{
    return has_row(plan, row) ? facts_uncut(plan, row) : -1;
}

int64_t anlcp_plan_stock_used(const anlcp_plan *plan, int stock)
{
    return api_totalled(plan) && among(stock, plan->order.stock_count) ? plan->used[stock] : -1;
}

int anlcp_plan_patterns(const anlcp_plan *plan)
{
    return plan ? plan->pattern_count : -1;
}

static bool has_pattern(const anlcp_plan *plan, int pattern)
{
    return among(pattern, anlcp_plan_patterns(plan));
}

int anlcp_plan_pattern_stock(const anlcp_plan *plan, int pattern)
{
    return has_pattern(plan, pattern) ? plan->patterns[pattern].stock : -1;
}

int64_t anlcp_plan_pattern_repeats(const anlcp_plan *plan, int pattern)
{
    return has_pattern(plan, pattern) ? plan->patterns[pattern].count : -1;
}

anlcp_length anlcp_plan_pattern_offcut(const anlcp_plan *plan, int pattern)
{
    return api_totalled(plan) && has_pattern(plan, pattern) ? plan->patterns[pattern].offcut : -1;
}

static int by_pattern(const void *pattern, const void *kept)
{
    return *(const int *)pattern - ((const struct kept_offcut *)kept)->pattern;
}

int64_t anlcp_plan_pattern_kept(const anlcp_plan *plan, int pattern)
{
    if (!api_totalled(plan) || !has_pattern(plan, pattern)) {
        return -1;
    }
    const struct kept_offcut *kept =
        bsearch(&pattern, plan->kept, (size_t)plan->kept_count, sizeof *kept, by_pattern);
    return kept ? kept->count : 0;
}

int anlcp_plan_cuts(const anlcp_plan *plan, int pattern)
{
    return has_pattern(plan, pattern) ? plan->patterns[pattern].cut_count : -1;
}

anlcp_length anlcp_plan_cut_length(const anlcp_plan *plan, int pattern, int cut)
{
    return among(cut, anlcp_plan_cuts(plan, pattern)) ? plan->patterns[pattern].cuts[cut].length
                                                      : -1;
}

int64_t anlcp_plan_cut_pieces(const anlcp_plan *plan, int pattern, int cut)
{
    return among(cut, anlcp_plan_cuts(plan, pattern)) ? plan->patterns[pattern].cuts[cut].pieces
                                                      : -1;
}

int anlcp_plan_shares(const anlcp_plan *plan, int pattern)
{
    return api_totalled(plan) && has_pattern(plan, pattern) ? plan->patterns[pattern].share_count
                                                            : -1;
}

int anlcp_plan_share_row(const anlcp_plan *plan, int pattern, int share)
{
    return among(share, anlcp_plan_shares(plan, pattern))
               ? plan->patterns[pattern].shares[share].row
               : -1;
}

int64_t anlcp_plan_share_pieces(const anlcp_plan *plan, int pattern, int share)
{
    return among(share, anlcp_plan_shares(plan, pattern))
               ? plan->patterns[pattern].shares[share].pieces
               : -1;
}
