#include "search/lns/ruin.h"

#include <stdlib.h>

/* How often the next pattern shares a length with those taken, has a like run, or a short one. */
static const double KIN_CHANCE = 0.68;
static const double LIKE_RUN_CHANCE = 0.2;
static const double SHORT_RUN_CHANCE = 0.5; /* of the other cases */

static int shared_items(const struct ruin *ruin, const struct pattern *pattern)
{
    int shared = 0;
    for (int c = 0; c < pattern->size; c++) {
        shared += ruin->marks[pattern->cuts[c].item] == ruin->mark;
    }
    return shared;
}

/* One of the first `left` patterns; the `taken` after them are out already. */
static int choose(struct ruin *ruin, const struct pattern *patterns, int left, int taken)
{
    struct random *random = ruin->random;
    int chosen = random_index(random, left);
    double draw = taken > 0 ? random_unit(random) : 1;
    if (draw < KIN_CHANCE) {
        for (int tried = 0; tried < left && !shared_items(ruin, &patterns[chosen]); tried++) {
            chosen = chosen + 1 < left ? chosen + 1 : 0;
        }
    } else if (draw < KIN_CHANCE + LIKE_RUN_CHANCE) {
        int64_t run = patterns[left + random_index(random, taken)].count;
        for (int tried = 0; tried < 3; tried++) {
            int other = random_index(random, left);
            if (llabs(patterns[other].count - run) < llabs(patterns[chosen].count - run)) {
                chosen = other;
            }
        }
    } else if (random_unit(random) < SHORT_RUN_CHANCE) {
        int other = random_index(random, left);
        chosen = patterns[other].count < patterns[chosen].count ? other : chosen;
    }
    return chosen;
}

int ruin_draft(struct ruin *ruin, struct draft *draft, int count, int most_items)
{
    struct pattern *patterns = draft->plan.patterns;
    int taken = 0;
    ruin->mark++;
    for (int left = draft->plan.size; taken < count && left > 0; left--, taken++) {
        int chosen = choose(ruin, patterns, left, taken);
        struct pattern pattern = patterns[chosen];
        most_items -= pattern.size - shared_items(ruin, &pattern);
        if (most_items < 0) {
            break;
        }
        patterns[chosen] = patterns[left - 1];
        patterns[left - 1] = pattern;
        draft_count(draft, &pattern, -pattern.count);
        for (int c = 0; c < pattern.size; c++) {
            ruin->marks[pattern.cuts[c].item] = ruin->mark;
        }
    }
    return taken;
}
