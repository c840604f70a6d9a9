/* The getters of plans and fronts. */
#include <math.h>
#include <stdlib.h>

#include "api/api.h"
#include "api/finish.h"
#include "io/write/facts.h"

void anlcp_plan_free(anlcp_plan *plan)
{
    if (plan) {
        plan_clear(plan);
        free(plan);
    }
}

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

const char *anlcp_plan_method(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->method : NULL;
}

const char *anlcp_plan_stage(const anlcp_plan *plan)
{
    return api_totalled(plan) ? plan->stage : NULL;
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

static bool among(int index, int count)
{
    return index >= 0 && index < count;
}

int64_t anlcp_plan_row_produced(const anlcp_plan *plan, int row)
{
    return api_totalled(plan) && among(row, plan->order.row_count) ? plan->produced[row] : -1;
}

int64_t anlcp_plan_row_uncut(const anlcp_plan *plan, int row)
{
    return api_totalled(plan) && among(row, plan->order.row_count) ? facts_uncut(plan, row) : -1;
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

int anlcp_front_plans(const anlcp_front *front)
{
    return front ? front->count : -1;
}

const anlcp_plan *anlcp_front_plan(const anlcp_front *front, int index)
{
    return among(index, anlcp_front_plans(front)) ? front->plans[index] : NULL;
}

double anlcp_front_ratio_from(const anlcp_front *front, int index)
{
    return anlcp_front_plan(front, index) ? front->plans[index]->ratio_from : NAN;
}

double anlcp_front_ratio_to(const anlcp_front *front, int index)
{
    return anlcp_front_plan(front, index) ? front->plans[index]->ratio_to : NAN;
}

void anlcp_front_free(anlcp_front *front)
{
    if (front) {
        front_clear(front);
        free(front);
    }
}
