#include "bound/branch/layout.h"

#include "base/integer.h"

/* As layout_allowance(), counting the items before `end`. */
static int64_t allowance_among(const struct slot_layout *layout, const struct problem *problem,
                               int item, int slot, int end)
{
    int64_t pieces = 0;
    int64_t others = 0;
    for (int i = 0; i < end; i++) {
        pieces += layout->pieces[i][slot];
        others += i != item && layout->pieces[i][slot] > 0;
    }
    return others < problem->max_distinct ? problem->max_pieces - pieces : 0;
}

int64_t layout_allowance(const struct slot_layout *layout, const struct problem *problem, int item,
                         int slot)
{
    if (problem->max_pieces == ANLCP_UNLIMITED && problem->max_distinct == ANLCP_UNLIMITED) {
        return ANLCP_UNLIMITED;
    }
    return allowance_among(layout, problem, item, slot, item);
}

int64_t layout_made(const struct slot_layout *layout, int item)
{
    int64_t made = 0;
    for (int j = 0; j < layout->slots; j++) {
        made += layout->pieces[item][j] * layout->frequency[j];
    }
    return made;
}

struct padding {
    struct slot_layout *layout;
    const struct problem *problem;
    struct budget *budget;
    int64_t made[MOST_ITEMS];
    int64_t used[MOST_SLOTS], width[MOST_SLOTS];
    int64_t spare; /* surplus that may still be added */
};

static int64_t surplus_of(const struct padding *padding, int item)
{
    return max64(0, padding->made[item] - padding->problem->demand[item]);
}

static void add_pieces(struct padding *padding, int slot, int item, int64_t pieces)
{
    const struct problem *problem = padding->problem;
    padding->layout->pieces[item][slot] += pieces;
    padding->width[slot] += pieces * problem->width[item];
    padding->used[slot] += pieces * (problem->width[item] - problem->kerf);
    int64_t before = surplus_of(padding, item);
    padding->made[item] += pieces * padding->layout->frequency[slot];
    padding->spare -= surplus_of(padding, item) - before;
}

/* Pads the slot with the items from `item` on, and then the later slots. */
static bool pad_from(struct padding *padding, int slot, int item)
{
    const struct problem *problem = padding->problem;
    struct slot_layout *layout = padding->layout;
    if (slot == layout->slots || padding->spare < 0) {
        return padding->spare >= 0;
    }
    int64_t lacking = problem->min_used - padding->used[slot];
    if (lacking <= 0 || padding->used[slot] == 0) {
        return pad_from(padding, slot + 1, 0);
    }
    if (item == problem->m) {
        return false;
    }
    int64_t width = problem->width[item];
    int64_t most =
        min64((problem->stocks[layout->stock[slot]].capacity - padding->width[slot]) / width,
              (problem->high[item] - padding->made[item]) / layout->frequency[slot]);
    most = min64(most, min64(ceil_div(lacking, width - problem->kerf),
                             allowance_among(layout, problem, item, slot, problem->m)));
    for (int64_t pieces = most; pieces >= 0 && budget_spend(padding->budget, 50); pieces--) {
        add_pieces(padding, slot, item, pieces);
        if (pad_from(padding, slot, item + 1)) {
            return true;
        }
        add_pieces(padding, slot, item, -pieces);
    }
    return false;
}

enum outcome layout_pad(struct slot_layout *layout, const struct problem *problem,
                        int64_t most_surplus, struct budget *budget)
{
    struct padding padding = {layout, problem, budget, .spare = most_surplus};
    for (int i = 0; i < problem->m; i++) {
        padding.made[i] = layout_made(layout, i);
        padding.spare -= surplus_of(&padding, i);
        for (int j = 0; j < layout->slots; j++) {
            padding.width[j] += layout->pieces[i][j] * problem->width[i];
            padding.used[j] += layout->pieces[i][j] * (problem->width[i] - problem->kerf);
        }
    }
    budget_spend(budget, 50 + 3 * (int64_t)problem->m * layout->slots);
    return pad_from(&padding, 0, 0) ? OUTCOME_FOUND : budget->over ? OUTCOME_UNKNOWN : OUTCOME_NONE;
}
