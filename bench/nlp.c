/* ANLCP with --nlp screened and with --nlp ipopt, side by side, on the first instances of CUTGEN1
 * classes 2, 8, 14 and 10 with c1 = 1 and c2 = 5.
 *
 *     bench_nlp [INSTANCES_PER_CLASS]
 *
 * Exits 1 unless screening takes at most 1/30 of the CPU time in each class, and its cost is at
 * most 1% higher in the mean over the classes. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "io/generate/cutgen.h"
#include "methods/paper.h"

enum { DEFAULT_INSTANCES = 3, MOST_INSTANCES = 100, LEAST_SPEED_UP = 30, SETUP_COST = 5 };
static const double MOST_EXTRA_PERCENT = 1;

struct tally {
    double cost, seconds;
};

/* The method runs on this thread alone. OpenBLAS's idle threads are not its cost. */
static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool measure(const struct problem *problem, enum nlp_mode mode, struct tally *tally)
{
    struct settings settings = settings_default();
    settings.nlp = mode;
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct solver solver;
    solver_start(&solver, problem, &settings, NULL);
    double start = cpu_seconds();
    bool solved = method_anlcp(&solver, &budget) == ANLCP_OK && solver_feasible(&solver);
    tally->seconds += cpu_seconds() - start;
    tally->cost += solver.score.cost;
    solver_free(&solver);
    return solved;
}

static bool measure_class(int number, long instances, struct tally *screened, struct tally *ipopt)
{
    struct cutgen_class kind;
    struct cutgen generator;
    anlcp_error error;
    struct rules rules = rules_default();
    rules.c2 = SETUP_COST;
    bool solved = cutgen_class(number, &kind) &&
                  cutgen_start(&generator, &kind, CUTGEN_SEED, &error) == ANLCP_OK;
    for (long instance = 0; instance < instances && solved; instance++) {
        anlcp_order order = {0};
        struct problem problem = {0};
        solved = cutgen_next(&generator, &order, &error) == ANLCP_OK &&
                 problem_build(&problem, &order, &rules, &error) == ANLCP_OK &&
                 measure(&problem, NLP_IPOPT, ipopt) && measure(&problem, NLP_SCREENED, screened);
        problem_free(&problem);
        order_clear(&order);
    }
    return solved;
}

int main(int argc, char **argv)
{
    static const int classes[] = {2, 8, 14, 10};
    const int class_count = sizeof classes / sizeof *classes;
    char *end = "";
    long instances = argc > 1 ? strtol(argv[1], &end, 10) : DEFAULT_INSTANCES;
    if (argc > 2 || *end || instances < 1 || instances > MOST_INSTANCES) {
        (void)fprintf(stderr, "usage: bench_nlp [INSTANCES_PER_CLASS, 1 to %d]\n", MOST_INSTANCES);
        return 2;
    }
    double extra = 0;
    double least_speed_up = HUGE_VAL;
    printf("class  screened: cost  seconds   ipopt: cost  seconds   speed-up  extra cost\n");
    for (int c = 0; c < class_count; c++) {
        struct tally screened = {0};
        struct tally ipopt = {0};
        if (!measure_class(classes[c], instances, &screened, &ipopt)) {
            (void)fprintf(stderr, "an instance of class %d got no plan\n", classes[c]);
            return 1;
        }
        double count = (double)instances;
        double percent = 100 * (screened.cost / ipopt.cost - 1);
        printf("%5d %15.2f %8.3f %13.2f %8.3f %10.0f %+10.2f%%\n", classes[c],
               screened.cost / count, screened.seconds / count, ipopt.cost / count,
               ipopt.seconds / count, ipopt.seconds / screened.seconds, percent);
        extra += percent / class_count;
        least_speed_up = fmin(least_speed_up, ipopt.seconds / screened.seconds);
    }
    printf("least speed-up %.0f, mean extra cost %+.2f%%\n", least_speed_up, extra);
    return least_speed_up >= LEAST_SPEED_UP && extra <= MOST_EXTRA_PERCENT ? 0 : 1;
}
