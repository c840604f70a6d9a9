#include "bound/branch/levels.h"

#include <math.h>

#include "base/integer.h"
#include "bound/branch/arrange.h"
#include "bound/branch/lanes.h"
#include "bound/branch/profiles.h"

/* Below these, no sum overflows and rounding error stays far below one object. */
enum { MOST_DEMAND = 1000000, MOST_CAPACITY = 1000000000, MOST_WEIGHT = 100000, MOST_KINDS = 16 };

/* Measured on CUTGEN1's classes 2-10, with other seeds than 1994. No bound depends on them. */
static const struct {
    double growth;       /* a level takes about so many times the work of the one before */
    double profile_work; /* the least that a level takes for each of its profiles */
    double approach;     /* the share of the gap that is closed at a time */
} TUNING = {.growth = 4, .profile_work = 10, .approach = 0.4};

struct levels {
    struct solver *solver;
    enum proof_aim aim;
    struct budget budget; /* of the present level */
    struct lanes lanes;
    bool by_profiles;
    double ceiling; /* only plans that cost less are looked for */
    double grain;   /* the weight of one unit of material */
    int64_t weights[MOST_KINDS];
};

/* Writes the stocks' weights as whole multiples of one grain, and returns that; 0 if none will do.
 */
static double find_grain(const struct problem *problem, int64_t *weights)
{
    double heaviest = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        heaviest = fmax(heaviest, problem->stocks[s].weight);
    }
    double grain = objective_round_material(problem, heaviest / MOST_WEIGHT);
    for (int s = 0; s < problem->stock_count && grain > 0; s++) {
        double multiple = problem->stocks[s].weight / grain;
        weights[s] = max64(1, llround(multiple));
        if (problem->stocks[s].available > 0 &&
            fabs(multiple - (double)weights[s]) > 1e-14 * multiple) {
            return 0;
        }
    }
    return grain;
}

static int64_t most_setups(const struct problem *problem)
{
    int64_t runs = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        runs = capped_add(runs, problem->stocks[s].available / problem->min_run);
    }
    int64_t pieces = 0;
    for (int i = 0; i < problem->m; i++) {
        pieces += problem->low[i];
    }
    return min64(min64(runs, pieces),
                 min64(problem->max_setups, problem->max_objects / problem->min_run));
}

bool levels_apply(const struct problem *problem, enum proof_aim aim)
{
    int64_t weights[MOST_KINDS];
    bool applies = problem->m <= MOST_ITEMS && problem->stock_count <= MOST_KINDS &&
                   problem->c1 > 0 && !problem->offcuts_first && problem->min_run <= MOST_DEMAND &&
                   problem_capacity(problem) <= MOST_CAPACITY && find_grain(problem, weights) > 0;
    for (int i = 0; i < problem->m; i++) {
        applies &= problem->low[i] <= MOST_DEMAND;
    }
    return applies && (aim == AIM_TIES ? problem->remnant == 0 && problem->keep_offcuts == 0
                                       : problem->c2 > 0 || most_setups(problem) <= MOST_SLOTS);
}

static double cost_of(const struct levels *levels, int64_t setups, int64_t material)
{
    return objective_cost(levels->solver->problem, levels->grain * (double)material,
                          (double)setups);
}

/* The most material with which so many setups cost less than `cost`, or -1. No run need be longer
 * than the largest demand. */
static int64_t material_below(const struct levels *levels, int64_t setups, double cost)
{
    const struct problem *problem = levels->solver->problem;
    int64_t longest = problem->min_run;
    for (int i = 0; i < problem->m; i++) {
        longest = max64(longest, problem->low[i]);
    }
    int64_t most = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        most = max64(most, setups * longest * levels->weights[s]);
    }
    int64_t fits = -1;
    while (fits < most) {
        int64_t middle = most - (most - fits) / 2;
        if (cost_below(cost_of(levels, setups, middle), cost)) {
            fits = middle;
        } else {
            most = middle - 1;
        }
    }
    return fits;
}

static double cost_to_beat(const struct levels *levels)
{
    return fmin(levels->ceiling,
                solver_feasible(levels->solver) ? levels->solver->score.cost : HUGE_VAL);
}

static int64_t least_material(const struct levels *levels)
{
    return (int64_t)ceil(levels->solver->least_material / levels->grain * (1 - 1e-12) - 1e-6);
}

/* Whether a run can be one object shorter and still leave the order met. */
static bool can_shorten(const struct slot_layout *layout, const struct problem *problem, int slot)
{
    bool can = layout->frequency[slot] > problem->min_run;
    for (int i = 0; i < problem->m && can; i++) {
        can = layout_made(layout, i) - layout->pieces[i][slot] >= problem->low[i];
    }
    return can;
}

static enum outcome offer_layout(struct levels *levels, struct slot_layout *layout)
{
    const struct problem *problem = levels->solver->problem;
    struct cut cuts[MOST_SLOTS][MOST_ITEMS];
    struct pattern runs[MOST_SLOTS];
    for (int j = 0; j < layout->slots; j++) {
        while (budget_spend(&levels->budget, 200) && can_shorten(layout, problem, j)) {
            layout->frequency[j]--;
        }
        runs[j] = (struct pattern){
            .stock = layout->stock[j], .cuts = cuts[j], .count = layout->frequency[j]};
        for (int i = 0; i < problem->m; i++) {
            if (layout->pieces[i][j] > 0) {
                cuts[j][runs[j].size++] = (struct cut){i, layout->pieces[i][j]};
            }
        }
    }
    return arrange_and_offer(levels->solver, runs, layout->slots, &levels->budget);
}

/* OUTCOME_FOUND means that the solver has a better plan. The slots know nothing of max_open, so a
 * plan that breaks it leaves the question open. */
static enum outcome ask(struct levels *levels, struct goal goal)
{
    struct solver *solver = levels->solver;
    struct score before =
        solver_feasible(solver) ? solver->score : (struct score){.cost = HUGE_VAL};
    struct slot_layout layout;
    enum outcome outcome = lanes_search(&levels->lanes, &goal, &layout, &levels->budget);
    if (outcome == OUTCOME_FOUND) {
        outcome = offer_layout(levels, &layout);
    }
    bool better = solver_feasible(solver) && score_better(&solver->score, &before);
    return outcome == OUTCOME_FOUND && !better ? OUTCOME_UNKNOWN : outcome;
}

/* Asks for any plan that the bounds leave possible and that is cheaper than the best. */
static void aim_below(const struct levels *levels, struct goal *goal)
{
    const struct solver *solver = levels->solver;
    goal->least_material =
        max64(least_material(levels), material_below(levels, goal->slots, solver->bound) + 1);
    goal->most_material = material_below(levels, goal->slots, cost_to_beat(levels));
    goal->most_objects = solver->problem->max_objects;
    goal->most_surplus = ANLCP_UNLIMITED;
}

/* The first question is whether any plan is cheaper, as mostly none is. If one is, the least
 * material is found by halving. */
static enum outcome lower_material(struct levels *levels, struct goal goal)
{
    aim_below(levels, &goal);
    for (int64_t most = goal.most_material;;) {
        enum outcome outcome = ask(levels, goal);
        if (outcome == OUTCOME_FOUND) {
            most = material_below(levels, goal.slots, cost_to_beat(levels));
        } else if (outcome == OUTCOME_NONE && goal.most_material < most) {
            goal.least_material = goal.most_material + 1;
        } else {
            return outcome;
        }
        goal.most_material = most - max64(0, most - goal.least_material) / 2;
    }
}

/* The cost is proved, so a number of setups allows at most one amount of material. */
static enum outcome win_tie(struct levels *levels, struct goal goal)
{
    const struct score *best = &levels->solver->score;
    aim_below(levels, &goal);
    goal.least_material = ++goal.most_material;
    if (cost_below(best->cost, cost_of(levels, goal.slots, goal.most_material))) {
        return OUTCOME_NONE;
    }
    enum outcome outcome = goal.slots < best->setups ? ask(levels, goal) : OUTCOME_FOUND;
    while (outcome == OUTCOME_FOUND && goal.slots == best->setups) {
        struct goal less = goal;
        less.most_surplus = best->surplus - 1;
        outcome = best->surplus > 0 ? ask(levels, less) : OUTCOME_NONE;
        if (outcome == OUTCOME_NONE && levels->solver->problem->stock_count > 1) {
            less.most_surplus++;
            less.most_objects = best->objects - 1;
            outcome = ask(levels, less);
        }
    }
    /* The levels below are closed, so a plan with fewer setups would be a contradiction. */
    return outcome == OUTCOME_FOUND ? OUTCOME_UNKNOWN : outcome;
}

/* Gives the slots from `slot` on the stocks from `stock` on, in every way. */
static enum outcome choose_stocks(struct levels *levels, struct goal *goal, int slot, int stock)
{
    const struct problem *problem = levels->solver->problem;
    if (!budget_spend(&levels->budget, slot == goal->slots ? 1000 : 20)) {
        return OUTCOME_UNKNOWN;
    }
    if (slot == goal->slots) {
        return levels->aim == AIM_COST ? lower_material(levels, *goal) : win_tie(levels, *goal);
    }
    if (stock == problem->stock_count) {
        return OUTCOME_NONE;
    }
    const struct stock *kind = &problem->stocks[stock];
    int64_t runs =
        kind->capacity < problem->width[problem->m - 1] ? 0 : kind->available / problem->min_run;
    enum outcome outcome = OUTCOME_NONE;
    for (int count = (int)min64(goal->slots - slot, runs); count >= 0 && outcome == OUTCOME_NONE;
         count--) {
        for (int j = slot; j < slot + count; j++) {
            goal->stock[j] = stock;
            goal->weight[j] = levels->weights[stock];
        }
        outcome = choose_stocks(levels, goal, slot + count, stock + 1);
    }
    return outcome;
}

/* Whether a better plan may have so many setups. */
static bool is_open(const struct levels *levels, int64_t setups)
{
    if (levels->aim == AIM_TIES) {
        return setups <= levels->solver->score.setups;
    }
    return setups <= most_setups(levels->solver->problem) &&
           cost_below(cost_of(levels, setups, least_material(levels)), cost_to_beat(levels));
}

/* The share of the budget that a level may take and still leave hope for those above it. The last
 * level has little material to spare and is often quick, so it is not counted. */
static double share_for(const struct levels *levels, int setups)
{
    double share = 1;
    for (int above = 2; above <= 3 && solver_feasible(levels->solver) && !levels->by_profiles;
         above++) {
        share /= is_open(levels, setups + above) ? TUNING.growth : 1;
    }
    return share;
}

/* `before` is the work of the level below. The last level is always worth a try. */
static double expected_work(const struct levels *levels, int setups, int64_t before)
{
    if (!levels->by_profiles) {
        return is_open(levels, setups + 1) ? TUNING.growth * (double)before : 0;
    }
    /* N objects can be divided among n runs in about N^(n-1) / (n! (n-1)!) ways. */
    double objects = (double)least_material(levels) / (double)levels->weights[0];
    double work = TUNING.profile_work;
    for (int n = 2; n <= setups; n++) {
        work *= objects / (n * (n - 1));
    }
    return work;
}

static enum outcome climb(struct levels *levels, struct budget *budget)
{
    struct solver *solver = levels->solver;
    int64_t work = 0; /* of the level before */
    for (int setups = (int)max64(1, solver->least_setups); is_open(levels, setups); setups++) {
        solver_raise_bound(
            solver, fmin(cost_to_beat(levels), cost_of(levels, setups, least_material(levels))));
        if (setups > MOST_SLOTS ||
            expected_work(levels, setups, work) > (double)budget_left(budget)) {
            return OUTCOME_UNKNOWN;
        }
        levels->budget = budget_part(budget, share_for(levels, setups), ANLCP_UNLIMITED);
        enum outcome outcome = choose_stocks(levels, &(struct goal){.slots = setups}, 0, 0);
        if (outcome != OUTCOME_NONE) {
            return outcome;
        }
        work = levels->budget.spent;
        solver_log(solver, "exact: no %s plan has %d setups",
                   isinf(levels->ceiling) ? "better" : "much cheaper", setups);
    }
    return OUTCOME_NONE;
}

/* Among profiles, a goal with less material to spare takes far less work. So the gap is closed a
 * part at a time, and the bound gains even if the budget ends first. */
static enum outcome approach(struct levels *levels, struct budget *budget)
{
    struct solver *solver = levels->solver;
    const struct problem *problem = solver->problem;
    int hopeless = (int)max64(1, solver->least_setups);
    while (hopeless <= MOST_SLOTS &&
           expected_work(levels, hopeless, 0) <= (double)budget_left(budget)) {
        hopeless++;
    }
    if (is_open(levels, hopeless) &&
        cost_of(levels, hopeless, least_material(levels)) <= solver->bound) {
        return OUTCOME_UNKNOWN; /* closing the levels below it would gain nothing */
    }
    while (solver_feasible(solver) && levels->by_profiles) {
        levels->ceiling = objective_round_bound(
            problem, solver->bound + TUNING.approach * (solver->score.cost - solver->bound));
        if (!cost_below(levels->ceiling + objective_cost(problem, levels->grain, 0),
                        solver->score.cost) ||
            !cost_below(solver->bound, levels->ceiling)) {
            break;
        }
        enum outcome outcome = climb(levels, budget);
        if (outcome != OUTCOME_NONE) {
            return outcome;
        }
        solver_raise_bound(solver, cost_to_beat(levels));
    }
    levels->ceiling = HUGE_VAL;
    return climb(levels, budget);
}

/* win_tie() asks about setups, surplus and objects. The shortfall is not asked about, and the
 * stock's length only in so far as it goes with the material. */
static bool sees_all_ties(const struct levels *levels)
{
    const struct problem *problem = levels->solver->problem;
    bool sees = !may_fall_short(problem);
    for (int s = 1; s < problem->stock_count; s++) {
        sees &= (wide)levels->weights[s] * problem->stocks[0].length ==
                (wide)levels->weights[0] * problem->stocks[s].length;
    }
    return sees;
}

enum outcome levels_search(struct solver *solver, enum proof_aim aim, struct budget *budget)
{
    if (solver->least_setups > MOST_SLOTS) {
        return OUTCOME_UNKNOWN;
    }
    struct levels levels = {.solver = solver,
                            .aim = aim,
                            .lanes.solver = solver,
                            .by_profiles = profiles_suit(solver->problem),
                            .ceiling = HUGE_VAL};
    levels.grain = find_grain(solver->problem, levels.weights);
    enum outcome outcome = aim == AIM_COST ? approach(&levels, budget) : climb(&levels, budget);
    if (outcome == OUTCOME_NONE && aim == AIM_TIES && !sees_all_ties(&levels)) {
        outcome = OUTCOME_UNKNOWN;
    }
    arena_free(&levels.lanes.memory);
    return outcome;
}
