/* Whatever the goal, the search anneals the uncut length, with a smaller term against scattered
 * offcuts. A lower cost or a longer remnant is not rewarded but imposed: the plan is made to have
 * it, which leaves some pieces uncut, and when those are placed again the demand is tightened. So
 * there is no barrier between plans that use quite different objects. */
#include "search/store/repack.h"

#include <math.h>

#include "base/error.h"
#include "search/store/exchange.h"

enum { SPARE_SETUPS = 12 }; /* keeps long runs from crumbling into single objects */

struct repack {
    struct solver *solver;
    struct packer *packer;
    struct budget *budget;
    enum repack_goal goal;
    wide limit;
    struct walk walk;
    struct allowance allowance;
    wide target;   /* the uncut length at which the plan is better than the last */
    double offcut; /* the scale of the energy and the temperature */
    bool finished;
    struct filling filling;
};

/* Lowers the allowance for one of the limits that the plan exceeds. False if there is none. */
static bool approach_limits(struct walk *walk, struct allowance *allowance)
{
    bool setups_over = walk->plan.size > walk->problem->max_setups;
    if (walk->objects > walk->problem->max_objects &&
        (!setups_over || random_bits(&walk->random) & 1)) {
        allowance->objects--;
    } else if (setups_over) {
        allowance->setups--;
    } else if (walk->overflow > 0) {
        allowance->overflow--;
    } else {
        return false;
    }
    return true;
}

/* Sets the next demand, from the plan that the walk has now. */
static void tighten(struct repack *repack)
{
    struct walk *walk = &repack->walk;
    const struct problem *problem = walk->problem;
    struct allowance *allowance = &repack->allowance;
    *allowance =
        (struct allowance){HUGE_VAL, false, INT64_MAX, walk->plan.size + SPARE_SETUPS, INT64_MAX};
    if (repack->goal != REPACK_CUT_MORE) {
        allowance->objects = max64(walk->objects, problem->max_objects);
        allowance->setups = min64(allowance->setups, max64(walk->plan.size, problem->max_setups));
        allowance->overflow = walk->overflow;
    }
    repack->target = walk->uncut;
    if (repack->goal == REPACK_CUT_MORE || repack->goal == REPACK_CUT_MORE_WITHIN_LIMITS) {
        repack->target--;
        repack->finished = walk->uncut <= repack->limit;
    } else if (repack->goal == REPACK_GATHER) {
        anlcp_length remnant = walk_remnant(walk);
        allowance->cost = walk_cost(walk);
        repack->finished = remnant >= repack->limit;
        walk_keep_remnant(walk, max64(1, remnant + 1));
    } else if (!approach_limits(walk, allowance)) {
        allowance->cost = walk_cost(walk);
        allowance->below = true;
        repack->finished = allowance->cost == 0 || solver_proved(repack->solver);
    }
}

/* Mostly a piece is worth its length. Noise lets the first object be filled less than it could. */
static struct worth draw_worth(struct repack *repack, double *factors)
{
    struct walk *walk = &repack->walk;
    struct random *random = &walk->random;
    struct worth worth = {.kerf = repack->target > 0 ? walk->problem->kerf : 0};
    if (random_unit(random) < 0.1) {
        double noise = random_unit(random);
        for (int i = 0; i < walk->group.want_count; i++) {
            factors[i] = 1 - noise * noise * random_unit(random);
        }
        worth.factors = factors;
    }
    return worth;
}

/* Fills the slots in turn. Returns the length of the wants that is left uncut. */
static wide pack(struct repack *repack, const struct lineup *lineup)
{
    struct walk *walk = &repack->walk;
    const struct problem *problem = walk->problem;
    struct want *wants = walk->group.wants;
    int count = walk->group.want_count;
    double factors[GROUP_ITEMS];
    struct worth worth = draw_worth(repack, factors);
    bool holds_back = problem->min_used > 0 && random_bits(&walk->random) & 1;
    repack->filling.size = lineup->size;
    for (int run = 0; run < lineup->size; run++) {
        struct slot slot = lineup->slots[run];
        if (holds_back && run + 1 < lineup->size && slot.capacity > problem->min_used) {
            /* A full object might leave too little for the last one to reach min_used. */
            slot.capacity = random_between(&walk->random, problem->min_used, slot.capacity);
        }
        struct pattern pattern =
            packer_fill(repack->packer, slot, wants, count, worth, repack->budget);
        for (int i = 0; i < count; i++) {
            repack->filling.pieces[run][i] = pattern_pieces(&pattern, wants[i].item);
            want_supply(&wants[i], repack->filling.pieces[run][i] * slot.count);
        }
        walk->work += 100 + 10 * (int64_t)count;
    }
    wide uncut = 0;
    for (int i = 0; i < count; i++) {
        uncut += (wide)wants[i].need * (wants[i].width - problem->kerf);
    }
    return uncut;
}

static wide uncut_of_group(const struct walk *walk)
{
    const struct problem *problem = walk->problem;
    wide uncut = 0;
    for (int i = 0; i < walk->group.want_count; i++) {
        const struct want *want = &walk->group.wants[i];
        uncut += (wide)max64(0, problem->low[want->item] - walk->made[want->item]) *
                 (want->width - problem->kerf);
    }
    return uncut;
}

/* Grows ever slower with the offcut, so that a few long offcuts count less than many short ones:
 * only a long one can take an uncut piece. */
static double scatter_of(struct repack *repack, const struct pattern *pattern, int64_t objects)
{
    const struct problem *problem = repack->walk.problem;
    int64_t offcut = problem->stocks[pattern->stock].capacity - pattern_width(problem, pattern);
    repack->walk.work += 15;
    return 1.5 * (double)objects * sqrt((double)offcut * repack->offcut);
}

static double added_scatter(struct repack *repack)
{
    const struct walk *walk = &repack->walk;
    double added = 0;
    for (int k = 0; k < walk->change.size; k++) {
        added += scatter_of(repack, &walk->change.patterns[k], walk->change.patterns[k].count);
    }
    for (int k = 0; k < walk->group.lineup.size; k++) {
        added -= scatter_of(repack, &walk->plan.patterns[walk->members[k]], walk->taken[k]);
    }
    return added;
}

static anlcp_code offer_if_demand_met(struct repack *repack)
{
    struct walk *walk = &repack->walk;
    bool cheaper =
        repack->goal == REPACK_GATHER && cost_below(walk_cost(walk), repack->allowance.cost);
    if (walk->uncut > repack->target || walk->overflow > repack->allowance.overflow ||
        !(cheaper || exchange_within(walk, &repack->allowance))) {
        return ANLCP_OK;
    }
    walk->work += 150 * (int64_t)walk->plan.size + 10 * (int64_t)walk->problem->m;
    anlcp_code code = solver_offer(repack->solver, &walk->plan,
                                   repack->goal == REPACK_GATHER ? "remnant" : "store");
    tighten(repack);
    return code;
}

static anlcp_code move(struct repack *repack, double temperature)
{
    struct walk *walk = &repack->walk;
    const struct allowance *allowance = &repack->allowance;
    struct lineup lineup;
    exchange_pick(walk);
    if (!exchange_propose(walk, allowance, &lineup)) {
        return ANLCP_OK;
    }
    wide before = uncut_of_group(walk);
    double rise = (double)(pack(repack, &lineup) - before);
    if (!walk_prepare(walk, &lineup, &repack->filling)) {
        return FAIL_MEMORY(&repack->solver->error);
    }
    int64_t overflow = walk->change.overflow;
    bool welcome = rise < 0 || !exchange_within(walk, allowance) ||
                   (walk->overflow > allowance->overflow && overflow < walk->overflow);
    double tolerated = -temperature * log(1 - random_unit(&walk->random));
    if (overflow > max64(walk->overflow, allowance->overflow) ||
        (!welcome && rise + added_scatter(repack) > tolerated)) {
        return ANLCP_OK;
    }
    return walk_replace(walk) ? offer_if_demand_met(repack) : FAIL_MEMORY(&repack->solver->error);
}

/* About the waste of one object, and above 0. */
static double usual_offcut(const struct walk *walk)
{
    const struct problem *problem = walk->problem;
    wide waste = walk->length + walk->uncut - walk->ordered;
    double spread = (double)(waste > 0 ? waste : 0) + (double)problem->width[problem->m - 1];
    return spread / (double)max64(1, walk->objects);
}

/* Starts again from the best plan, and cools over so many moves. */
static anlcp_code episode(struct repack *repack, int64_t moves)
{
    struct walk *walk = &repack->walk;
    if (!walk_load(walk, &repack->solver->best)) {
        return FAIL_MEMORY(&repack->solver->error);
    }
    tighten(repack);
    repack->offcut = usual_offcut(walk);
    double draw = random_unit(&walk->random);
    double hottest = 0.5 * draw * draw * repack->offcut;
    anlcp_code code = ANLCP_OK;
    for (int64_t left = moves; left > 0 && code == ANLCP_OK && !repack->finished; left--) {
        code = move(repack, hottest * (double)left / (double)moves);
        repack->finished |= !budget_spend(repack->budget, walk->work);
        walk->work = 0;
    }
    return code;
}

anlcp_code repack_search(struct solver *solver, struct packer *packer, enum repack_goal goal,
                         wide limit, struct budget *budget)
{
    if (solver->settled || !walk_suits(solver->problem, &solver->score) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct repack repack = {
        .solver = solver, .packer = packer, .budget = budget, .goal = goal, .limit = limit};
    anlcp_code code = ANLCP_OK;
    if (!walk_start(&repack.walk, solver->problem,
                    random_stream(solver->seed, 0x73746f7265 + goal))) {
        code = FAIL_MEMORY(&solver->error);
    }
    for (int64_t moves = 50 + 20 * (int64_t)solver->best.size; code == ANLCP_OK && !repack.finished;
         moves += moves / 8) {
        code = episode(&repack, moves);
    }
    walk_free(&repack.walk);
    return code;
}
