#include "search/reduce/kin.h"

#include "search/reduce/tuning.h"

/* High for a pattern that shares items with the group, or has a frequency like its first's. */
static double kinship(const struct walk *walk, const struct pattern *pattern)
{
    int shared = 0;
    for (int c = 0; c < pattern->size; c++) {
        shared += walk->want_of[pattern->cuts[c].item] != 0;
    }
    int64_t first = walk->taken[0];
    return (double)shared / pattern->size +
           0.5 * (double)min64(first, pattern->count) / (double)max64(first, pattern->count);
}

/* The closest of a random number of patterns outside the group, or -1. */
static int find_relative(struct walk *walk)
{
    int best = -1;
    double closest = -1;
    int64_t most = min64(REDUCE.most_draws, 2 + walk->plan.size * 3 / 2);
    for (int64_t draws = random_between(&walk->random, 1, most); draws > 0; draws--) {
        int p = random_index(&walk->random, walk->plan.size);
        const struct pattern *pattern = &walk->plan.patterns[p];
        double kin = kinship(walk, pattern);
        if (kin > closest && !walk_has(walk, p)) {
            best = p;
            closest = kin;
        }
        walk->work += 10 + pattern->size;
    }
    return best;
}

void kin_pick(struct walk *walk, struct kin_choice choice)
{
    const struct lineup *lineup = &walk->group.lineup;
    walk_open(walk);
    for (int tries = 0; tries < 2 * choice.size && lineup->size < choice.size; tries++) {
        int p = tries == 0          ? choice.first
                : lineup->size == 0 ? random_index(&walk->random, walk->plan.size)
                                    : find_relative(walk);
        if (p >= 0) {
            int64_t count = walk->plan.patterns[p].count;
            bool sliced = choice.slice > 0 && count - choice.slice >= choice.rest;
            walk_take(walk, p, sliced ? choice.slice : count);
        }
    }
    walk_close(walk);
}
