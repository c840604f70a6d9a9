/* Whether the material LP, the dive and the methods built on them keep to a budget on large orders.
 *
 *     bench_large_lp [MILLISECONDS_OF_WORK]
 *
 * The pause is the longest CPU time between two looks at the clock, and so the most by which a time
 * limit can be passed. Exits 1 if a pause is above 0.1 s, the work is more than 10% above the
 * budget, or the process took more than 256 MB. */
#include <math.h>
#include <sys/resource.h>

#include "base/random.h"
#include "colgen/dive.h"
#include "job.h"
#include "methods/classic.h"
#include "model/limits.h"

static const double MOST_PAUSE = 0.1;
static const double MOST_WORK = 1.1;
enum { MOST_MEGABYTES = 256, BILLION = 1000000000 };

static const struct shape {
    int m;
    int64_t stock, longest, demand;
} SHAPES[] = {
    {400, 10000, 5000, 100},
    {400, BILLION, BILLION / 2, LIMIT_DEMAND},
    {400, BILLION, BILLION / 100, LIMIT_DEMAND},
    {400, BILLION, 1000, LIMIT_DEMAND},
    {1500, BILLION, BILLION / 2, LIMIT_DEMAND},
    {1500, BILLION, 800000000, 3},
    {5000, BILLION, BILLION / 2, LIMIT_DEMAND},
    {5000, BILLION, 100000, LIMIT_DEMAND},
};

static const struct stage {
    const char *name;
    anlcp_code (*take)(struct solver *, struct budget *);
} STAGES[] = {{"LP", master_bound},  {"dive", dive_search},       {"bopt", method_bopt},
              {"rsuc", method_rsuc}, {"cstaopt", method_cstaopt}, {"kombi", method_kombi}};

struct pauses {
    double last, longest;
};

static int note_look(void *user)
{
    struct pauses *pauses = user;
    double now = job_cpu_seconds();
    pauses->longest = fmax(pauses->longest, now - pauses->last);
    pauses->last = now;
    return 0;
}

/* One length from each of m equal ranges, so that all differ. */
static void draw(struct job *job, const struct shape *shape)
{
    struct random random = random_stream(1, 0);
    struct order_stock stock = {
        .length = shape->stock * ANLCP_UNIT, .available = ANLCP_UNLIMITED, .cost = COST_BY_LENGTH};
    job_require(order_add_stock(&job->order, stock, &job->error), &job->error);
    int64_t range = shape->longest / shape->m;
    for (int i = 0; i < shape->m; i++) {
        anlcp_length length = (i * range + random_between(&random, 1, range)) * ANLCP_UNIT;
        int64_t demand = random_between(&random, shape->demand / 2, shape->demand);
        job_require(order_add_row(&job->order, length, demand, "", 0, &job->error), &job->error);
    }
}

static bool keeps_budget(const struct shape *shape, const struct stage *stage, int64_t work)
{
    struct job job = {0};
    draw(&job, shape);
    job_start(&job);
    double start = job_cpu_seconds();
    struct pauses pauses = {.last = start};
    struct watch watch;
    watch_start(&watch, &(struct callbacks){.stop = note_look, .stop_user = &pauses});
    struct budget budget = budget_make(&watch, work, HUGE_VAL);
    job_require(stage->take(&job.solver, &budget), &job.solver.error);
    note_look(&pauses);
    double used = (double)budget.spent / (double)work;
    printf("  %-8s %6.1f %7.3f %7.3f", stage->name, 100 * used, pauses.last - start,
           pauses.longest);
    if (stage->take != master_bound) {
        job_require_plan(&job);
        printf(" %9.4f", 100 * (job.solver.score.material / job.solver.least_material - 1));
    }
    putchar('\n');
    job_free(&job);
    return used <= MOST_WORK && pauses.longest <= MOST_PAUSE;
}

int main(int argc, char **argv)
{
    int64_t work = job_argument(argc, argv, 1, 1000) * (WORK_PER_SECOND / 1000);
    bool met = true;
    puts("  stage     work%   CPU s pause s      gap%");
    for (size_t s = 0; s < sizeof SHAPES / sizeof *SHAPES; s++) {
        const struct shape *shape = &SHAPES[s];
        printf("m = %d, stock %g, lengths to %g, demands to %g\n", shape->m, (double)shape->stock,
               (double)shape->longest, (double)shape->demand);
        for (size_t t = 0; t < sizeof STAGES / sizeof *STAGES; t++) {
            met &= keeps_budget(shape, &STAGES[t], work);
        }
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    long megabytes = usage.ru_maxrss / 1024;
    printf("peak memory %ld MB\n", megabytes);
    return !met || megabytes > MOST_MEGABYTES;
}
