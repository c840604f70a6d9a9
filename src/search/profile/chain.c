#include "search/profile/chain.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "search/lns/tidy.h"
#include "search/profile/tuning.h"

enum { MOVES_A_STEP = 16 };

bool chains_start(struct chains *chains, struct solver *solver, struct quick *quick)
{
    if (!needs_scale(&chains->needs, &chains->scaling, solver->problem, &solver->best)) {
        return false;
    }
    chains->solver = solver;
    chains->random = random_stream(solver_next_seed(solver), 0);
    cover_init(&chains->cover, chains->needs.exact, solver->settings->scalar_kernel);
    chains->layout.cover = &chains->cover;
    chains->layout.quick = quick;
    chains->layout.random = &chains->random;
    for (int setups = 0; setups <= COVER_RUNS; setups++) {
        chains->records[setups].energy = HUGE_VAL;
    }
    return true;
}

bool chains_worth(const struct chains *chains, double objects, int setups)
{
    const struct problem *problem = chains->solver->problem;
    const struct stock *stock = &problem->stocks[chains->scaling.stock];
    struct score score = chains->solver->score;
    score.uncut = 0;
    score.setups = setups;
    score.excess = objective_excess(problem, (int64_t)objects, setups);
    score.cost = objective_cost(problem, stock->weight * objects, setups);
    return objects <= (double)stock->available && score_better(&score, &chains->solver->score);
}

static int objects_of(const struct profile *profile)
{
    int objects = 0;
    for (int j = 0; j < profile->count; j++) {
        objects += profile->frequency[j];
    }
    return objects;
}

static uint8_t *failures_of(struct chains *chains, const struct profile *profile)
{
    uint64_t hash = 0;
    for (int j = 0; j < profile->count; j++) {
        hash += random_mix((uint64_t)profile->frequency[j]);
    }
    return &chains->failures[hash % CHAIN_MEMO];
}

static double fixed_energy(struct chains *chains, const struct profile *profile)
{
    return objects_of(profile) + FAILURE_ENERGY * *failures_of(chains, profile);
}

/* With `fullest` the least width of the fullest pattern, if pieces could be split. */
static double energy_at(struct chains *chains, const struct profile *profile, double fullest)
{
    double over = fullest / chains->needs.capacity - 1 + MARGIN;
    return fixed_energy(chains, profile) +
           chains->scaling.material * over * (over > 0 ? OVERFULL_RATE : SLACK_RATE);
}

/* The inverse of energy_at(). */
static double fullest_at(struct chains *chains, const struct profile *profile, double energy)
{
    double over = (energy - fixed_energy(chains, profile)) / chains->scaling.material;
    return (over / (over > 0 ? OVERFULL_RATE : SLACK_RATE) + 1 - MARGIN) * chains->needs.capacity;
}

static anlcp_code offer(struct chains *chains, const struct profile *profile)
{
    struct solution solution = {0};
    struct cut cuts[QUICK_ITEMS];
    bool enough = true;
    for (int j = 0; j < profile->count && enough; j++) {
        struct pattern pattern = {chains->scaling.stock, 0, cuts,
                                  profile->frequency[j] * chains->scaling.objects};
        for (int i = 0; i < chains->needs.count; i++) {
            if (chains->layout.pieces[j][i] > 0) {
                cuts[pattern.size++] = (struct cut){i, chains->layout.pieces[j][i]};
            }
        }
        enough = solution_add(&solution, &pattern);
    }
    anlcp_code code = enough ? tidy_offer(chains->solver, &solution, "profile")
                             : FAIL_MEMORY(&chains->solver->error);
    solution_clear(&solution);
    return code;
}

/* A profile that gave no better plan looks a little worse from then on. */
static anlcp_code lay_out(struct chains *chains, const struct profile *profile)
{
    double objects = (double)objects_of(profile) * (double)chains->scaling.objects;
    if (!chains_worth(chains, objects, profile->count)) {
        return ANLCP_OK;
    }
    bool fits = layout_find(&chains->layout, profile, &chains->needs) == 0;
    anlcp_code code = fits ? offer(chains, profile) : ANLCP_OK;
    uint8_t *failures = failures_of(chains, profile);
    if (chains_worth(chains, objects, profile->count) && *failures < UINT8_MAX) {
        ++*failures;
    }
    return code;
}

/* Changes a run by as much of `step` as its limits allow, and returns that. */
static int shift(const struct chains *chains, struct profile *profile, int j, int step)
{
    int before = profile->frequency[j];
    profile->frequency[j] =
        (int)max64(chains->scaling.least_run, min64(chains->scaling.most_run, before + step));
    return profile->frequency[j] - before;
}

/* Lengthens or shortens a run, and mostly takes that from one or two others. */
static void mutate(struct chains *chains, struct profile *profile)
{
    struct random *random = &chains->random;
    int a = random_index(random, profile->count);
    int b = random_index(random, profile->count);
    double draw = random_unit(random);
    int reach = 1 + (int)(draw * draw * draw * chains->scaling.most_run * REACH);
    int step = shift(chains, profile, a, random_index(random, 2) ? reach : -reach);
    if (a != b && (abs(step) > 2 || random_unit(random) < SMALL_TRADE_CHANCE)) {
        if (random_unit(random) < THIRD_RUN_CHANCE) {
            int part = (int)random_between(random, min64(0, step) - 1, max64(0, step) + 1);
            step += shift(chains, profile, random_index(random, profile->count), -part);
        }
        shift(chains, profile, b, -step);
    }
}

/* Runs that rise evenly, which lets their sums meet many demands closely. */
static struct profile fresh_profile(struct chains *chains, int setups)
{
    struct profile profile = {.count = setups};
    double material = chains->scaling.material;
    double shares[COVER_RUNS];
    double sum = 0;
    for (int j = 0; j < setups; j++) {
        shares[j] = j + 0.3 + random_unit(&chains->random);
        sum += shares[j];
    }
    for (int j = 0; j < setups; j++) {
        shift(chains, &profile, j, (int)lround(shares[j] / sum * material * 1.02));
        profile.premium[j] = 0.1 * material / setups;
    }
    return profile;
}

struct walker {
    struct profile profile;
    double energy, temperature;
};

static anlcp_code step(struct chains *chains, struct walker *walker)
{
    struct cover *cover = &chains->cover;
    struct profile next = walker->profile;
    mutate(chains, &next);
    budget_spend(cover->budget, 60);
    double allowed = walker->energy - walker->temperature * log(1 - random_unit(&chains->random));
    double enough = fullest_at(chains, &next, allowed);
    cover_balance(cover, &next, 0, &chains->needs, BALANCE_STEPS, enough);
    double fullest = cover->upper;
    if (fullest > enough) {
        return ANLCP_OK;
    }
    anlcp_code code = fullest <= chains->needs.capacity ? lay_out(chains, &next) : ANLCP_OK;
    walker->profile = next;
    walker->energy = energy_at(chains, &next, fullest);
    struct profile_record *record = &chains->records[next.count];
    if (walker->energy < record->energy) {
        record->energy = walker->energy;
        record->profile = next;
    }
    return code;
}

anlcp_code chains_run(struct chains *chains, int setups, struct budget *budget)
{
    struct profile_record *record = &chains->records[setups];
    bool warm = isfinite(record->energy) && random_unit(&chains->random) < WARM_CHANCE;
    struct walker walker = {.profile = warm ? record->profile : fresh_profile(chains, setups)};
    record->chains++;
    chains->cover.budget = budget;
    cover_balance(&chains->cover, &walker.profile, 0, &chains->needs, BLEND_VECTORS, HUGE_VAL);
    walker.energy = energy_at(chains, &walker.profile, chains->cover.upper);
    struct gauge gauge = gauge_start(budget);
    double roughness = pow(chains->scaling.material / 400, 0.25);
    double least = ceil(chains->scaling.material - 1e-6) * (double)chains->scaling.objects;
    anlcp_code code = ANLCP_OK;
    while (code == ANLCP_OK && !budget_over(budget) && chains_worth(chains, least, setups)) {
        double heat = (warm ? WARM_HEAT : 1) * gauge_left(&gauge);
        walker.temperature = roughness * COLD * pow(HOT / COLD, heat);
        for (int i = 0; i < MOVES_A_STEP && code == ANLCP_OK && !budget->over; i++) {
            code = step(chains, &walker);
        }
    }
    return code;
}
