#include "methods/prove.h"

#include <math.h>

#include "bound/branch/branch.h"
#include "methods/improve.h"
#include "methods/steps.h"
#include "search/lns/tidy.h"

/* Shares of the effort, at a pace of 1. */
static const double QUICK_PROOF_SHARE = 0.03;
static const double SECOND_SEARCH_SHARE = 0.18;
static const double PLANLESS_SEARCH_SHARE = 0.5;

/* Shares of what is left. The exact search gets less where the plan is likely still to improve. */
static const double NEAR_PROOF_SHARE = 0.95;
static const double PROOF_SHARE = 0.75;
static const double DOUBTFUL_PROOF_SHARE = 0.45;
static const double UNLIKELY_PROOF_SHARE = 0.2;

/* A proof is near if the gap is at most the price of so many setups. */
static const double NEAR_SETUPS = 2;
/* Branch and price seldom closes a gap above the price of both of these. They were chosen on 135
 * random orders under mixed rules. */
static const double FAR_SETUPS = 1.5;
static const double FAR_MATERIAL = 0.45; /* in objects */
/* The pace grows by this factor from round to round, up to the most. A round above LAST_PACE is the
 * last. */
static const double GROWTH = 6;
static const double MOST_LATER_PACE = 0.5;
static const double LAST_PACE = 0.3;

/* With more work, the exact search may yet take on an order of at most this many lengths. */
enum { FEW_LENGTHS = 24 };

/* Work for the tie-breaks of a plan whose cost is proved, where setups have a price. */
static const int64_t TIE_WORK = WORK_PER_SECOND / 25;

struct turns {
    const struct effort *effort;
    struct proof proof;
    double pace;  /* of this round; see steps_pace() */
    bool stalled; /* the last turn of the searches found no cheaper plan */
};

static anlcp_code prove_for(struct turns *turns, double share)
{
    struct budget part = effort_part(turns->effort, share);
    return steps_may_prove(turns->effort) && !budget_over(&part)
               ? proof_continue(turns->effort->solver, &turns->proof, &part)
               : ANLCP_OK;
}

static anlcp_code prove_in_task(struct solver *solver, struct budget *budget, void *context)
{
    struct turns *turns = context;
    struct settings settings;
    effort_in_task(solver, budget, &settings, STAGE_EXACT);
    return proof_continue(solver, &turns->proof, budget);
}

static anlcp_code improve_in_task(struct solver *solver, struct budget *budget, void *context)
{
    const struct turns *turns = context;
    struct settings settings;
    struct effort effort = effort_in_task(solver, budget, &settings, turns->effort->stages);
    return improve(&effort, 1);
}

/* The root of branch and price has work for one thread only, so the others search meanwhile. */
static anlcp_code prove_beside_search(struct turns *turns)
{
    int searches = turns->effort->tasks > 1 ? turns->effort->tasks - 1 : 1;
    double share = turns->pace * (QUICK_PROOF_SHARE + SECOND_SEARCH_SHARE);
    struct team team = {0};
    team_add(&team, prove_in_task, turns,
             share / (turns->effort->tasks > 1 ? turns->effort->tasks : FIXED_TASKS));
    for (int t = 0; t < searches; t++) {
        team_add(&team, improve_in_task, turns, (share - team.shares[0]) / searches);
    }
    return effort_run(turns->effort, &team);
}

/* Many orders are proved at once, and should not wait for the searches. For the others the exact
 * search is at its best once the plan is optimal, unless it has just shown the order to be beyond
 * it. */
static anlcp_code prove_quickly(struct turns *turns)
{
    const struct effort *effort = turns->effort;
    const struct solver *solver = effort->solver;
    double share = turns->pace * QUICK_PROOF_SHARE;
    struct budget part = effort_part(effort, share);
    if (proof_is_by_price(solver, &part)) {
        return prove_beside_search(turns);
    }
    double before = effort_left(effort);
    anlcp_code code = prove_for(turns, share);
    bool declined = before - effort_left(effort) < 0.2 * share && solver->problem->m > FEW_LENGTHS;
    share = solver_feasible(solver) ? SECOND_SEARCH_SHARE : PLANLESS_SEARCH_SHARE;
    return code != ANLCP_OK || declined || steps_decided(solver)
               ? code
               : improve(effort, turns->pace * share);
}

static bool is_out_of_reach(const struct effort *effort)
{
    const struct solver *solver = effort->solver;
    const struct problem *problem = solver->problem;
    struct budget rest = effort_part(effort, 1);
    if (!proof_is_by_price(solver, &rest)) {
        return false;
    }
    double object = solver->score.material / (double)max64(1, solver->score.objects);
    return solver->score.cost - solver->bound >
           fmax(objective_cost(problem, 0, FAR_SETUPS),
                objective_cost(problem, FAR_MATERIAL * object, 0));
}

static double proof_share(const struct turns *turns)
{
    const struct solver *solver = turns->effort->solver;
    const struct problem *problem = solver->problem;
    if (problem->m > MANY_LENGTHS || problem->max_open < problem->m ||
        (problem->min_used > 0 && solver->score.setups >= problem->max_setups) ||
        is_out_of_reach(turns->effort)) {
        return UNLIKELY_PROOF_SHARE;
    }
    bool tight = problem_features(problem) & FEATURE_HIGH && problem->m > FEW_LENGTHS;
    if (tight || !solver_feasible(solver)) {
        return DOUBTFUL_PROOF_SHARE;
    }
    bool near = solver->score.cost - solver->bound <= objective_cost(problem, 0, NEAR_SETUPS);
    return near && turns->stalled ? NEAR_PROOF_SHARE : PROOF_SHARE;
}

static anlcp_code search_again(struct turns *turns)
{
    return improve(turns->effort, turns->pace * SECOND_SEARCH_SHARE);
}

/* A turn of the searches, and then one of the exact search. */
static anlcp_code take_round(struct turns *turns, bool first, bool last)
{
    const struct effort *effort = turns->effort;
    const struct solver *solver = effort->solver;
    double before = solver->score.cost;
    anlcp_code code = first ? steps_end(effort, "first proof", prove_quickly(turns))
                            : steps_end(effort, "search", search_again(turns));
    turns->stalled = !cost_below(solver->score.cost, before);
    if (code != ANLCP_OK || steps_decided(solver)) {
        return code;
    }
    double span = last ? effort_left(effort) : turns->pace;
    return steps_end(effort, "proof", prove_for(turns, proof_share(turns) * span));
}

/* A long time limit has several rounds, the first as short as if there were no limit. */
static anlcp_code take_rounds(struct turns *turns)
{
    anlcp_code code = ANLCP_OK;
    for (bool first = true, last = false;
         !last && code == ANLCP_OK && !steps_decided(turns->effort->solver); first = false) {
        last = turns->pace > LAST_PACE;
        code = take_round(turns, first, last);
        turns->pace = fmin(turns->pace * GROWTH, MOST_LATER_PACE);
    }
    return code;
}

static anlcp_code search_on(const struct effort *effort)
{
    anlcp_code code = ANLCP_OK;
    /* A search may end early. A few more rounds use up what it left, unless all of them do. */
    for (int round = 0; round < 8 && code == ANLCP_OK && !steps_decided(effort->solver) &&
                        effort_left(effort) > 0.01;
         round++) {
        code = improve(effort, 1);
    }
    return code;
}

static anlcp_code break_ties(const struct effort *whole)
{
    struct solver *solver = whole->solver;
    anlcp_code code = tidy_best(solver);
    bool fewest = solver->score.setups <= solver->least_setups;
    if (code != ANLCP_OK || !solver_proved(solver) || solver->settled ||
        (fewest && solver->score.surplus == 0)) {
        return code;
    }
    bool matters = solver->problem->c2 == 0 && !fewest;
    int64_t work = (int64_t)fmin(matters ? (double)auto_work(solver->problem) : (double)TIE_WORK,
                                 (double)budget_left(whole->budget));
    struct budget budget = budget_part(whole->budget, 1, work);
    struct effort effort = effort_within(whole, &budget);
    struct turns turns = {.effort = &effort};
    code = improve(&effort, 0.1);
    code = code == ANLCP_OK ? prove_for(&turns, proof_share(&turns) * effort_left(&effort)) : code;
    proof_free(&turns.proof);
    return code != ANLCP_OK || solver->settled ? code : improve(&effort, 1);
}

anlcp_code search_and_prove(const struct effort *effort)
{
    struct turns turns = {.effort = effort, .pace = steps_pace(effort)};
    anlcp_code code = steps_may_prove(effort) ? take_rounds(&turns) : ANLCP_OK;
    proof_free(&turns.proof);
    if (code == ANLCP_OK && !steps_decided(effort->solver)) {
        code = steps_end(effort, "search", search_on(effort));
    }
    return code == ANLCP_OK ? steps_end(effort, "ties", break_ties(effort)) : code;
}
