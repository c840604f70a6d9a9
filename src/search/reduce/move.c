#include "search/reduce/move.h"

#include <math.h>
#include <stdlib.h>

#include "search/reduce/kin.h"
#include "search/reduce/tuning.h"

enum { PROPOSAL_WORK = 110 };

bool mover_start(struct mover *mover, const struct problem *problem, const struct solution *plan,
                 const struct score *score, struct random random)
{
    struct rates rates = objective_rates(problem);
    bool capped = rates.material >= REDUCE.most_object_cost * rates.setup;
    *mover = (struct mover){
        .filler = filler_new(problem),
        .most_material = score->material,
        .material_energy = capped ? REDUCE.most_object_cost : rates.material / rates.setup,
        .mean_frequency = (double)score->objects / (double)max64(1, score->setups)};
    return walk_start(&mover->walk, problem, random) && walk_load(&mover->walk, plan) &&
           mover->filler != NULL;
}

void mover_free(struct mover *mover)
{
    walk_free(&mover->walk);
    free(mover->filler);
}

static const struct reduce_moves *moves_of(const struct mover *mover)
{
    return mover->min_run > 0 ? &REDUCE.no_short_runs : &REDUCE.fewer_setups;
}

/* The root favours uneven frequencies: a short run is the easiest to absorb. */
static double run_energy(const struct mover *mover, int64_t frequency)
{
    if (mover->min_run == 0) {
        return 1 + REDUCE.unevenness * sqrt((double)frequency / mover->mean_frequency);
    }
    double missing = 1 - (double)frequency / (double)mover->min_run;
    return missing > 0 ? REDUCE.short_run + REDUCE.short_run_slope * missing : 0;
}

static double energy_of(const struct mover *mover, const struct lineup *lineup)
{
    double energy = mover->material_energy * lineup_material(mover->walk.problem, lineup);
    for (int run = 0; run < lineup->size; run++) {
        energy += run_energy(mover, lineup->slots[run].count);
    }
    return energy;
}

static uint64_t print_of_group(const struct walk *walk)
{
    uint64_t print = 0;
    for (int k = 0; k < walk->group.lineup.size; k++) {
        const struct pattern *pattern = &walk->plan.patterns[walk->members[k]];
        uint64_t marks = 0;
        for (int c = 0; c < pattern->size; c++) {
            marks += fill_mark(pattern->cuts[c].item, pattern->cuts[c].pieces);
        }
        print += fill_print(slot_of(walk->problem, pattern->stock, walk->taken[k]), marks);
    }
    return print;
}

/* Now and then takes an object more or fewer, or cuts a run from another stock. */
static void vary_material(struct walk *walk, struct lineup *lineup)
{
    const struct problem *problem = walk->problem;
    double draw = random_unit(&walk->random);
    struct slot *slot = lineup_any(lineup, &walk->random);
    if (draw < REDUCE.other_count) {
        slot->count += draw < REDUCE.other_count / 2 ? 1 : -1;
    } else if (draw < REDUCE.other_count + REDUCE.other_stock && problem->stock_count > 1) {
        *slot = slot_of(problem, random_index(&walk->random, problem->stock_count), slot->count);
    }
}

static bool acceptable(const struct mover *mover, const struct lineup *lineup)
{
    const struct walk *walk = &mover->walk;
    const struct problem *problem = walk->problem;
    const struct lineup *old = &walk->group.lineup;
    if (lineup_length(lineup) < walk->group.length || !walk_affords(walk, lineup)) {
        return false;
    }
    double material =
        walk->material + (lineup_material(problem, lineup) - lineup_material(problem, old));
    int64_t more_objects = lineup_objects(lineup, -1) - lineup_objects(old, -1);
    return !cost_below(mover->most_material, material) &&
           (more_objects <= 0 || walk->objects + more_objects <= problem->max_objects) &&
           energy_of(mover, lineup) <= mover->most_energy;
}

/* Fills the sorted lineup if it is acceptable. NULL otherwise. */
static const struct filling *try_lineup(struct mover *mover, const struct lineup *lineup)
{
    struct walk *walk = &mover->walk;
    return acceptable(mover, lineup)
               ? fill_lineup(mover->filler, &walk->group, lineup, mover->print,
                             moves_of(mover)->fill_effort, &walk->work)
               : NULL;
}

/* Tries fewer runs first, and last the group's own, which is the likeliest to have a filling. */
static const struct filling *refill(struct mover *mover, bool may_grow, struct lineup *lineup)
{
    struct walk *walk = &mover->walk;
    const struct lineup *old = &walk->group.lineup;
    for (int size = (int)max64(1, old->size - 1); size <= old->size + may_grow; size++) {
        for (int proposal = 0; proposal < REDUCE.proposals; proposal++) {
            *lineup = lineup_vary(&walk->group, size, &walk->random);
            vary_material(walk, lineup);
            lineup_sort(lineup);
            walk->work += PROPOSAL_WORK;
            const struct filling *filling =
                lineup_same(lineup, old) ? NULL : try_lineup(mover, lineup);
            if (filling != NULL) {
                return filling;
            }
        }
    }
    *lineup = *old;
    return try_lineup(mover, lineup);
}

/* While short runs are being removed, a group mostly starts from one. Half of those groups take
 * equal slices of long runs, since runs of one frequency can trade pieces freely. */
static struct kin_choice choose_group(struct mover *mover)
{
    struct walk *walk = &mover->walk;
    int most = (int)min64(walk->plan.size, GROUP_RUNS - 1);
    int least = most > 4 ? moves_of(mover)->least_group : (int)min64(most, 2);
    struct kin_choice choice = {.rest = mover->min_run};
    choice.size = (int)random_between(&walk->random, least, most);
    int draws = 0;
    do {
        choice.first = random_index(&walk->random, walk->plan.size);
    } while (mover->min_run > 0 && walk->plan.patterns[choice.first].count >= mover->min_run &&
             ++draws < REDUCE.short_run_draws);
    if (mover->min_run > 0 && random_bits(&walk->random) & 1) {
        choice.slice = mover->min_run + random_between(&walk->random, 0, 1);
    }
    return choice;
}

enum move_end mover_move(struct mover *mover)
{
    struct walk *walk = &mover->walk;
    kin_pick(walk, choose_group(mover));
    const struct lineup *old = &walk->group.lineup;
    mover->lone_picks = old->size < 2 ? mover->lone_picks + 1 : 0;
    if (old->size == 0) {
        return MOVE_REFUSED;
    }
    double allowance = -REDUCE.temperature * log(1 - random_unit(&walk->random));
    mover->most_energy = energy_of(mover, old) + allowance;
    mover->print = print_of_group(walk);
    struct lineup lineup;
    const struct filling *filling =
        refill(mover, mover->min_run > 0 || allowance > REDUCE.growth_allowance, &lineup);
    if (filling == NULL) {
        return MOVE_REFUSED;
    }
    if (!walk_prepare(walk, &lineup, filling)) {
        return MOVE_NO_MEMORY;
    }
    if (walk->change.overflow > walk->overflow) {
        return MOVE_REFUSED;
    }
    return walk_replace(walk) ? MOVE_MADE : MOVE_NO_MEMORY;
}
