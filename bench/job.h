/* An order with its problem and run, for benchmarks that call a stage or a method directly. */
#ifndef BENCH_JOB_H
#define BENCH_JOB_H

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "engine/solver.h"
#include "io/generate/cutgen.h"

/* Starts as {0}, and must not be moved once it is started. */
struct job {
    anlcp_order order;
    struct settings settings;
    struct problem problem;
    struct solver solver;
    anlcp_error error;
};

static inline void job_require(anlcp_code code, const anlcp_error *error)
{
    if (code != ANLCP_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(3);
    }
}

/* Fills the order with the CUTGEN1 instance at `index`, counted from 0. */
static inline void job_draw(struct job *job, struct cutgen_class kind, int64_t seed, int index)
{
    struct cutgen generator;
    job_require(cutgen_start(&generator, &kind, seed, &job->error), &job->error);
    cutgen_skip(&generator, index);
    job_require(cutgen_next(&generator, &job->order, &job->error), &job->error);
}

/* As with --c2 0. */
static inline void job_start(struct job *job)
{
    struct rules rules = rules_default();
    rules.c2 = 0;
    job->settings = settings_default();
    job_require(problem_build(&job->problem, &job->order, &rules, &job->error), &job->error);
    solver_start(&job->solver, &job->problem, &job->settings, NULL);
}

/* Ends the program unless the run has a plan that meets the order. */
static inline void job_require_plan(const struct job *job)
{
    if (!solver_feasible(&job->solver)) {
        fputs("no plan meets the order\n", stderr);
        exit(1);
    }
}

static inline void job_free(struct job *job)
{
    solver_free(&job->solver);
    problem_free(&job->problem);
    order_clear(&job->order);
}

static inline double job_cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

/* The argument at `index`, a whole number of at least 1, or `otherwise` if there is none. */
static inline int job_argument(int argc, char **argv, int index, int otherwise)
{
    char *end = "";
    long value = index < argc ? strtol(argv[index], &end, 10) : otherwise;
    if (*end || value < 1 || value > INT32_MAX) {
        fprintf(stderr, "%s: '%s' is not a whole number of at least 1\n", argv[0], argv[index]);
        exit(2);
    }
    return (int)value;
}

#endif
