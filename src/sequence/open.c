#include "sequence/open.h"

#include "base/integer.h"
#include "search/greedy.h"

/* First fit finishes each length before it starts on the next, so few lengths to a pattern keep few
 * of them open. */
anlcp_code open_search(struct run *run, struct budget *budget)
{
    struct problem narrow = *run->problem;
    anlcp_code code = ANLCP_OK;
    for (int64_t most = 1; most <= 3 && code == ANLCP_OK; most++) {
        narrow.max_distinct = min64(most, run->problem->max_distinct);
        struct run first_fit;
        run_start(&first_fit, &narrow, run->settings, NULL);
        code = greedy_start(&first_fit, budget);
        if (code == ANLCP_OK && first_fit.stage) {
            code = run_offer(run, &first_fit.best, "open");
        }
        run_free(&first_fit);
    }
    return code;
}
