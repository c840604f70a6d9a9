/* A depth-first search over the items' spreads. A node is cut off when the room that is left cannot
 * hold the items that are left, by width or by price (envelope.h). If a first short try does not
 * end, each slot's room gets a Lagrange multiplier. That gives a third such test, by cost, and the
 * spreads are then tried cheapest first. */
#include "bound/branch/fill.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/integer.h"
#include "bound/branch/spreads.h"

enum {
    FIRST_TRY = 5000,   /* work before the multipliers are set */
    PRICE_ROUNDS = 24,  /* subgradient steps */
    CHARGE_WORK = 20000 /* between two charges to the budget */
};

struct fill *fill_new(const struct envelope *envelope, struct arena *arena)
{
    struct fill *fill = ARENA_NEW(arena, struct fill, 1);
    for (int i = 0; fill && i < envelope->problem->m; i++) {
        fill->envelope = envelope;
        fill->problem = envelope->problem;
        fill->counted =
            problem_features(fill->problem) & (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT);
        fill->choices[i].spreads = arena_take_unset(arena, MOST_SPREADS, sizeof(struct spread));
        fill->choices[i].pieces =
            arena_take_unset(arena, MOST_SPREADS, MOST_SLOTS * sizeof(int32_t));
    }
    return arena->failed ? NULL : fill;
}

/* The part of what is cut above an item's low that is above its demand too. */
static int64_t above_demand(const struct problem *problem, int item, int64_t surplus)
{
    return max64(0, surplus + problem->low[item] - problem->demand[item]);
}

/* What the rooms can hold of the items from `item` on, less what these need. */
struct spare {
    int64_t width, price;
    double cost;
};

static struct spare spare_in(const struct fill *fill, int item, const int64_t *room)
{
    struct spare spare = {-fill->width_from[item], -fill->price_from[item], -fill->cost_from[item]};
    for (int j = 0; j < fill->n; j++) {
        int64_t usable = envelope_usable(fill->envelope, item, room[j]);
        spare.width += fill->frequency[j] * usable;
        int64_t knives = fill->counted
                             ? layout_allowance(fill->layout, fill->problem, item, fill->slot[j])
                             : ANLCP_UNLIMITED;
        const int32_t *most = envelope_at(fill->envelope, item, room[j]);
        spare.price += fill->frequency[j] *
                       envelope_within(fill->envelope, item, most, fill->problem->m, knives);
        spare.cost += fill->multiplier[j] * (double)usable;
    }
    return spare;
}

static void sum_needs(struct fill *fill)
{
    const struct problem *problem = fill->problem;
    for (int i = problem->m - 1; i >= fill->first; i--) {
        int64_t made = problem->low[i] + fill->choices[i].least_surplus;
        fill->width_from[i] = fill->width_from[i + 1] + made * problem->width[i];
        fill->price_from[i] =
            fill->price_from[i + 1] + made * fill->envelope->weight[i][problem->m];
        fill->cost_from[i] = fill->cost_from[i + 1] + fill->choices[i].least_cost * (1 - 1e-12);
    }
}

/* Most frequencies fail here, because too much surplus comes with them. */
static bool surplus_fits(struct fill *fill)
{
    const struct problem *problem = fill->problem;
    for (int i = fill->first; i < problem->m; i++) {
        fill->choices[i].least_surplus = 0;
        fill->choices[i].least_cost = 0;
    }
    sum_needs(fill);
    struct spare spare = spare_in(fill, fill->first, fill->room);
    fill->spare_width = spare.width;
    fill->spare_price = spare.price;
    if (spare.width < 0 || spare.price < 0 || fill->spare_surplus < 0) {
        return false;
    }
    for (int i = fill->first; i < problem->m; i++) {
        spreads_list(fill, i, false);
        int64_t surplus = fill->choices[i].least_surplus;
        if (surplus < 0) {
            return false;
        }
        fill->spare_surplus -= above_demand(problem, i, surplus);
        fill->spare_width -= surplus * problem->width[i];
        fill->spare_price -= surplus * fill->envelope->weight[i][problem->m];
    }
    sum_needs(fill);
    return true;
}

static bool keeps_going(struct fill *fill)
{
    if (fill->work > fill->work_limit && fill->priced) {
        fill->work_limit = budget_spend(fill->budget, fill->work) ? CHARGE_WORK : -1;
        fill->work = 0;
    }
    return fill->work <= fill->work_limit;
}

/* Writes the spread into the layout. False if a slot may not take its pieces. */
static bool take(struct fill *fill, int item, const struct spread *spread)
{
    bool allowed = true;
    for (int j = 0; j < fill->n; j++) {
        int64_t pieces = fill->layout->pieces[item][fill->slot[j]] = spread->pieces[j];
        if (fill->counted && pieces > 0) {
            allowed &= pieces <= layout_allowance(fill->layout, fill->problem, item, fill->slot[j]);
            fill->work += 5 + item;
        }
    }
    return allowed;
}

static enum outcome place(struct fill *fill, int item, const int64_t *room, int64_t spare_surplus)
{
    if (item == fill->problem->m) {
        return layout_pad(fill->layout, fill->problem, fill->most_surplus, fill->budget);
    }
    fill->work += 15 + (fill->counted ? 8 + item : 5) * fill->n;
    struct spare spare = spare_in(fill, item, room);
    if (spare.width < 0 || spare.price < 0 || spare.cost < 0) {
        return OUTCOME_NONE;
    }
    const struct choices *choices = &fill->choices[item];
    if (choices->count < 0) {
        spreads_list(fill, item, true);
    }
    fill->doubtful |= choices->cut_off;
    int64_t width = fill->problem->width[item];
    double most_cost = choices->least_cost + spare.cost;
    int64_t left[MOST_SLOTS] = {0};
    for (int s = 0; s < choices->count && choices->spreads[s].cost <= most_cost; s++) {
        const struct spread *spread = &choices->spreads[s];
        /* `signs` is negative if any of the amounts that it collects is. */
        int64_t signs = spare.width - (spread->surplus - choices->least_surplus) * width;
        int64_t surplus = above_demand(fill->problem, item, spread->surplus) -
                          above_demand(fill->problem, item, choices->least_surplus);
        signs |= spare_surplus - surplus;
        for (int j = 0; j < fill->n; j++) {
            left[j] = room[j] - spread->pieces[j] * width;
            signs |= left[j];
        }
        fill->work += 4 + fill->n;
        if (signs >= 0 && take(fill, item, spread)) {
            enum outcome outcome = keeps_going(fill)
                                       ? place(fill, item + 1, left, spare_surplus - surplus)
                                       : OUTCOME_UNKNOWN;
            if (outcome != OUTCOME_NONE) {
                return outcome;
            }
        }
    }
    return OUTCOME_NONE;
}

/* Prices the item's spreads at the multipliers, and adds the cheapest one's widths to `load`. If
 * the list is not complete, the least cost is that of cutting the item in the cheapest slot,
 * fractionally. */
static void price_spreads(struct fill *fill, int item, double *load)
{
    struct choices *choices = &fill->choices[item];
    double width = (double)fill->problem->width[item];
    const int32_t *cheapest = NULL;
    choices->least_cost = HUGE_VAL;
    for (int s = 0; s < choices->count; s++) {
        struct spread *spread = &choices->spreads[s];
        double cost = 0;
        for (int j = 0; j < fill->n; j++) {
            cost += fill->multiplier[j] * spread->pieces[j];
        }
        spread->cost = cost * width;
        if (spread->cost < choices->least_cost) {
            choices->least_cost = spread->cost;
            cheapest = spread->pieces;
        }
    }
    for (int j = 0; j < fill->n; j++) {
        load[j] += cheapest ? cheapest[j] * width : 0;
        if (choices->cut_off) {
            double runs = (double)fill->problem->low[item] / (double)fill->frequency[j];
            choices->least_cost = fmin(choices->least_cost, runs * width * fill->multiplier[j]);
        }
    }
    fill->work += (int64_t)(choices->count + 4) * (2 + fill->n);
}

/* By what share the cheapest spreads cost more than the rooms are worth; above 0, none fit. */
static double overload(struct fill *fill, double *excess)
{
    double worth = 0;
    double cost = 0;
    for (int j = 0; j < fill->n; j++) {
        excess[j] = -(double)envelope_usable(fill->envelope, fill->first, fill->room[j]);
        worth -= fill->multiplier[j] * excess[j];
    }
    for (int i = fill->first; i < fill->problem->m; i++) {
        price_spreads(fill, i, excess);
        cost += fill->choices[i].least_cost;
    }
    return cost / worth - (1 + 1e-12);
}

static int cheapest_first(const void *a, const void *b)
{
    const struct spread *x = a;
    const struct spread *y = b;
    if (x->cost != y->cost) {
        return x->cost < y->cost ? -1 : 1;
    }
    return (x->pieces > y->pieces) - (x->pieces < y->pieces);
}

/* Raises the multipliers of overfull slots, by subgradient steps. False if that proves that nothing
 * fits.
 */
static bool set_multipliers(struct fill *fill)
{
    double capacity = (double)problem_capacity(fill->problem);
    double best[MOST_SLOTS];
    double excess[MOST_SLOTS] = {0};
    double highest = -HUGE_VAL;
    double step = 0.5;
    for (int j = 0; j < fill->n; j++) {
        best[j] = fill->multiplier[j] = (double)fill->frequency[j];
    }
    for (int round = 0; round < PRICE_ROUNDS && highest <= 0; round++) {
        double share = overload(fill, excess);
        if (share > highest) {
            highest = share;
            memcpy(best, fill->multiplier, sizeof best);
        } else {
            step *= 0.7;
        }
        for (int j = 0; j < fill->n; j++) {
            double change = 1 + step * fmin(1, fabs(excess[j]) / capacity);
            fill->multiplier[j] *= excess[j] > 0 ? change : 1 / change;
        }
    }
    memcpy(fill->multiplier, best, sizeof best);
    return highest <= 0 && overload(fill, excess) <= 0;
}

static enum outcome place_by_cost(struct fill *fill)
{
    for (int i = fill->first; i < fill->problem->m; i++) {
        if (fill->choices[i].count < 0) {
            spreads_list(fill, i, true);
        }
    }
    if (!set_multipliers(fill)) {
        return OUTCOME_NONE;
    }
    sum_needs(fill);
    double spare = spare_in(fill, fill->first, fill->room).cost;
    for (int i = fill->first; i < fill->problem->m; i++) {
        struct choices *choices = &fill->choices[i];
        int listed = choices->count;
        choices->count = 0;
        for (int s = 0; s < listed; s++) {
            choices->spreads[choices->count] = choices->spreads[s];
            choices->count += choices->spreads[s].cost <= choices->least_cost + spare;
        }
        qsort(choices->spreads, (size_t)choices->count, sizeof *choices->spreads, cheapest_first);
        fill->work += 60 * (int64_t)choices->count;
    }
    fill->priced = true;
    fill->doubtful = false;
    return place(fill, fill->first, fill->room, fill->spare_surplus);
}

static void sort_slots(struct fill *fill, const struct slot_layout *layout)
{
    for (int j = 0; j < fill->n; j++) {
        int at = j;
        for (; at > 0 && layout->frequency[fill->slot[at - 1]] < layout->frequency[j]; at--) {
            fill->slot[at] = fill->slot[at - 1];
        }
        fill->slot[at] = j;
    }
    for (int j = 0; j < fill->n; j++) {
        fill->frequency[j] = layout->frequency[fill->slot[j]];
        fill->room[j] = layout->room[fill->slot[j]];
        fill->knives[j] = layout_allowance(layout, fill->problem, fill->first, fill->slot[j]);
        fill->multiplier[j] = 0;
    }
}

enum outcome fill_layout(struct fill *fill, struct slot_layout *layout, int first,
                         int64_t most_surplus, struct budget *budget)
{
    fill->layout = layout;
    fill->most_surplus = fill->spare_surplus = most_surplus;
    for (int i = 0; i < first && most_surplus != ANLCP_UNLIMITED; i++) {
        fill->spare_surplus -= max64(0, layout_made(layout, i) - fill->problem->demand[i]);
    }
    fill->budget = budget;
    fill->n = layout->slots;
    fill->first = first;
    fill->work = 80;
    fill->priced = fill->doubtful = false;
    sort_slots(fill, layout);
    enum outcome outcome = OUTCOME_NONE;
    if (surplus_fits(fill)) {
        fill->work_limit = fill->work + FIRST_TRY;
        outcome = place(fill, first, fill->room, fill->spare_surplus);
        outcome = outcome == OUTCOME_UNKNOWN ? place_by_cost(fill) : outcome;
    }
    budget_spend(budget, fill->work);
    return outcome == OUTCOME_NONE && fill->doubtful ? OUTCOME_UNKNOWN : outcome;
}
