/* Late acceptance hill climbing (Burke and Bykov), which needs only to compare plans and so suits
 * a ranking that has no single number. */
#include "search/ties/ties.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/invariant.h"
#include "search/ties/fill.h"

enum { WORK_PER_RUN_CUT = 150, WORK_PER_ITEM_CUT = 15 };

struct climb {
    struct solver *solver;
    struct standing standing;
    struct tie_rank rank; /* of the standing plan */
    struct tie_rank history[TIES_HISTORY];
    struct cut *cuts;
    struct solution view; /* the next plan; it borrows all its cuts */
};

/* Whether plans of one cost and as many setups can differ in their stock length. */
static bool length_may_vary(const struct problem *problem)
{
    const struct stock *first = &problem->stocks[0];
    bool varies = objective_rates(problem).material == 0;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        varies |= stock->weight == 0 || !cost_equal(stock->weight * (double)first->length,
                                                    first->weight * (double)stock->length);
    }
    return varies;
}

static int64_t work_for(const struct problem *problem, const struct score *score)
{
    if (score_rewards_extras(problem, score) || length_may_vary(problem)) {
        return TIES_WORK;
    }
    return score->surplus > 0 ? TIES_SURPLUS_WORK : 0;
}

double ties_share(const struct problem *problem)
{
    struct score least = {0};
    bool surplus = false;
    for (int i = 0; i < problem->m; i++) {
        score_add_item(problem, &least, i, problem->low[i]);
        surplus |= problem->high[i] > problem->demand[i];
    }
    return score_rewards_extras(problem, &least) ? 0.12
           : length_may_vary(problem)            ? 0.03
                                                 : 0.01 * surplus;
}

/* Puts a run into the view at that place, unless the view has its pattern and takes it there. */
static void view_insert(struct solution *view, const struct pattern *run, int place)
{
    for (int p = 0; p < view->size; p++) {
        if (pattern_same(&view->patterns[p], run)) {
            view->patterns[p].count += run->count;
            return;
        }
    }
    memmove(&view->patterns[place + 1], &view->patterns[place],
            (size_t)(view->size++ - place) * sizeof *run);
    view->patterns[place] = *run;
}

/* The new runs go near the places of the old, which is most likely to keep max_open. */
static bool view_move(struct climb *climb, const struct frame *frame)
{
    struct standing *standing = &climb->standing;
    struct solution *view = &climb->view;
    if (!RESERVE(view->patterns, view->room, standing->plan.size + frame->size)) {
        return false;
    }
    view->size = 0;
    for (int p = 0; p < standing->plan.size; p++) {
        if (!frame_takes(frame, p)) {
            view->patterns[view->size++] = standing->plan.patterns[p];
        }
    }
    bool anywhere = random_index(&standing->random, 4) == 0;
    for (int r = 0; r < frame->size; r++) {
        int old = frame->taken[r % frame->taken_count];
        int place = old;
        for (int t = r + 1; t < frame->taken_count; t++) {
            place -= frame->taken[t] < old;
        }
        place = anywhere ? random_index(&standing->random, view->size + 1) : place;
        view_insert(view, &frame->runs[r], (int)min64(place, view->size));
    }
    return true;
}

static bool stand_on(struct climb *climb, const struct solution *plan, const struct score *score)
{
    struct standing *standing = &climb->standing;
    const struct problem *problem = standing->problem;
    if (!solution_copy(&standing->plan, plan)) {
        return false;
    }
    standing->score = *score;
    climb->rank = (struct tie_rank){*score, 0};
    solution_production(problem, &standing->plan, standing->made);
    memset(standing->used, 0, (size_t)problem->stock_count * sizeof *standing->used);
    for (int p = 0; p < standing->plan.size; p++) {
        const struct pattern *run = &standing->plan.patterns[p];
        standing->used[run->stock] += run->count;
        climb->rank.gathered +=
            tie_gathered(problem, run->stock, pattern_width(problem, run), run->count);
    }
    return true;
}

/* Makes a move if it finds one that is no worse than `bar`. Fails only for memory. */
static bool try_move(struct climb *climb, struct tie_rank bar, int64_t *work)
{
    struct standing *standing = &climb->standing;
    const struct problem *problem = standing->problem;
    struct frame frame;
    frame_draw(&frame, standing);
    if (!frame_fill(&frame, standing, climb->cuts, &bar, work)) {
        return true;
    }
    struct score score;
    if (!view_move(climb, &frame) || !score_solution(problem, &climb->view, &score)) {
        return false;
    }
    *work += (int64_t)WORK_PER_RUN_CUT * climb->view.size +
             (int64_t)WORK_PER_ITEM_CUT * (problem->m + problem->stock_count);
    INVARIANT(!score.broken && score.rack.scrap == bar.score.rack.scrap &&
              score.shortfall == bar.score.shortfall && score.surplus == bar.score.surplus);
    bool allowed =
        score.excess == 0 && (!standing->in_place || score.setups == standing->score.setups);
    return !allowed || stand_on(climb, &climb->view, &score);
}

/* The stage that found the cost keeps the credit for a plan that only wins a tie. */
static anlcp_code offer_standing(const struct climb *climb)
{
    struct solver *solver = climb->solver;
    const struct score *score = &climb->standing.score;
    bool tie = score->uncut == solver->score.uncut && cost_equal(score->cost, solver->score.cost);
    return solver_offer(solver, &climb->standing.plan, tie ? solver->stage : "ties");
}

static anlcp_code climb_on(struct climb *climb, struct budget *budget)
{
    struct solver *solver = climb->solver;
    for (int h = 0; h < TIES_HISTORY; h++) {
        climb->history[h] = climb->rank;
    }
    anlcp_code code = ANLCP_OK;
    int64_t work = 0;
    int64_t idle = 0;
    for (int64_t move = 0; code == ANLCP_OK && budget_spend(budget, work) &&
                           idle++ < TIES_PATIENCE * (solver->score.setups + 2);
         move++) {
        struct tie_rank *past = &climb->history[move % TIES_HISTORY];
        work = 0;
        if (!try_move(climb, tie_rank_better(past, &climb->rank) ? climb->rank : *past, &work)) {
            return FAIL_MEMORY(&solver->error);
        }
        *past = climb->rank;
        if (score_better(&climb->rank.score, &solver->score)) {
            code = offer_standing(climb);
            idle = work_for(solver->problem, &solver->score) > 0 ? 0 : INT32_MAX;
        }
    }
    return code;
}

static anlcp_code polish(struct solver *solver, struct budget *budget, bool in_place)
{
    const struct problem *problem = solver->problem;
    /* With more surplus than this, the sums of pieces could overflow. */
    const int64_t most_surplus = INT64_MAX / 4;
    if (!solver->stage || solver->settled || solver->best.size == 0 || solver->score.excess > 0 ||
        solver->score.surplus > most_surplus) {
        return ANLCP_OK;
    }
    struct budget part = budget_part(budget, 1, work_for(problem, &solver->score));
    if (budget_over(&part)) {
        return ANLCP_OK;
    }
    struct arena arena = {0};
    struct climb climb = {.solver = solver,
                          .standing = {.problem = problem,
                                       .made = ARENA_NEW(&arena, int64_t, problem->m),
                                       .used = ARENA_NEW(&arena, int64_t, problem->stock_count),
                                       .in_place = in_place,
                                       .random = random_stream(solver_next_seed(solver), 0)},
                          .cuts = ARENA_NEW(&arena, struct cut, FRAME_MOST_RUNS * problem->m)};
    anlcp_code code = !arena.failed && stand_on(&climb, &solver->best, &solver->score)
                          ? climb_on(&climb, &part)
                          : FAIL_MEMORY(&solver->error);
    solution_clear(&climb.standing.plan);
    free(climb.view.patterns);
    arena_free(&arena);
    return code;
}

anlcp_code ties_polish(struct solver *solver, struct budget *budget)
{
    return polish(solver, budget, false);
}

anlcp_code ties_polish_in_place(struct solver *solver, struct budget *budget)
{
    return polish(solver, budget, true);
}
