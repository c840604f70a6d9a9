/* Only runs that some best plan may have are priced: none is longer than the largest demand, and
 * without min_used none has a piece that it could do without. */
#include "bound/price/columns.h"

#include <math.h>
#include <string.h>

#include "model/objective.h"

enum { BANNED = INT32_MIN };

static int longest_run(const struct problem *problem)
{
    int64_t longest = problem->min_run;
    for (int i = 0; i < problem->m; i++) {
        longest = max64(longest, problem->low[i]);
    }
    return (int)min64(longest, problem->max_objects);
}

static int most_pieces(const struct problem *problem, int item)
{
    int64_t most = min64(problem_capacity(problem) / problem->width[item], problem->max_pieces);
    return (int)min64(min64(most, INT16_MAX),
                      problem->min_used > 0 ? problem->high[item] : problem->low[item]);
}

int64_t columns_work(const struct problem *problem)
{
    int longest = longest_run(problem);
    int64_t options = 0;
    for (int i = 0; i < problem->m; i++) {
        int most = most_pieces(problem, i);
        options += problem->min_used > 0
                       ? (int64_t)most * longest
                       : longest + problem->low[i] * (int64_t)ceil(log(fmax(1, most)));
    }
    return choice_work(problem, options) + 5 * options * problem->stock_count;
}

void columns_init(struct columns *columns, const struct problem *problem, bool scalar,
                  struct arena *arena)
{
    int m = problem->m;
    *columns = (struct columns){.problem = problem,
                                .longest = longest_run(problem),
                                .most_pieces = ARENA_NEW(arena, int, m),
                                .offset = ARENA_NEW(arena, int, m + 1),
                                .candidates = ARENA_NEW(arena, struct candidate, m)};
    struct cut *cuts = ARENA_NEW(arena, struct cut, m * m);
    if (arena->failed) {
        return;
    }
    int options = 0;
    for (int i = 0; i < m; i++) {
        options += columns->most_pieces[i] = most_pieces(problem, i);
        columns->offset[i + 1] = columns->offset[i] + model_top(problem, i) + 1;
        columns->candidates[i].run.cuts = cuts + (ptrdiff_t)i * m;
    }
    columns->earnings = ARENA_NEW(arena, double, columns->offset[m]);
    columns->values = ARENA_NEW(arena, int32_t, columns->offset[m]);
    choice_init(&columns->choice, problem, options, scalar, arena);
    columns->choice.penalties = columns->penalties;
}

/* Sums the item's ROW_SUPPLYs. Returns the most that a run can earn or lose by the item. */
static double tabulate_item(struct columns *columns, const struct relaxation *lp,
                            const double *duals, int item)
{
    double *earnings = columns->earnings + columns->offset[item];
    int top = model_top(columns->problem, item);
    double size = 0;
    memset(earnings, 0, (size_t)(top + 1) * sizeof *earnings);
    for (int r = lp->first[item]; r >= 0; r = lp->next[r]) {
        const struct row *row = &lp->model.rows[r];
        if (row_bans(row)) {
            for (int x = 1; row->table && x <= top; x++) {
                earnings[x] = row->table[x] ? -HUGE_VAL : earnings[x];
            }
        } else if (duals[r] != 0 && row->kind != ROW_PATTERN) {
            int most = !row->table;
            for (int x = 1; row->table && x <= top; x++) {
                earnings[x] += duals[r] * row->table[x];
                most = row->table[x] > most ? row->table[x] : most;
            }
            size += fabs(duals[r]) * most;
        }
    }
    return size;
}

/* Rounding up by a whole step also covers the rounding error of the sums. */
static int32_t scaled(const struct columns *columns, double earned)
{
    return (int32_t)(earned * columns->scale) + 2 * (earned != 0);
}

static void tabulate(struct columns *columns, const struct relaxation *lp, const double *duals)
{
    int m = columns->problem->m;
    double size = 1e-6 * lp->unit;
    for (int i = 0; i < m; i++) {
        size += tabulate_item(columns, lp, duals, i);
    }
    columns->scale = 0.9 * CHOICE_MOST_VALUE / size;
    for (int x = 0; x < columns->offset[m]; x++) {
        columns->values[x] =
            isinf(columns->earnings[x]) ? BANNED : scaled(columns, columns->earnings[x]);
    }
}

/* What the item's ROW_FREQUENCYs add, or BANNED. */
static int32_t frequency_value(const struct columns *columns, const struct relaxation *lp,
                               const double *duals, int item, int frequency)
{
    double earned = 0;
    for (int r = lp->first[item]; r >= 0; r = lp->next[r]) {
        const struct row *row = &lp->model.rows[r];
        if (row->kind == ROW_FREQUENCY && frequency >= row->from) {
            if (row_bans(row)) {
                return BANNED;
            }
            earned += duals[r];
        }
    }
    return scaled(columns, earned);
}

/* Unless `all` are needed, an option is left out if fewer pieces are worth as much. */
static void list_options(struct columns *columns, const int32_t *extra, int frequency, bool all)
{
    const struct problem *problem = columns->problem;
    struct choice *choice = &columns->choice;
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        const int32_t *values = columns->values + columns->offset[i];
        int top = columns->offset[i + 1] - columns->offset[i] - 1;
        int64_t most = problem->min_used > 0
                           ? problem->high[i]
                           : min64(problem->high[i], problem->low[i] + frequency - 1);
        int32_t to_beat = 0;
        int64_t supply = frequency;
        for (int pieces = 1;
             pieces <= columns->most_pieces[i] && supply <= most && extra[i] != BANNED;
             pieces++, supply += frequency) {
            int32_t value = values[min64(supply, top)];
            if (value != BANNED && (all || value + extra[i] > to_beat)) {
                to_beat = value + extra[i];
                choice->options[count++] = (struct choice_option){pieces, to_beat};
            }
        }
        choice->first[i + 1] = count;
    }
}

/* The reduced cost of such a run before its items count; HUGE_VAL if it is not allowed. */
static double bare_cost(const struct relaxation *lp, const double *duals, int stock, int frequency)
{
    const struct problem *problem = lp->model.problem;
    struct pattern run = {.stock = stock, .count = frequency};
    double cost = objective_run_cost(problem, stock, frequency);
    for (int r = lp->first[problem->m]; r >= 0; r = lp->next[r]) {
        double coefficient = row_coefficient(&lp->model.rows[r], problem, &run);
        cost -=
            coefficient > 0 && row_bans(&lp->model.rows[r]) ? -HUGE_VAL : duals[r] * coefficient;
    }
    return frequency > problem->stocks[stock].available ? HUGE_VAL : cost;
}

/* Improves the candidates from the filled knapsack. Returns a limit on the reduced costs that it
 * did not put there. */
static double search_stock(struct columns *columns, int stock, int frequency, double bare,
                           struct budget *budget)
{
    int64_t capacity = columns->problem->stocks[stock].capacity;
    double least = 0;
    for (int i = 0; i < columns->problem->m; i++) {
        struct candidate *candidate = &columns->candidates[i];
        double to_beat = (bare - candidate->reduced_cost) * columns->scale;
        if (columns->choice.first[i] == columns->choice.first[i + 1] ||
            choice_bound(&columns->choice, capacity, i) <= to_beat) {
            continue;
        }
        struct chosen chosen = choice_best(
            &columns->choice, stock, i, (int32_t)floor(fmax(to_beat, -CHOICE_MOST_VALUE)), budget);
        if (chosen.bound > to_beat &&
            (chosen.pattern.size > 0 || chosen.bound > -CHOICE_MOST_VALUE)) {
            least = fmin(least, bare - chosen.bound / columns->scale);
        }
        if (chosen.pattern.size > 0) {
            memcpy(candidate->run.cuts, chosen.pattern.cuts,
                   (size_t)chosen.pattern.size * sizeof(struct cut));
            candidate->run =
                (struct pattern){stock, chosen.pattern.size, candidate->run.cuts, frequency};
            candidate->reduced_cost = bare - chosen.value / columns->scale;
        }
    }
    return least;
}

/* Rounding a penalty down keeps the knapsack's value an upper limit. The options that are left out
 * still do no better: with fewer pieces a pattern is not full, and so has no penalty. */
static void penalise_patterns(struct columns *columns, const struct relaxation *lp,
                              const double *duals)
{
    columns->pattern_penalties = 0;
    for (int r = 0; r < lp->rows; r++) {
        if (lp->model.rows[r].kind == ROW_PATTERN && duals[r] < 0) {
            double penalty = fmin(-duals[r] * columns->scale, CHOICE_SKIP);
            columns->penalties[columns->pattern_penalties++] =
                (struct choice_penalty){&lp->model.rows[r].run, (int32_t)penalty};
        }
    }
}

/* A run with a row of its own is priced apart, and the knapsack passes over it. */
static double skip_named_runs(struct columns *columns, const struct relaxation *lp,
                              const double *duals, int frequency)
{
    double least = 0;
    columns->choice.penalty_count = columns->pattern_penalties;
    for (int r = lp->first[columns->problem->m]; r >= 0; r = lp->next[r]) {
        const struct row *row = &lp->model.rows[r];
        if (row->kind == ROW_RUN && row->run.count == frequency) {
            columns->penalties[columns->choice.penalty_count++] =
                (struct choice_penalty){&row->run, CHOICE_SKIP};
            least = fmin(least, relaxation_reduced_cost(lp, duals, &row->run));
        }
    }
    return least;
}

double columns_price(struct columns *columns, const struct relaxation *lp, const double *duals,
                     struct budget *budget)
{
    const struct problem *problem = columns->problem;
    int32_t extra[MOST_MODEL_ROWS] = {0};
    double least = 0;
    tabulate(columns, lp, duals);
    penalise_patterns(columns, lp, duals);
    budget_spend(budget, (int64_t)columns->offset[problem->m] * (2 + lp->rows / problem->m));
    for (int i = 0; i < problem->m; i++) {
        columns->candidates[i].run.size = 0;
        columns->candidates[i].reduced_cost = 0;
    }
    for (int frequency = (int)problem->min_run; frequency <= columns->longest; frequency++) {
        least = fmin(least, skip_named_runs(columns, lp, duals, frequency));
        bool all =
            problem->min_used > 0 || columns->choice.penalty_count > columns->pattern_penalties;
        for (int s = 0; s < problem->stock_count; s++) {
            all |= bare_cost(lp, duals, s, frequency) < 0;
        }
        for (int r = 0; r < lp->rows; r++) {
            const struct row *row = &lp->model.rows[r];
            if (row->kind == ROW_FREQUENCY && row->item != ALL) {
                extra[row->item] = frequency_value(columns, lp, duals, row->item, frequency);
            }
        }
        list_options(columns, extra, frequency, all);
        int64_t options = columns->choice.first[problem->m];
        if (!budget_spend(budget, choice_fill(&columns->choice) + lp->rows +
                                      (options + problem->m) * (3 + 3 * problem->stock_count))) {
            return -HUGE_VAL;
        }
        for (int s = 0; s < problem->stock_count; s++) {
            least = fmin(least, search_stock(columns, s, frequency,
                                             bare_cost(lp, duals, s, frequency), budget));
        }
    }
    return least;
}
