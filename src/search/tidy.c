#include "search/tidy.h"

#include "base/error.h"
#include "search/draft.h"

anlcp_code tidy_offer(struct run *run, const struct solution *solution, const char *stage)
{
    struct draft draft;
    bool enough = draft_start(&draft, run->problem, solution);
    /* Patterns that lose pieces may become one, which can then spare others. */
    for (int before = -1; enough && before != draft.plan.size;) {
        draft_shorten_runs(&draft);
        before = draft.plan.size;
        enough = draft_drop_surplus(&draft);
    }
    anlcp_code code = enough ? run_offer(run, &draft.plan, stage) : FAIL_MEMORY(&run->error);
    draft_free(&draft);
    return code;
}

anlcp_code tidy_best(struct run *run)
{
    return run->stage ? tidy_offer(run, &run->best, run->stage) : ANLCP_OK;
}
