#include "compare/neighbour.h"

#include <math.h>
#include <string.h>

/* How far chance moves an item's share of its demand when pieces are chosen to leave. */
static const double NOISE = 0.2;

void neighbour_init(struct neighbour *neighbour, const struct problem *problem,
                    const struct pattern_set *set, struct random random, struct arena *memory)
{
    *neighbour = (struct neighbour){.problem = problem,
                                    .set = set,
                                    .made = ARENA_NEW(memory, double, problem->m),
                                    .pieces = ARENA_NEW(memory, int64_t, problem->m),
                                    .random = random};
    for (int k = 0; k < 2; k++) {
        neighbour->changed[k].pieces = ARENA_NEW(memory, int64_t, problem->m);
        neighbour->changed[k].pattern.cuts = ARENA_NEW(memory, struct cut, problem->m);
    }
}

static void count_in(const struct problem *problem, struct changed_pattern *changed, int item,
                     int64_t pieces)
{
    changed->lengths += (changed->pieces[item] > 0) - (changed->pieces[item] + pieces > 0);
    changed->pieces[item] += pieces;
    changed->room -= pieces * problem->width[item];
    changed->knives -= pieces;
}

static void put(struct neighbour *neighbour, struct changed_pattern *changed, int item,
                int64_t pieces)
{
    count_in(neighbour->problem, changed, item, pieces);
    neighbour->made[item] += (double)pieces * neighbour->set->frequencies[changed->place];
    neighbour->pieces[item] += pieces;
}

static struct changed_pattern *change(struct neighbour *neighbour, int place)
{
    const struct problem *problem = neighbour->problem;
    const struct pattern *pattern = &neighbour->set->plan.patterns[place];
    size_t m = (size_t)problem->m;
    if (neighbour->count == 0) {
        memcpy(neighbour->made, neighbour->set->made, m * sizeof *neighbour->made);
        memcpy(neighbour->pieces, neighbour->set->pieces, m * sizeof *neighbour->pieces);
    }
    struct changed_pattern *changed = &neighbour->changed[neighbour->count++];
    memset(changed->pieces, 0, m * sizeof *changed->pieces);
    changed->place = place;
    changed->room = problem->stocks[0].capacity;
    changed->knives = min64(problem->max_pieces, changed->room);
    changed->lengths = min64(problem->max_distinct, problem->m);
    for (int c = 0; c < pattern->size; c++) {
        count_in(problem, changed, pattern->cuts[c].item, pattern->cuts[c].pieces);
    }
    return changed;
}

/* The share of the item's low that is cut after losing so many pieces. */
static double share_cut(const struct neighbour *neighbour, int item, double lost)
{
    return (neighbour->made[item] - lost) / (double)neighbour->problem->low[item];
}

/* The item that is missed least, or -1. An item's last piece leaves only if `any`. */
static int most_spare(struct neighbour *neighbour, const struct changed_pattern *changed, int kept,
                      bool any)
{
    double frequency = neighbour->set->frequencies[changed->place];
    double most = -HUGE_VAL;
    int chosen = -1;
    for (int i = 0; i < neighbour->problem->m; i++) {
        if (changed->pieces[i] > 0 && i != kept && (any || neighbour->pieces[i] > 1)) {
            double share =
                share_cut(neighbour, i, frequency) + NOISE * random_unit(&neighbour->random);
            chosen = share > most ? i : chosen;
            most = fmax(most, share);
        }
    }
    return chosen;
}

/* Takes pieces of other items than `kept` out until the pattern is allowed. Those that the order
 * then lacks go to `taker`, which may be NULL. */
static bool make_room(struct neighbour *neighbour, struct changed_pattern *changed, int kept,
                      struct changed_pattern *taker)
{
    while (changed->room < 0 || changed->knives < 0 || changed->lengths < 0) {
        int item = most_spare(neighbour, changed, kept, taker != NULL);
        if (item < 0) {
            return false;
        }
        /* Pieces far shorter than the room that is wanted leave several at a time. */
        int64_t pieces = max64(
            1, min64(-changed->room / neighbour->problem->width[item], changed->pieces[item]) / 2);
        put(neighbour, changed, item, -pieces);
        if (taker && (share_cut(neighbour, item, 0) < 1 || neighbour->pieces[item] == 0)) {
            put(neighbour, taker, item, pieces);
        }
    }
    return true;
}

/* The item that fits and is cut least, by its dual if several are; or -1. */
static int most_wanted(const struct neighbour *neighbour, const struct changed_pattern *changed)
{
    const struct problem *problem = neighbour->problem;
    double least = HUGE_VAL;
    int chosen = -1;
    for (int i = problem->m - 1; i >= 0 && problem->width[i] <= changed->room; i--) {
        if (problem->low[i] > 0 && (changed->lengths > 0 || changed->pieces[i] > 0)) {
            double share = share_cut(neighbour, i, 0) - 1e-3 * neighbour->set->duals[i];
            chosen = share < least ? i : chosen;
            least = fmin(least, share);
        }
    }
    return changed->knives > 0 ? chosen : -1;
}

/* Fills the patterns up, and lists their cuts. */
static bool finish(struct neighbour *neighbour)
{
    const struct problem *problem = neighbour->problem;
    bool allowed = true;
    for (int k = 0; k < neighbour->count; k++) {
        struct changed_pattern *changed = &neighbour->changed[k];
        for (int item; (item = most_wanted(neighbour, changed)) >= 0;) {
            int64_t fitting = min64(changed->room / problem->width[item], changed->knives);
            put(neighbour, changed, item, max64(1, fitting / 8));
        }
        struct pattern *pattern = &changed->pattern;
        pattern->size = 0;
        for (int i = 0; i < problem->m; i++) {
            pattern->cuts[pattern->size] = (struct cut){i, changed->pieces[i]};
            pattern->size += changed->pieces[i] > 0;
        }
        allowed &= pattern->size > 0;
    }
    return allowed;
}

bool neighbour_add(struct neighbour *neighbour)
{
    int m = neighbour->problem->m;
    int item = random_index(&neighbour->random, m);
    for (int tried = 0; neighbour->set->duals[item] <= 0; tried++, item = (item + 1) % m) {
        if (tried == m) {
            return false;
        }
    }
    neighbour->count = 0;
    struct changed_pattern *changed =
        change(neighbour, random_index(&neighbour->random, neighbour->set->plan.size));
    put(neighbour, changed, item, 1);
    return make_room(neighbour, changed, item, NULL) && finish(neighbour);
}

bool neighbour_shift(struct neighbour *neighbour)
{
    const struct solution *plan = &neighbour->set->plan;
    int from = random_index(&neighbour->random, plan->size);
    int to = random_index(&neighbour->random, plan->size);
    if (from == to) {
        return false;
    }
    const struct pattern *source = &plan->patterns[from];
    int item = source->cuts[random_index(&neighbour->random, source->size)].item;
    neighbour->count = 0;
    struct changed_pattern *giver = change(neighbour, from);
    struct changed_pattern *taker = change(neighbour, to);
    put(neighbour, giver, item, -1);
    put(neighbour, taker, item, 1);
    return make_room(neighbour, taker, item, giver) && make_room(neighbour, giver, -1, NULL) &&
           finish(neighbour);
}
