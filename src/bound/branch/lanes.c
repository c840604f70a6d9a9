#include "bound/branch/lanes.h"

#include "base/invariant.h"
#include "engine/team.h"

enum { SOLO_WORK = 3000000 };  /* most goals take less, and are not worth dividing */
enum { LEAST_SUBTREES = 200 }; /* so many even out the lanes' work */

struct share {
    struct slots *slots;
    const struct goal *goal;
    struct portion portion;
    struct slot_layout layout;
    int64_t spent;
    enum outcome outcome;
    struct cancel overtaken; /* an earlier lane has found a plan, so this one does not count */
};

static bool has_slots(struct lanes *lanes, int count, struct budget *budget)
{
    for (int l = 0; l < count && !lanes->memory.failed; l++) {
        if (!lanes->slots[l]) {
            lanes->slots[l] = slots_new(lanes->solver, lanes->slots[0], &lanes->memory, budget);
        }
    }
    return !lanes->memory.failed;
}

static anlcp_code search_share(struct solver *solver, struct budget *budget, void *context)
{
    (void)solver;
    struct share *share = context;
    share->overtaken.outer = budget->cancel;
    budget->cancel = &share->overtaken;
    if (!budget_over(budget)) {
        share->outcome =
            slots_search(share->slots, share->goal, &share->portion, &share->layout, budget);
    }
    share->spent = budget->spent;
    for (int later = 1;
         share->outcome == OUTCOME_FOUND && share->portion.lane + later < PORTION_LANES; later++) {
        share[later].overtaken.set = true;
    }
    return ANLCP_OK;
}

static enum outcome search_shares(struct lanes *lanes, const struct goal *goal, struct portion top,
                                  struct slot_layout *layout, struct budget *budget)
{
    struct share shares[PORTION_LANES];
    struct task tasks[PORTION_LANES];
    int64_t work = budget->work == ANLCP_UNLIMITED
                       ? ANLCP_UNLIMITED
                       : max64(0, budget->work - budget->spent) / PORTION_LANES;
    for (int l = 0; l < PORTION_LANES; l++) {
        shares[l] = (struct share){.slots = lanes->slots[l],
                                   .goal = goal,
                                   .portion = {top.depth, l, 0},
                                   .outcome = OUTCOME_UNKNOWN};
        tasks[l] = (struct task){
            .stage = search_share, .context = &shares[l], .work = work, .seconds = HUGE_VAL};
    }
    struct budget uncharged = *budget;
    uncharged.parent = NULL;
    if (team_run(lanes->solver, &uncharged, tasks, PORTION_LANES) != ANLCP_OK) {
        return OUTCOME_NO_MEMORY;
    }
    enum outcome outcome = OUTCOME_NONE;
    for (int l = 0; l < PORTION_LANES && outcome != OUTCOME_FOUND; l++) {
        /* The lanes cover the tree only if they all number its subtrees alike. */
        INVARIANT(shares[l].outcome != OUTCOME_NONE || shares[l].portion.subtrees == top.subtrees);
        budget_spend(budget, shares[l].spent);
        outcome = shares[l].outcome == OUTCOME_NONE ? outcome : shares[l].outcome;
        *layout = shares[l].layout;
    }
    return outcome;
}

enum outcome lanes_search(struct lanes *lanes, const struct goal *goal, struct slot_layout *layout,
                          struct budget *budget)
{
    if (!has_slots(lanes, 1, budget)) {
        return OUTCOME_NO_MEMORY;
    }
    struct budget solo = budget_part(budget, 1, SOLO_WORK);
    struct portion top = {.depth = PORTION_WHOLE};
    enum outcome outcome = slots_search(lanes->slots[0], goal, &top, layout, &solo);
    if (outcome != OUTCOME_UNKNOWN || !solo.over) {
        return outcome;
    }
    do {
        top = (struct portion){top.depth + top.depth / 6 + 2, PORTION_NO_LANE, 0};
        outcome = slots_search(lanes->slots[0], goal, &top, layout, budget);
        if (outcome != OUTCOME_NONE || top.subtrees == 0) {
            return outcome;
        }
    } while (top.subtrees < LEAST_SUBTREES);
    return has_slots(lanes, PORTION_LANES, budget) ? search_shares(lanes, goal, top, layout, budget)
                                                   : OUTCOME_NO_MEMORY;
}
