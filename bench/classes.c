/* One method on the classes of CUTGEN1 with any seed, for tuning. It prints the means of each
 * class, the plans that are credited to IPOPT, and the CPU time of the method without the bounds.
 *
 *     bench_classes SEED ORDERS_PER_CLASS CLASSES [OPTION=VALUE...]
 *     bench_classes 7 10 1,3,5 method=anlcp pricing=setups c2=5
 *
 * CLASSES may be "all". */
#include <string.h>

#include "api/options/options.h"
#include "job.h"
#include "methods/methods.h"

struct sums {
    double objects, setups, cost, seconds;
    int by_ipopt;
};

static void solve(const anlcp_options *options, struct job *job, struct sums *sums)
{
    struct rules rules;
    job_require(options_rules(options, job->order.unit, &rules, &job->error), &job->error);
    job_require(problem_build(&job->problem, &job->order, &rules, &job->error), &job->error);
    job->settings = options_settings(options);
    job->settings.threads = 1;
    struct solver *solver = &job->solver;
    solver_start(solver, &job->problem, &job->settings, NULL);
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, job->settings.time_limit);
    double start = job_cpu_seconds();
    job_require(method_find(job->settings.method)->solve(solver, &budget), &solver->error);
    sums->seconds += job_cpu_seconds() - start;
    job_require_plan(job);
    sums->objects += (double)solver->score.objects;
    sums->setups += (double)solver->score.setups;
    sums->cost += solver->score.cost;
    sums->by_ipopt += strcmp(solver->stage, "ipopt") == 0;
}

static bool listed(const char *list, int number)
{
    if (strcmp(list, "all") == 0) {
        return true;
    }
    for (const char *at = list; at; at = strchr(at + 1, ',')) {
        if (strtol(at + (*at == ','), NULL, 10) == number) {
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv)
{
    anlcp_options *options = argc >= 4 ? anlcp_options_new() : NULL;
    if (!options) {
        fputs("usage: bench_classes SEED ORDERS_PER_CLASS CLASSES [OPTION=VALUE...]\n", stderr);
        return 2;
    }
    for (int a = 4; a < argc; a++) {
        anlcp_error error;
        char *value = argv[a];
        const char *name = strsep(&value, "=");
        job_require(anlcp_options_set(options, name, value, &error), &error);
    }
    int orders = job_argument(argc, argv, 2, 1);
    struct cutgen_class kind;
    puts("class  objects  setups     cost  ipopt  seconds");
    for (int number = 1; cutgen_class(number, &kind); number++) {
        struct sums sums = {0};
        for (int index = 0; index < orders && listed(argv[3], number); index++) {
            struct job job = {0};
            job_draw(&job, kind, job_argument(argc, argv, 1, 1), index);
            solve(options, &job, &sums);
            job_free(&job);
        }
        if (sums.setups > 0) {
            printf("%5d %8.2f %7.2f %8.2f %6d %8.3f\n", number, sums.objects / orders,
                   sums.setups / orders, sums.cost / orders, sums.by_ipopt, sums.seconds / orders);
        }
    }
    anlcp_options_free(options);
    return 0;
}
