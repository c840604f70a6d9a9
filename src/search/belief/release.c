#include "search/belief/release.h"

#include <stdlib.h>

#include "search/belief/tuning.h"

enum { MOST_RUNS = MOST_QUOTAS };

struct release {
    struct residual *residual;
    struct ledger *ledger;
    struct solution *plan;
    int runs[MOST_RUNS]; /* their places in the plan */
    int run_count;
};

static int64_t lacking(const struct problem *problem, const struct ledger *ledger, int item)
{
    return max64(0, problem->low[item] - ledger->made[item]);
}

static double value_lacking(const struct residual *residual, const struct ledger *ledger)
{
    double value = 0;
    for (int i = 0; i < residual->problem->m; i++) {
        value += (double)lacking(residual->problem, ledger, i) * residual->rate *
                 (double)residual->problem->width[i];
    }
    return value;
}

double release_slack(const struct residual *residual, struct ledger *ledger,
                     const struct solution *plan, double most_material)
{
    const struct problem *problem = residual->problem;
    solution_production(problem, plan, ledger->made);
    /* A plan that loses nothing must not be refused for a rounding error. */
    double slack = most_material * (1 + 1e-12) - value_lacking(residual, ledger);
    for (int p = 0; p < plan->size; p++) {
        slack -= (double)plan->patterns[p].count * problem->stocks[plan->patterns[p].stock].weight;
    }
    return slack;
}

static void list_item(struct release *release, int item)
{
    struct residual *residual = release->residual;
    if (!release->ledger->listed[item]) {
        release->ledger->listed[item] = true;
        residual->quotas[residual->quota_count++].item = item;
    }
}

/* In a random order, and leaving a part of the quotas to the runs. */
static void list_uncut(struct release *release)
{
    struct residual *residual = release->residual;
    int m = residual->problem->m;
    int first = random_index(&residual->random, m);
    int64_t stride = random_between(&residual->random, 1, m);
    while (gcd64(stride, m) != 1) {
        stride++;
    }
    for (int k = 0; k < m && residual->quota_count < MOST_QUOTAS * 3 / 4; k++) {
        int item = (int)((first + k * stride) % m);
        if (lacking(residual->problem, release->ledger, item) > 0) {
            list_item(release, item);
        }
    }
}

static bool is_released(const struct release *release, int run)
{
    for (int k = 0; k < release->run_count; k++) {
        if (release->runs[k] == run) {
            return true;
        }
    }
    return false;
}

/* Of a few random runs, the one with the largest share of items that have a quota; or -1. */
static int draw_relative(struct release *release, int draws)
{
    struct residual *residual = release->residual;
    int best = -1;
    double closest = -1;
    for (int k = 0; k < draws || (best < 0 && k < 8 * draws); k++) {
        int run = random_index(&residual->random, release->plan->size);
        const struct pattern *pattern = &release->plan->patterns[run];
        int shared = 0;
        for (int c = 0; c < pattern->size; c++) {
            shared += release->ledger->listed[pattern->cuts[c].item];
        }
        double kinship = (double)shared / pattern->size;
        if (kinship > closest && !is_released(release, run)) {
            best = run;
            closest = kinship;
        }
        residual->work += 20 + release->run_count / 2;
    }
    return best;
}

/* The whole run if its pieces fit in the quotas, and otherwise a part that leaves them room. */
static int64_t objects_to_release(const struct release *release, const struct pattern *pattern,
                                  int depth)
{
    const struct problem *problem = release->residual->problem;
    int64_t fitting = INT64_MAX;
    for (int c = 0; c < pattern->size; c++) {
        struct cut cut = pattern->cuts[c];
        fitting =
            min64(fitting, (depth - lacking(problem, release->ledger, cut.item)) / cut.pieces);
    }
    return pattern->count <= fitting ? pattern->count
                                     : min64(fitting / 3, pattern->count - problem->min_run);
}

static void release_run(struct release *release, int run, int depth)
{
    struct pattern *pattern = &release->plan->patterns[run];
    int64_t objects = objects_to_release(release, pattern, depth);
    /* A run that stays can be lengthened by any number of objects, unlike a new one. */
    int64_t min_run = release->residual->problem->min_run;
    if (min_run > 1 && pattern->count > min_run && random_bits(&release->residual->random) & 1) {
        objects = min64(objects, pattern->count - min_run);
    }
    int new_items = 0;
    for (int c = 0; c < pattern->size; c++) {
        new_items += !release->ledger->listed[pattern->cuts[c].item];
    }
    if (objects <= 0 || release->residual->quota_count + new_items > MOST_QUOTAS) {
        return;
    }
    for (int c = 0; c < pattern->size; c++) {
        list_item(release, pattern->cuts[c].item);
        release->ledger->made[pattern->cuts[c].item] -= objects * pattern->cuts[c].pieces;
    }
    pattern->count -= objects;
    release->runs[release->run_count++] = run;
}

static int by_item(const void *a, const void *b)
{
    return ((const struct quota *)a)->item - ((const struct quota *)b)->item;
}

/* Surplus that no pattern is likely to make gets no room,
 * since the work grows with the square of the room. */
static void set_quotas(struct residual *residual, struct ledger *ledger)
{
    const struct problem *problem = residual->problem;
    qsort(residual->quotas, (size_t)residual->quota_count, sizeof *residual->quotas, by_item);
    for (int q = 0; q < residual->quota_count; q++) {
        int item = residual->quotas[q].item;
        int64_t need = min64(lacking(problem, ledger, item), MOST_QUANTITY);
        int64_t room = min64(problem->high[item] - ledger->made[item],
                             need + need / 2 + 4 * min64(problem->min_run, MOST_QUANTITY));
        residual->quotas[q] =
            (struct quota){item, (int)need, (int)min64(room, MOST_QUANTITY), problem->width[item],
                           residual->rate * (double)problem->width[item]};
    }
}

static void count_objects(struct residual *residual, const struct solution *plan)
{
    const struct problem *problem = residual->problem;
    residual->objects_left = problem->max_objects;
    for (int s = 0; s < problem->stock_count; s++) {
        residual->stock_left[s] = problem->stocks[s].available;
    }
    for (int p = 0; p < plan->size; p++) {
        residual->objects_left -= plan->patterns[p].count;
        residual->stock_left[plan->patterns[p].stock] -= plan->patterns[p].count;
    }
}

/* The plan's own patterns are candidates too, and those that stay in it need no setup. */
static void propose_own(struct residual *residual, struct ledger *ledger,
                        const struct solution *plan)
{
    for (int p = 0; p < plan->size; p++) {
        const struct pattern *pattern = &plan->patterns[p];
        bool listed = true;
        for (int c = 0; c < pattern->size; c++) {
            listed = listed && ledger->listed[pattern->cuts[c].item];
        }
        if (listed) {
            residual_propose(residual, pattern, pattern->count > 0);
        }
    }
    for (int q = 0; q < residual->quota_count; q++) {
        ledger->listed[residual->quotas[q].item] = false;
    }
}

bool release_runs(struct residual *residual, struct ledger *ledger, struct solution *plan,
                  struct release_size size, double most_material)
{
    const struct problem *problem = residual->problem;
    struct release release = {.residual = residual, .ledger = ledger, .plan = plan};
    residual->quota_count = residual->candidate_count = 0;
    solution_production(problem, plan, ledger->made);
    list_uncut(&release);
    int draws = (int)random_between(&residual->random, 1, BELIEF.most_draws);
    for (int k = 0; k < min64(min64(size.runs, MOST_RUNS), plan->size); k++) {
        int run = draw_relative(&release, draws);
        if (run >= 0) {
            release_run(&release, run, size.depth);
        }
    }
    set_quotas(residual, ledger);
    double value = residual_value(residual);
    residual->slack = release_slack(residual, ledger, plan, most_material);
    /* Uncut pieces that found no room here keep their share of the slack. */
    residual->slack *= value > 0 ? value / value_lacking(residual, ledger) : 1;
    count_objects(residual, plan);
    propose_own(residual, ledger, plan);
    residual->work += 2000 + 20 * (int64_t)problem->m + 100 * (int64_t)plan->size;
    return solution_tidy(plan);
}
