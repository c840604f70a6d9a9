#include "methods/improve.h"

#include <math.h>

#include "base/error.h"
#include "methods/tight.h"
#include "search/lns/anneal.h"
#include "search/lns/division.h"
#include "search/lns/energy.h"
#include "search/lns/reinsert.h"
#include "search/profile/profile.h"

static const double WARM_HEAT = 0.4;
static const double POLISH_WEIGHT = 0.2;
/* Different lengths in a pattern. These and the weights below were set on CUTGEN1 orders. */
static const double SOME_VARIETY = 2.8;
static const double HIGH_VARIETY = 4;
/* The least and most patterns in an annealed part, and the work that each pattern can use. */
enum { SMALLEST_PART = 50, LARGEST_PART = 400 };
static const double PATTERN_WORK = 1e4;
/* A longer plan has too few moves for each run to find its way back from uncut pieces. */
enum { MOST_CAPPED_SETUPS = 12 };

static anlcp_code anneal_hot(struct solver *solver, struct budget *budget)
{
    return anneal_search(solver, budget, 1);
}

static anlcp_code anneal_warm(struct solver *solver, struct budget *budget)
{
    return anneal_search(solver, budget, WARM_HEAT);
}

/* A share of the effort for one search. */
struct turn {
    plain_stage *search;
    enum stage stage;
    int part; /* patterns in each part of the plan, or 0 to search it whole */
    double weight;
};

enum { TURNS = 6 };

/* It gains on the annealer as the stock runs out or comes in many lengths. */
static double store_weight(const struct solver *solver)
{
    if (!(problem_features(solver->problem) & (FEATURE_STOCKS | FEATURE_LIMITED_STOCK))) {
        return 0;
    }
    return solver->score.uncut > 0 || solver->problem->stock_count > 8 ? 4
           : energy_material_first(solver)                             ? 1
                                                                       : 0.1;
}

/* About how many different lengths a pattern can hold. */
static double variety(const struct solver *solver)
{
    return (double)solver->problem->m / (double)max64(1, solver->least_setups);
}

/* Many small pieces in exact quantities: no greedy choice of patterns ends on all demands at once.
 * The thresholds are from bench/spending.py. */
static bool is_exact_and_varied(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    int exact = 0;
    for (int i = 0; i < problem->m; i++) {
        exact += problem->high[i] == problem->low[i];
    }
    return variety(solver) >= SOME_VARIETY && problem->m >= 16 && 2 * exact > problem->m;
}

/* It gains on the annealer as more different lengths fit in one pattern. */
static double profile_weight(const struct solver *solver)
{
    if (!profile_applies(solver) || variety(solver) < SOME_VARIETY) {
        return 0;
    }
    return variety(solver) < HIGH_VARIETY || is_exact_and_varied(solver) ? 1 : 6;
}

/* It needs no slack in the patterns or the quantities, as the annealer does. */
static double reduce_weight(const struct solver *solver)
{
    unsigned features = problem_features(solver->problem);
    bool large = solver->problem->m > MANY_LENGTHS && !(features & FEATURE_MIN_USED);
    if (is_exact_and_varied(solver)) {
        return large ? 0.1 : 6;
    }
    if (features & FEATURE_MIN_USED) {
        return 2;
    }
    if (solver->score.uncut > 0 || energy_material_first(solver)) {
        return 0.7;
    }
    return !(features & FEATURE_HIGH) || large ? 0 : variety(solver) < SOME_VARIETY ? 0.15 : 0.7;
}

/* Under min_used few plans meet the order at all, and a penalty seldom leads to one at the limit,
 * even from a plan that has a setup to spare. */
static double capped_weight(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    return problem->min_used > 0 && solver->score.setups + 1 >= problem->max_setups &&
                   problem->max_setups <= MOST_CAPPED_SETUPS
               ? 12
               : 0;
}

/* The annealer does best on a whole plan. Parts serve to keep the tasks from doing the same work,
 * and to keep its moves cheap. In cutting order its own window does that. The move by lengths needs
 * all the runs that it can get. */
static int annealed_part(const struct effort *effort)
{
    const struct problem *problem = effort->solver->problem;
    int size = effort->solver->best.size;
    bool by_lengths = reinsert_share(problem, &effort->solver->best) > 0;
    int64_t part =
        min64(LARGEST_PART, max64(SMALLEST_PART, ceil_div(size, by_lengths ? 1 : effort->tasks)));
    return size > 1.5 * (double)part && problem->max_open >= problem->m ? (int)part : 0;
}

static struct turn turn_at(const struct effort *effort, int index)
{
    const struct solver *solver = effort->solver;
    int part = annealed_part(effort);
    bool polish = effort->tasks > 1 || part > 0 || solver->problem->stock_count > 1;
    struct turn turns[TURNS] = {{store_search, STAGE_STORE, 0, store_weight(solver)},
                                {anneal_hot, STAGE_ANNEAL, part, polish ? 1 - POLISH_WEIGHT : 1},
                                {anneal_within_setups, STAGE_ANNEAL, 0, capped_weight(solver)},
                                {profile_search, STAGE_PROFILE, 0, profile_weight(solver)},
                                {anneal_warm, STAGE_ANNEAL, part, polish ? POLISH_WEIGHT : 0},
                                {tight_search, STAGE_REDUCE, 0, reduce_weight(solver)}};
    struct turn turn = turns[index];
    turn.weight = effort->stages & turn.stage ? turn.weight : 0;
    return turn;
}

/* One task's parts: every `stride`-th from `first` on. */
struct portion {
    struct division *division;
    plain_stage *search;
    int first, stride;
};

static anlcp_code search_portion(struct solver *solver, struct budget *budget, void *context)
{
    const struct portion *portion = context;
    int count = portion->division->count;
    anlcp_code code = ANLCP_OK;
    for (int part = portion->first; part < count && code == ANLCP_OK && !budget_over(budget);
         part += portion->stride) {
        struct budget own = budget_part(
            budget, 1.0 / (double)ceil_div(count - part, portion->stride), ANLCP_UNLIMITED);
        code = division_search(portion->division, part, portion->search, &own);
    }
    return code == ANLCP_NO_MEMORY ? FAIL_MEMORY(&solver->error) : code;
}

static anlcp_code search_divided(const struct effort *effort, const struct turn *turn, double share)
{
    struct solver *solver = effort->solver;
    struct division division;
    struct portion portions[MOST_TASKS];
    struct team team = {0};
    anlcp_code code =
        division_start(&division, solver, turn->part) ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    budget_spend(effort->budget, 2000 * (int64_t)solver->best.size);
    if (code == ANLCP_OK) {
        int count = (int)min64(effort->tasks, division.count);
        for (int t = 0; t < count; t++) {
            portions[t] = (struct portion){&division, turn->search, t, count};
            team_add(&team, search_portion, &portions[t], share / count);
        }
        code = effort_run(effort, &team);
        anlcp_code offered = division_offer(&division, solver);
        code = code == ANLCP_OK ? offered : code;
    }
    division_free(&division);
    return code;
}

/* Parts are drawn anew several times, and more often when each would get more than it can use. */
static anlcp_code take_turn(const struct effort *effort, const struct turn *turn, double share)
{
    if (turn->part == 0) {
        return effort_in_parallel(effort, turn->search, share);
    }
    struct budget whole = effort_part(effort, share);
    double parts = 1 + (double)effort->solver->best.size / turn->part;
    double rounds =
        fmin(1000, ceil(sqrt((double)budget_left(&whole) / parts / (PATTERN_WORK * turn->part))));
    anlcp_code code = ANLCP_OK;
    for (int round = 0; round < rounds && code == ANLCP_OK && effort_left(effort) > 0; round++) {
        code = search_divided(effort, turn, share / rounds);
    }
    return code;
}

/* The more lengths, the less the annealer can add to a start, above all with many in a pattern.
 * Where setups are nearly free, the dive does better. */
static double correction_share(const struct solver *solver)
{
    double m = solver->problem->m;
    double share = variety(solver) < SOME_VARIETY ? m / 4000 : 0.01 * sqrt(m);
    return (energy_material_first(solver) ? 0.3 : 1) * fmin(0.4, share);
}

void improve_briefly(struct team *team, const struct effort *effort, double share)
{
    bool large = effort->solver->problem->m > MANY_LENGTHS;
    for (int index = 0; index < TURNS; index++) {
        struct turn turn = turn_at(effort, index);
        if (turn.weight > 0 && turn.search == anneal_hot && large) {
            team_add_stage(team, correction_start, correction_share(effort->solver));
        } else if (turn.weight > 0 && turn.search != anneal_warm &&
                   turn.search != anneal_within_setups && turn.stage != STAGE_REDUCE) {
            team_add_stage(team, turn.search, share);
        }
    }
}

anlcp_code improve(const struct effort *effort, double share)
{
    double end = fmax(0, effort_left(effort) - share);
    bool proved_before = solver_proved(effort->solver);
    anlcp_code code = ANLCP_OK;
    for (int index = 0;
         index < TURNS && code == ANLCP_OK && proved_before == solver_proved(effort->solver);
         index++) {
        struct turn turn = turn_at(effort, index);
        double weights = 0;
        for (int later = index; later < TURNS; later++) {
            weights += turn_at(effort, later).weight;
        }
        double left = effort_left(effort) - end;
        if (turn.weight > 0 && left > 0) {
            code = take_turn(effort, &turn, left * turn.weight / weights);
        }
    }
    return code;
}
