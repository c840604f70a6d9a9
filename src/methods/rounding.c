#include "base/error.h"
#include "methods/classic.h"
#include "methods/effort.h"

static const int64_t LP_WORK = 10 * WORK_PER_SECOND; /* without a time limit */
static const double LP_SHARE = 0.8;

static anlcp_code offer_rounded(struct solver *solver, const char *name,
                                const struct fractional *point, struct budget *budget)
{
    struct solution plan = {0};
    anlcp_code code = round_named(name, solver, point, &plan, budget);
    if (code == ANLCP_OK) {
        code = solver_offer(solver, &plan, name);
    }
    solution_clear(&plan);
    return code;
}

/* An LP that is too large or was cut short leaves pieces uncut, which suits RFFD best. */
static anlcp_code solve_and_round(struct solver *solver, const char *name, struct budget *budget)
{
    struct master *master = NULL;
    enum master_end end = MASTER_STOPPED;
    struct fractional point = {0};
    if (master_applies(solver->problem)) {
        struct budget share = budget_part(budget, LP_SHARE, ANLCP_UNLIMITED);
        struct budget part = effort_budget(&share, LP_WORK);
        master = master_new(solver, MASTER_FREE);
        end = master ? master_solve_for(master, solver, &part) : MASTER_NO_MEMORY;
    }
    anlcp_code code = end == MASTER_NO_MEMORY ? ANLCP_NO_MEMORY : ANLCP_OK;
    if (master) {
        point = master_point(master);
    }
    if (end == MASTER_SOLVED) {
        solver_log(solver, "%s: the LP's solution has %d patterns", name, point.size);
        code = offer_rounded(solver, name, &point, budget);
    } else if (end == MASTER_STOPPED) {
        solver_log(solver, "%s: the LP was not solved, so first fit cuts the rest", name);
        code = offer_rounded(solver, "rffd", &point, budget);
    }
    master_free(master);
    if (code == ANLCP_NO_MEMORY) {
        return FAIL_MEMORY(&solver->error);
    }
    return code;
}

anlcp_code method_brusim(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "brusim", budget);
}

anlcp_code method_brured(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "brured", budget);
}

anlcp_code method_brusuc(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "brusuc", budget);
}

anlcp_code method_bopt(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "bopt", budget);
}

anlcp_code method_ropt(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "ropt", budget);
}

anlcp_code method_rffd(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "rffd", budget);
}

anlcp_code method_rsuc(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "rsuc", budget);
}

anlcp_code method_cstaopt(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "cstaopt", budget);
}

anlcp_code method_cstaffd(struct solver *solver, struct budget *budget)
{
    return solve_and_round(solver, "cstaffd", budget);
}
