#include "search/lns/tidy.h"

#include "base/error.h"
#include "search/lns/draft.h"

anlcp_code tidy_offer(struct solver *solver, const struct solution *solution, const char *stage)
{
    struct draft draft;
    bool enough = draft_start(&draft, solver->problem, solution);
    /* Patterns that lose pieces may become one, which can then spare others. */
    for (int before = -1; enough && before != draft.plan.size;) {
        draft_shorten_runs(&draft, 0, draft.plan.size);
        draft_sweep(&draft, 0, draft.plan.size);
        before = draft.plan.size;
        enough = draft_drop_surplus(&draft);
    }
    anlcp_code code =
        enough ? solver_offer(solver, &draft.plan, stage) : FAIL_MEMORY(&solver->error);
    draft_free(&draft);
    return code;
}

anlcp_code tidy_best(struct solver *solver)
{
    return solver->stage ? tidy_offer(solver, &solver->best, solver->stage) : ANLCP_OK;
}
