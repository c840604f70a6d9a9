#include "exact/slots.h"

#include <math.h>
#include <string.h>

#include "base/integer.h"
#include "exact/fill.h"
#include "exact/region.h"

/* Run lengths are tried in place of an item's spreads when these are many and those are few. */
static const double MANY_SPREADS = 100;
static const double MOST_RUN_STEPS = 1e6;

struct slots {
    struct envelope envelope;
    struct goal goal;
    bool capped; /* the surplus is limited */
    const struct problem *problem;
    struct fill *fill;
    struct layout *layout;
    struct budget *budget;
    int n;
    struct region regions[MOST_ITEMS + 1]; /* while each item is placed */
    bool doubtful;
};

/* What holds at one node. */
struct node {
    int item;
    unsigned twins; /* bit j: slot j holds the same pieces as slot j - 1 */
    struct box box;
    double point[MOST_SLOTS];
};

static bool spend(struct slots *search, int64_t work)
{
    return budget_spend(search->budget, work);
}

static bool is_twin(const struct node *node, int slot)
{
    return node->twins >> slot & 1;
}

/* The slot's column with `pieces` of the item, or with any number if that is -1. */
static void set_column(struct slots *search, int item, int slot, int64_t pieces)
{
    const struct envelope *envelope = &search->envelope;
    struct region *region = &search->regions[item];
    bool open = layout_allowance(search->layout, search->problem, item + (pieces >= 0), slot) > 0;
    const int32_t *most =
        envelope_at(envelope, item + (pieces >= 0), open ? search->layout->room[slot] : 0);
    double *column = region->column[slot];
    for (int r = item; r < envelope_measures(envelope, item); r++) {
        column[r] = most[r] + (pieces > 0 ? (double)pieces * envelope->weight[item][r] : 0);
    }
}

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
    for (int i = 0, r = envelope_measures(&search->envelope, item); r < region->rows; i++, r++) {
        region->need[r] =
            -(double)min64(search->problem->high[i],
                           capped_add(search->problem->demand[i], search->goal.most_surplus));
        for (int j = 0; j < search->n; j++) {
            region->column[j][r] = -region->column[j][i];
        }
    }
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

static bool is_alive(struct slots *search, struct node *node)
{
    const struct region *region = &search->regions[node->item];
    int64_t work = 30 + search->n * region->rows / 2;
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

/* Narrows a slot's run length by each row alone, given those of the slots before it. */
static void narrow(struct slots *search, struct node *node, int slot)
{
    const struct region *region = &search->regions[node->item];
    struct box *box = &node->box;
    int64_t spare = region->objects;
    int64_t can_take = 0;
    for (int j = 0; j < search->n; j++) {
        spare -= box->low[j];
        can_take += j > slot ? box->high[j] - box->low[j] : 0;
    }
    int64_t twins = 1;
    while (slot + twins < search->n && is_twin(node, slot + (int)twins)) {
        twins++;
    }
    int64_t due = spare - (region->objects - search->goal.fewest_objects);
    double least = (double)max64(0, due - can_take);
    double most = (double)min64(spare, box->high[slot] - box->low[slot]);
    if (slot + twins == search->n) {
        least = fmax(least, (double)due / (double)twins);
    }
    for (int r = 0; r < region->rows && least <= most; r++) {
        double missing = region->need[r];
        double best = 0;
        for (int j = 0; j < search->n; j++) {
            missing -= region->column[j][r] * (double)box->low[j];
            best = j > slot && region->column[j][r] > best ? region->column[j][r] : best;
        }
        missing -= best * (double)spare;
        double slope = region->column[slot][r] - best;
        if (missing > slope * least || missing > slope * most) {
            least = slope > 0 ? missing / slope : least;
            most = slope < 0 ? missing / slope : slope == 0 ? -1 : most;
        }
    }
    box->high[slot] = box->low[slot] + (int64_t)floor(fmax(-1, most) + 1e-6);
    box->low[slot] += (int64_t)ceil(fmin(least, (double)spare + 1) - 1e-6);
    spend(search, 30 + search->n * region->rows / 2);
}

static void fix_run(const struct slots *search, struct node *node, int slot, int64_t run)
{
    node->box.low[slot] = node->box.high[slot] = search->layout->run[slot] = run;
    for (int j = slot + 1; j < search->n && is_twin(node, j); j++) {
        node->box.high[j] = min64(node->box.high[j], run);
    }
}

static bool try_runs(struct slots *search, struct node node, int slot)
{
    if (slot == search->n) {
        enum outcome outcome = fill_layout(search->fill, search->layout, node.item,
                                           search->goal.most_surplus, search->budget);
        search->doubtful |= outcome == OUTCOME_UNKNOWN;
        return outcome == OUTCOME_FOUND;
    }
    narrow(search, &node, slot);
    for (int64_t run = node.box.low[slot]; run <= node.box.high[slot] && !search->budget->over;
         run++) {
        struct node child = node;
        fix_run(search, &child, slot, run);
        if ((slot + 3 >= search->n || is_alive(search, &child)) &&
            try_runs(search, child, slot + 1)) {
            return true;
        }
    }
    return false;
}

/* Takes from `allowance` the steps that try_runs() would make, and stops once it is used up. */
static void count_runs(struct slots *search, struct node node, int slot, double *allowance)
{
    narrow(search, &node, slot);
    *allowance -= (double)max64(0, node.box.high[slot] - node.box.low[slot] + 1);
    for (int64_t run = node.box.low[slot]; run <= node.box.high[slot] && slot + 2 < search->n &&
                                           *allowance >= 0 && !search->budget->over;
         run++) {
        struct node child = node;
        fix_run(search, &child, slot, run);
        if (slot + 3 >= search->n || is_alive(search, &child)) {
            count_runs(search, child, slot + 1, allowance);
        }
    }
}

static int64_t most_pieces(const struct slots *search, const struct node *node, int slot)
{
    const struct problem *problem = search->problem;
    int64_t fit = min64(search->layout->room[slot] / problem->width[node->item],
                        layout_allowance(search->layout, problem, node->item, slot));
    return fit > 0 ? min64(fit, ceil_div(problem->low[node->item], node->box.low[slot])) : 0;
}

static double count_spreads(const struct slots *search, const struct node *node)
{
    double count = 1;
    for (int j = 0, alike = 0; j < search->n; j++) {
        alike = is_twin(node, j) ? alike + 1 : 1;
        count *= (double)(most_pieces(search, node, j) + alike) / alike;
    }
    return count;
}

/* No piece may be needless: with one fewer in any slot, the item must fall short. */
static void limit_runs(const struct slots *search, struct node *node, int slots)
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

static bool place_item(struct slots *search, struct node *node);

static bool place_in_slot(struct slots *search, const struct node *node, int slot)
{
    struct layout *layout = search->layout;
    int64_t *pieces = layout->pieces[node->item];
    int64_t room = layout->room[slot];
    int64_t most = most_pieces(search, node, slot);
    most = is_twin(node, slot) ? min64(most, pieces[slot - 1]) : most;
    bool only = room < search->problem->width[node->item];
    for (int64_t count = most; count >= 0 && !search->budget->over; count--) {
        struct node child = *node;
        pieces[slot] = count;
        layout->room[slot] = room - count * search->problem->width[node->item];
        if (slot > 0 && count != pieces[slot - 1]) {
            child.twins &= ~(1U << slot);
        }
        if (count > 0) {
            limit_runs(search, &child, slot + 1);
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

static bool place_item(struct slots *search, struct node *node)
{
    open_region(search, node->item);
    if (!is_alive(search, node)) {
        return false;
    }
    if (node->item == search->problem->m) {
        return try_runs(search, *node, 0);
    }
    double spreads = count_spreads(search, node);
    if (spreads > MANY_SPREADS) {
        double allowance = fmin(MOST_RUN_STEPS, spreads * sqrt(spreads));
        count_runs(search, *node, 0, &allowance);
        if (allowance >= 0) {
            return try_runs(search, *node, 0);
        }
    }
    return place_in_slot(search, node, 0);
}

struct slots *slots_new(const struct problem *problem, const double *prices, struct arena *arena,
                        struct budget *budget)
{
    struct slots *search = ARENA_NEW(arena, struct slots, 1);
    if (!search) {
        return NULL;
    }
    search->problem = problem;
    budget_spend(budget, envelope_init(&search->envelope, problem, prices, arena));
    search->fill = fill_new(&search->envelope, arena);
    return search->fill ? search : NULL;
}

enum outcome slots_search(struct slots *search, const struct goal *goal, struct layout *layout,
                          struct budget *budget)
{
    const struct problem *problem = search->problem;
    search->capped =
        goal->most_surplus != ANLCP_UNLIMITED || problem_features(problem) & FEATURE_HIGH;
    search->goal = *goal;
    /* Where surplus is free, a plan with fewer objects can be made longer. */
    search->goal.fewest_objects = search->capped ? goal->fewest_objects : goal->most_objects;
    search->layout = layout;
    search->budget = budget;
    search->n = layout->slots = goal->slots;
    search->doubtful = false;
    struct node root = {.twins = ~1U};
    for (int j = 0; j < goal->slots; j++) {
        layout->room[j] = problem->stocks[0].capacity;
        root.box.low[j] = problem->min_run;
        root.box.high[j] = goal->most_objects;
    }
    for (int i = 0; i <= problem->m; i++) {
        search->regions[i].slots = goal->slots;
        search->regions[i].rows =
            envelope_measures(&search->envelope, i) + (search->capped ? i : 0);
        search->regions[i].objects = goal->most_objects;
    }
    if (place_item(search, &root)) {
        return OUTCOME_FOUND;
    }
    return search->doubtful || budget->over ? OUTCOME_UNKNOWN : OUTCOME_NONE;
}
