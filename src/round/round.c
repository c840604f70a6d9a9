#include <math.h>
#include <string.h>

#include "round/parts.h"

/* A procedure sets the frequencies of the point's patterns, and then cuts what is still missing.
 * After a basic procedure that is nothing, unless the point lacks an item altogether. */
static const struct procedure {
    const char *name;
    bool (*set_frequencies)(struct rounding *rounding, struct budget *budget);
    bool (*cut_rest)(const struct solver *solver, const int64_t *missing, struct solution *plan,
                     struct budget *budget);
    unsigned honours;
} PROCEDURES[] = {
    {"brusim", rounding_up, residual_first_fit, ROUND_BASIC_HONOURS},
    {"brured", rounding_reduced, residual_first_fit, ROUND_BASIC_HONOURS},
    {"brusuc", rounding_successive, residual_first_fit, ROUND_BASIC_HONOURS},
    {"bopt", rounding_optimal, residual_first_fit, ROUND_BASIC_HONOURS},
    {"ropt", rounding_down, residual_exact, ROUND_RESIDUAL_HONOURS},
    {"rffd", rounding_down, residual_first_fit, ROUND_RESIDUAL_HONOURS},
    {"rsuc", rounding_down, residual_successive, ROUND_RESIDUAL_HONOURS},
    {"cstaopt", rounding_composite, residual_exact, ROUND_RESIDUAL_HONOURS},
    {"cstaffd", rounding_composite, residual_first_fit, ROUND_RESIDUAL_HONOURS},
};

static const struct procedure *find(const char *name)
{
    for (size_t p = 0; p < sizeof PROCEDURES / sizeof *PROCEDURES; p++) {
        if (strcmp(PROCEDURES[p].name, name) == 0) {
            return &PROCEDURES[p];
        }
    }
    return NULL;
}

bool round_known(const char *name)
{
    return find(name) != NULL;
}

const char *round_stage(const char *name)
{
    return find(name) ? find(name)->name : NULL;
}

unsigned round_honours(const char *name)
{
    return find(name) ? find(name)->honours : 0;
}

bool round_brured(const struct problem *problem, const struct fractional *point,
                  struct solution *plan)
{
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct rounding rounding;
    solution_clear(plan);
    bool enough = rounding_start(&rounding, problem, point) &&
                  rounding_reduced(&rounding, &budget) && rounding_append(&rounding, plan);
    rounding_free(&rounding);
    return enough;
}

anlcp_code round_named(const char *name, const struct solver *solver,
                       const struct fractional *point, struct solution *plan, struct budget *budget)
{
    const struct procedure *procedure = find(name);
    if (!procedure) {
        return ANLCP_BAD_INPUT;
    }
    struct rounding rounding;
    solution_clear(plan);
    bool enough = rounding_start(&rounding, solver->problem, point) &&
                  procedure->set_frequencies(&rounding, budget) &&
                  rounding_append(&rounding, plan) &&
                  procedure->cut_rest(solver, rounding.missing, plan, budget) &&
                  residual_trim(solver->problem, plan);
    rounding_free(&rounding);
    return enough ? ANLCP_OK : ANLCP_NO_MEMORY;
}
