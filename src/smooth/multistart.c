#include "smooth/multistart.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "smooth/ipopt.h"
#include "smooth/screen.h"

enum { MOST_ITEMS = 1000, MOST_CELLS = 2000000, RANDOM_STREAM = 2010 };

/* In objects. Above it the objects would vanish in the solvers' tolerances. */
static const double MOST_PENALTY = 1e7;

static int most_columns(const struct problem *problem)
{
    return (int)min64(100 + 20 * (int64_t)problem->m, MOST_CELLS / problem->m);
}

bool multistart_fits(const struct problem *problem, const struct solution *plan)
{
    return problem->m <= MOST_ITEMS && plan->size < most_columns(problem);
}

static double penalty_in_objects(const struct run *run)
{
    double object = run->problem->c1 * run->problem->stocks[0].weight;
    bool given = run->settings->penalty >= 0;
    double setup = given ? run->settings->penalty : run->problem->c2;
    return setup < MOST_PENALTY * object ? setup / object : MOST_PENALTY;
}

anlcp_code multistart_add(struct multistart *multistart, const struct pattern *column)
{
    int index = pool_add(&multistart->columns, column);
    multistart->smooth.columns = multistart->columns.patterns;
    multistart->smooth.n = multistart->columns.size;
    return index < 0 ? FAIL_MEMORY(&multistart->run->error) : ANLCP_OK;
}

anlcp_code multistart_init(struct multistart *multistart, struct run *run,
                           const struct solution *plan, const char *stage)
{
    const struct problem *problem = run->problem;
    struct arena *memory = &multistart->memory;
    struct point *best = &multistart->best;
    int room = most_columns(problem);
    *multistart =
        (struct multistart){.run = run,
                            .most_columns = room,
                            .smooth = {.problem = problem, .penalty = penalty_in_objects(run)},
                            .best.stage = stage,
                            .awaits_ipopt = run->settings->nlp == NLP_SCREENED,
                            .random = random_stream(run->seed, RANDOM_STREAM)};
    best->runs = ARENA_NEW(memory, double, room);
    multistart->trial.runs = ARENA_NEW(memory, double, room);
    support_init(&multistart->support, room, memory);
    tableau_init(&multistart->tableau, problem->m, room, memory);
    if (memory->failed || !solution_copy(&best->plan, plan) ||
        !score_solution(problem, plan, &best->score)) {
        return FAIL_MEMORY(&run->error);
    }
    anlcp_code code = ANLCP_OK;
    for (int p = 0; p < plan->size && code == ANLCP_OK; p++) {
        best->runs[p] = (double)plan->patterns[p].count;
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

/* The run at which the pattern finishes the first of its items. */
static double natural_run(const struct problem *problem, const struct pattern *pattern)
{
    double run = HUGE_VAL;
    for (int c = 0; c < pattern->size; c++) {
        double r = (double)problem->low[pattern->cuts[c].item] / (double)pattern->cuts[c].pieces;
        run = fmin(run, r);
    }
    return run;
}

static void choose_start(struct multistart *multistart, int start, double *x)
{
    const struct smooth *smooth = &multistart->smooth;
    for (int j = 0; j < smooth->n; j++) {
        if (start <= 1) {
            x[j] = start == 0 ? multistart->best.runs[j] : 0;
        } else {
            x[j] = random_unit(&multistart->random) *
                   natural_run(smooth->problem, &smooth->columns[j]);
        }
    }
}

/* Rounds the trial point, and makes it x* if it is better. */
static anlcp_code judge_trial(struct multistart *multistart, const char *stage, bool *better,
                              struct budget *budget)
{
    struct point *trial = &multistart->trial;
    if (!point_round(trial, &multistart->smooth, &multistart->support, budget)) {
        return FAIL_MEMORY(&multistart->run->error);
    }
    *better = score_better(&trial->score, &multistart->best.score);
    if (*better) {
        struct point before = multistart->best;
        trial->stage = stage;
        multistart->best = *trial;
        *trial = before;
        multistart->updates++;
    }
    return ANLCP_OK;
}

/* A failure costs only the one start. */
static bool solve_by_ipopt(struct multistart *multistart, const struct smooth *smooth,
                           enum ipopt_start start, double *x, struct budget *budget)
{
    int64_t before = budget->spent;
    enum ipopt_result result = ipopt_solve(smooth, start, x, budget);
    multistart->ipopt_work += budget->spent - before;
    multistart->ipopt_unusable = result == IPOPT_NO_MEMORY;
    if (result == IPOPT_NO_MEMORY || result == IPOPT_FAILED) {
        run_log(multistart->run, "anlcp: IPOPT %s",
                result == IPOPT_FAILED ? "failed on one start" : "has too little memory to run");
    }
    return result == IPOPT_SOLVED;
}

static int affordable_starts(const struct multistart *multistart, int rounds,
                             const struct budget *budget)
{
    int64_t wanted = multistart->run->settings->starts;
    if (multistart->screening_work == 0) {
        return (int)wanted;
    }
    int64_t each = 1 + multistart->screening_work / multistart->starts;
    return (int)max64(1, min64(wanted, budget_left(budget) / rounds / each));
}

anlcp_code multistart_solve(struct multistart *multistart, int rounds, struct budget *budget)
{
    const struct smooth *smooth = &multistart->smooth;
    bool screened = multistart->run->settings->nlp == NLP_SCREENED;
    anlcp_code code = ANLCP_OK;
    for (int start = 0; start < affordable_starts(multistart, rounds, budget) && code == ANLCP_OK &&
                        budget_spend(budget, 20 * (int64_t)smooth->n);
         start++) {
        double *x = multistart->trial.runs;
        int64_t before = budget->spent;
        choose_start(multistart, start, x);
        bool better = false;
        if (screened ? screen_solve(&multistart->tableau, smooth, x, budget)
                     : solve_by_ipopt(multistart, smooth, IPOPT_COLD, x, budget)) {
            code = judge_trial(multistart, screened ? "screening" : "ipopt", &better, budget);
        } else if (!screened && multistart->ipopt_unusable) {
            code = FAIL_MEMORY(&multistart->run->error);
        }
        multistart->awaits_ipopt |= screened && better;
        multistart->screening_work += screened ? budget->spent - before : 0;
        multistart->starts++;
    }
    return code;
}

static struct smooth on_columns_in_use(struct multistart *multistart)
{
    struct smooth few = multistart->smooth;
    support_gather(&multistart->support, &multistart->smooth, multistart->best.runs);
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
    if (!solve_by_ipopt(multistart, &few, IPOPT_WARM, support->runs, budget)) {
        return ANLCP_OK;
    }
    double *x = multistart->trial.runs;
    memset(x, 0, sizeof *x * (size_t)multistart->smooth.n);
    for (int p = 0; p < support->size; p++) {
        x[support->columns[p]] = support->runs[p];
    }
    bool better = false;
    return judge_trial(multistart, "ipopt", &better, budget);
}
