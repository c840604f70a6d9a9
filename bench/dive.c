/* The material LP and the dive alone, with counted work, on order files of one stock.
 *
 *     bench_dive MILLISECONDS_OF_WORK FILE...
 *
 * A millisecond is 10^6 units of work. The figures other than CPU time are the same on any machine
 * and under any load. */
#include <math.h>

#include "colgen/dive.h"
#include "colgen/master.h"
#include "io/read/read.h"
#include "job.h"

/* Prints the stage's work and CPU time. */
static void run_stage(struct job *job, anlcp_code (*stage)(struct solver *, struct budget *),
                      struct budget *budget)
{
    int64_t spent = budget->spent;
    double start = job_cpu_seconds();
    job_require(stage(&job->solver, budget), &job->solver.error);
    printf(" %9.3f %6.3f", (double)(budget->spent - spent) / WORK_PER_SECOND,
           job_cpu_seconds() - start);
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: bench_dive MILLISECONDS_OF_WORK FILE...\n", stderr);
        return 2;
    }
    int64_t work = job_argument(argc, argv, 1, 1) * (WORK_PER_SECOND / 1000);
    int proved = 0;
    puts("    m   LP work    CPU dive work    CPU   objects     bound  file");
    for (int a = 2; a < argc; a++) {
        struct job job = {0};
        struct read_source source;
        job_require(read_load(&source, argv[a], &job.error), &job.error);
        job_require(read_order(&job.order, &source, &(struct read_options){0}, &job.error),
                    &job.error);
        read_unload(&source);
        job_start(&job);
        struct budget budget = budget_make(NULL, work, HUGE_VAL);
        printf("%5d", job.problem.m);
        run_stage(&job, master_bound, &budget);
        run_stage(&job, dive_search, &budget);
        job_require_plan(&job);
        printf(" %9lld %9.0f  %s\n", (long long)job.solver.score.objects, job.solver.least_material,
               argv[a]);
        fflush(stdout);
        proved += solver_proved(&job.solver);
        job_free(&job);
    }
    printf("%d of %d at the bound\n", proved, argc - 2);
    return 0;
}
