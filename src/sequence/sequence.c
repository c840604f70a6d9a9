/* The searches can prescribe the first pattern, so they work on the cutting order reversed. */
#include "sequence/sequence.h"

#include <math.h>

#include "sequence/knives.h"
#include "sequence/stacks.h"

static const int64_t USUAL_WORK = WORK_PER_SECOND / 60;
static const int64_t MOST_WORK = WORK_PER_SECOND / 25;
static const int64_t WORK_A_PATTERN = 25000;
static const int64_t KNIFE_WORK_A_CUT = 200000; /* more gains nothing */
static const double STACKS_SHARE = 0.5;

int64_t sequence_work(const struct solution *solution)
{
    return min64(MOST_WORK, USUAL_WORK + WORK_A_PATTERN * solution->size);
}

/* The longest offcut below `above` that is a remnant, or 0. */
static anlcp_length next_remnant(const anlcp_plan *plan, anlcp_length above)
{
    anlcp_length longest = 0;
    for (int p = 0; p < plan->pattern_count && plan->rules.remnant > 0; p++) {
        anlcp_length offcut = plan_offcut(plan, &plan->patterns[p]);
        longest = offcut < above ? max64(longest, offcut) : longest;
    }
    return longest >= plan->rules.remnant ? longest : 0;
}

/* Orders the patterns for the fewest open lengths, behind one that leaves at least `remnant`. */
static void sort_behind(struct knife_job *job, anlcp_length remnant, bool *may_lead,
                        struct budget *budget)
{
    const anlcp_plan *plan = job->plan;
    int size = plan->pattern_count;
    for (int p = 0; p < size; p++) {
        may_lead[p] = plan_offcut(plan, &plan->patterns[p]) >= remnant;
    }
    for (int p = 0; p < size; p++) {
        job->order[p] = may_lead[0] && !may_lead[size - 1] ? p : size - 1 - p;
    }
    job->may_lead = remnant > 0 ? may_lead : NULL;
    struct budget part = budget_part(budget, STACKS_SHARE, ANLCP_UNLIMITED);
    job->most_open = stacks_sort(job->solution, job->m, job->may_lead, job->order, &part);
}

/* max_open is a rule and the remnant a wish, so a shorter remnant may have to do. In the end it is
 * one with which the solution's own order ends or starts. */
static bool sort_for_stacks(struct knife_job *job, bool *may_lead, struct budget *budget)
{
    const anlcp_plan *plan = job->plan;
    anlcp_length assured = max64(plan_offcut(plan, plan->patterns),
                                 plan_offcut(plan, &plan->patterns[plan->pattern_count - 1]));
    assured = assured >= plan->rules.remnant && plan->rules.remnant > 0 ? assured : 0;
    anlcp_length remnant = next_remnant(plan, INT64_MAX);
    for (;;) {
        sort_behind(job, remnant, may_lead, budget);
        if (job->most_open <= plan->rules.max_open || remnant <= assured) {
            return job->most_open >= 0;
        }
        bool go_on = plan->pattern_count <= STACKS_EXACT || budget->spent < budget->work * 3 / 4;
        remnant = go_on ? next_remnant(plan, remnant) : assured;
    }
}

static bool sort_for_knives(const struct knife_job *job, struct budget *budget)
{
    if (knives_solve_work(job->plan) <= budget_left(budget)) {
        return knives_solve(job);
    }
    int64_t cuts = 0;
    for (int p = 0; p < job->solution->size; p++) {
        cuts += job->solution->patterns[p].size;
    }
    struct budget part = budget_part(budget, 1, KNIFE_WORK_A_CUT * cuts);
    return knives_anneal(job, &part);
}

bool sequence_plan(anlcp_plan *plan, const struct solution *solution, int m, int64_t work)
{
    int size = plan->pattern_count;
    if (size < 2) {
        return true;
    }
    struct arena arena = {0};
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    struct knife_job job = {
        .plan = plan, .solution = solution, .m = m, .order = ARENA_NEW(&arena, int, size)};
    bool *may_lead = ARENA_NEW(&arena, bool, size);
    struct plan_pattern *given = ARENA_NEW(&arena, struct plan_pattern, size);
    bool enough =
        !arena.failed && sort_for_stacks(&job, may_lead, &budget) && sort_for_knives(&job, &budget);
    for (int p = 0; p < size && enough; p++) {
        given[p] = plan->patterns[p];
    }
    for (int p = 0; p < size && enough; p++) {
        plan->patterns[p] = given[job.order[size - 1 - p]];
        plan->patterns[p].number = p + 1;
    }
    arena_free(&arena);
    return enough;
}
