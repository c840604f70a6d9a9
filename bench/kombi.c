/* --method kombi on the 18 classes, beside the LP bound and the published KOMBI234 rows.
 *
 *     bench_kombi [ORDERS_PER_CLASS [SEED]]
 *
 * The published rows are for 100 orders of seed 1994. On those, it exits 1 if a class has objects
 * more than 0.1% above the rounded-up LP bound, or setups more than 5% above the published. */
#include <math.h>
#include <string.h>

#include "app/study/published.h"
#include "job.h"
#include "methods/classic.h"

static const double MOST_OBJECTS_PERCENT = 0.1;
static const double MOST_SETUPS_PERCENT = 5;

struct means {
    double objects, bound, setups, seconds;
};

static struct means run_class(int number, int count, int64_t seed)
{
    struct means means = {0};
    struct cutgen_class kind;
    cutgen_class(number, &kind);
    for (int index = 0; index < count; index++) {
        struct job job = {0};
        struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
        job_draw(&job, kind, seed, index);
        job_start(&job);
        double start = job_cpu_seconds();
        job_require(method_kombi(&job.solver, &budget), &job.solver.error);
        means.seconds += (job_cpu_seconds() - start) / count;
        job_require_plan(&job);
        double lp = 0;
        job_require(master_value(&job.problem, MASTER_FREE, &budget, &lp), &job.error);
        means.bound += objective_round_bound(&job.problem, lp) / count;
        means.objects += (double)job.solver.score.objects / count;
        means.setups += (double)job.solver.score.setups / count;
        job_free(&job);
    }
    return means;
}

int main(int argc, char **argv)
{
    int count = job_argument(argc, argv, 1, PUBLISHED_INSTANCES);
    int64_t seed = job_argument(argc, argv, 2, CUTGEN_SEED);
    int method = 0;
    while (strcmp(published_means[method].name, "KOMBI-2010") != 0) {
        method++;
    }
    bool met = true;
    puts("class  objects    bound  above%  setups  published  above%  CPU s");
    for (int number = 1; number <= CUTGEN_CLASSES; number++) {
        struct means means = run_class(number, count, seed);
        double published = published_means[method].of_class[number - 1].setups;
        double objects = 100 * (means.objects - means.bound) / means.bound;
        double setups = 100 * (means.setups - published) / published;
        printf("%5d %8.2f %8.2f %7.3f %7.2f %10.2f %7.1f %6.3f\n", number, means.objects,
               means.bound, objects, means.setups, published, setups, means.seconds);
        fflush(stdout);
        met &= objects <= MOST_OBJECTS_PERCENT && setups <= MOST_SETUPS_PERCENT;
    }
    return !met && count == PUBLISHED_INSTANCES && seed == CUTGEN_SEED;
}
