#include "search/belief/residual.h"

#include <math.h>

/* How often `each` fits in the slack, up to `most`. */
static int64_t affordable(const struct residual *residual, double each, int64_t most)
{
    if (each <= 0 || each * (double)most <= residual->slack) {
        return most;
    }
    return residual->slack > 0 ? (int64_t)(residual->slack / each) : 0;
}

static double least_rate(const struct problem *problem)
{
    double rate = HUGE_VAL;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity > 0) {
            rate = fmin(rate, stock->weight / (double)stock->capacity);
        }
    }
    return rate;
}

static double most_loss(const struct problem *problem, double rate)
{
    double surplus = 0;
    for (int i = 0; i < problem->m; i++) {
        surplus += (double)(problem->high[i] - problem->low[i]) * (double)problem->width[i];
    }
    int64_t capacity = problem->stocks[0].capacity;
    bool limited = problem->min_used > 0 && problem->stock_count == 1 && surplus < (double)capacity;
    return limited && rate > 0 ? rate * (double)(capacity - problem->min_used) : HUGE_VAL;
}

struct residual *residual_new(const struct problem *problem, struct random random,
                              struct budget *budget, struct arena *memory)
{
    int64_t *stock_left = ARENA_NEW(memory, int64_t, problem->stock_count);
    struct residual *residual = arena_take_unset(memory, 1, sizeof *residual);
    if (memory->failed) {
        return NULL;
    }
    residual->problem = problem;
    residual->random = random;
    residual->budget = budget;
    residual->work = 0;
    residual->rate = least_rate(problem);
    residual->most_loss = most_loss(problem, residual->rate);
    residual->stock_left = stock_left;
    residual->quota_count = residual->candidate_count = 0;
    return residual;
}

bool residual_charge(struct residual *residual)
{
    int64_t work = residual->work;
    residual->work = 0;
    return budget_spend(residual->budget, work);
}

double residual_value(const struct residual *residual)
{
    double value = 0;
    for (int q = 0; q < residual->quota_count; q++) {
        value += residual->quotas[q].value * residual->quotas[q].need;
    }
    return value;
}

bool residual_admits(const struct residual *residual, struct belief_candidate *candidate)
{
    int64_t most = min64(candidate->most,
                         min64(residual->objects_left, residual->stock_left[candidate->stock]));
    int useful = 0;
    for (int t = 0; t < candidate->size; t++) {
        struct term term = candidate->terms[t];
        const struct quota *quota = &residual->quotas[term.quota];
        most = min64(most, quota->room / term.pieces);
        useful = (int)max64(useful, (quota->need + term.pieces - 1) / term.pieces);
    }
    most = min64(most, useful > 0 ? max64(useful, candidate->least) : 0);
    candidate->most = (int)affordable(residual, candidate->loss, most);
    return candidate->most >= candidate->least;
}

void residual_propose(struct residual *residual, const struct pattern *pattern, bool set_up)
{
    if (pattern->size > MOST_TERMS || residual->candidate_count == MOST_CANDIDATES) {
        return;
    }
    const struct problem *problem = residual->problem;
    struct belief_candidate *candidate = &residual->candidates[residual->candidate_count];
    *candidate = (struct belief_candidate){
        .hash = pattern_hash(pattern),
        .stock = pattern->stock,
        .size = pattern->size,
        .least = set_up ? 1 : (int)min64(problem->min_run, MOST_QUANTITY + 1),
        .most = MOST_QUANTITY,
        .set_up = set_up,
        .loss = problem->stocks[pattern->stock].weight};
    int quota = 0;
    for (int c = 0; c < pattern->size; c++) {
        while (residual->quotas[quota].item != pattern->cuts[c].item) {
            quota++;
        }
        if (pattern->cuts[c].pieces > MOST_QUANTITY) {
            return;
        }
        candidate->loss -= residual->quotas[quota].value * (double)pattern->cuts[c].pieces;
        candidate->terms[c] = (struct term){(uint8_t)quota, (uint8_t)pattern->cuts[c].pieces};
    }
    residual->work += 60 + quota;
    residual->candidate_count += residual_admits(residual, candidate);
}

bool residual_cut(struct residual *residual, struct belief_candidate *candidate, int frequency,
                  struct solution *plan)
{
    struct cut cuts[MOST_TERMS];
    residual->slack -= candidate->loss * frequency;
    residual->objects_left -= frequency;
    residual->stock_left[candidate->stock] -= frequency;
    for (int t = 0; t < candidate->size; t++) {
        struct term term = candidate->terms[t];
        struct quota *quota = &residual->quotas[term.quota];
        int made = term.pieces * frequency;
        int needed = (int)min64(made, quota->need);
        quota->need -= needed;
        quota->room -= made;
        residual->slack -= quota->value * (made - needed);
        cuts[t] = (struct cut){quota->item, term.pieces};
    }
    candidate->most = candidate->least > 1 ? candidate->most : 0;
    candidate->least = 1;
    candidate->set_up = true;
    residual->work += 100 + 3 * (int64_t)plan->size;
    return solution_add(plan,
                        &(struct pattern){candidate->stock, candidate->size, cuts, frequency});
}

void residual_prune(struct residual *residual)
{
    for (int q = 0; q < residual->quota_count; q++) {
        struct quota *quota = &residual->quotas[q];
        quota->room =
            quota->need + (int)affordable(residual, quota->value, quota->room - quota->need);
    }
    int kept = 0;
    for (int c = 0; c < residual->candidate_count; c++) {
        if (residual_admits(residual, &residual->candidates[c])) {
            residual->candidates[kept++] = residual->candidates[c];
        }
    }
    residual->work += 20 * (int64_t)residual->candidate_count + 5 * (int64_t)residual->quota_count;
    residual->candidate_count = kept;
}
