#include "engine/solver.h"

#include <locale.h>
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
                             .pricing = PRICING_DEFAULT,
                             .starts = 20,
                             .penalty = -1,
                             .time_limit = HUGE_VAL,
                             .threads = 1,
                             .seed = 1,
                             .sequence_work = ANLCP_UNLIMITED};
}

/* Every piece takes its width of some stock, and every length stands in some pattern. */
static void raise_by_arithmetic(struct solver *solver)
{
    const struct problem *problem = solver->problem;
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
        solver_raise_material(solver, cheapest * (double)total);
        solver_raise_setups(
            solver, fmax(one_of_each / (double)problem_capacity(problem), lengths / in_one));
    }
}

void solver_start(struct solver *solver, const struct problem *problem,
                  const struct settings *settings, struct watch *watch)
{
    *solver = (struct solver){
        .problem = problem, .settings = settings, .watch = watch, .seed = settings->seed};
    /* The caller has not yet had the chance to make the solver quiet. */
    solver->quiet = true;
    raise_by_arithmetic(solver);
    solver->quiet = false;
}

void solver_derive(struct solver *solver, struct solver *child, const struct problem *problem)
{
    solver_start(child, problem, solver->settings, NULL);
    child->watch = solver->watch;
    child->quiet = true;
    child->seed = random_stream(solver_next_seed(solver), 0).state;
}

void solver_free(struct solver *solver)
{
    solution_clear(&solver->best);
    pool_clear(&solver->columns);
    free(solver->prices);
    solver->prices = NULL;
}

uint64_t solver_next_seed(struct solver *solver)
{
    solver->seed = random_mix(solver->seed + 1);
    return solver->seed;
}

static void report(const struct solver *solver)
{
    if (solver->watch && !solver->quiet) {
        /* Under offcuts_first a better plan may cost more. Only one solver then reports. */
        double shown = solver->watch->cost;
        bool news = solver->problem->offcuts_first ? solver->score.cost != shown
                                                   : solver->score.cost < shown;
        if (solver_feasible(solver) && news) {
            const struct callbacks *callbacks = &solver->watch->callbacks;
            solver->watch->cost = solver->score.cost;
            if (callbacks->improved) {
                callbacks->improved(callbacks->improved_user, &solver->best, solver->score.cost,
                                    solver->stage);
            }
        }
        if (solver->bound > solver->watch->bound) {
            solver->watch->bound = solver->bound;
        }
    }
}

anlcp_code solver_offer(struct solver *solver, const struct solution *solution, const char *stage)
{
    struct score score;
    if (!score_solution(solver->problem, solution, &score)) {
        return FAIL_MEMORY(&solver->error);
    }
    if (score.broken || (solver->stage && !score_better(&score, &solver->score))) {
        return ANLCP_OK;
    }
    if (!solution_copy(&solver->best, solution)) {
        return FAIL_MEMORY(&solver->error);
    }
    solver->setups_proved &= score.setups <= solver->score.setups;
    solver->score = score;
    solver->stage = stage;
    solver->settled |= solver->any_plan_will_do && score_feasible(&score);
    report(solver);
    return ANLCP_OK;
}

void solver_raise_bound(struct solver *solver, double cost)
{
    if (cost > solver->bound) {
        solver->bound = fmax(solver->bound, objective_round_bound(solver->problem, cost));
        report(solver);
    }
}

static void raise_by_parts(struct solver *solver)
{
    solver_raise_bound(solver, objective_cost(solver->problem, solver->least_material,
                                              (double)solver->least_setups));
}

void solver_raise_material(struct solver *solver, double material)
{
    solver->least_material =
        fmax(solver->least_material, objective_round_material(solver->problem, material));
    raise_by_parts(solver);
}

void solver_raise_setups(struct solver *solver, double setups)
{
    if (setups > (double)solver->least_setups) {
        solver->least_setups = (int64_t)ceil(fmin(setups, 1e15) - 1e-6);
    }
    raise_by_parts(solver);
}

bool solver_feasible(const struct solver *solver)
{
    return solver->stage && score_feasible(&solver->score);
}

bool solver_proved(const struct solver *solver)
{
    return solver_feasible(solver) && !cost_below(solver->bound, solver->score.cost) &&
           !cost_below(solver->least_bought, solver->score.bought);
}

bool solver_setups_proved(const struct solver *solver, const struct score *score)
{
    const struct problem *problem = solver->problem;
    bool setups_break_ties = problem->remnant == 0 && problem->keep_offcuts == 0;
    bool for_best = solver->setups_proved || (solver->settled && setups_break_ties);
    struct rates rates = objective_rates(problem);
    return score->setups <= solver->least_setups || (rates.material == 0 && rates.setup > 0) ||
           (for_best && cost_equal(score->cost, solver->score.cost) &&
            score->setups <= solver->score.setups);
}

void solver_log(const struct solver *solver, const char *format, ...)
{
    const struct watch *watch = solver->watch;
    if (!watch || !watch->callbacks.log || !pthread_equal(watch->caller, pthread_self())) {
        return;
    }
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0) {
        return;
    }
    locale_t callers = uselocale(plain);
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    uselocale(callers);
    freelocale(plain);
    watch->callbacks.log(watch->callbacks.log_user, line);
}
