/* A *profile* is a frequency for each slot. Boxes of profiles are halved until a Lagrangian bound
 * refutes them, or one profile is left for fill_layout().
 *
 * With a multiplier on each slot's room, the items no longer compete. A piece in slot j costs the
 * multiplier times its width, and supplies as much as the box lets that slot's frequency be. One
 * table gives the least cost of every demand. If the items together cost more than all the room is
 * worth, no profile of the box can hold them. The costs are whole numbers, so the test is exact. */
#include "bound/branch/profiles.h"

#include <math.h>
#include <string.h>

#include "bound/branch/region.h"
#include "knapsack/kernel.h"

enum { MOST_SUPPLY = 4000, MOST_WINDOW = 8, SUPPLIES_A_SLOT = 4, UNREACHED = -(1 << 29) };
/* The multipliers are scaled so that the largest is this. No sum in the table can then overflow. */
enum { FULL_MULTIPLIER = 1 << 15 };

/* Tuned on the first 5 CUTGEN1 orders of seed 7 in classes 2, 4 and 5, at c2 = 5, with and without
 * --exact. No bound depends on them. */
static const struct {
    double least_pieces;         /* in a pattern, for this search to be used */
    int few_items, small_supply; /* see profiles_suit() */
    int box_steps, capped_steps,
        leaf_steps; /* of the multipliers: at a box, there under highs, at a profile */
    double aim;     /* the excess that a step aims for, as a share of the room's worth */
    double damping; /* shortens a step when the slots are nearly level */
} TUNING = {.least_pieces = 5,
            .few_items = 12,
            .small_supply = 50,
            .box_steps = 4,
            .capped_steps = 8,
            .leaf_steps = 30,
            .aim = 0.005,
            .damping = 0.01};

struct profiles {
    const struct problem *problem;
    struct fill *fill;
    struct kernel kernel;
    bool capped; /* the items' highs are near enough their lows to be kept by the table */
    int cells;
    /* Minus the least cost of each supply. As many cells before each stand for supplies below 0. */
    int32_t *table, *window;

    const struct goal *goal;
    struct portion *portion;
    struct slot_layout *layout;
    struct budget *budget;
    int n;
    int32_t cost[MOST_SLOTS];
    bool doubtful;
};

struct box_node {
    struct box box;
    double premium[MOST_SLOTS]; /* a slot's multiplier less its highest frequency */
    int depth;
};

static bool keeps_highs(const struct problem *problem)
{
    int64_t windows = 0;
    for (int i = 0; i < problem->m; i++) {
        windows = capped_add(windows, problem->high[i] - problem->low[i]);
    }
    return windows <= (int64_t)MOST_WINDOW * problem->m;
}

static int64_t largest_supply(const struct problem *problem)
{
    const int64_t *supply = keeps_highs(problem) ? problem->high : problem->low;
    int64_t largest = 0;
    for (int i = 0; i < problem->m; i++) {
        largest = max64(largest, supply[i]);
    }
    return largest;
}

/* Under highs only narrow boxes are refuted, so few items with large demands are better placed one
 * by one. */
bool profiles_suit(const struct problem *problem)
{
    bool narrow = keeps_highs(problem) && problem->m <= TUNING.few_items &&
                  largest_supply(problem) > TUNING.small_supply;
    return !narrow && largest_supply(problem) <= MOST_SUPPLY &&
           pieces_a_pattern(problem) >= TUNING.least_pieces;
}

struct profiles *profiles_new(const struct problem *problem, struct fill *fill, bool scalar,
                              struct arena *arena)
{
    struct profiles *search = ARENA_NEW(arena, struct profiles, 1);
    int cells = (int)(min64(largest_supply(problem), MOST_SUPPLY) / WHOLE_BLOCK + 1) * WHOLE_BLOCK;
    int32_t *rows = ARENA_NEW(arena, int32_t, 4 * cells);
    if (!search || !rows) {
        return NULL;
    }
    *search = (struct profiles){.problem = problem,
                                .fill = fill,
                                .kernel = kernel_choose(scalar),
                                .capped = keeps_highs(problem),
                                .cells = cells,
                                .table = rows + cells,
                                .window = rows + (ptrdiff_t)3 * cells};
    for (int c = 1; c <= cells; c++) {
        search->window[-c] = UNREACHED;
        search->table[-c] = search->capped ? UNREACHED : 0;
    }
    return search;
}

/* Lets every supply take one more part, of any size from `least` to `most`. Returns the passes
 * made. */
static int add_part(struct profiles *search, int least, int most, int32_t cost)
{
    const int32_t *from = search->table;
    int passes = 1;
    for (int span = 1; span <= most - least; passes++) {
        int step = (int)min64(span, most - least + 1 - span);
        search->kernel.wholes(search->window, from, from - step, 0, search->cells);
        from = search->window;
        span += step;
    }
    search->kernel.wholes(search->table, search->table, from - least, -cost, search->cells);
    return passes;
}

/* A slot's pieces come in parts of 1, 2, 4 and so on, which make up any number. */
static void fill_table(struct profiles *search, const struct box *box)
{
    int64_t passes = 0;
    int64_t cells = search->cells;
    memcpy(search->table, search->window - cells, (size_t)cells * sizeof(int32_t));
    search->table[0] = 0;
    for (int j = 0; j < search->n; j++) {
        int64_t least = search->capped ? box->low[j] : min64(box->high[j], cells);
        for (int64_t pieces = 1;
             search->capped ? pieces * least < cells : (pieces - 1) * least < cells; pieces *= 2) {
            passes += add_part(search, (int)min64(pieces * least, cells),
                               (int)min64(pieces * box->high[j], cells),
                               (int32_t)pieces * search->cost[j]);
        }
    }
    budget_spend(search->budget, 40 + passes * (8 + cells / 16) + 2 * (int64_t)search->problem->m);
}

/* The supply of the item that costs least. */
static int best_supply(const struct profiles *search, int item)
{
    int best = (int)search->problem->low[item];
    for (int x = best + 1; search->capped && x <= search->problem->high[item]; x++) {
        best = search->table[x] > search->table[best] ? x : best;
    }
    return best;
}

/* One piece in a slot, and what it supplies. */
struct piece {
    int slot, supply;
    int32_t cost;
};

/* For a wide side a few supplies stand for all: this only steers the multipliers. */
static int list_pieces(const struct profiles *search, const struct box *box, struct piece *pieces)
{
    int count = 0;
    for (int j = 0; j < search->n; j++) {
        int64_t least = search->capped ? box->low[j] : box->high[j];
        int64_t stride = (box->high[j] - least) / SUPPLIES_A_SLOT + 1;
        for (int64_t supply = box->high[j]; supply >= least; supply -= stride) {
            pieces[count++] = (struct piece){j, (int)min64(supply, search->cells), search->cost[j]};
        }
    }
    return count;
}

/* By how much the cheapest ways pass each slot's room: a subgradient. The items take their steps
 * back through the table in turn, which leaves the processor no branch to guess. */
static void find_overloads(struct profiles *search, const struct box *box, int64_t *overload)
{
    const struct problem *problem = search->problem;
    struct piece pieces[MOST_SLOTS * SUPPLIES_A_SLOT];
    int kinds = list_pieces(search, box, pieces);
    int supplies[MOST_ITEMS + 1];
    int64_t widths[MOST_ITEMS + 1];
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        supplies[count] = best_supply(search, i);
        widths[count] = problem->width[i];
        count += supplies[count] > 0;
    }
    for (int j = 0; j < search->n; j++) {
        overload[j] = -search->layout->room[j];
    }
    int64_t steps = 0;
    for (int left = 0; count > 0; steps += count, count = left, left = 0) {
        for (int k = 0; k < count; k++) {
            const int32_t *at = search->table + supplies[k];
            int64_t best = INT64_MIN; /* a value, with the piece's index in its lowest byte */
            for (int p = 0; p < kinds; p++) {
                best = max64(best, (int64_t)(at[-pieces[p].supply] - pieces[p].cost) * 256 + p);
            }
            const struct piece *piece = &pieces[best & 255];
            overload[piece->slot] += widths[k];
            widths[left] = widths[k];
            supplies[left] = supplies[k] - piece->supply;
            left += supplies[left] > 0;
        }
    }
    budget_spend(search->budget, 30 + steps * (2 + kinds) * 3 / 4);
}

/* What the items cost less what the room is worth, in units of width times frequency. Above 0 the
 * box is refuted. */
static double excess_cost(struct profiles *search, const struct box_node *node)
{
    const struct problem *problem = search->problem;
    double multiplier[MOST_SLOTS];
    double largest = 1e-9;
    for (int j = 0; j < search->n; j++) {
        multiplier[j] = (double)node->box.high[j] + node->premium[j];
        largest = multiplier[j] > largest ? multiplier[j] : largest;
    }
    wide excess = 0;
    for (int j = 0; j < search->n; j++) {
        search->cost[j] = (int32_t)max64(1, (int64_t)(multiplier[j] * FULL_MULTIPLIER / largest));
        excess -= (wide)search->cost[j] * search->layout->room[j];
    }
    fill_table(search, &node->box);
    for (int i = 0; i < problem->m; i++) {
        int32_t value = search->table[best_supply(search, i)];
        if (value <= UNREACHED) {
            return HUGE_VAL;
        }
        excess -= (wide)value * problem->width[i];
    }
    return (double)excess * largest / FULL_MULTIPLIER;
}

/* One of Polyak's steps. It keeps the sum of the multipliers, since the excess could otherwise be
 * brought to 0 by shrinking them all. False if no slot is overloaded, so that no step can help. */
static bool step_premiums(struct profiles *search, struct box_node *node, double excess)
{
    int64_t overload[MOST_SLOTS];
    find_overloads(search, &node->box, overload);
    double room = (double)search->layout->room[0];
    double worth = 0;
    double mean = 0;
    bool overloaded = false;
    for (int j = 0; j < search->n; j++) {
        worth += room * (double)node->box.high[j];
        mean += (double)overload[j] / search->n;
        overloaded |= overload[j] > 0;
    }
    double length = TUNING.damping * room * room;
    for (int j = 0; j < search->n; j++) {
        length += ((double)overload[j] - mean) * ((double)overload[j] - mean);
    }
    double stride = (TUNING.aim * worth - excess) / length;
    for (int j = 0; j < search->n; j++) {
        double premium = node->premium[j] + stride * ((double)overload[j] - mean);
        node->premium[j] = fmax(premium, -(double)node->box.high[j]);
    }
    return overloaded;
}

/* The node keeps its best premiums for its children. */
static bool is_refuted(struct profiles *search, struct box_node *node, int steps)
{
    struct box_node trial = *node;
    double best = -HUGE_VAL;
    for (int step = 0;; step++) {
        double excess = excess_cost(search, &trial);
        if (excess > best) {
            best = excess;
            memcpy(node->premium, trial.premium, sizeof trial.premium);
        }
        if (excess > 0 || step == steps || !step_premiums(search, &trial, excess)) {
            return excess > 0;
        }
    }
}

/* Narrows the box to the goal's material, with falling frequencies among slots of one stock. False
 * if nothing is left of it. */
static bool tighten(const struct profiles *search, struct box *box)
{
    const struct goal *goal = search->goal;
    int n = search->n;
    for (bool changed = true; changed;) {
        int64_t spare = goal->most_material;
        int64_t over = -goal->least_material;
        for (int j = 1, k = n - 2; j < n; j++, k--) {
            box->high[j] = goal->stock[j] == goal->stock[j - 1]
                               ? min64(box->high[j], box->high[j - 1])
                               : box->high[j];
            box->low[k] = goal->stock[k] == goal->stock[k + 1] ? max64(box->low[k], box->low[k + 1])
                                                               : box->low[k];
        }
        for (int j = 0; j < n; j++) {
            spare -= goal->weight[j] * box->low[j];
            over += goal->weight[j] * box->high[j];
            if (box->low[j] > box->high[j]) {
                return false;
            }
        }
        if (spare < 0 || over < 0) {
            return false;
        }
        changed = false;
        for (int j = 0; j < n; j++) {
            int64_t low = box->low[j];
            int64_t span = goal->weight[j] * (box->high[j] - low);
            box->low[j] = span > over ? box->high[j] - over / goal->weight[j] : low;
            box->high[j] = span > spare ? low + spare / goal->weight[j] : box->high[j];
            changed |= span > min64(spare, over);
        }
    }
    return true;
}

static bool keeps_counts(const struct profiles *search, const int64_t *frequency)
{
    const struct goal *goal = search->goal;
    int64_t objects = 0;
    int64_t of_stock = 0;
    bool keeps = true;
    for (int j = 0; j < search->n; j++) {
        objects += frequency[j];
        of_stock = frequency[j] + (j > 0 && goal->stock[j] == goal->stock[j - 1] ? of_stock : 0);
        keeps &= of_stock <= search->problem->stocks[goal->stock[j]].available;
    }
    return keeps && objects <= goal->most_objects;
}

/* The slot whose side is to be halved, or -1 if the box is one profile. */
static int widest_side(const struct profiles *search, const struct box *box)
{
    int widest = -1;
    double most = 0;
    for (int j = 0; j < search->n; j++) {
        double side = (double)(box->high[j] - box->low[j]) / sqrt((double)box->high[j]);
        if (side > most) {
            most = side;
            widest = j;
        }
    }
    return widest;
}

static bool search_box(struct profiles *search, struct box_node node)
{
    if (!budget_spend(search->budget, 60 + 10 * (int64_t)search->n) ||
        !tighten(search, &node.box) || !keeps_counts(search, node.box.low)) {
        return false;
    }
    int slot = widest_side(search, &node.box);
    int steps = slot < 0         ? TUNING.leaf_steps
                : search->capped ? TUNING.capped_steps
                                 : TUNING.box_steps;
    if (is_refuted(search, &node, steps) || !portion_takes(search->portion, node.depth++)) {
        return false;
    }
    if (slot < 0) {
        memcpy(search->layout->frequency, node.box.low, sizeof node.box.low);
        enum outcome outcome = fill_layout(search->fill, search->layout, 0,
                                           search->goal->most_surplus, search->budget);
        search->doubtful |= outcome == OUTCOME_UNKNOWN;
        return outcome == OUTCOME_FOUND;
    }
    struct box_node upper = node;
    node.box.high[slot] = (node.box.low[slot] + node.box.high[slot]) / 2;
    upper.box.low[slot] = node.box.high[slot] + 1;
    return search_box(search, node) || search_box(search, upper);
}

enum outcome profiles_search(struct profiles *search, const struct goal *goal,
                             struct portion *portion, struct slot_layout *layout,
                             struct budget *budget)
{
    search->goal = goal;
    search->portion = portion;
    search->layout = layout;
    search->budget = budget;
    search->n = goal->slots;
    search->doubtful = false;
    struct box_node root = {0};
    for (int j = 0; j < goal->slots; j++) {
        root.box.low[j] = search->problem->min_run;
        root.box.high[j] = goal->most_material / goal->weight[j];
    }
    if (search_box(search, root)) {
        return OUTCOME_FOUND;
    }
    return search->doubtful || budget->over ? OUTCOME_UNKNOWN : OUTCOME_NONE;
}
