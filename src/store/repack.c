/* Whatever the goal, the search anneals the uncut length. A lower cost or a longer remnant is not
 * rewarded but imposed: the plan is made to have it, which leaves some pieces uncut, and when those
 * are placed again the demand is tightened. So there is no barrier between plans that use quite
 * different objects. */
#include "store/repack.h"

#include <math.h>

#include "base/error.h"
#include "store/exchange.h"

enum { SPARE_SETUPS = 12 }; /* keeps long runs from crumbling into single objects */

struct repack {
    struct run *run;
    struct packer *packer;
    struct budget *budget;
    enum repack_goal goal;
    wide limit;
    struct walk walk;
    struct allowance allowance;
    wide target; /* the uncut length at which the plan is better than the last */
    bool finished;
    struct filling filling;
};

static bool over_limits(const struct walk *walk)
{
    return walk->objects > walk->problem->max_objects ||
           walk->plan.size > walk->problem->max_setups;
}

/* Sets the next demand, from the plan that the walk has now. */
static void tighten(struct repack *repack)
{
    struct walk *walk = &repack->walk;
    const struct problem *problem = walk->problem;
    struct allowance *allowance = &repack->allowance;
    *allowance = (struct allowance){HUGE_VAL, false, INT64_MAX, walk->plan.size + SPARE_SETUPS};
    if (repack->goal == REPACK_CUT_MORE) {
        repack->target = walk->uncut - 1;
        repack->finished = walk->uncut <= repack->limit;
        return;
    }
    repack->target = walk->uncut;
    allowance->objects = max64(walk->objects, problem->max_objects);
    allowance->setups = min64(allowance->setups, max64(walk->plan.size, problem->max_setups));
    if (repack->goal == REPACK_GATHER) {
        anlcp_length remnant = walk_remnant(walk);
        allowance->cost = walk_cost(walk);
        repack->finished = remnant >= repack->limit;
        walk_keep_remnant(walk, max64(1, remnant + 1));
    } else if (!over_limits(walk)) {
        allowance->cost = walk_cost(walk);
        allowance->below = true;
        repack->finished = allowance->cost == 0 || run_proved(repack->run);
    } else if (walk->objects > problem->max_objects &&
               (walk->plan.size <= problem->max_setups || random_bits(&walk->random) & 1)) {
        allowance->objects--;
    } else {
        allowance->setups--;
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

static anlcp_code move(struct repack *repack, double temperature)
{
    struct walk *walk = &repack->walk;
    bool forced = !exchange_within(walk, &repack->allowance);
    struct lineup lineup;
    exchange_pick(walk);
    if (!exchange_propose(walk, &repack->allowance, &lineup)) {
        return ANLCP_OK;
    }
    wide before = uncut_of_group(walk);
    double tolerated = -temperature * log(1 - random_unit(&walk->random));
    if ((double)(pack(repack, &lineup) - before) > tolerated && !forced) {
        return ANLCP_OK;
    }
    if (!walk_replace(walk, &lineup, &repack->filling)) {
        return FAIL_MEMORY(&repack->run->error);
    }
    bool cheaper =
        repack->goal == REPACK_GATHER && cost_below(walk_cost(walk), repack->allowance.cost);
    if (walk->uncut > repack->target || !(cheaper || exchange_within(walk, &repack->allowance))) {
        return ANLCP_OK;
    }
    walk->work += 150 * (int64_t)walk->plan.size + 10 * (int64_t)walk->problem->m;
    anlcp_code code =
        run_offer(repack->run, &walk->plan, repack->goal == REPACK_GATHER ? "remnant" : "store");
    tighten(repack);
    return code;
}

/* Up to about the waste of one object, so that a plan without waste is not melted. */
static double draw_temperature(struct walk *walk)
{
    const struct problem *problem = walk->problem;
    wide waste = walk->length + walk->uncut - walk->ordered;
    double spread = (double)(waste > 0 ? waste : 0) + (double)problem->width[problem->m - 1];
    double draw = random_unit(&walk->random);
    return draw * draw * spread / (double)max64(1, walk->objects);
}

/* Starts again from the best plan, and cools over so many moves. */
static anlcp_code episode(struct repack *repack, int64_t moves)
{
    struct walk *walk = &repack->walk;
    if (!walk_load(walk, &repack->run->best)) {
        return FAIL_MEMORY(&repack->run->error);
    }
    tighten(repack);
    double hottest = draw_temperature(walk);
    anlcp_code code = ANLCP_OK;
    for (int64_t left = moves; left > 0 && code == ANLCP_OK && !repack->finished; left--) {
        code = move(repack, hottest * (double)left / (double)moves);
        repack->finished |= !budget_spend(repack->budget, walk->work);
        walk->work = 0;
    }
    return code;
}

anlcp_code repack_search(struct run *run, struct packer *packer, enum repack_goal goal, wide limit,
                         struct budget *budget)
{
    if (run->settled || !walk_suits(run->problem, &run->score) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct repack repack = {
        .run = run, .packer = packer, .budget = budget, .goal = goal, .limit = limit};
    anlcp_code code = ANLCP_OK;
    if (!walk_start(&repack.walk, run->problem, random_stream(run->seed, 0x73746f7265 + goal))) {
        code = FAIL_MEMORY(&run->error);
    }
    for (int64_t moves = 50 + 20 * (int64_t)run->best.size; code == ANLCP_OK && !repack.finished;
         moves += moves / 8) {
        code = episode(&repack, moves);
    }
    walk_free(&repack.walk);
    return code;
}
