#include "api/front_join.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "model/curve.h"
#include "model/objective.h"

/* Every plan holds the whole order, so a job of several materials has fewer as it has more rows. */
enum { FEWEST_PLANS = 4, MOST_PLANS = 100, ROWS_IN_ALL_PLANS = 150000 };

struct joiner {
    struct job *job;
    struct curve_sum plans, bounds;
    int *steps; /* those of `plans` that save material, by rising setups */
    int64_t *setups;
    int count;
    int *chosen; /* for each material */
    struct arena arena;
};

/* A material with no front has the empty plan that job_settle gave it. */
static int plans_of(const struct job_part *part)
{
    return part->front.count > 0 ? part->front.count : 1;
}

static const anlcp_plan *plan_of(const struct job_part *part, int index)
{
    return part->front.count > 0 ? part->front.plans[index] : part->plan;
}

/* A point's bound holds from just above the setups of the point before it. Past the last, only the
 * bound for any number of setups is known. */
static struct curve curve_of_bounds(const struct job_part *part, struct curve_point *points)
{
    int count = plans_of(part);
    if (plan_of(part, 0)->status == ANLCP_SHORT) {
        points[0] = (struct curve_point){0, 0};
        return (struct curve){points, 1};
    }
    int64_t from = min64(part->solver.least_setups, plan_of(part, 0)->setups);
    for (int p = 0; p < count; p++) {
        points[p] = (struct curve_point){from, plan_of(part, p)->material_bound};
        from = plan_of(part, p)->setups + 1;
    }
    points[count] = (struct curve_point){from, part->solver.least_material};
    return (struct curve){points, count + 1};
}

static bool sum_curves(struct joiner *work)
{
    const struct job *job = work->job;
    struct curve *plans = ARENA_NEW(&work->arena, struct curve, job->count);
    struct curve *bounds = ARENA_NEW(&work->arena, struct curve, job->count);
    for (int k = 0; plans && bounds && k < job->count; k++) {
        const struct job_part *part = &job->parts[k];
        int count = plans_of(part);
        struct curve_point *points = ARENA_NEW(&work->arena, struct curve_point, 2 * count + 1);
        if (!points) {
            return false;
        }
        for (int p = 0; p < count; p++) {
            points[p] = (struct curve_point){plan_of(part, p)->setups, plan_of(part, p)->material};
        }
        plans[k] = (struct curve){points, count};
        bounds[k] = curve_of_bounds(part, points + count);
    }
    return plans && bounds &&
           curve_sum_build(&work->plans, plans, job->count, false, &work->arena) &&
           curve_sum_build(&work->bounds, bounds, job->count, true, &work->arena);
}

static bool list_steps(struct joiner *work)
{
    const struct curve_sum *plans = &work->plans;
    work->steps = ARENA_NEW(&work->arena, int, plans->steps);
    work->setups = ARENA_NEW(&work->arena, int64_t, plans->steps);
    work->chosen = ARENA_NEW(&work->arena, int, plans->count);
    if (!work->steps || !work->setups || !work->chosen) {
        return false;
    }
    for (int step = 0; step < plans->steps; step++) {
        if (step > 0 &&
            !cost_below(plans->material[step], plans->material[work->steps[work->count - 1]])) {
            continue;
        }
        int64_t setups = curve_sum_choose(plans, step, work->chosen);
        while (work->count > 0 && work->setups[work->count - 1] >= setups) {
            work->count--;
        }
        work->setups[work->count] = setups;
        work->steps[work->count++] = step;
    }
    return true;
}

static double cost_at(const struct joiner *work, int index)
{
    struct rates rates = {work->job->rules.c1, work->job->rules.c2};
    return rates_cost(rates, work->plans.material[work->steps[index]], (double)work->setups[index]);
}

/* Keeps the cheapest at the user's own costs, both ends, and others at even distances. */
static void thin_out(struct joiner *work, int most)
{
    int cheapest = 0;
    for (int i = 1; i < work->count; i++) {
        cheapest = cost_below(cost_at(work, i), cost_at(work, cheapest)) ? i : cheapest;
    }
    int kept = 0;
    int64_t last = work->count - 1;
    for (int64_t i = 0; i <= last; i++) {
        if (i == 0 || i == cheapest || i * (most - 2) / last > (i - 1) * (most - 2) / last) {
            work->setups[kept] = work->setups[i];
            work->steps[kept++] = work->steps[i];
        }
    }
    work->count = kept;
}

/* Lowers *end to just past the last plan that keeps to so many setups. */
static anlcp_code pick(const struct joiner *work, int64_t setups, int *end, anlcp_error *error)
{
    if (work->setups[0] > setups) {
        return FAIL(error, ANLCP_NOT_FOUND,
                    "--pick %" PRId64 ": the plans of this front have from %" PRId64 " to %" PRId64
                    " setups",
                    setups, work->setups[0], work->setups[work->count - 1]);
    }
    while (work->setups[*end - 1] > setups) {
        --*end;
    }
    return ANLCP_OK;
}

/* Each other plan cuts the range at the ratio where the two cost the same. */
static void state_range(anlcp_plan *plan, const struct joiner *work, int index)
{
    plan->ratio_from = 0;
    plan->ratio_to = HUGE_VAL;
    for (int other = 0; other < work->count; other++) {
        double more_setups = (double)(work->setups[other] - work->setups[index]);
        double less_material =
            work->plans.material[work->steps[index]] - work->plans.material[work->steps[other]];
        if (more_setups > 0) {
            plan->ratio_from = fmax(plan->ratio_from, less_material / more_setups);
        } else if (more_setups < 0) {
            plan->ratio_to = fmin(plan->ratio_to, less_material / more_setups);
        }
    }
}

static anlcp_code add_plan(anlcp_front *front, struct joiner *work, int index, anlcp_plan *plans,
                           anlcp_error *error)
{
    const struct job *job = work->job;
    int64_t setups = curve_sum_choose(&work->plans, work->steps[index], work->chosen);
    anlcp_code code = ANLCP_OK;
    for (int k = 0; k < job->count && code == ANLCP_OK; k++) {
        code = plan_copy(&plans[k], plan_of(&job->parts[k], work->chosen[k]), error);
    }
    code = code == ANLCP_OK ? job_deliver(job, plans, &front->plans[front->count], error) : code;
    if (code == ANLCP_OK) {
        anlcp_plan *plan = front->plans[front->count++];
        double bound = work->bounds.material[curve_sum_step(&work->bounds, setups)];
        plan->material_bound = cost_below(bound, plan->material) ? bound : plan->material;
        plan->material_bound = plan->status == ANLCP_SHORT ? 0 : plan->material_bound;
        state_range(plan, work, index);
    }
    for (int k = 0; k < job->count; k++) {
        plan_clear(&plans[k]);
    }
    return code;
}

static anlcp_code fill_front(anlcp_front *front, struct joiner *work, anlcp_error *error)
{
    const struct job *job = work->job;
    int most =
        (int)max64(FEWEST_PLANS, min64(MOST_PLANS, ROWS_IN_ALL_PLANS / job->order.row_count));
    bool picked = options_given(job->options, OPT_PICK);
    if (!picked && job->count > 1 && work->count > most) {
        thin_out(work, most);
    }
    int end = work->count;
    anlcp_code code = picked
                          ? pick(work, (int64_t)options_number(job->options, OPT_PICK), &end, error)
                          : ANLCP_OK;
    int first = picked ? end - 1 : 0;
    anlcp_plan *plans = ARENA_NEW(&work->arena, anlcp_plan, job->count);
    front->plans = calloc((size_t)work->count + 1, sizeof(anlcp_plan *));
    if (!plans || !front->plans) {
        return FAIL_MEMORY(error);
    }
    for (int i = first; i < end && code == ANLCP_OK; i++) {
        code = add_plan(front, work, i, plans, error);
    }
    return code;
}

anlcp_code front_join(anlcp_front *front, struct job *job, anlcp_error *error)
{
    struct joiner work = {.job = job};
    anlcp_code code = sum_curves(&work) && list_steps(&work) ? fill_front(front, &work, error)
                                                             : FAIL_MEMORY(error);
    arena_free(&work.arena);
    return code;
}
