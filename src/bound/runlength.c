/* Column generation for the run-length LP. The simplex only proposes duals. Every bound comes from
 * pricing all frequencies at some duals and then scaling these until they are feasible. */
#include "bound/runlength.h"

#include <math.h>
#include <string.h>

#include "base/integer.h"
#include "bound/pricing.h"
#include "bound/program.h"

enum { MOST_STALLS = 30 }; /* rounds in a row that lower the objective by nothing */
enum { FULL_EFFORT = 2000000, QUICK_EFFORT = 3000, QUICK_SEARCHES = 16, WORK_PER_ROW_CUBED = 2 };
/* How far pricing stays with the best feasible duals, which damps the simplex's swings. */
static const double DAMPING = 0.6;

struct generation {
    const struct problem *problem;
    const struct runlength_request *request;
    struct budget *budget;
    struct runlength *result;
    struct rows rows;
    struct pricer pricer;
    struct program program;
    struct pool patterns;
    struct arena memory;

    double unit;      /* of cost inside the simplex */
    double most_runs; /* in a plan that has no needless run */
    double ceiling;   /* on the cost of such a plan */
    double best[MOST_ROWS], duals[MOST_ROWS], probe[MOST_ROWS];
    struct run_duals at_duals, at_probe;
    int added, turn;
};

static void measure_costs(struct generation *gen)
{
    const struct problem *problem = gen->problem;
    double pieces = 0;
    double width = 0;
    double weight = 0;
    for (int i = 0; i < problem->m; i++) {
        pieces += (double)problem->low[i];
        width += (double)problem->low[i] * (double)problem->width[i];
    }
    for (int s = 0; s < problem->stock_count; s++) {
        weight = fmax(weight, problem->stocks[s].weight);
    }
    double objects = fmin(pieces * (double)problem->min_run, (double)problem->max_objects);
    gen->most_runs = fmin(pieces, (double)problem->max_setups);
    gen->ceiling = objective_cost(problem, weight * objects, gen->most_runs);
    objects = width / (double)max64(1, problem_capacity(problem)) + (double)problem->min_run;
    gen->unit = objective_cost(problem, weight * objects, problem->m);
    gen->unit = gen->unit > 0 ? gen->unit : 1;
}

static void add_column(struct generation *gen, const struct pattern *run)
{
    const struct problem *problem = gen->problem;
    struct entry entries[MOST_ROWS];
    struct label label = {pool_add(&gen->patterns, run), run->count};
    int size = rows_column(&gen->rows, run, entries);
    double cost = objective_run_cost(problem, run->stock, (double)run->count) / gen->unit;
    gen->memory.failed |=
        label.pattern < 0 || !program_add(&gen->program, label, cost, entries, size);
    gen->added++;
    budget_spend(gen->budget, 150 + 10 * (int64_t)size);
}

/* Adds the pattern at the frequency that suits `duals` best, if the simplex can gain by it. */
static void consider(struct generation *gen, const struct pattern *pattern,
                     const struct run_duals *duals)
{
    struct pattern run = pricer_best_run(&gen->pricer, duals, pattern, gen->budget);
    if (run.size > 0 && run_duals_profit(&gen->at_duals, gen->problem, &run) > 1e-10 * gen->unit) {
        add_column(gen, &run);
    }
}

static void consider_basis(struct generation *gen)
{
    for (int c = 0, count = gen->program.count; c < count; c++) {
        int index = gen->program.labels[c].pattern;
        if (index >= 0 && simplex_basic(gen->program.simplex, c)) {
            struct pattern pattern = gen->patterns.patterns[index];
            consider(gen, &pattern, &gen->at_duals);
        }
    }
}

static void keep_if_better(struct generation *gen, const double *duals, double loss)
{
    double size = 0;
    for (int r = 0; r < gen->rows.count; r++) {
        size += duals[r];
    }
    loss += 1e-13 * size;
    double bound = rows_objective(&gen->rows, duals) - loss;
    if (bound > gen->result->bound) {
        gen->result->bound = bound;
        memcpy(gen->best, duals, sizeof(double) * (size_t)gen->rows.count);
        rows_convert(&gen->rows, duals, &gen->result->duals);
        gen->result->duals.base -= loss;
    }
}

/* Moves the probe toward one of two feasible points until no run overshoots: toward 0, where each
 * run falls short by its cost, or toward the price c1 on material alone, where it does so by c2. */
static void prove(struct generation *gen, const struct overshoot *overshoot)
{
    const struct problem *problem = gen->problem;
    double duals[MOST_ROWS];
    for (int r = 0; r < gen->rows.count; r++) {
        duals[r] = gen->probe[r] / (1 + overshoot->relative);
    }
    keep_if_better(gen, duals, overshoot->when_free * gen->most_runs);
    if (problem->c2 > 0 && gen->rows.material >= 0) {
        double kept = problem->c2 / (problem->c2 + overshoot->absolute);
        for (int r = 0; r < gen->rows.count; r++) {
            duals[r] = gen->probe[r] * kept;
        }
        duals[gen->rows.material] += (1 - kept) * problem->c1 * gen->rows.least_material;
        keep_if_better(gen, duals, 0);
    }
}

/* Prices every `step`th pair of a stock and a span at the probe; all of them prove a bound. */
static void price(struct generation *gen, int64_t step, int64_t effort)
{
    const struct pricer *pricer = &gen->pricer;
    int64_t pairs = (int64_t)gen->problem->stock_count * pricer->span_count;
    struct overshoot overshoot = {0};
    rows_convert(&gen->rows, gen->probe, &gen->at_probe);
    for (int64_t pair = gen->turn++ % step; pair < pairs; pair += step) {
        if (!budget_spend(gen->budget, 10)) {
            return;
        }
        struct pattern found = pricer_search(
            &gen->pricer, &gen->at_probe, (int)(pair / pricer->span_count),
            pricer->spans[pair % pricer->span_count], effort, &overshoot, gen->budget);
        if (found.size > 0) {
            consider(gen, &found, &gen->at_probe);
        }
    }
    if (step == 1) {
        prove(gen, &overshoot);
    }
}

static void aim_probe(struct generation *gen, double damping)
{
    for (int r = 0; r < gen->rows.count; r++) {
        gen->probe[r] = damping * gen->best[r] + (1 - damping) * gen->duals[r];
    }
}

static void read_duals(struct generation *gen)
{
    for (int r = 0; r < gen->rows.count; r++) {
        gen->duals[r] = fmax(0, simplex_duals(gen->program.simplex)[r]) * gen->unit;
    }
    rows_convert(&gen->rows, gen->duals, &gen->at_duals);
}

/* Starts from the material prices, with the setups shared out in the same proportion. */
static void price_first(struct generation *gen)
{
    const struct problem *problem = gen->problem;
    const struct runlength_request *request = gen->request;
    double capacity = (double)max64(1, problem_capacity(problem));
    for (int i = 0; i < problem->m; i++) {
        double share = request->prices ? request->prices[i] : (double)problem->width[i] / capacity;
        if (gen->rows.cover[i] >= 0) {
            gen->probe[gen->rows.cover[i]] =
                fmax(0, share) * objective_cost(problem, (double)problem->low[i], 1);
        }
    }
    read_duals(gen);
    price(gen, 1, FULL_EFFORT);
    const struct pool *given = request->patterns;
    for (int p = 0; given && p < given->size && !gen->budget->over; p++) {
        if (pattern_allowed(problem, &given->patterns[p])) {
            consider(gen, &given->patterns[p], &gen->at_probe);
        }
    }
}

static bool is_enough(const struct generation *gen)
{
    double bound = objective_round_bound(gen->problem, gen->result->bound);
    return cost_below(gen->ceiling, bound) ||
           (gen->request->enough > 0 && !cost_below(bound, gen->request->enough));
}

/* Whether more columns could still raise the rounded bound. */
static bool has_gap(const struct generation *gen)
{
    double objective = simplex_objective(gen->program.simplex) * gen->unit;
    return objective_round_bound(gen->problem, gen->result->bound) < objective * (1 - 1e-9);
}

/* Quick rounds price a few frequencies with little effort. A full round follows when they find
 * little, or have cost a few times what it does. Returns whether the LP was solved. */
static bool generate(struct generation *gen)
{
    struct budget *budget = gen->budget;
    int64_t pairs = (int64_t)gen->problem->stock_count * gen->pricer.span_count;
    int64_t step = (pairs / QUICK_SEARCHES) | 1;
    int64_t next_full = 0;
    double objective = HUGE_VAL;
    for (int stalls = 0; stalls < MOST_STALLS && !is_enough(gen) && !gen->memory.failed;) {
        if (!simplex_solve(gen->program.simplex, budget)) {
            return false;
        }
        if (!has_gap(gen)) {
            break;
        }
        stalls = simplex_objective(gen->program.simplex) < objective ? 0 : stalls + 1;
        objective = simplex_objective(gen->program.simplex);
        gen->memory.failed |= !program_prune(&gen->program, budget);
        read_duals(gen);
        gen->added = 0;
        consider_basis(gen);
        aim_probe(gen, DAMPING);
        if (budget->spent < next_full && stalls == 0) {
            price(gen, step, QUICK_EFFORT);
            if (gen->added >= QUICK_SEARCHES / 4) {
                continue;
            }
        }
        int64_t start = budget->spent;
        price(gen, 1, FULL_EFFORT);
        next_full = budget->spent + 3 * (budget->spent - start);
        if (gen->added == 0 && has_gap(gen)) {
            aim_probe(gen, 0);
            price(gen, 1, FULL_EFFORT);
            stalls = gen->added == 0 ? MOST_STALLS : stalls;
        }
    }
    return !budget->over;
}

/* Starts a simplex on the present rows, with the columns of the one before. */
static void restart(struct generation *gen)
{
    struct program before = gen->program;
    gen->memory.failed |= !program_init(&gen->program, &gen->rows);
    for (int c = 0; c < before.count && !gen->memory.failed; c++) {
        if (before.labels[c].pattern >= 0) {
            struct pattern run = gen->patterns.patterns[before.labels[c].pattern];
            run.count = before.labels[c].frequency;
            add_column(gen, &run);
        }
    }
    program_free(&before);
}

static void report_columns(struct generation *gen)
{
    struct runlength *result = gen->result;
    result->columns = ARENA_NEW(&result->memory, struct runlength_column, gen->program.rows);
    for (int c = 0; c < gen->program.count && !result->memory.failed; c++) {
        struct label label = gen->program.labels[c];
        double value = simplex_value(gen->program.simplex, c);
        if (label.pattern < 0 || value < 1e-6 || !simplex_basic(gen->program.simplex, c)) {
            continue;
        }
        struct pattern run = gen->patterns.patterns[label.pattern];
        struct cut *cuts = ARENA_NEW(&result->memory, struct cut, run.size);
        if (cuts) {
            run.cuts = memcpy(cuts, run.cuts, sizeof *cuts * (size_t)run.size);
            run.count = label.frequency;
            result->columns[result->column_count++] = (struct runlength_column){run, value};
        }
    }
}

static void solve(struct generation *gen)
{
    measure_costs(gen);
    run_duals_init(&gen->at_duals, gen->problem, &gen->memory);
    run_duals_init(&gen->at_probe, gen->problem, &gen->memory);
    gen->memory.failed |= !pricer_init(&gen->pricer, gen->problem, gen->request->scalar);
    restart(gen);
    if (gen->memory.failed) {
        return;
    }
    price_first(gen);
    gen->result->converged = generate(gen);
    if (gen->result->converged && gen->request->split_rows && gen->pricer.complete &&
        !is_enough(gen) && rows_add_splits(&gen->rows)) {
        restart(gen);
        gen->result->converged = generate(gen);
    }
    if (!gen->memory.failed) {
        report_columns(gen);
    }
    if (cost_below(gen->ceiling, gen->result->bound)) {
        gen->result->bound = HUGE_VAL;
    }
}

bool runlength_solve(struct runlength *result, const struct problem *problem,
                     const struct runlength_request *request, struct budget *budget)
{
    *result = (struct runlength){0};
    run_duals_init(&result->duals, problem, &result->memory);
    struct generation gen = {
        .problem = problem, .request = request, .budget = budget, .result = result};
    if (!result->memory.failed && rows_init(&gen.rows, problem, request, &gen.memory)) {
        int64_t rows = gen.rows.count;
        if (WORK_PER_ROW_CUBED * rows * rows * rows < budget_left(budget)) {
            solve(&gen);
        }
    }
    bool enough = !gen.memory.failed && !result->memory.failed;
    pricer_free(&gen.pricer);
    program_free(&gen.program);
    pool_clear(&gen.patterns);
    arena_free(&gen.memory);
    return enough;
}

void runlength_free(struct runlength *result)
{
    arena_free(&result->memory);
    *result = (struct runlength){0};
}
