/* A dive cuts a run of one pattern of the LP's solution, solves the LP of the rest, and so on,
 * until all is cut or the LP's bound shows that no choice can beat the best plan. The next dive
 * starts from a random part of the runs that this one cut. */
#include "colgen/dive.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/invariant.h"
#include "colgen/dive_choose.h"
#include "knapsack/bin_pack.h"
#include "knapsack/first_fit.h"

/* No bound depends on these. bench/dive.c measures their effect. */
static const struct {
    int idle_dives;        /* without a gain, for each item and stock, before the search ends */
    int64_t packing_work;  /* for what the first rounding leaves */
    double lp_share;       /* of the budget, for the first LP */
    double lp_gap;         /* at which a later one counts as solved */
    double noise;          /* in the choices of every dive but the first */
    double least_put_back; /* the share of the runs that a dive cuts anew */
    int most_put_back;     /* objects of one run */
} TUNING = {.idle_dives = 50,
            .packing_work = 1000000,
            .lp_share = 0.9,
            .lp_gap = 1e-6,
            .noise = 1,
            .least_put_back = 0.2,
            .most_put_back = 3};

struct diver {
    struct solver *solver;
    struct budget *budget;
    struct master *master;
    struct random random;
    struct solution path; /* the runs cut so far; a pattern may repeat */
    double material;      /* of the best plan, or HUGE_VAL */
    int idle;             /* dives since that was found */
    anlcp_code code;
};

static bool finished(const struct diver *diver)
{
    return diver->code != ANLCP_OK || diver->budget->over ||
           (isfinite(diver->material) &&
            !cost_below(diver->solver->least_material, diver->material));
}

static bool enough_memory(struct diver *diver, bool enough)
{
    if (!enough) {
        diver->code = FAIL_MEMORY(&diver->solver->error);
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
    const struct problem *problem = diver->solver->problem;
    struct score score;
    if (!enough_memory(diver, score_solution(problem, plan, &score)) || score.broken ||
        score.uncut > 0 || score.objects > problem->max_objects) {
        return;
    }
    if (score.material < diver->material) {
        diver->material = score.material;
        diver->idle = 0;
    }
    diver->code = solver_offer(diver->solver, plan, "dive");
}

/* Offers the runs cut so far, with the rest packed into the longest stock. */
static void complete(struct diver *diver, int64_t effort)
{
    const struct problem *rest =
        diver->master ? master_rest(diver->master) : diver->solver->problem;
    double spent = diver->master ? master_spent(diver->master) : 0;
    struct bin_goal goal = {first_fit_stock(rest), 0, ANLCP_UNLIMITED, 0};
    if (goal.stock >= 0 && rest->stocks[goal.stock].weight > 0) {
        double weight = rest->stocks[goal.stock].weight;
        goal.least =
            (int64_t)fmin((diver->solver->least_material - spent) / weight + MASTER_WHOLE, 1e18);
        goal.most = (int64_t)fmin((diver->material - spent) / weight - MASTER_WHOLE, 1e18);
        goal.effort = rest->min_used == 0 && rest->min_run == 1 ? effort : 0;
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

static void cut_whole_runs(struct diver *diver, int64_t held_back)
{
    struct fractional point = master_point(diver->master);
    for (int p = 0; p < point.size && diver->code == ANLCP_OK; p++) {
        int64_t count =
            choose_whole(master_rest(diver->master), &point.patterns[p], point.runs[p], held_back);
        if (count > 0) {
            cut(diver, point.patterns[p], count);
        }
    }
}

/* Offers the plan that rounds the LP's solution down and packs the rest. */
static void round_off(struct diver *diver, int64_t effort)
{
    int size = diver->path.size;
    cut_whole_runs(diver, 0);
    complete(diver, effort);
    undo_to(diver, size);
}

/* Whether the rest may still lead to a better plan; `known` is a bound on that plan's material. */
static bool solve(struct diver *diver, double known)
{
    struct master_goal goal = {.known = known, .gap = TUNING.lp_gap, .ceiling = diver->material};
    enum master_end end = master_solve(diver->master, goal, diver->budget);
    if (end == MASTER_STOPPED) {
        round_off(diver, 0);
    }
    return enough_memory(diver, end != MASTER_NO_MEMORY) && end == MASTER_SOLVED;
}

/* From a solved LP, cuts the first choice that the LP of the rest does not refute. */
static bool step_down(struct diver *diver, double noise)
{
    const struct problem *rest = master_rest(diver->master);
    struct fractional point = master_point(diver->master);
    double known = master_proved(diver->master);
    int size = diver->path.size;
    struct solution choices = {0};
    bool stepped = false;
    enough_memory(diver, choose_promising(rest, &point, noise, &diver->random, &choices));
    budget_spend(diver->budget, 500 + 20 * (int64_t)point.size);
    for (int k = 0; k < choices.size && !stepped && !finished(diver); k++) {
        stepped = cut(diver, choices.patterns[k], choices.patterns[k].count) &&
                  (all_cut(rest) || solve(diver, known));
        if (!stepped) {
            undo_to(diver, size);
        }
    }
    solution_clear(&choices);
    return stepped;
}

static bool rest_matches_path(const struct diver *diver)
{
    const struct problem *problem = diver->solver->problem;
    wide width = 0;
    for (int i = 0; i < problem->m; i++) {
        width += (wide)problem->width[i] * (problem->low[i] - master_rest(diver->master)->low[i]);
    }
    for (int p = 0; p < diver->path.size; p++) {
        width -=
            (wide)pattern_width(problem, &diver->path.patterns[p]) * diver->path.patterns[p].count;
    }
    return width == 0;
}

static void dive(struct diver *diver, double known, double noise)
{
    const struct problem *rest = master_rest(diver->master);
    INVARIANT(rest_matches_path(diver));
    if (!solve(diver, known)) {
        return;
    }
    while (!all_cut(rest) && step_down(diver, noise)) {
    }
    complete(diver, 0);
}

/* Puts back each run with probability `share`, or only a few objects of a long one. */
static void put_back(struct diver *diver, double share)
{
    int64_t min_run = diver->solver->problem->min_run;
    bool wholly = share >= 1 || min_run > 1;
    int kept = 0;
    for (int p = 0; p < diver->path.size; p++) {
        struct pattern run = diver->path.patterns[p];
        if (random_unit(&diver->random) < share) {
            int64_t count =
                wholly ? run.count
                       : min64(run.count, random_between(&diver->random, 1, TUNING.most_put_back));
            master_cut(diver->master, &run, -count);
            run.count -= count;
        }
        if (run.count > 0) {
            diver->path.patterns[kept++] = run;
        } else {
            free(run.cuts);
        }
    }
    diver->path.size = kept;
}

static void search(struct diver *diver)
{
    const struct problem *problem = diver->solver->problem;
    struct budget first = budget_part(diver->budget, TUNING.lp_share, ANLCP_UNLIMITED);
    enum master_end end = master_solve_for(diver->master, diver->solver, &first);
    if (!enough_memory(diver, end != MASTER_NO_MEMORY) || end == MASTER_IMPOSSIBLE ||
        end == MASTER_UNMET) {
        return;
    }
    double known = master_proved(diver->master);
    round_off(diver, TUNING.packing_work);
    if (problem->min_run == 1) {
        cut_whole_runs(diver, problem->min_used > 0);
    }
    int patience = TUNING.idle_dives * (problem->m + problem->stock_count);
    for (int dives = 0; diver->idle < patience && !finished(diver); dives++) {
        diver->idle++;
        dive(diver, known, dives == 0 ? 0 : TUNING.noise);
        put_back(diver, TUNING.least_put_back + random_unit(&diver->random));
    }
}

anlcp_code dive_search(struct solver *solver, struct budget *budget)
{
    struct diver diver = {.solver = solver,
                          .budget = budget,
                          .random = random_stream(solver->seed, 0xD1FE),
                          .material = solver_feasible(solver) ? solver->score.material : HUGE_VAL};
    if (!finished(&diver) && !solver->impossible) {
        complete(&diver, 0);
    }
    if (!finished(&diver) && !solver->impossible && master_applies(solver->problem)) {
        diver.master = master_new(solver, MASTER_PROPER);
        if (enough_memory(&diver, diver.master != NULL)) {
            search(&diver);
        }
    }
    master_free(diver.master);
    solution_clear(&diver.path);
    return diver.code;
}
