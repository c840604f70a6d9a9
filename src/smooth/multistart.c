#include "smooth/multistart.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "smooth/ipopt.h"
#include "smooth/screen.h"

enum {
    MOST_CELLS = 2000000, /* of the dictionary */
    SPARE_COLUMNS = 100,
    COLUMNS_PER_ITEM = 20,
    START_WORK = 30, /* for each column */
    RANDOM_STREAM = 2010
};

/* In objects. Above it the objects would vanish in the solvers' tolerances. */
static const double MOST_PENALTY = 1e7;

static int most_columns(const struct problem *problem)
{
    return (int)min64(SPARE_COLUMNS + COLUMNS_PER_ITEM * (int64_t)problem->m,
                      MOST_CELLS / problem->m);
}

bool multistart_fits(const struct problem *problem, const struct solution *plan)
{
    return plan->size < most_columns(problem);
}

static double penalty_in_objects(const struct solver *solver)
{
    double object = objective_object_cost(solver->problem, 0);
    bool given = solver->settings->penalty >= 0;
    double setup = given ? solver->settings->penalty : solver->problem->c2;
    return setup < MOST_PENALTY * object ? setup / object : MOST_PENALTY;
}

anlcp_code multistart_add(struct multistart *multistart, const struct pattern *column)
{
    int index = pool_add(&multistart->columns, column);
    multistart->smooth.columns = multistart->columns.patterns;
    multistart->smooth.n = multistart->columns.size;
    return index < 0 ? FAIL_MEMORY(&multistart->solver->error) : ANLCP_OK;
}

anlcp_code multistart_init(struct multistart *multistart, struct solver *solver,
                           const struct solution *plan)
{
    const struct problem *problem = solver->problem;
    struct arena *memory = &multistart->memory;
    struct point *best = &multistart->best;
    int room = most_columns(problem);
    *multistart =
        (struct multistart){.solver = solver,
                            .most_columns = room,
                            .smooth = {.problem = problem, .penalty = penalty_in_objects(solver)},
                            .best.source = POINT_SHP,
                            .awaits_ipopt = solver->settings->nlp == NLP_SCREENED,
                            .random = random_stream(solver->seed, RANDOM_STREAM)};
    best->frequencies = ARENA_NEW(memory, double, room);
    multistart->trial.frequencies = ARENA_NEW(memory, double, room);
    support_init(&multistart->support, room, memory);
    dictionary_init(&multistart->dictionary, problem->m, room, memory);
    if (memory->failed || !solution_copy(&best->plan, plan) ||
        !score_solution(problem, plan, &best->score)) {
        return FAIL_MEMORY(&solver->error);
    }
    anlcp_code code = ANLCP_OK;
    for (int p = 0; p < plan->size && code == ANLCP_OK; p++) {
        best->frequencies[p] = (double)plan->patterns[p].count;
        code = multistart_add(multistart, &plan->patterns[p]);
    }
    return code;
}

void multistart_free(struct multistart *multistart)
{
    pool_clear(&multistart->columns);
    solution_clear(&multistart->best.plan);
    solution_clear(&multistart->trial.plan);
    arena_free(&multistart->memory);
}

/* The frequency at which the pattern finishes the first of its items. */
static double natural_frequency(const struct problem *problem, const struct pattern *pattern)
{
    double frequency = HUGE_VAL;
    for (int c = 0; c < pattern->size; c++) {
        double r = (double)problem->low[pattern->cuts[c].item] / (double)pattern->cuts[c].pieces;
        frequency = fmin(frequency, r);
    }
    return frequency;
}

/* Start 0 is x*, start 1 is 0, and the others are random. */
static void choose_start(struct multistart *multistart, int start, double *x)
{
    const struct smooth *smooth = &multistart->smooth;
    for (int j = 0; j < smooth->n; j++) {
        if (start <= 1) {
            x[j] = start == 0 ? multistart->best.frequencies[j] : 0;
        } else {
            x[j] = random_unit(&multistart->random) *
                   natural_frequency(smooth->problem, &smooth->columns[j]);
        }
    }
}

/* Rounds the trial point, and makes it x* if it is better. */
static anlcp_code judge_trial(struct multistart *multistart, enum point_source source,
                              struct budget *budget)
{
    const struct point *best = &multistart->best;
    struct point *trial = &multistart->trial;
    if (!point_round(trial, &multistart->smooth, &multistart->support, budget)) {
        return FAIL_MEMORY(&multistart->solver->error);
    }
    if (score_better(&trial->score, &best->score)) {
        struct point before = multistart->best;
        multistart->best = *trial;
        multistart->best.source = source;
        *trial = before;
        multistart->updates++;
        multistart->awaits_ipopt =
            source == POINT_SCREENING && multistart->solver->settings->nlp == NLP_SCREENED;
    }
    return ANLCP_OK;
}

/* A failure costs only the one start. */
static enum ipopt_result solve_by_ipopt(struct multistart *multistart, const struct smooth *smooth,
                                        enum ipopt_start start, double *x, struct budget *budget)
{
    enum ipopt_result result = ipopt_solve(smooth, start, x, budget);
    multistart->ipopt_unusable = result == IPOPT_NO_MEMORY;
    ipopt_log_failure(multistart->solver, result);
    return result;
}

/* The starts that a column may take if the budget is to last for about m more columns. */
static int affordable_starts(const struct multistart *multistart, const struct budget *budget)
{
    int64_t wanted = multistart->solver->settings->starts;
    if (multistart->screenings == 0) {
        return (int)wanted;
    }
    int64_t each = 1 + multistart->screening_work / multistart->screenings;
    return (int)max64(1,
                      min64(wanted, budget_left(budget) / multistart->solver->problem->m / each));
}

static anlcp_code screen_start(struct multistart *multistart, struct budget *budget)
{
    int64_t before = budget->spent;
    bool solved = screen_solve(&multistart->dictionary, &multistart->smooth,
                               multistart->trial.frequencies, budget);
    anlcp_code code = solved ? judge_trial(multistart, POINT_SCREENING, budget) : ANLCP_OK;
    multistart->screening_work += budget->spent - before;
    multistart->screenings++;
    return code;
}

static anlcp_code solve_start(struct multistart *multistart, struct budget *budget)
{
    enum ipopt_result result = solve_by_ipopt(multistart, &multistart->smooth, IPOPT_COLD,
                                              multistart->trial.frequencies, budget);
    if (result == IPOPT_SOLVED) {
        return judge_trial(multistart, POINT_IPOPT, budget);
    }
    budget->over |= result == IPOPT_STOPPED; /* what is left would not do for another start */
    return result == IPOPT_NO_MEMORY ? FAIL_MEMORY(&multistart->solver->error) : ANLCP_OK;
}

anlcp_code multistart_solve(struct multistart *multistart, int *starts, struct budget *budget)
{
    bool screened = multistart->solver->settings->nlp != NLP_IPOPT;
    anlcp_code code = ANLCP_OK;
    for (*starts = 0; code == ANLCP_OK && *starts < affordable_starts(multistart, budget) &&
                      budget_spend(budget, (int64_t)START_WORK * multistart->smooth.n);
         ++*starts) {
        choose_start(multistart, *starts, multistart->trial.frequencies);
        code = screened ? screen_start(multistart, budget) : solve_start(multistart, budget);
    }
    return code;
}

static struct smooth on_columns_in_use(struct multistart *multistart)
{
    struct smooth few = multistart->smooth;
    support_gather(&multistart->support, &multistart->smooth, multistart->best.frequencies);
    few.columns = multistart->support.patterns;
    few.n = multistart->support.size;
    return few;
}

int64_t multistart_finish_work(struct multistart *multistart)
{
    struct smooth few = on_columns_in_use(multistart);
    return ipopt_warm_work(&few);
}

anlcp_code multistart_finish(struct multistart *multistart, struct budget *budget)
{
    const struct support *support = &multistart->support;
    if (!multistart->awaits_ipopt || multistart->ipopt_unusable) {
        return ANLCP_OK;
    }
    multistart->awaits_ipopt = false;
    struct smooth few = on_columns_in_use(multistart);
    if (solve_by_ipopt(multistart, &few, IPOPT_WARM, support->frequencies, budget) !=
        IPOPT_SOLVED) {
        return ANLCP_OK;
    }
    double *x = multistart->trial.frequencies;
    memset(x, 0, sizeof *x * (size_t)multistart->smooth.n);
    for (int p = 0; p < support->size; p++) {
        x[support->columns[p]] = support->frequencies[p];
    }
    return judge_trial(multistart, POINT_IPOPT, budget);
}
