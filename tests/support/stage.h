/* Runs one stage of a started fixture. */
#ifndef SUPPORT_STAGE_H
#define SUPPORT_STAGE_H

#include <math.h>

#include "support/fixture.h"

/* Asserts that the stage succeeds and leaves no worse a plan. Returns the work that it took. */
static inline int64_t stage_run(struct fixture *fixture,
                                anlcp_code (*stage)(struct run *, struct budget *), int64_t work)
{
    struct run *run = &fixture->run;
    bool had_plan = run->stage != NULL;
    struct score before = run->score;
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    assert_int_equal(stage(run, &budget), ANLCP_OK);
    assert_false(had_plan && score_better(&before, &run->score));
    return budget.spent;
}

#endif
