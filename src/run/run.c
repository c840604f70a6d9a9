#include "run/run.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/random.h"

struct settings settings_default(void)
{
    return (struct settings){.method = "auto",
                             .nlp = NLP_SCREENED,
                             .starts = 20,
                             .penalty = -1,
                             .time_limit = HUGE_VAL,
                             .threads = 1,
                             .seed = 1};
}

/* Every piece takes its width of some stock, and every length stands in some pattern. */
static void raise_by_arithmetic(struct run *run)
{
    const struct problem *problem = run->problem;
    wide total = 0;
    double one_of_each = 0;
    double lengths = 0;
    for (int i = 0; i < problem->m; i++) {
        total += (wide)problem->width[i] * problem->low[i];
        one_of_each += problem->low[i] > 0 ? (double)problem->width[i] : 0;
        lengths += problem->low[i] > 0;
    }
    double cheapest = HUGE_VAL;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity > 0) {
            cheapest = fmin(cheapest, stock->weight / (double)stock->capacity);
        }
    }
    if (isfinite(cheapest)) {
        double in_one = (double)min64(problem->max_distinct, problem->max_pieces);
        run_raise_material(run, cheapest * (double)total);
        run_raise_setups(run,
                         fmax(one_of_each / (double)problem_capacity(problem), lengths / in_one));
    }
}

void run_start(struct run *run, const struct problem *problem, const struct settings *settings,
               struct watch *watch)
{
    *run = (struct run){
        .problem = problem, .settings = settings, .watch = watch, .seed = settings->seed};
    /* The caller has not yet had the chance to make the run quiet. */
    run->quiet = true;
    raise_by_arithmetic(run);
    run->quiet = false;
}

void run_free(struct run *run)
{
    solution_clear(&run->best);
    pool_clear(&run->columns);
    free(run->prices);
    run->prices = NULL;
}

uint64_t run_next_seed(struct run *run)
{
    run->seed = random_mix(run->seed + 1);
    return run->seed;
}

static void report(const struct run *run)
{
    if (run->watch && !run->quiet) {
        if (run_feasible(run) && run->score.cost < run->watch->cost) {
            run->watch->cost = run->score.cost;
        }
        if (run->bound > run->watch->bound) {
            run->watch->bound = run->bound;
        }
    }
}

anlcp_code run_offer(struct run *run, const struct solution *solution, const char *stage)
{
    struct score score;
    if (!score_solution(run->problem, solution, &score)) {
        return FAIL_MEMORY(&run->error);
    }
    if (score.broken || (run->stage && !score_better(&score, &run->score))) {
        return ANLCP_OK;
    }
    if (!solution_copy(&run->best, solution)) {
        return FAIL_MEMORY(&run->error);
    }
    run->score = score;
    run->stage = stage;
    report(run);
    return ANLCP_OK;
}

void run_raise_bound(struct run *run, double cost)
{
    if (cost > run->bound) {
        run->bound = fmax(run->bound, problem_round_bound(run->problem, cost));
        report(run);
    }
}

static void raise_by_parts(struct run *run)
{
    run_raise_bound(run, run->problem->c1 * run->least_material +
                             run->problem->c2 * (double)run->least_setups);
}

void run_raise_material(struct run *run, double material)
{
    struct problem weights = *run->problem;
    weights.c1 = 1;
    weights.c2 = 0;
    run->least_material = fmax(run->least_material, problem_round_bound(&weights, material));
    raise_by_parts(run);
}

void run_raise_setups(struct run *run, double setups)
{
    if (setups > (double)run->least_setups) {
        run->least_setups = (int64_t)ceil(fmin(setups, 1e15) - 1e-6);
    }
    raise_by_parts(run);
}

bool run_feasible(const struct run *run)
{
    return run->stage && score_feasible(&run->score);
}

bool run_proved(const struct run *run)
{
    return run_feasible(run) && !cost_below(run->bound, run->score.cost);
}

void run_log(const struct run *run, const char *format, ...)
{
    const struct watch *watch = run->watch;
    if (!watch || !watch->callbacks.log || !pthread_equal(watch->caller, pthread_self())) {
        return;
    }
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    watch->callbacks.log(watch->callbacks.log_user, line);
}
