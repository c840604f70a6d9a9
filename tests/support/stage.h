/* Runs one stage of a started fixture. */
#ifndef SUPPORT_STAGE_H
#define SUPPORT_STAGE_H

#include <math.h>

#include "bound/branch/branch.h"
#include "support/fixture.h"

/* Asserts that the stage succeeds and leaves no worse a plan. Returns the work that it took. */
static inline int64_t stage_run(struct fixture *fixture,
                                anlcp_code (*stage)(struct solver *, struct budget *), int64_t work)
{
    struct solver *solver = &fixture->solver;
    bool had_plan = solver->stage != NULL;
    struct score before = solver->score;
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    assert_int_equal(stage(solver, &budget), ANLCP_OK);
    assert_false(had_plan && score_better(&before, &solver->score));
    return budget.spent;
}

/* The exact search in one turn. */
static inline anlcp_code branch_and_bound(struct solver *solver, struct budget *budget)
{
    struct proof proof = {0};
    anlcp_code code = proof_continue(solver, &proof, budget);
    proof_free(&proof);
    return code;
}

#endif
