/* What sequencing gains, and what --max-open costs, on CUTGEN1 orders at the default costs.
 *
 *     bench_sequence [ORDERS_A_CLASS]
 *
 * Each figure is a mean. "long" is sequencing with 20 times the usual work. */
#include <math.h>

#include "job.h"
#include "knapsack/first_fit.h"
#include "methods/methods.h"
#include "sequence/sequence.h"

enum { LONG = 20, LIMITS = 3 };
static const int64_t limits[LIMITS] = {4, 2, 1};

struct figures {
    double open, moves, seconds;
};

struct row {
    double patterns, cost, limited_cost[LIMITS];
    struct figures found, usual, long_run;
};

/* Orders too large for a brief search get the first-fit plan. */
static void solve(struct job *job, int64_t max_open, bool first_fit)
{
    struct rules rules = rules_default();
    rules.max_open = max_open;
    job->settings = settings_default();
    job_require(problem_build(&job->problem, &job->order, &rules, &job->error), &job->error);
    solver_start(&job->solver, &job->problem, &job->settings, NULL);
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    job_require(first_fit ? first_fit_start(&job->solver, &budget) : methods_solve(&job->solver),
                &job->solver.error);
    job_require_plan(job);
}

/* With 0 times the usual work, the plan stays as it was found. */
static void measure(struct job *job, int64_t times, struct figures *sum)
{
    const struct solution *best = &job->solver.best;
    struct rules rules = rules_default();
    anlcp_plan plan = {0};
    job_require(plan_from_solution(&plan, &job->order, &rules, &job->problem, best, &job->error),
                &job->error);
    double start = job_cpu_seconds();
    if (times > 0 && !sequence_plan(&plan, best, job->problem.m, times * sequence_work(best))) {
        job_require(ANLCP_NO_MEMORY, &(anlcp_error){"out of memory"});
    }
    sum->seconds += job_cpu_seconds() - start;
    job_require(plan_total(&plan, &job->error), &job->error);
    sum->open += (double)plan.max_open;
    sum->moves += (double)plan.knife_moves;
    plan_clear(&plan);
}

static void report(const char *name, struct cutgen_class kind, int count, bool first_fit)
{
    struct row row = {0};
    for (int index = 0; index < count; index++) {
        struct job job = {0};
        job_draw(&job, kind, CUTGEN_SEED, index);
        solve(&job, ANLCP_UNLIMITED, first_fit);
        row.patterns += job.solver.best.size;
        row.cost += job.solver.score.cost;
        measure(&job, 0, &row.found);
        measure(&job, 1, &row.usual);
        measure(&job, LONG, &row.long_run);
        job_free(&job);
        for (int k = 0; k < LIMITS && !first_fit; k++) {
            job = (struct job){0};
            job_draw(&job, kind, CUTGEN_SEED, index);
            solve(&job, limits[k], false);
            row.limited_cost[k] += job.solver.score.cost;
            job_free(&job);
        }
    }
    printf("%-13s %8.1f %7.1f %7.1f %7.1f %8.1f %8.1f %8.1f %5.1f", name, row.patterns / count,
           row.found.open / count, row.usual.open / count, row.long_run.open / count,
           row.found.moves / count, row.usual.moves / count, row.long_run.moves / count,
           1000 * row.usual.seconds / count);
    for (int k = 0; k < LIMITS && !first_fit; k++) {
        printf(" %+6.2f%%", 100 * (row.limited_cost[k] / row.cost - 1));
    }
    putchar('\n');
    fflush(stdout);
}

int main(int argc, char **argv)
{
    int count = job_argument(argc, argv, 1, 3);
    puts("                             open orders              knife moves"
         "              cost at --max-open\n"
         "orders        patterns   found   usual    long    found    usual     long    ms"
         "       4       2       1");
    for (int number = 6; number <= CUTGEN_CLASSES; number += 6) {
        struct cutgen_class kind;
        char name[32];
        cutgen_class(number, &kind);
        snprintf(name, sizeof name, "class %d", number);
        report(name, kind, count, false);
    }
    report("300 lengths", (struct cutgen_class){300, 100000, 0.01, 0.6, 100}, count, true);
    report("5000 lengths", (struct cutgen_class){5000, 100000, 0.01, 0.6, 100}, count, true);
    return 0;
}
