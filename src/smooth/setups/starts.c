#include "smooth/setups/starts.h"

#include "base/error.h"
#include "knapsack/last_run.h"
#include "smooth/setups/interior.h"
#include "smooth/setups/smoothed.h"

enum { RANDOM_STREAM = 2011, MOST_POOLED = 2000 };

/* About the work of solving and rounding, for each run that it cuts and each row. */
enum { ROUNDING_WORK = 10000 };

struct starts {
    struct solver *solver;
    struct solution best; /* x* */
    struct score score;
    struct solution trial; /* the runs that this start has kept or rounded so far */
    double spent;          /* what they cost at the smoothed problem's rates */
    const char *stage;     /* of this start */
    int since_gain;        /* starts */

    struct remainder remainder; /* after the trial's runs */
    struct smoothed smoothed;
    int64_t *made;
    struct cut *cuts;
    struct random random;
};

static void require(struct starts *starts, bool enough_memory)
{
    starts->smoothed.no_memory |= !enough_memory;
}

/* As BRURED does, the last runs first. */
static void shorten_runs(const struct problem *problem, struct solution *plan, int64_t *made)
{
    solution_production(problem, plan, made);
    for (int p = plan->size - 1; p >= 0; p--) {
        struct pattern *run = &plan->patterns[p];
        int64_t spare = run->count;
        for (int c = 0; c < run->size && spare > 0; c++) {
            struct cut cut = run->cuts[c];
            spare = min64(spare, max64(0, made[cut.item] - problem->low[cut.item]) / cut.pieces);
        }
        spare = spare == run->count ? spare : min64(spare, run->count - problem->min_run);
        run->count -= spare;
        for (int c = 0; c < run->size; c++) {
            made[run->cuts[c].item] -= spare * run->cuts[c].pieces;
        }
    }
}

/* Makes the trial, with one more run if that is not NULL, x* unless it is worse. Taking equals lets
 * the next starts differ. */
static void judge(struct starts *starts, const struct pattern *last, struct budget *budget)
{
    struct solver *solver = starts->solver;
    struct solution plan = {0};
    struct score score = {.broken = true};
    require(starts, solution_copy(&plan, &starts->trial) && (!last || solution_add(&plan, last)));
    shorten_runs(solver->problem, &plan, starts->made);
    require(starts, solution_tidy(&plan) && score_solution(solver->problem, &plan, &score));
    budget_spend(budget, 300 * (int64_t)plan.size + 20 * (int64_t)solver->problem->m);
    const struct score *best = &starts->score;
    bool worse =
        score.uncut != best->uncut ? score.uncut > best->uncut : cost_below(best->cost, score.cost);
    if (starts->smoothed.no_memory || score.broken || worse) {
        solution_clear(&plan);
        return;
    }
    if (score.uncut < best->uncut || cost_below(score.cost, best->cost)) {
        starts->since_gain = 0;
    }
    if (score_better(&score, &solver->score)) {
        require(starts, solver_offer(solver, &plan, starts->stage) == ANLCP_OK);
        for (int p = 0; p < plan.size && solver->columns.size < MOST_POOLED; p++) {
            require(starts, pool_add(&solver->columns, &plan.patterns[p]) >= 0);
        }
    }
    solution_clear(&starts->best);
    starts->best = plan;
    starts->score = score;
}

/* The smoothed problem seldom sees that one run could cut all that is left, so that is tried. */
static void try_last_run(struct starts *starts, struct budget *budget)
{
    const struct remainder *remainder = &starts->remainder;
    const struct problem *problem = remainder->problem;
    for (int r = 0; r < remainder->stock_count; r++) {
        struct pattern run = {.stock = remainder->stocks[r], .cuts = starts->cuts};
        if (last_run(problem, remainder->wanted, remainder->allowed, &run, budget) &&
            run.count <= remainder->available[run.stock]) {
            judge(starts, &run, budget);
        }
    }
}

static void cut(struct starts *starts, const struct pattern *run)
{
    double weight = starts->solver->problem->stocks[run->stock].weight;
    remainder_cut(&starts->remainder, run);
    starts->spent += rates_cost(starts->smoothed.rates, weight * (double)run->count, 1);
    require(starts, solution_append(&starts->trial, run));
}

static bool all_wanted(const struct remainder *remainder, const struct pattern *pattern)
{
    for (int c = 0; c < pattern->size; c++) {
        if (remainder->wanted[pattern->cuts[c].item] == 0) {
            return false;
        }
    }
    return true;
}

/* Cuts the run of which the solution has about the most objects. False if it has none. */
static bool round_up(struct starts *starts)
{
    struct smoothed *smoothed = &starts->smoothed;
    int chosen = -1;
    double most = 0;
    for (int j = 0; j < smoothed->size; j++) {
        double objects = smoothed->shares[j] * (double)smoothed->runs[j].count;
        objects *= objects > 0 ? 1 + SETUPS_TUNING.noise * random_unit(&starts->random) : 0;
        if (objects > most) {
            most = objects;
            chosen = j;
        }
    }
    if (chosen >= 0) {
        cut(starts, &smoothed->runs[chosen]);
        smoothed->shares[chosen] = 0;
    }
    return chosen >= 0;
}

static void cut_whole_runs(struct starts *starts)
{
    const struct smoothed *smoothed = &starts->smoothed;
    for (int j = 0; j < smoothed->size; j++) {
        const struct pattern *run = &smoothed->runs[j];
        if (smoothed->shares[j] > SETUPS_TUNING.whole && all_wanted(&starts->remainder, run) &&
            run->count <= remainder_most_repeats(&starts->remainder, run)) {
            cut(starts, run);
        }
    }
}

/* Whether the trial could still match x*, if the rest cost what the relaxation says. */
static bool promising(const struct starts *starts, double relaxed)
{
    const struct score *best = &starts->score;
    double target = rates_cost(starts->smoothed.rates, best->material, (double)best->setups);
    return relaxed < HUGE_VAL &&
           (best->uncut > 0 || starts->spent + relaxed * SETUPS_TUNING.hope <= target);
}

/* A failure costs only the one start. */
static bool solve_by_ipopt(struct starts *starts, struct budget *budget)
{
    enum ipopt_result result = interior_solve(&starts->smoothed, budget);
    ipopt_log_failure(starts->solver, result);
    require(starts, result != IPOPT_NO_MEMORY || starts->solver->settings->nlp != NLP_IPOPT);
    return result == IPOPT_SOLVED;
}

/* Solves the remainder's smoothed problem and rounds a run up, until all is cut. IPOPT solves the
 * first `by_ipopt` of those problems. Where a solve is dear, its whole runs are cut as well. */
static void solve_and_round(struct starts *starts, int by_ipopt, struct budget *budget)
{
    struct smoothed *smoothed = &starts->smoothed;
    starts->stage = "screening";
    for (int step = 0; remainder_choose_rows(&starts->remainder); step++) {
        try_last_run(starts, budget);
        budget_spend(budget, 4 * (int64_t)starts->solver->problem->m);
        bool interior = step < by_ipopt;
        if (!promising(starts, smoothed_relax(smoothed, budget)) ||
            !(interior ? solve_by_ipopt(starts, budget) : smoothed_descend(smoothed, budget))) {
            return;
        }
        starts->stage = interior ? "ipopt" : starts->stage;
        if (!round_up(starts)) {
            break;
        }
        if (interior || starts->remainder.item_count == MOST_ITEM_ROWS) {
            cut_whole_runs(starts);
        }
    }
    judge(starts, NULL, budget);
}

/* Starts from x* with so many of its runs, chosen at random, set to 0. Their patterns are the first
 * columns, with those of the solver that suit what is left. */
static void start_from(struct starts *starts, int freed, struct budget *budget)
{
    const struct solution *best = &starts->best;
    const struct pool *pooled = &starts->solver->columns;
    remainder_reset(&starts->remainder, &starts->random);
    smoothed_clear(&starts->smoothed);
    solution_clear(&starts->trial);
    starts->smoothed.forfeit = 2 * random_unit(&starts->random);
    starts->spent = 0;
    starts->since_gain++;
    for (int p = 0; p < best->size; p++) {
        if (random_index(&starts->random, best->size - p) < freed) {
            smoothed_suggest(&starts->smoothed, &best->patterns[p]);
            freed--;
        } else {
            cut(starts, &best->patterns[p]);
        }
    }
    int looked = (int)min64(pooled->size, MOST_POOLED);
    for (int j = pooled->size - looked; j < pooled->size; j++) {
        if (all_wanted(&starts->remainder, &pooled->patterns[j])) {
            smoothed_suggest(&starts->smoothed, &pooled->patterns[j]);
        }
    }
    budget_spend(budget,
                 100 * (int64_t)best->size + 10 * (int64_t)(starts->solver->problem->m + looked));
}

static bool goes_on(const struct starts *starts, struct budget *budget)
{
    return !starts->smoothed.no_memory && !budget_over(budget) && !solver_proved(starts->solver);
}

/* It is worth nothing unless it ends, so it is left out if the budget is too small. */
static bool start_from_zero(struct starts *starts, int by_ipopt, struct budget *budget)
{
    int64_t rows = min64(starts->solver->problem->m, MOST_ITEM_ROWS);
    int64_t runs = (starts->best.size + starts->solver->least_setups) / 2;
    if (!goes_on(starts, budget) || budget_left(budget) / ROUNDING_WORK / rows < runs) {
        return false;
    }
    start_from(starts, starts->best.size, budget);
    solve_and_round(starts, by_ipopt, budget);
    return true;
}

/* The first start is from 0, and the next are from x*. The last is from 0 again, to recombine the
 * patterns of all the plans so far; it is the one that screening leaves to IPOPT. */
static void search(struct starts *starts, int64_t work, struct budget *budget)
{
    const struct settings *settings = starts->solver->settings;
    int by_ipopt = settings->nlp == NLP_IPOPT ? INT32_MAX : 0;
    int count = start_from_zero(starts, by_ipopt, budget);
    struct budget part = budget_part(budget, 1, work);
    for (;
         goes_on(starts, &part) && starts->since_gain < settings->starts * (1 + starts->best.size);
         count++) {
        int64_t most = min64(starts->best.size, SETUPS_TUNING.most_freed);
        start_from(starts, (int)random_between(&starts->random, min64(2, most), most), &part);
        solve_and_round(starts, by_ipopt, &part);
    }
    count += start_from_zero(starts, settings->nlp == NLP_SCREENED ? 1 : by_ipopt, budget);
    solver_log(starts->solver, "anlcp: %d starts priced for setups: %lld objects, %lld setups",
               count, (long long)starts->score.objects, (long long)starts->score.setups);
}

/* Objects or setups that have no price still count a little, so that no run is free. */
static struct rates steering_rates(const struct solver *solver)
{
    struct rates rates = objective_rates(solver->problem);
    rates.setup = solver->settings->penalty >= 0 ? solver->settings->penalty : rates.setup;
    double material = solver->score.material > 0 ? solver->score.material : 1;
    double objects = fmax(1, (double)solver->score.objects);
    double whole = rates_cost(rates, material, 1) > 0 ? rates_cost(rates, material, 1) : 1;
    rates.material = fmax(rates.material, 1e-3 * whole / material);
    rates.setup = fmax(rates.setup, 1e-3 * whole / objects);
    return rates;
}

anlcp_code setups_search(struct solver *solver, int64_t work, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct arena memory = {0};
    struct starts *starts = ARENA_NEW(&memory, struct starts, 1);
    if (!starts) {
        return FAIL_MEMORY(&solver->error);
    }
    starts->solver = solver;
    starts->score = solver->score;
    starts->made = ARENA_NEW(&memory, int64_t, problem->m);
    starts->cuts = ARENA_NEW(&memory, struct cut, problem->m);
    starts->random = random_stream(solver_next_seed(solver), RANDOM_STREAM);
    remainder_init(&starts->remainder, problem, &memory);
    require(starts, smoothed_init(&starts->smoothed, &starts->remainder, steering_rates(solver),
                                  solver->settings->scalar_kernel, &starts->random, &memory) &&
                        !memory.failed && solution_copy(&starts->best, &solver->best));
    if (!starts->smoothed.no_memory) {
        search(starts, work, budget);
    }
    anlcp_code code = starts->smoothed.no_memory ? FAIL_MEMORY(&solver->error) : ANLCP_OK;
    smoothed_free(&starts->smoothed);
    solution_clear(&starts->best);
    solution_clear(&starts->trial);
    arena_free(&memory);
    return code;
}
