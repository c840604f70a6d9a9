#include "base/error.h"
#include "methods/classic.h"
#include "methods/effort.h"

static const int64_t LP_WORK = 10 * WORK_PER_SECOND; /* without a time limit */
static const double LP_SHARE = 0.8;

static anlcp_code offer_rounded(struct run *run, const char *name, const struct fractional *point,
                                struct budget *budget)
{
    struct solution plan = {0};
    anlcp_code code = round_named(name, run, point, &plan, budget);
    if (code == ANLCP_OK) {
        code = run_offer(run, &plan, name);
    }
    solution_clear(&plan);
    return code;
}

/* An LP that is too large or was cut short leaves pieces uncut, which suits RFFD best. */
static anlcp_code solve_and_round(struct run *run, const char *name, struct budget *budget)
{
    struct master *master = NULL;
    enum master_end end = MASTER_STOPPED;
    struct fractional point = {0};
    if (master_applies(run->problem)) {
        struct budget share = budget_part(budget, LP_SHARE, ANLCP_UNLIMITED);
        struct budget part = effort_budget(&share, LP_WORK);
        master = master_new(run, MASTER_FREE);
        end = master ? master_solve_for(master, run, &part) : MASTER_NO_MEMORY;
    }
    anlcp_code code = end == MASTER_NO_MEMORY ? ANLCP_NO_MEMORY : ANLCP_OK;
    if (master) {
        point = master_point(master);
    }
    if (end == MASTER_SOLVED) {
        run_log(run, "%s: the LP's solution has %d patterns", name, point.size);
        code = offer_rounded(run, name, &point, budget);
    } else if (end == MASTER_STOPPED) {
        run_log(run, "%s: the LP was not solved, so first fit cuts the rest", name);
        code = offer_rounded(run, "rffd", &point, budget);
    }
    master_free(master);
    if (code == ANLCP_NO_MEMORY) {
        return FAIL_MEMORY(&run->error);
    }
    return code;
}

anlcp_code method_brusim(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "brusim", budget);
}

anlcp_code method_brured(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "brured", budget);
}

anlcp_code method_brusuc(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "brusuc", budget);
}

anlcp_code method_bopt(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "bopt", budget);
}

anlcp_code method_ropt(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "ropt", budget);
}

anlcp_code method_rffd(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "rffd", budget);
}

anlcp_code method_rsuc(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "rsuc", budget);
}

anlcp_code method_cstaopt(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "cstaopt", budget);
}

anlcp_code method_cstaffd(struct run *run, struct budget *budget)
{
    return solve_and_round(run, "cstaffd", budget);
}
