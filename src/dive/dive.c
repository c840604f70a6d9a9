/* A dive cuts a run of one pattern of the LP's solution, solves the LP of the rest, and so on. The
 * LP's bound ends a dive that can no longer beat the best plan. The search then goes back and tries
 * other patterns, with those already tried there barred (limited discrepancy search; Sadykov,
 * Vanderbeck, Pessoa, Tahiri and Uchoa, 2019). */
#include "dive/dive.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/random.h"
#include "colgen/master.h"
#include "knapsack/bin_pack.h"
#include "knapsack/first_fit.h"

enum { MOST_CHOICES = 8, MOST_DEPTH = 4000, MOST_PASSES = 2000, RUNS_TRIED = 64 };
static const double WHOLE = 1e-6;

struct diver {
    struct run *run;
    struct budget *budget;
    struct master *master;
    struct random random;
    struct solution path; /* the runs cut so far; a pattern may repeat */
    uint64_t *barred;     /* hashes of patterns */
    int barred_count, barred_room;
    double noise;    /* in the choice of a pattern */
    double material; /* of the best plan, or HUGE_VAL */
    anlcp_code code;
    int nodes;
};

static bool finished(const struct diver *diver)
{
    return diver->code != ANLCP_OK || diver->budget->over ||
           (isfinite(diver->material) && !cost_below(diver->run->least_material, diver->material));
}

static bool enough_memory(struct diver *diver, bool enough)
{
    if (!enough) {
        diver->code = FAIL_MEMORY(&diver->run->error);
    }
    return enough;
}

static bool cut(struct diver *diver, struct pattern pattern, int64_t count)
{
    pattern.count = count;
    if (!enough_memory(diver, solution_append(&diver->path, &pattern))) {
        return false;
    }
    master_cut(diver->master, &pattern, count);
    return true;
}

static void undo_to(struct diver *diver, int size)
{
    while (diver->path.size > size) {
        struct pattern *last = &diver->path.patterns[--diver->path.size];
        master_cut(diver->master, last, -last->count);
        free(last->cuts);
    }
}

static void offer(struct diver *diver, const struct solution *plan)
{
    const struct problem *problem = diver->run->problem;
    struct score score;
    if (!enough_memory(diver, score_solution(problem, plan, &score)) || score.broken ||
        score.uncut > 0 || score.objects > problem->max_objects) {
        return;
    }
    diver->material = fmin(diver->material, score.material);
    diver->code = run_offer(diver->run, plan, "dive");
}

/* Offers the runs cut so far, with the rest packed into the longest stock. */
static void complete(struct diver *diver, int64_t effort)
{
    const struct problem *rest = diver->master ? master_rest(diver->master) : diver->run->problem;
    double spent = diver->master ? master_spent(diver->master) : 0;
    struct bin_goal goal = {first_fit_stock(rest), 0, ANLCP_UNLIMITED, 0};
    if (goal.stock >= 0 && rest->stocks[goal.stock].weight > 0) {
        double weight = rest->stocks[goal.stock].weight;
        goal.least = (int64_t)fmin((diver->run->least_material - spent) / weight + WHOLE, 1e18);
        goal.most = (int64_t)fmin((diver->material - spent) / weight - WHOLE, 1e18);
        goal.effort = effort;
    }
    struct solution plan = {0};
    bool enough = solution_copy(&plan, &diver->path) &&
                  (goal.stock < 0 ? solution_tidy(&plan)
                                  : bin_pack(rest, rest->low, goal, &plan, diver->budget));
    budget_spend(diver->budget, 200 * (int64_t)plan.size);
    if (enough_memory(diver, enough)) {
        offer(diver, &plan);
    }
    solution_clear(&plan);
}

static bool all_cut(const struct problem *rest)
{
    for (int i = 0; i < rest->m; i++) {
        if (rest->low[i] > 0) {
            return false;
        }
    }
    return true;
}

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

/* The run length to cut that is nearest to the LP's, or 0 if there is none. */
static int64_t choose_run(const struct problem *rest, const struct pattern *pattern, double run)
{
    int64_t longest = longest_run(rest, pattern);
    int64_t nearest = min64(max64((int64_t)(run + WHOLE), rest->min_run), longest);
    for (int64_t step = 0; step < RUNS_TRIED; step++) {
        int64_t distance = step < RUNS_TRIED / 2 ? (step + 1) / 2
                                                 : rest->min_run * (step - RUNS_TRIED / 2 + 2) / 8;
        int64_t count = nearest + (step % 2 ? distance : -distance);
        if (count >= rest->min_run && count <= longest && !strands(rest, pattern, count)) {
            return count;
        }
    }
    return 0;
}

static bool is_barred(const struct diver *diver, const struct pattern *pattern)
{
    uint64_t hash = pattern_hash(pattern);
    for (int b = 0; b < diver->barred_count; b++) {
        if (diver->barred[b] == hash) {
            return true;
        }
    }
    return false;
}

/* Copies the most promising runs of the LP's solution into `choices`, best first. */
static bool list_choices(struct diver *diver, int most, struct solution *choices)
{
    const struct problem *rest = master_rest(diver->master);
    struct fractional point = master_point(diver->master);
    struct pattern best[MOST_CHOICES + 1];
    double merits[MOST_CHOICES + 1];
    int count = 0;
    for (int p = 0; p < point.size; p++) {
        struct pattern pattern = point.patterns[p];
        double merit = point.runs[p] * (1 + diver->noise * random_unit(&diver->random));
        merit *= pow((double)rest->width[pattern.cuts[0].item], 0);
        if ((count == most && merit <= merits[count - 1]) || is_barred(diver, &pattern)) {
            continue;
        }
        pattern.count = choose_run(rest, &pattern, point.runs[p]);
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
        count += count < most;
    }
    budget_spend(diver->budget, 40 * (int64_t)point.size);
    bool enough = true;
    for (int k = 0; enough && k < count; k++) {
        enough = solution_append(choices, &best[k]);
    }
    return enough_memory(diver, enough);
}

/* Cuts the whole objects of each run of the LP's solution but the last `held_back`. */
static void cut_whole_runs(struct diver *diver, int64_t held_back)
{
    const struct problem *rest = master_rest(diver->master);
    struct fractional point = master_point(diver->master);
    for (int p = 0; p < point.size && diver->code == ANLCP_OK; p++) {
        const struct pattern *pattern = &point.patterns[p];
        int64_t count =
            min64((int64_t)(point.runs[p] + WHOLE) - held_back, longest_run(rest, pattern));
        if (count >= rest->min_run && !strands(rest, pattern, count)) {
            cut(diver, *pattern, count);
        }
    }
}

/* Whether the rest may still lead to a better plan. If the budget ends it is packed at once. */
static bool solve(struct diver *diver, double known)
{
    struct master_goal goal = {.known = known, .gap = 1e-6, .ceiling = diver->material};
    enum master_end end = master_solve(diver->master, goal, diver->budget);
    diver->nodes++;
    if (end == MASTER_STOPPED) {
        int size = diver->path.size;
        cut_whole_runs(diver, 0);
        complete(diver, 0);
        undo_to(diver, size);
    }
    return enough_memory(diver, end != MASTER_NO_MEMORY) && end == MASTER_SOLVED;
}

/* Goes on from a solved LP. It may turn away from its first choice `turns` times on the way down; a
 * choice that the LP refutes at once does not count. */
static void explore(struct diver *diver, int depth, int turns)
{
    double known = master_proved(diver->master);
    int size = diver->path.size;
    int barred = diver->barred_count;
    struct solution choices = {0};
    if (depth < MOST_DEPTH && list_choices(diver, (int)4, &choices)) {
        for (int k = 0; k < choices.size && turns >= 0 && !finished(diver); k++) {
            if (!cut(diver, choices.patterns[k], choices.patterns[k].count)) {
                break;
            }
            if (all_cut(master_rest(diver->master))) {
                complete(diver, 0);
            } else if (solve(diver, known)) {
                if (diver->material - master_spent(diver->master) < 0)
                    complete(diver, (int64_t)1e5);
                explore(diver, depth + 1, turns--);
            }
            undo_to(diver, size);
            if (enough_memory(
                    diver, RESERVE(diver->barred, diver->barred_room, diver->barred_count + 1))) {
                diver->barred[diver->barred_count++] = pattern_hash(&choices.patterns[k]);
            }
        }
    }
    diver->barred_count = barred;
    solution_clear(&choices);
}

static void search(struct diver *diver)
{
    struct run *run = diver->run;
    struct budget first = budget_part(diver->budget, 0.9, ANLCP_UNLIMITED);
    enum master_end end = master_solve_for(diver->master, run, &first);
    if (!enough_memory(diver, end != MASTER_NO_MEMORY) || end == MASTER_IMPOSSIBLE ||
        end == MASTER_UNMET) {
        return;
    }
    double known = master_proved(diver->master);
    cut_whole_runs(diver, 0);
    complete(diver, (int64_t)1e6);
    undo_to(diver, 0);
    int pass = 0;
    for (; pass < MOST_PASSES && !finished(diver) && solve(diver, known); pass++) {
        diver->noise = pass == 0 ? 0 : 0.5;
        cut_whole_runs(diver, pass == 0 ? 0 : 1 + pass % 3);
        if (all_cut(master_rest(diver->master))) {
            complete(diver, 0);
        } else if (solve(diver, known)) {
            explore(diver, 0, pass == 0 ? 0 : (int)0);
        }
        undo_to(diver, 0);
    }
}

anlcp_code dive_search(struct run *run, struct budget *budget)
{
    struct diver diver = {.run = run,
                          .budget = budget,
                          .random = random_stream(run->seed, 0xD1FE),
                          .material = run_feasible(run) ? run->score.material : HUGE_VAL};
    if (!finished(&diver) && !run->impossible) {
        complete(&diver, 0);
    }
    if (!finished(&diver) && !run->impossible && master_applies(run->problem)) {
        diver.master = master_new(run, MASTER_PROPER);
        if (enough_memory(&diver, diver.master != NULL)) {
            search(&diver);
        }
    }
    master_free(diver.master);
    solution_clear(&diver.path);
    free(diver.barred);
    return diver.code;
}
