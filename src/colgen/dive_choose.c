#include "colgen/dive_choose.h"

enum { RUN_STEPS = 32 }; /* frequencies tried on each side of the LP's */

/* The longest run that keeps the limits. Without min_used it makes no surplus that min_run does not
 * force. */
static int64_t longest_run(const struct problem *rest, const struct pattern *pattern)
{
    int64_t longest = min64(rest->stocks[pattern->stock].available, rest->max_objects);
    for (int c = 0; c < pattern->size; c++) {
        struct cut cut = pattern->cuts[c];
        longest = min64(longest, rest->high[cut.item] / cut.pieces);
        if (rest->min_used == 0 && rest->min_run == 1) {
            longest = min64(longest, rest->low[cut.item] / cut.pieces);
        }
    }
    return longest;
}

/* Whether the run leaves pieces of some item that are too few for a run of their own. */
static bool strands(const struct problem *rest, const struct pattern *pattern, int64_t count)
{
    for (int c = 0; c < pattern->size; c++) {
        struct cut cut = pattern->cuts[c];
        if (rest->low[cut.item] > count * cut.pieces &&
            rest->high[cut.item] - count * cut.pieces < rest->min_run) {
            return true;
        }
    }
    return false;
}

static bool possible(const struct problem *rest, const struct pattern *pattern, int64_t count)
{
    return count >= rest->min_run && count <= longest_run(rest, pattern) &&
           !strands(rest, pattern, count);
}

/* A possible frequency near the LP's, or 0. */
static int64_t nearest_run(const struct problem *rest, const struct pattern *pattern, double run)
{
    int64_t longest = longest_run(rest, pattern);
    int64_t nearest = min64(max64((int64_t)(run + MASTER_WHOLE), rest->min_run), longest);
    int64_t stride = ceil_div(rest->min_run, RUN_STEPS);
    for (int64_t distance = 0; distance <= rest->min_run; distance += stride) {
        int64_t longer =
            nearest + distance + stride > longest && distance > 0 ? longest : nearest + distance;
        if (possible(rest, pattern, longer)) {
            return longer;
        }
        if (possible(rest, pattern, nearest - distance)) {
            return nearest - distance;
        }
    }
    return 0;
}

bool choose_promising(const struct problem *rest, const struct fractional *point, double noise,
                      struct random *random, struct solution *runs)
{
    struct pattern best[MOST_CHOICES + 1];
    double merits[MOST_CHOICES + 1];
    int count = 0;
    for (int p = 0; p < point->size; p++) {
        struct pattern pattern = point->patterns[p];
        double merit = point->runs[p] * (double)rest->width[pattern.cuts[0].item] *
                       (1 + noise * random_unit(random));
        if (count == MOST_CHOICES && merit <= merits[count - 1]) {
            continue;
        }
        /* An object too few may cost a whole run later, so some dives cut more than the LP. */
        double extra = noise * (double)(rest->min_run - 1) * random_unit(random);
        pattern.count = nearest_run(rest, &pattern, point->runs[p] + extra);
        if (pattern.count == 0) {
            continue;
        }
        int at = count;
        for (; at > 0 && merits[at - 1] < merit; at--) {
            best[at] = best[at - 1];
            merits[at] = merits[at - 1];
        }
        best[at] = pattern;
        merits[at] = merit;
        count += count < MOST_CHOICES;
    }
    bool enough = true;
    for (int k = 0; enough && k < count; k++) {
        enough = solution_append(runs, &best[k]);
    }
    return enough;
}

int64_t choose_whole(const struct problem *rest, const struct pattern *pattern, double run,
                     int64_t held_back)
{
    int64_t count = min64((int64_t)(run + MASTER_WHOLE) - held_back, longest_run(rest, pattern));
    return possible(rest, pattern, count) ? count : 0;
}
