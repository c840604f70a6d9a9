#include "search/lns/lns.h"

#include <stdlib.h>

#include "search/lns/supply.h"
#include "search/lns/tuning.h"

enum { OFFER_WORK = 80, TIDY_WORK = 400, REMNANT_WORK = 15, OFFCUT_WORK = 6, NUDGE_WORK = 20 };

struct lns *lns_new(struct solver *solver, struct budget *budget, const char *stage)
{
    const struct problem *problem = solver->problem;
    struct lns *lns = calloc(1, sizeof *lns);
    if (!lns) {
        return NULL;
    }
    lns->solver = solver;
    lns->budget = budget;
    lns->stage = stage;
    lns->random = random_stream(solver_next_seed(solver), 0);
    window_init(&lns->window, problem, &lns->draft, budget, &lns->memory);
    lns->ruin = (struct ruin){.window = &lns->window,
                              .random = &lns->random,
                              .marks = ARENA_NEW(&lns->memory, int64_t, problem->m)};
    lns->wants.draft = &lns->draft;
    lns->wants.random = &lns->random;
    lns->wants.worths = ARENA_NEW(&lns->memory, double, problem->stock_count);
    lns->proposer = (struct proposer){.wants = &lns->wants,
                                      .energy = &lns->energy,
                                      .quick = quick_new(problem, solver->settings->scalar_kernel),
                                      .budget = budget};
    lns->rebuild.proposer = &lns->proposer;
    lns->rebuild.window = &lns->window;
    if (lns->memory.failed || !lns->proposer.quick) {
        lns_free(lns);
        return NULL;
    }
    return lns;
}

void lns_free(struct lns *lns)
{
    if (lns) {
        quick_free(lns->proposer.quick);
        draft_free(&lns->draft);
        arena_free(&lns->memory);
        free(lns);
    }
}

bool lns_load(struct lns *lns, const struct solution *plan, enum lns_aim aim)
{
    const struct problem *problem = lns->solver->problem;
    draft_free(&lns->draft);
    if (!draft_start(&lns->draft, problem, plan)) {
        return false;
    }
    energy_start(&lns->energy, lns->solver, aim);
    wants_value(&lns->wants, lns->solver, &lns->energy);
    lns->draft.gathers = aim_gathers(aim);
    lns->ruin.fewest = aim == AIM_COST     ? FEWEST_RUINED
                       : aim == AIM_SETUPS ? FEWEST_CAPPED
                                           : FEWEST_IN_SMALL;
    lns->ruin.most = aim == AIM_COST     ? MOST_RUINED
                     : aim == AIM_SETUPS ? MOST_CAPPED
                                         : MOST_IN_SMALL;
    lns->offered_pieces = lns->draft.pieces;
    budget_spend(lns->budget, OFFER_WORK * (int64_t)plan->size +
                                  10 * (int64_t)(problem->m + problem->stock_count));
    return true;
}

static anlcp_length count_remnant(const struct lns *lns)
{
    budget_spend(lns->budget, REMNANT_WORK * (int64_t)lns->draft.plan.size);
    return draft_remnant(&lns->draft);
}

/* A quick look, so that only plans that may rank above the best are scored. */
static bool may_be_best(const struct lns *lns)
{
    const struct problem *problem = lns->draft.problem;
    const struct draft_totals *totals = &lns->draft.totals;
    const struct score *best = &lns->solver->score;
    struct score guess = *best;
    guess.uncut = (double)totals->uncut;
    guess.excess = objective_excess(problem, totals->objects, totals->setups) + totals->overflow;
    guess.setups = totals->setups;
    /* The draft's material is a running sum, and drifts. */
    double cost = objective_cost(problem, totals->material, totals->setups);
    guess.cost = fabs(cost - best->cost) > 1e-10 * best->cost ? cost : best->cost;
    if (problem->remnant > 0 && guess.cost == best->cost) {
        guess.remnant = count_remnant(lns);
    }
    return score_better(&guess, best) ||
           (!score_better(best, &guess) && lns->draft.pieces < lns->offered_pieces);
}

static bool offer(struct lns *lns)
{
    lns->offered_pieces = lns->draft.pieces;
    budget_spend(lns->budget, 300 + OFFER_WORK * (int64_t)lns->draft.plan.size);
    /* Pieces that fill patterns up to min_used may have opened stacks outside the window. */
    struct score score = {0};
    if (lns->energy.aim == AIM_WITHIN &&
        !score_solution(lns->draft.problem, &lns->draft.plan, &score)) {
        return false;
    }
    return score.excess > 0 || solver_offer(lns->solver, &lns->draft.plan, lns->stage) == ANLCP_OK;
}

bool lns_offer(struct lns *lns)
{
    budget_spend(lns->budget, TIDY_WORK * (int64_t)lns->draft.plan.size);
    return draft_drop_surplus(&lns->draft) && offer(lns);
}

/* Under max_open each length that is begun may be one too many, so it takes on fewer. */
static void want_short_items(struct lns *lns)
{
    const struct problem *problem = lns->draft.problem;
    int most = lns->window.ordered ? 1 + random_index(&lns->random, SHORT_ITEMS / 2) : SHORT_ITEMS;
    int enough = lns->wants.count + most;
    int item = random_index(&lns->random, problem->m);
    int seen = 0;
    for (; seen < problem->m && lns->wants.count < enough; seen++) {
        if (lns->draft.made[item] < problem->low[item] &&
            (lns->energy.aim != AIM_WITHIN || !window_leaves_behind(&lns->window, item))) {
            wants_add(&lns->wants, item);
        }
        item = item + 1 < problem->m ? item + 1 : 0;
    }
    budget_spend(lns->budget, seen);
}

static void want_what_lacks(struct lns *lns, bool was_short)
{
    wants_begin(&lns->wants, &lns->energy);
    for (int r = 0; r < lns->ruin.count; r++) {
        const struct pattern *run = &lns->draft.plan.patterns[lns->ruin.places[r]];
        for (int c = 0; c < run->size; c++) {
            wants_add(&lns->wants, run->cuts[c].item);
        }
    }
    if (was_short) {
        want_short_items(lns);
    }
    for (int w = 0; w < lns->wants.count && lns->window.ordered; w++) {
        int item = lns->wants.list[w].item;
        lns->window.spans[item] = lns->window.outside[item];
    }
    window_survey(&lns->window);
}

/* Taking runs out of the totals cannot lower their longest offcut, so it is looked for. */
static void measure_offcut(struct lns *lns)
{
    if (lns->energy.aim == AIM_REMNANT) {
        budget_spend(lns->budget,
                     OFFCUT_WORK * (int64_t)(window_end(&lns->window) - lns->window.from));
        draft_find_offcut(&lns->draft, lns->window.from, window_end(&lns->window));
    }
}

/* The place of a new run once all are inserted. */
static int place_of(const struct lns *lns, int index)
{
    return lns->ruin.gaps[index >= lns->rebuild.split] + index;
}

static bool insert_runs(struct lns *lns)
{
    const struct rebuild *rebuild = &lns->rebuild;
    bool enough = draft_insert(&lns->draft, lns->ruin.gaps[1], rebuild->runs + rebuild->split,
                               rebuild->count - rebuild->split) &&
                  draft_insert(&lns->draft, lns->ruin.gaps[0], rebuild->runs, rebuild->split);
    window_survey(&lns->window);
    int64_t runs = window_end(&lns->window) - lns->window.from;
    budget_spend(lns->budget, (60 + runs + lns->window.after / 2) * (rebuild->count + 2));
    return enough;
}

static void remove_runs(struct lns *lns)
{
    for (int r = lns->rebuild.count - 1; r >= 0; r--) {
        draft_set_frequency(&lns->draft, place_of(lns, r), 0);
        draft_sweep(&lns->draft, place_of(lns, r), place_of(lns, r) + 1);
    }
}

/* Neither merging nor shortening runs opens a stack. */
static bool accept(struct lns *lns)
{
    struct draft *draft = &lns->draft;
    int from = lns->window.from;
    int to = window_end(&lns->window);
    for (int r = 0; r < lns->rebuild.count; r++) {
        draft_merge(draft, place_of(lns, r), from, to);
    }
    draft_shorten_runs(draft, from, to);
    draft_sweep(draft, from, to);
    window_survey(&lns->window);
    return !window_is_whole(&lns->window) || !may_be_best(lns) || offer(lns);
}

bool lns_move(struct lns *lns, double tolerated)
{
    struct draft *draft = &lns->draft;
    struct energy *energy = &lns->energy;
    measure_offcut(lns);
    draft->totals.scatter = 0;
    struct draft_totals before = draft->totals;
    energy->uncut_before = before.uncut;
    double allowed = energy_of(energy, &before) + tolerated;
    ruin_draft(&lns->ruin);
    measure_offcut(lns);
    want_what_lacks(lns, before.short_items > 0);
    bool may_leave =
        before.short_items > 0 || energy->aim == AIM_STORE || energy->aim == AIM_SETUPS;
    if (rebuild_run(&lns->rebuild, lns->ruin.gaps, allowed, may_leave)) {
        if (!insert_runs(lns)) {
            return false;
        }
        if (energy_of(energy, &draft->totals) <= allowed) {
            return accept(lns);
        }
        remove_runs(lns);
    }
    ruin_undo(&lns->ruin);
    draft->totals = before;
    return true;
}

bool lns_nudge(struct lns *lns, double tolerated)
{
    struct draft *draft = &lns->draft;
    const struct problem *problem = draft->problem;
    if (draft->plan.size == 0) {
        return true;
    }
    int place = random_index(&lns->random, draft->plan.size);
    const struct pattern *run = &draft->plan.patterns[place];
    int64_t before = run->count;
    int64_t most = min64(LONGEST_NUDGE, supply_left(draft, run->stock));
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        most = min64(most, (problem->high[item] - draft->made[item]) / run->cuts[c].pieces);
    }
    int64_t change =
        random_between(&lns->random, max64(-LONGEST_NUDGE, problem->min_run - before), most);
    budget_spend(lns->budget, NUDGE_WORK * (int64_t)(2 + run->size));
    lns->energy.uncut_before = draft->totals.uncut;
    double allowed = energy_of(&lns->energy, &draft->totals) + tolerated;
    draft_set_frequency(draft, place, before + change);
    if (energy_of(&lns->energy, &draft->totals) > allowed) {
        draft_set_frequency(draft, place, before);
        return true;
    }
    return !may_be_best(lns) || offer(lns);
}

bool lns_survey(struct lns *lns)
{
    if (!lns->reinsert) {
        lns->reinsert = ARENA_NEW(&lns->memory, struct reinsert, 1);
        if (!lns->reinsert) {
            return false;
        }
        lns->reinsert->energy = &lns->energy;
        lns->reinsert->random = &lns->random;
        lns->reinsert->budget = lns->budget;
        lns->reinsert->edit.draft = &lns->draft;
    }
    edit_survey(&lns->reinsert->edit);
    return true;
}

bool lns_move_lengths(struct lns *lns, double tolerated)
{
    struct edit *edit = &lns->reinsert->edit;
    lns->energy.uncut_before = 0;
    double allowed = energy_of(&lns->energy, &lns->draft.totals) + tolerated;
    if (!edit_begin(edit)) {
        return false;
    }
    if (!reinsert_lengths(lns->reinsert, allowed)) {
        edit_undo(edit);
        return true;
    }
    return edit_keep(edit) && (!may_be_best(lns) || offer(lns));
}
