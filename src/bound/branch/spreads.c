#include "bound/branch/spreads.h"

#include "base/integer.h"

/* Goes through the spreads of one item. */
struct lister {
    struct fill *fill;
    struct choices *choices;
    bool keep; /* or else only find the least surplus */
    int64_t most_surplus;
    int64_t steps;
    int64_t fit[MOST_SLOTS], reach[MOST_SLOTS + 1];
    int32_t pieces[MOST_SLOTS];
};

static void take_spread(struct lister *lister, int64_t surplus)
{
    struct choices *choices = lister->choices;
    if (!lister->keep) {
        choices->least_surplus = surplus;
        lister->most_surplus = surplus - 1;
    } else if (choices->count == MOST_SPREADS) {
        choices->cut_off = true;
    } else {
        int n = lister->fill->n;
        int32_t *pieces = choices->pieces + (ptrdiff_t)choices->count * n;
        for (int j = 0; j < n; j++) {
            pieces[j] = lister->pieces[j];
        }
        choices->spreads[choices->count++] = (struct spread){0, surplus, pieces};
    }
}

/* The last slot used has the lowest frequency, so no piece of such a spread can be spared. */
static void spread_over(struct lister *lister, int slot, int64_t missing)
{
    int64_t frequency = lister->fill->frequency[slot];
    int64_t pieces =
        min64(lister->fit[slot], missing <= frequency ? 1 : (missing + frequency - 1) / frequency);
    for (int64_t left = missing - pieces * frequency;
         pieces >= 0 && left <= lister->reach[slot + 1]; pieces--, left += frequency) {
        lister->choices->cut_off |= ++lister->steps > 16 * (int64_t)MOST_SPREADS;
        if (lister->most_surplus < 0 || lister->choices->cut_off) {
            break;
        }
        lister->pieces[slot] = (int32_t)pieces;
        if (left > 0) {
            spread_over(lister, slot + 1, left);
        } else if (-left <= lister->most_surplus) {
            take_spread(lister, -left);
        }
    }
    lister->pieces[slot] = 0;
}

void spreads_list(struct fill *fill, int item, bool keep)
{
    const struct problem *problem = fill->problem;
    struct choices *choices = &fill->choices[item];
    int64_t price = fill->envelope->weight[item][problem->m];
    int64_t spare = fill->spare_width / problem->width[item];
    spare = price > 0 ? min64(spare, fill->spare_price / price) : spare;
    spare =
        min64(spare, capped_add(fill->spare_surplus, problem->demand[item] - problem->low[item]));
    struct lister lister = {.fill = fill, .choices = choices, .keep = keep};
    lister.most_surplus = min64(spare + (keep ? choices->least_surplus : 0),
                                problem->high[item] - problem->low[item]);
    for (int j = fill->n - 1; j >= 0; j--) {
        lister.fit[j] = min64(fill->room[j] / problem->width[item], fill->knives[j]);
        lister.reach[j] = lister.reach[j + 1] + lister.fit[j] * fill->frequency[j];
    }
    choices->count = keep ? 0 : -1;
    choices->cut_off = false;
    choices->least_surplus = keep ? choices->least_surplus : -1;
    spread_over(&lister, 0, problem->low[item]);
    if (choices->cut_off && !keep) {
        choices->least_surplus = 0;
    }
    fill->work += 30 + 5 * fill->n + 9 * lister.steps;
}
