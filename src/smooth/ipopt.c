/* The callbacks are spelt with int, double and Bool, which fit both IPOPT 3.11 and 3.14. */
#include "smooth/ipopt.h"

#include <IpStdCInterface.h>
#include <math.h>

#include "base/integer.h"
#include "smooth/session.h"

enum { MOST_ITERATIONS = 200, SETUP_ITERATIONS = 2, WARM_ITERATIONS = 55 };

/* The work of one iteration, as measured with MUMPS. */
enum { FIXED_WORK = 200000, VARIABLE_WORK = 2500, ENTRY_WORK = 200 };

static const double NO_BOUND = 1e20;

struct solve {
    const struct smooth *smooth;
    double k;
    double *row_duals, *low_duals, *high_duals; /* carried from one k to the next */
    struct session *session;
    struct budget *budget;
    int64_t iteration_work;
};

static int64_t iteration_work(const struct smooth *smooth)
{
    int64_t m = smooth->problem->m;
    int64_t entries = smooth_entries(smooth);
    int64_t core = min64(min64(m, smooth->n), entries / 8); /* may fill in when it is factorised */
    return FIXED_WORK + VARIABLE_WORK * (m + smooth->n) + ENTRY_WORK * entries +
           core * core * core / 10;
}

int64_t ipopt_warm_work(const struct smooth *smooth)
{
    return WARM_ITERATIONS * iteration_work(smooth);
}

/* Iterations are long, so they are paid for in advance. */
static bool afford(const struct solve *solve, int iterations)
{
    int64_t work = iterations * solve->iteration_work;
    return work <= budget_left(solve->budget) && session_spend(solve->session, solve->budget, work);
}

static Bool objective(int n, double *x, Bool new_x, double *value, void *user)
{
    (void)n, (void)new_x;
    const struct solve *solve = user;
    *value = smooth_objective(solve->smooth, solve->k, x);
    return TRUE;
}

static Bool gradient(int n, double *x, Bool new_x, double *values, void *user)
{
    (void)n, (void)new_x;
    const struct solve *solve = user;
    smooth_gradient(solve->smooth, solve->k, x, values);
    return TRUE;
}

static Bool constraints(int n, double *x, Bool new_x, int m, double *values, void *user)
{
    (void)n, (void)new_x, (void)m;
    const struct solve *solve = user;
    smooth_production(solve->smooth, x, values);
    return TRUE;
}

/* Like the Hessian, it is asked once for the places and then for the values. */
static Bool jacobian(int n, double *x, Bool new_x, int m, int size, int *rows, int *columns,
                     double *values, void *user)
{
    (void)x, (void)new_x, (void)m, (void)size;
    const struct solve *solve = user;
    int entry = 0;
    for (int j = 0; j < n; j++) {
        const struct pattern *column = &solve->smooth->columns[j];
        for (int c = 0; c < column->size; c++, entry++) {
            if (values) {
                values[entry] = (double)column->cuts[c].pieces;
            } else {
                rows[entry] = column->cuts[c].item;
                columns[entry] = j;
            }
        }
    }
    return TRUE;
}

static Bool hessian(int n, double *x, Bool new_x, double factor, int m, double *duals,
                    Bool new_duals, int size, int *rows, int *columns, double *values, void *user)
{
    (void)new_x, (void)m, (void)duals, (void)new_duals, (void)size;
    const struct solve *solve = user;
    if (values) {
        smooth_hessian(solve->smooth, solve->k, x, values);
    }
    for (int j = 0; j < n; j++) {
        if (values) {
            values[j] *= factor;
        } else {
            rows[j] = columns[j] = j;
        }
    }
    return TRUE;
}

static Bool go_on(int mode, int iteration, double value, double primal_error, double dual_error,
                  double mu, double step, double shift, double dual_share, double primal_share,
                  int trials, void *user)
{
    (void)mode, (void)iteration, (void)value, (void)primal_error, (void)dual_error, (void)mu;
    (void)step, (void)shift, (void)dual_share, (void)primal_share, (void)trials;
    return afford(user, 1);
}

/* No output and no ipopt.opt. MUMPS orders by AMD, which is fast here and draws no random numbers.
 * Bounds are not relaxed, since a relative slack would be whole pieces of a large demand. */
static bool set_options(IpoptProblem nlp, enum ipopt_start start)
{
    return AddIpoptIntOption(nlp, "print_level", 0) && AddIpoptStrOption(nlp, "sb", "yes") &&
           AddIpoptStrOption(nlp, "option_file_name", "") &&
           AddIpoptStrOption(nlp, "linear_solver", "mumps") &&
           AddIpoptIntOption(nlp, "mumps_pivot_order", 0) &&
           AddIpoptIntOption(nlp, "mumps_mem_percent", 100) &&
           AddIpoptStrOption(nlp, "jac_d_constant", "yes") &&
           AddIpoptIntOption(nlp, "max_iter", MOST_ITERATIONS) &&
           AddIpoptNumOption(nlp, "tol", 1e-5) && AddIpoptNumOption(nlp, "bound_relax_factor", 0) &&
           AddIpoptNumOption(nlp, "bound_push", 1e-6) &&
           AddIpoptNumOption(nlp, "slack_bound_push", 1e-6) &&
           AddIpoptNumOption(nlp, "mu_init", start == IPOPT_COLD ? 1e-2 : 1e-5) &&
           SetIntermediateCallback(nlp, go_on);
}

/* From the second k on, IPOPT starts from the multipliers that it ended with. */
static bool set_warm_start(IpoptProblem nlp)
{
    return AddIpoptStrOption(nlp, "warm_start_init_point", "yes") &&
           AddIpoptNumOption(nlp, "warm_start_bound_push", 1e-9) &&
           AddIpoptNumOption(nlp, "warm_start_slack_bound_push", 1e-9) &&
           AddIpoptNumOption(nlp, "warm_start_mult_bound_push", 1e-9) &&
           AddIpoptNumOption(nlp, "mu_init", 1e-6);
}

/* A solve that stalls still leaves a point worth rounding. */
static enum ipopt_result result_of(enum ApplicationReturnStatus status)
{
    switch (status) {
    case Solve_Succeeded:
    case Solved_To_Acceptable_Level:
    case Search_Direction_Becomes_Too_Small:
    case Maximum_Iterations_Exceeded:
        return IPOPT_SOLVED;
    case User_Requested_Stop:
        return IPOPT_STOPPED;
    case Insufficient_Memory:
        return IPOPT_NO_MEMORY;
    default:
        return IPOPT_FAILED;
    }
}

static enum ipopt_result follow_schedule(struct solve *solve, IpoptProblem nlp, double *x)
{
    enum ipopt_result result = IPOPT_SOLVED;
    enum smoothing smoothing = solve->smooth->smoothing;
    for (int step = 0; smooth_k(smoothing, step) > 0 && result == IPOPT_SOLVED; step++) {
        if (!afford(solve, SETUP_ITERATIONS)) {
            return IPOPT_STOPPED;
        }
        solve->k = smooth_k(smoothing, step);
        double value = 0;
        result = result_of(IpoptSolve(nlp, x, NULL, &value, solve->row_duals, solve->low_duals,
                                      solve->high_duals, solve));
        if (result == IPOPT_SOLVED && (!isfinite(value) || !set_warm_start(nlp))) {
            result = IPOPT_FAILED;
        }
    }
    return result;
}

static IpoptProblem create(const struct smooth *smooth, struct arena *memory)
{
    int m = smooth->problem->m;
    int n = smooth->n;
    double *zeros = ARENA_NEW(memory, double, n);
    double *low = ARENA_NEW(memory, double, m);
    double *unbounded = ARENA_NEW(memory, double, m + n);
    if (memory->failed) {
        return NULL;
    }
    for (int i = 0; i < m; i++) {
        /* An item that is not wanted may be in no column, and 0 >= 0 has no interior. */
        low[i] = smooth->problem->low[i] != 0 ? (double)smooth->problem->low[i] : -1;
    }
    for (int v = 0; v < m + n; v++) {
        unbounded[v] = NO_BOUND;
    }
    return CreateIpoptProblem(n, zeros, unbounded, m, low, unbounded, (int)smooth_entries(smooth),
                              n, 0, objective, constraints, gradient, jacobian, hessian);
}

enum ipopt_result ipopt_solve(const struct smooth *smooth, enum ipopt_start start, double *x,
                              struct budget *budget)
{
    if (budget_left(budget) < ipopt_warm_work(smooth) / 2) {
        return IPOPT_STOPPED;
    }
    struct session session;
    if (!session_open(&session, smooth->problem->m + smooth->n)) {
        return IPOPT_NO_MEMORY;
    }
    struct arena memory = {0};
    struct solve solve = {.smooth = smooth,
                          .row_duals = ARENA_NEW(&memory, double, smooth->problem->m),
                          .low_duals = ARENA_NEW(&memory, double, smooth->n),
                          .high_duals = ARENA_NEW(&memory, double, smooth->n),
                          .session = &session,
                          .budget = budget,
                          .iteration_work = iteration_work(smooth)};
    IpoptProblem nlp = create(smooth, &memory);
    enum ipopt_result result = memory.failed ? IPOPT_NO_MEMORY : IPOPT_FAILED;
    if (nlp) {
        result = set_options(nlp, start) ? follow_schedule(&solve, nlp, x) : IPOPT_FAILED;
        FreeIpoptProblem(nlp);
    }
    arena_free(&memory);
    session_close(&session);
    return result;
}

void ipopt_log_failure(const struct solver *solver, enum ipopt_result result)
{
    if (result == IPOPT_NO_MEMORY || result == IPOPT_FAILED) {
        solver_log(solver, "anlcp: IPOPT %s",
                   result == IPOPT_FAILED ? "failed on one start" : "has too little memory to run");
    }
}
