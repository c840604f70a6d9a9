#include "search/lns/build.h"

#include "search/lns/tuning.h"

/* A run is chosen from this many lengths. Each takes LOOK_WORK for each try. */
enum { FEWEST_WANTS = 6, MOST_WANTS = 48, LOOK_WORK = 100 };

static void shuffle_items(int *items, int m, struct random *random)
{
    for (int i = 0; i < m; i++) {
        int other = random_index(random, i + 1);
        items[i] = items[other];
        items[other] = i;
    }
}

static bool is_allowed(struct lns *lns, const struct pattern *run)
{
    struct draft_totals totals = draft_totals_with(&lns->draft, run);
    return isfinite(energy_of(&lns->energy, &totals));
}

bool build_plan(struct lns *lns, int64_t work)
{
    struct wants *wants = &lns->wants;
    int m = lns->draft.problem->m;
    struct arena arena = {0};
    int *items = ARENA_NEW(&arena, int, m);
    if (!items) {
        return false;
    }
    shuffle_items(items, m, &lns->random);
    int64_t looks = work / m / LOOK_WORK;
    int64_t breadth = max64(FEWEST_WANTS, min64(MOST_WANTS, looks));
    int tries = (int)max64(1, min64(MOST_TRIES, looks / MOST_WANTS));
    struct pattern run = {.cuts = lns->rebuild.cuts[0]};
    wants_begin(wants, &lns->energy);
    bool enough = true;
    for (int next = 0; enough && budget_spend(lns->budget, LOOK_WORK + 30 * breadth);) {
        while (wants->count < breadth && next < m) {
            wants_add(wants, items[next++]);
        }
        if (wants->count == 0) {
            break;
        }
        if (propose_run(&lns->proposer, tries, &run) && is_allowed(lns, &run)) {
            enough = draft_insert(&lns->draft, lns->draft.plan.size, &run, 1);
            wants_update(wants);
            if (lns->energy.aim == AIM_WITHIN) {
                wants_close_stacks(wants);
            }
        } else {
            wants_give_up(wants, 0);
        }
    }
    arena_free(&arena);
    return enough && lns_offer(lns);
}
