/* Simulated annealing over run lengths. A move takes a few related patterns, proposes other run
 * lengths for them, and searches for patterns that supply the same pieces in those runs. The energy
 * depends on the run lengths alone, so a move is accepted or refused before that search. */
#include "search/reduce/reduce.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "search/reduce/fill.h"
#include "search/reduce/kin.h"

enum {
    PROPOSALS = 6, /* for one group: with a run fewer, with as many, and perhaps with one more */
    FILL_EFFORT = 25000,
    PROPOSAL_WORK = 110,
    MOST_LONE_PICKS = 1000 /* in a row, before the patterns count as too large to be grouped */
};

static const double TEMPERATURE = 0.14; /* a setup has an energy of 1 */

struct search {
    struct solver *solver;
    const char *stage;
    struct walk walk;
    struct filler *filler;
    struct score start;
    double material_energy;
    bool keeps_remnant;
    anlcp_length longest_remnant; /* worth trying for */
    int lone_picks;

    /* Of the move in hand. */
    double most_energy;
    uint64_t print;
    anlcp_length reserve; /* the remnant that one of the new runs has to leave, or 0 */
};

/* The root favours uneven run lengths: a short run is the easiest to absorb. */
static double energy_of(const struct search *search, const struct lineup *lineup)
{
    double per_object = (double)search->start.setups / (double)search->start.objects;
    double energy = search->material_energy * lineup_material(search->solver->problem, lineup);
    for (int run = 0; run < lineup->size; run++) {
        energy += 1 + 0.8 * sqrt((double)lineup->slots[run].count * per_object);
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
        print += fill_print(slot_of(walk->problem, pattern->stock, pattern->count), marks);
    }
    return print;
}

static anlcp_length choose_reserve(struct search *search)
{
    struct walk *walk = &search->walk;
    const struct score *best = &search->solver->score;
    if (search->keeps_remnant && best->remnant < search->longest_remnant &&
        !cost_below(best->cost, walk_cost(walk)) && random_bits(&walk->random) & 1) {
        return max64(1, best->remnant + 1);
    }
    return walk_remnant_safe(walk) ? 0 : walk->remnant;
}

/* Now and then takes an object more or fewer, or cuts a run from another stock. */
static void vary_material(struct walk *walk, struct lineup *lineup)
{
    const struct problem *problem = walk->problem;
    double draw = random_unit(&walk->random);
    struct slot *slot = lineup_any(lineup, &walk->random);
    if (draw < 0.05) {
        slot->count += draw < 0.025 ? 1 : -1;
    } else if (draw < 0.2 && problem->stock_count > 1) {
        *slot = slot_of(problem, random_index(&walk->random, problem->stock_count), slot->count);
    }
}

static bool acceptable(const struct search *search, const struct lineup *lineup)
{
    const struct walk *walk = &search->walk;
    const struct problem *problem = walk->problem;
    const struct lineup *old = &walk->group.lineup;
    if (lineup_length(lineup) < walk->group.length || !walk_affords(walk, lineup)) {
        return false;
    }
    double material =
        walk->material + (lineup_material(problem, lineup) - lineup_material(problem, old));
    int64_t more_objects = lineup_objects(lineup, -1) - lineup_objects(old, -1);
    return !cost_below(search->start.material, material) &&
           (more_objects <= 0 || walk->objects + more_objects <= problem->max_objects) &&
           energy_of(search, lineup) <= search->most_energy;
}

/* Sorts the lineup, and fills it if it is acceptable. NULL otherwise. */
static const struct filling *try_lineup(struct search *search, struct lineup *lineup)
{
    struct walk *walk = &search->walk;
    if (search->reserve > 0) {
        lineup_sort(lineup);
        struct slot *holder = random_bits(&walk->random) & 1 ? &lineup->slots[lineup->size - 1]
                                                             : lineup_any(lineup, &walk->random);
        if (!walk_reserve(walk, holder, search->reserve)) {
            return NULL;
        }
    }
    lineup_sort(lineup);
    return acceptable(search, lineup) ? fill_lineup(search->filler, &walk->group, lineup,
                                                    search->print, FILL_EFFORT, &walk->work)
                                      : NULL;
}

/* Tries fewer runs first, and last the group's own, which is the likeliest to have a filling. */
static const struct filling *refill(struct search *search, bool may_grow, struct lineup *lineup)
{
    struct walk *walk = &search->walk;
    const struct lineup *old = &walk->group.lineup;
    for (int size = (int)max64(1, old->size - 1); size <= old->size + may_grow; size++) {
        for (int proposal = 0; proposal < PROPOSALS; proposal++) {
            *lineup = lineup_vary(&walk->group, size, &walk->random);
            vary_material(walk, lineup);
            lineup_sort(lineup);
            walk->work += PROPOSAL_WORK;
            const struct filling *filling =
                lineup_same(lineup, old) ? NULL : try_lineup(search, lineup);
            if (filling != NULL) {
                return filling;
            }
        }
    }
    *lineup = *old;
    return try_lineup(search, lineup);
}

static anlcp_code offer_if_promising(struct search *search, bool fewer_open)
{
    struct solver *solver = search->solver;
    struct walk *walk = &search->walk;
    bool promising = fewer_open || walk->plan.size < solver->score.setups ||
                     cost_below(walk_cost(walk), solver->score.cost) ||
                     (search->reserve > 0 && search->reserve > solver->score.remnant);
    if (!promising || walk->plan.size > search->start.setups) {
        return ANLCP_OK;
    }
    walk->work += 150 * (int64_t)walk->plan.size + 10 * (int64_t)solver->problem->m;
    anlcp_code code = solver_offer(solver, &walk->plan, search->stage);
    if (search->keeps_remnant) {
        walk_keep_remnant(walk, solver->score.remnant);
    }
    return code;
}

static anlcp_code move(struct search *search)
{
    struct walk *walk = &search->walk;
    int most = (int)min64(walk->plan.size, GROUP_RUNS - 1);
    kin_pick(walk, (int)random_between(&walk->random, min64(most, most > 4 ? 3 : 2), most));
    const struct lineup *old = &walk->group.lineup;
    search->lone_picks = old->size < 2 ? search->lone_picks + 1 : 0;
    if (old->size == 0) {
        return ANLCP_OK;
    }
    double allowance = -TEMPERATURE * log(1 - random_unit(&walk->random));
    search->most_energy = energy_of(search, old) + allowance;
    search->print = print_of_group(walk);
    search->reserve = choose_reserve(search);
    struct lineup lineup;
    const struct filling *filling = refill(search, allowance > 0.7, &lineup);
    if (filling == NULL) {
        return ANLCP_OK;
    }
    if (!walk_prepare(walk, &lineup, filling)) {
        return FAIL_MEMORY(&search->solver->error);
    }
    if (walk->change.overflow > walk->overflow) {
        return ANLCP_OK;
    }
    bool fewer_open = walk->change.overflow < walk->overflow;
    return walk_replace(walk) ? offer_if_promising(search, fewer_open)
                              : FAIL_MEMORY(&search->solver->error);
}

static bool finished(const struct search *search)
{
    const struct solver *solver = search->solver;
    if (solver->settled || search->walk.plan.size == 0 || search->lone_picks > MOST_LONE_PICKS) {
        return true;
    }
    if (search->keeps_remnant && solver->score.remnant < search->longest_remnant) {
        return false;
    }
    return solver->score.setups <= (solver_feasible(solver) ? max64(1, solver->least_setups) : 1) ||
           (solver->problem->c2 > 0 && solver_proved(solver));
}

/* `search` has its run, its stage and what it is to do about the remnant. */
static anlcp_code anneal(struct search *search, struct budget *budget)
{
    struct solver *solver = search->solver;
    const struct problem *problem = solver->problem;
    if (solver->stage == NULL || !walk_suits(problem, &solver->score) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct walk *walk = &search->walk;
    search->start = solver->score;
    search->material_energy = problem->c1 < 100 * problem->c2 ? problem->c1 / problem->c2 : 100;
    search->filler = filler_new(problem);
    bool ready = walk_start(walk, problem, random_stream(solver->seed, 0x7265647563)) &&
                 walk_load(walk, &solver->best) && search->filler != NULL;
    anlcp_code code = ready ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    if (ready && search->keeps_remnant) {
        walk_keep_remnant(walk, solver->score.remnant);
    }
    while (code == ANLCP_OK && !finished(search) && budget_spend(budget, walk->work)) {
        walk->work = 0;
        code = move(search);
    }
    walk_free(walk);
    free(search->filler);
    return code;
}

anlcp_code reduce_search(struct solver *solver, struct budget *budget)
{
    /* Where setups are free, a plan that lost the remnant for a setup would rank lower. */
    struct search search = {.solver = solver,
                            .stage = "reduce",
                            .keeps_remnant =
                                solver->problem->remnant > 0 && solver->problem->c2 == 0,
                            .longest_remnant = INT64_MIN};
    return anneal(&search, budget);
}

anlcp_code reduce_gather(struct solver *solver, anlcp_length longest, struct budget *budget)
{
    struct search search = {
        .solver = solver, .stage = "remnant", .keeps_remnant = true, .longest_remnant = longest};
    return anneal(&search, budget);
}
