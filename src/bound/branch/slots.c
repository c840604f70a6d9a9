#include "bound/branch/slots.h"

#include <math.h>
#include <string.h>

#include "base/integer.h"
#include "bound/branch/fill.h"
#include "bound/branch/profiles.h"
#include "bound/branch/region.h"

/* Frequencies are tried in place of an item's spreads when these are many and those are few. */
static const double MANY_SPREADS = 100;
static const double MOST_FREQUENCY_STEPS = 1e6;

struct slots {
    struct envelope envelope;
    struct goal goal;
    bool capped;  /* the surplus is limited */
    bool limited; /* so are the objects, by more than their material */
    const struct problem *problem;
    struct fill *fill;
    struct profiles *profiles;
    struct portion *portion;
    struct slot_layout *layout;
    struct budget *budget;
    int n;
    struct region regions[MOST_ITEMS + 1]; /* while each item is placed */
    bool doubtful; /* a part was given up, so finding no plan proves nothing */
};

/* What holds at one node. */
struct slot_node {
    int item, depth;
    unsigned twins;           /* bit j: slot j has the same stock and pieces as slot j - 1 */
    struct box box;           /* of the frequencies */
    double point[MOST_SLOTS]; /* frequencies that met the rows before; often they still do */
};

static bool spend(struct slots *search, int64_t work)
{
    return budget_spend(search->budget, work);
}

static bool is_twin(const struct slot_node *node, int slot)
{
    return node->twins >> slot & 1;
}

/* The slot's column with `pieces` of the item, or with any number if that is -1. */
static void set_column(struct slots *search, int item, int slot, int64_t pieces)
{
    const struct envelope *envelope = &search->envelope;
    struct region *region = &search->regions[item];
    int next = item + (pieces >= 0);
    int64_t knives = layout_allowance(search->layout, search->problem, next, slot);
    const int32_t *most = envelope_at(envelope, next, search->layout->room[slot]);
    double *column = region->column[slot];
    const int32_t *weight = envelope->weight[item];
    pieces = max64(0, pieces);
    for (int r = item, end = envelope_measures(envelope, item); r < end; r++) {
        column[r] = (double)(envelope_within(envelope, next, most, r, knives) + pieces * weight[r]);
    }
}

/* A row that keeps the objects of one stock, or with -1 of all, within `most`. */
static void limit_objects(const struct slots *search, struct region *region, int stock,
                          int64_t most)
{
    if (most != ANLCP_UNLIMITED) {
        for (int j = 0; j < search->n; j++) {
            region->column[j][region->rows] =
                stock < 0 || search->layout->stock[j] == stock ? -1 : 0;
        }
        region->need[region->rows++] = -(double)most;
    }
}

/* The rows are: the demands of the items placed, the measures of the others, the most that may be
 * cut of those placed, and the limits on objects. */
static void open_region(struct slots *search, int item)
{
    struct region *region = &search->regions[item];
    memcpy(region->need, search->envelope.ordered[item], sizeof region->need);
    for (int i = 0; i < item; i++) {
        region->need[i] = (double)search->problem->low[i];
    }
    for (int j = 0; j < search->n; j++) {
        for (int i = 0; i < item; i++) {
            region->column[j][i] = (double)search->layout->pieces[i][j];
        }
        set_column(search, item, j, -1);
    }
    region->slots = search->n;
    region->material = search->goal.most_material;
    region->weight = search->goal.weight;
    region->rows = envelope_measures(&search->envelope, item);
    for (int i = 0; i < item && search->capped; i++) {
        int64_t most = capped_add(search->problem->demand[i], search->goal.most_surplus);
        for (int j = 0; j < search->n; j++) {
            region->column[j][region->rows] = -region->column[j][i];
        }
        region->need[region->rows++] = -(double)min64(search->problem->high[i], most);
    }
    for (int j = 0; j < search->n && search->limited; j++) {
        int stock = search->layout->stock[j];
        if (j == 0 || stock != search->layout->stock[j - 1]) {
            limit_objects(search, region, stock, search->problem->stocks[stock].available);
        }
    }
    limit_objects(search, region, -1, search->goal.most_objects);
    spend(search, 20 + 2 * search->n * region->rows);
}

/* Whether the slots have room for one piece of each item that is left. */
static bool holds_one_each(const struct slots *search, int item)
{
    const struct region *region = &search->regions[item];
    for (int r = item; r < envelope_measures(&search->envelope, item); r++) {
        double sum = 0;
        for (int j = 0; j < search->n; j++) {
            sum += region->column[j][r];
        }
        if (sum < search->envelope.one_each[item][r]) {
            return false;
        }
    }
    return true;
}

/* Whether the LP leaves any frequencies for the pieces placed so far. */
static bool is_alive(struct slots *search, struct slot_node *node)
{
    const struct region *region = &search->regions[node->item];
    int64_t work = 40 + search->n * region->rows / 2;
    bool inside = true;
    for (int j = 0; j < search->n; j++) {
        if (node->box.low[j] > node->box.high[j]) {
            return false;
        }
        inside &= node->point[j] >= (double)node->box.low[j] - 1e-6 &&
                  node->point[j] <= (double)node->box.high[j] + 1e-6;
    }
    bool alive = holds_one_each(search, node->item) &&
                 ((inside && region_holds(region, node->point)) ||
                  region_search(region, &node->box, node->point, &work));
    spend(search, work);
    return alive;
}

/* Where surplus is free, the last run may as well be as long as it can. */
static void narrow(struct slots *search, struct slot_node *node, int slot)
{
    const struct region *region = &search->regions[node->item];
    int ordered = 1;
    while (ordered < search->n && is_twin(node, search->n - ordered)) {
        ordered++;
    }
    region_narrow(region, &node->box, slot, search->goal.least_material, ordered);
    if (slot + 1 == search->n && !search->capped) {
        node->box.low[slot] = max64(node->box.low[slot], node->box.high[slot]);
    }
    spend(search, 50 + search->n * region->rows);
}

static void fix_frequency(const struct slots *search, struct slot_node *node, int slot,
                          int64_t frequency)
{
    node->box.low[slot] = node->box.high[slot] = search->layout->frequency[slot] = frequency;
    for (int j = slot + 1; j < search->n && is_twin(node, j); j++) {
        node->box.high[j] = min64(node->box.high[j], frequency);
    }
}

static bool try_frequencies(struct slots *search, struct slot_node node, int slot)
{
    if (!portion_takes(search->portion, node.depth++)) {
        return false;
    }
    if (slot == search->n) {
        enum outcome outcome = fill_layout(search->fill, search->layout, node.item,
                                           search->goal.most_surplus, search->budget);
        search->doubtful |= outcome == OUTCOME_UNKNOWN;
        return outcome == OUTCOME_FOUND;
    }
    narrow(search, &node, slot);
    for (int64_t frequency = node.box.low[slot];
         frequency <= node.box.high[slot] && !search->budget->over; frequency++) {
        struct slot_node child = node;
        fix_frequency(search, &child, slot, frequency);
        if ((slot + 3 >= search->n || is_alive(search, &child)) &&
            try_frequencies(search, child, slot + 1)) {
            return true;
        }
    }
    return false;
}

/* Takes from `allowance` the steps that try_frequencies() would make, and stops once it is used up.
 */
static void count_frequencies(struct slots *search, struct slot_node node, int slot,
                              double *allowance)
{
    narrow(search, &node, slot);
    *allowance -= (double)max64(0, node.box.high[slot] - node.box.low[slot] + 1);
    for (int64_t frequency = node.box.low[slot];
         frequency <= node.box.high[slot] && slot + 2 < search->n && *allowance >= 0 &&
         !search->budget->over;
         frequency++) {
        struct slot_node child = node;
        fix_frequency(search, &child, slot, frequency);
        if (slot + 3 >= search->n || is_alive(search, &child)) {
            count_frequencies(search, child, slot + 1, allowance);
        }
    }
}

static int64_t most_pieces(const struct slots *search, const struct slot_node *node, int slot)
{
    const struct problem *problem = search->problem;
    int64_t fit = min64(search->layout->room[slot] / problem->width[node->item],
                        layout_allowance(search->layout, problem, node->item, slot));
    int64_t shortest = max64(1, node->box.low[slot]);
    return fit > 0 ? min64(fit, ceil_div(problem->low[node->item], shortest)) : 0;
}

static double count_spreads(const struct slots *search, const struct slot_node *node)
{
    double count = 1;
    for (int j = 0, alike = 0; j < search->n; j++) {
        alike = is_twin(node, j) ? alike + 1 : 1;
        count *= (double)(most_pieces(search, node, j) + alike) / alike;
    }
    return count;
}

/* No piece may be needless: with one fewer in any slot, the item must fall short. */
static void limit_frequencies(const struct slots *search, struct slot_node *node, int slots)
{
    const int64_t *pieces = search->layout->pieces[node->item];
    int64_t low = search->problem->low[node->item];
    int64_t total = 0;
    for (int j = 0; j < slots; j++) {
        total += pieces[j];
    }
    for (int j = 0; j < slots && total > 1; j++) {
        if (pieces[j] > 0) {
            int64_t others = total - pieces[j];
            int64_t most = others > 0 ? (low - others) / pieces[j] : (low - 1) / (total - 1);
            node->box.high[j] = min64(node->box.high[j], most);
        }
    }
}

static bool place_item(struct slots *search, struct slot_node *node);

/* Tries each number of the item's pieces in the slot. Twins take falling numbers, since any other
 * order gives the same plans. */
static bool place_in_slot(struct slots *search, const struct slot_node *node, int slot)
{
    if (!portion_takes(search->portion, node->depth)) {
        return false;
    }
    struct slot_layout *layout = search->layout;
    int64_t *pieces = layout->pieces[node->item];
    int64_t room = layout->room[slot];
    int64_t most = most_pieces(search, node, slot);
    most = is_twin(node, slot) ? min64(most, pieces[slot - 1]) : most;
    bool only = room < search->problem->width[node->item];
    for (int64_t count = most; count >= 0 && !search->budget->over; count--) {
        struct slot_node child = *node;
        child.depth++;
        pieces[slot] = count;
        layout->room[slot] = room - count * search->problem->width[node->item];
        if (slot > 0 && count != pieces[slot - 1]) {
            child.twins &= ~(1U << slot);
        }
        if (count > 0) {
            limit_frequencies(search, &child, slot + 1);
        }
        if (slot + 1 == search->n) {
            child.item++;
            if (place_item(search, &child)) {
                return true;
            }
            continue;
        }
        set_column(search, node->item, slot, count);
        if ((only || is_alive(search, &child)) && place_in_slot(search, &child, slot + 1)) {
            return true;
        }
    }
    layout->room[slot] = room;
    set_column(search, node->item, slot, -1);
    return false;
}

static bool place_item(struct slots *search, struct slot_node *node)
{
    open_region(search, node->item);
    if (!is_alive(search, node)) {
        return false;
    }
    if (node->item == search->problem->m) {
        return try_frequencies(search, *node, 0);
    }
    double spreads = count_spreads(search, node);
    if (spreads > MANY_SPREADS) {
        double allowance = fmin(MOST_FREQUENCY_STEPS, spreads * sqrt(spreads));
        count_frequencies(search, *node, 0, &allowance);
        if (allowance >= 0) {
            return try_frequencies(search, *node, 0);
        }
    }
    return place_in_slot(search, node, 0);
}

struct slots *slots_new(const struct solver *solver, const struct slots *other, struct arena *arena,
                        struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct slots *search = ARENA_NEW(arena, struct slots, 1);
    if (!search) {
        return NULL;
    }
    search->problem = problem;
    if (other) {
        search->envelope = other->envelope;
    } else {
        budget_spend(budget, envelope_init(&search->envelope, problem, solver->prices, arena));
    }
    search->fill = fill_new(&search->envelope, arena);
    search->profiles = profiles_new(problem, search->fill, solver->settings->scalar_kernel, arena);
    return arena->failed ? NULL : search;
}

static struct slot_node root_of(struct slots *search)
{
    const struct goal *goal = &search->goal;
    struct slot_node root = {0};
    for (int j = 0; j < search->n; j++) {
        const struct stock *stock = &search->problem->stocks[goal->stock[j]];
        search->layout->stock[j] = goal->stock[j];
        search->layout->room[j] = stock->capacity;
        root.twins |= j > 0 && goal->stock[j] == goal->stock[j - 1] ? 1U << j : 0;
        root.box.low[j] = search->problem->min_run;
        root.box.high[j] = min64(goal->most_material / goal->weight[j], stock->available);
    }
    return root;
}

/* With one stock, the limits on objects become one on material. */
static void set_goal(struct slots *search, struct goal goal)
{
    unsigned features = problem_features(search->problem);
    search->capped = goal.most_surplus != ANLCP_UNLIMITED || features & FEATURE_HIGH;
    search->limited = goal.most_objects != ANLCP_UNLIMITED || features & FEATURE_LIMITED_STOCK;
    if (goal.stock[0] == goal.stock[goal.slots - 1]) {
        int64_t objects =
            min64(goal.most_objects, search->problem->stocks[goal.stock[0]].available);
        goal.most_material = min64(goal.most_material, capped_mul(objects, goal.weight[0]));
        goal.most_objects = ANLCP_UNLIMITED;
        search->limited = false;
    }
    /* Where nothing limits it, a plan with less material can be made longer. */
    for (int j = 0; j < goal.slots && !search->capped && !search->limited; j++) {
        goal.least_material = max64(goal.least_material, goal.most_material - goal.weight[j] + 1);
    }
    search->goal = goal;
}

enum outcome slots_search(struct slots *search, const struct goal *goal, struct portion *portion,
                          struct slot_layout *layout, struct budget *budget)
{
    set_goal(search, *goal);
    search->portion = portion;
    search->layout = layout;
    search->budget = budget;
    search->n = layout->slots = goal->slots;
    search->doubtful = false;
    struct slot_node root = root_of(search);
    if (profiles_suit(search->problem)) {
        return profiles_search(search->profiles, &search->goal, portion, layout, budget);
    }
    if (search->goal.least_material <= search->goal.most_material && place_item(search, &root)) {
        return OUTCOME_FOUND;
    }
    return search->doubtful || budget->over ? OUTCOME_UNKNOWN : OUTCOME_NONE;
}
