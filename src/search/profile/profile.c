/* Shares the budget among the numbers of setups, giving more to those whose chains did best. */
#include "search/profile/profile.h"

#include <math.h>

#include "base/error.h"
#include "search/lns/energy.h"
#include "search/profile/chain.h"
#include "search/profile/tuning.h"

enum { MOST_LEAST_SETUPS = 14 };

bool profile_applies(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    return !(problem_features(problem) & (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT)) &&
           problem->max_open >= problem->m && solver->best.size > 0 &&
           solver->problem->m <= QUICK_ITEMS && solver->least_setups <= MOST_LEAST_SETUPS &&
           solver->best.size <= 4 * QUICK_ITEMS;
}

struct survey {
    struct chains *chains;
    struct budget *budget;
    double setup_price; /* in units of frequency */
    int fewest, most;   /* setups */
};

static bool is_open(const struct survey *survey, int setups)
{
    const struct chains *chains = survey->chains;
    const struct solver *solver = chains->solver;
    double objects = ceil(chains->scaling.material - 1e-6) * (double)chains->scaling.objects;
    if (solver->problem->stock_count == 1 && solver->problem->stocks[0].weight > 0) {
        objects =
            fmax(objects, ceil(solver->least_material / solver->problem->stocks[0].weight - 1e-6));
    }
    return chains_worth(chains, objects, setups);
}

static double merit(const struct survey *survey, int setups)
{
    const struct chains *chains = survey->chains;
    double energy = chains->records[setups].energy;
    double most = (double)chains->solver->problem->max_objects / (double)chains->scaling.objects;
    return energy + survey->setup_price * (setups + 2 * fmax(0, energy - most));
}

static anlcp_code try_setups(const struct survey *survey, const struct gauge *gauge, int setups,
                             double share)
{
    struct budget part = gauge_part(gauge, share);
    return chains_run(survey->chains, setups, &part);
}

static int most_promising(const struct survey *survey)
{
    int chosen = 0;
    double best = HUGE_VAL;
    double repeat = REPEAT_PENALTY * sqrt(survey->chains->scaling.material / 400);
    for (int setups = survey->fewest; setups <= survey->most; setups++) {
        double value = merit(survey, setups) + repeat * survey->chains->records[setups].chains;
        if (is_open(survey, setups) && (chosen == 0 || value < best)) {
            best = value;
            chosen = setups;
        }
    }
    return chosen;
}

static anlcp_code survey_run(const struct survey *survey)
{
    struct gauge gauge = gauge_start(survey->budget);
    anlcp_code code = ANLCP_OK;
    for (int setups = survey->most; setups >= survey->fewest && code == ANLCP_OK; setups--) {
        if (!is_open(survey, setups) || budget_over(survey->budget)) {
            continue;
        }
        code = try_setups(survey, &gauge, setups, LOOK_SHARE);
        if (setups < survey->most &&
            merit(survey, setups) >
                merit(survey, setups + 1) + HOPELESS_RISE * survey->setup_price) {
            break;
        }
    }
    while (code == ANLCP_OK && !budget_over(survey->budget)) {
        int setups = most_promising(survey);
        if (setups == 0) {
            break;
        }
        code = try_setups(survey, &gauge, setups, CHAIN_SHARE);
    }
    return code;
}

anlcp_code profile_search(struct solver *solver, struct budget *budget)
{
    if (!profile_applies(solver)) {
        return ANLCP_OK;
    }
    struct arena arena = {0};
    struct chains *chains = ARENA_NEW(&arena, struct chains, 1);
    struct quick *quick = quick_new(solver->problem, solver->settings->scalar_kernel);
    anlcp_code code = chains && quick ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    if (code == ANLCP_OK && chains_start(chains, solver, quick)) {
        int64_t most = solver_feasible(solver) ? solver->score.setups + 1 : COVER_RUNS;
        struct survey survey = {chains, budget,
                                energy_setup_price(solver) / (double)chains->scaling.objects,
                                (int)max64(1, solver->least_setups),
                                (int)min64(min64(most, COVER_RUNS), solver->problem->max_setups)};
        code = survey_run(&survey);
    }
    quick_free(quick);
    arena_free(&arena);
    return code;
}
