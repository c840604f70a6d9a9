#include "search/lns/rebuild.h"

#include <string.h>

#include "search/lns/supply.h"
#include "search/lns/tuning.h"

enum { WANT_WORK = 25, STEP_WORK = 40 };

/* One rebuild under way. */
struct attempt {
    struct rebuild *rebuild;
    struct wants *wants;
    const struct energy *energy;
    bool may_leave;
    double allowed;    /* falls with each ending that is found */
    int steps;         /* runs that the draft has counted */
    int split;         /* the steps in the first gap, or -1 while it is being filled */
    bool never_closes; /* so that one run can become two that are worse for now */
    bool found;
    struct pattern closing; /* the best ending's last run, after rebuild->count others; or size 0 */
};

/* The runs between a gap and the item's nearest one. */
static int64_t distance(struct item_span span, int gap)
{
    return span.first > span.last
               ? 0
               : max64(0, max64((int64_t)span.first - gap, (int64_t)gap - 1 - span.last));
}

/* A length belongs to the gap that its other runs are nearer to. */
static void enter_gap(struct attempt *attempt, int gap, int next_gap)
{
    const struct window *window = attempt->rebuild->window;
    struct wants *wants = attempt->wants;
    wants->open = window->open[gap - window->from];
    for (int w = 0; w < wants->count; w++) {
        struct want *want = &wants->list[w];
        struct item_span span = window->spans[want->item];
        int64_t nearer = gap == next_gap ? 1 : distance(span, next_gap) - distance(span, gap);
        want->open = span_behind(span, gap);
        want->ahead = span_ahead(span, gap);
        want->tied = nearer > 0;
        want->later = nearer < 0;
        wants->open += want->open && !want->ahead;
    }
    attempt->split = gap == next_gap ? attempt->steps : -1;
}

static bool any_due(const struct wants *wants)
{
    for (int w = 0; w < wants->count; w++) {
        if (want_is_due(&wants->list[w])) {
            return true;
        }
    }
    return false;
}

/* Keeps the runs so far as the result, if they end at an energy that is allowed. */
static bool end_here(struct attempt *attempt, const struct draft_totals *totals)
{
    double energy = energy_of(attempt->energy, totals);
    if (energy > attempt->allowed || isinf(energy)) {
        return false;
    }
    attempt->allowed = energy - 1e-9;
    attempt->found = true;
    attempt->closing.size = 0;
    attempt->rebuild->count = attempt->steps;
    attempt->rebuild->split = attempt->split < 0 ? attempt->steps : attempt->split;
    return true;
}

/* The least totals once all the wants are cut, but for the setups: that takes `*patterns` more. */
static struct draft_totals least_totals(const struct attempt *attempt, int *patterns)
{
    const struct wants *wants = attempt->wants;
    struct draft_totals totals = wants->draft->totals;
    double by_duals = 0;
    double total_width = 0;
    int64_t one_of_each = 0;
    int wide_items = 0;
    for (int w = 0; w < wants->count; w++) {
        const struct want *want = &wants->list[w];
        int64_t width = wants->draft->problem->width[want->item];
        by_duals += want->floor * (double)want->need;
        total_width += (double)width * (double)want->need;
        one_of_each += width;
        wide_items += 2 * width > wants->capacity;
        totals.uncut -= attempt->may_leave ? draft_uncut(wants->draft, want->item) : 0;
    }
    *patterns = (int)max64(wide_items, ceil_div(one_of_each, wants->capacity));
    double material =
        by_duals > total_width * wants->least_rate ? by_duals : total_width * wants->least_rate;
    totals.material += wants->whole && !attempt->may_leave ? ceil(material - 1e-6) : material;
    totals.uncut = attempt->may_leave ? totals.uncut : 0;
    totals.short_items -= wants->count;
    if (!attempt->energy->scarce) {
        totals.objects += (int64_t)fmin(1e15, total_width / (double)wants->capacity);
    }
    if (attempt->energy->aim == AIM_REMNANT) {
        double spare = objective_material_for(wants->draft->problem, attempt->energy->most_cost,
                                              totals.setups) -
                       wants->draft->totals.material;
        double longest = fmin((double)wants->capacity, spare / wants->least_rate - total_width);
        totals.offcut = max64(totals.offcut, (int64_t)fmax(0, longest));
    }
    return totals;
}

static bool may_end(const struct attempt *attempt, struct draft_totals least, int patterns)
{
    const struct draft_totals *now = &attempt->wants->draft->totals;
    double room = attempt->wants->on_hand - now->capacity;
    if (attempt->may_leave && room < (double)(now->uncut - least.uncut)) {
        least.uncut = now->uncut - (wide)fmax(0, room);
    }
    least.setups += patterns;
    return energy_of(attempt->energy, &least) <= attempt->allowed;
}

/* Tries to end with the one pattern that cuts all the wants on the shortest run of some stock. */
static void try_closing(struct attempt *attempt, const struct draft_totals *least)
{
    const struct wants *wants = attempt->wants;
    struct rebuild *rebuild = attempt->rebuild;
    struct cut lacks[QUICK_ITEMS];
    for (int w = 0; w < wants->count; w++) {
        lacks[w] = (struct cut){wants->list[w].item, wants->list[w].need};
    }
    struct pattern run = {.stock = supply_draw(wants->draft, wants->list[0].item, wants->random),
                          .size = wants->count,
                          .cuts = rebuild->cuts[REBUILD_RUNS]};
    if (run.stock < 0 || !supply_close(wants->draft, lacks, attempt->energy->aim == AIM_REMNANT,
                                       &run, rebuild->proposer->budget)) {
        return;
    }
    struct draft_totals totals = draft_totals_with(wants->draft, &run);
    totals.uncut = least->uncut;
    totals.short_items = least->short_items;
    totals.overflow += wants_overflow(wants, &run);
    if (end_here(attempt, &totals)) {
        attempt->closing = run;
        attempt->closing.cuts =
            memcpy(rebuild->cuts[REBUILD_RUNS + 1], run.cuts, (size_t)run.size * sizeof *run.cuts);
    }
}

/* Adds one run, unless no ending after it could be allowed. */
static bool step(struct attempt *attempt, int tries)
{
    struct rebuild *rebuild = attempt->rebuild;
    struct draft *draft = rebuild->window->draft;
    int patterns = 0;
    struct draft_totals least = least_totals(attempt, &patterns);
    budget_spend(rebuild->proposer->budget, STEP_WORK + WANT_WORK * (int64_t)attempt->wants->count);
    if (patterns == 1 && attempt->split >= 0 && !attempt->never_closes &&
        may_end(attempt, least, 1)) {
        try_closing(attempt, &least);
        /* Any other single pattern is no better, but for filling up to min_used. */
        patterns += draft->problem->min_used == 0;
    }
    struct pattern *run = &rebuild->runs[attempt->steps];
    run->cuts = rebuild->cuts[attempt->steps];
    if (!may_end(attempt, least, attempt->may_leave ? 1 : patterns) ||
        !propose_run(rebuild->proposer, tries, run)) {
        return false;
    }
    draft_count(draft, run, 1);
    wants_update(attempt->wants);
    if (attempt->energy->aim == AIM_WITHIN) {
        wants_close_stacks(attempt->wants);
    }
    draft->totals.overflow += max64(0, attempt->wants->open - draft->problem->max_open);
    attempt->steps++;
    return true;
}

bool rebuild_run(struct rebuild *rebuild, const int gaps[2], double allowed, bool may_leave)
{
    struct draft *draft = rebuild->window->draft;
    struct wants *wants = rebuild->proposer->wants;
    struct attempt attempt = {rebuild,   wants,   rebuild->proposer->energy,
                              may_leave, allowed, .steps = 0};
    struct draft_totals before = draft->totals;
    int tries = (int)random_between(wants->random, FEWEST_TRIES, MOST_TRIES) +
                (attempt.energy->aim == AIM_SETUPS ? CAPPED_TRIES : 0);
    attempt.never_closes =
        aim_gathers(attempt.energy->aim) && random_unit(wants->random) < SPLIT_CHANCE;
    if (rebuild->window->ordered) {
        enter_gap(&attempt, gaps[0], gaps[1]);
    }
    do {
        if (attempt.split < 0 && !any_due(wants)) {
            enter_gap(&attempt, gaps[1], gaps[1]);
        }
        if (wants->count == 0 || may_leave) {
            end_here(&attempt, &draft->totals);
        }
    } while (wants->count > 0 && attempt.steps < REBUILD_RUNS && step(&attempt, tries));
    for (int r = 0; r < attempt.steps; r++) {
        draft_count(draft, &rebuild->runs[r], -1);
    }
    draft->totals = before;
    if (attempt.closing.size > 0) {
        rebuild->runs[rebuild->count++] = attempt.closing;
    }
    return attempt.found;
}
