#include "search/lns/window.h"

#include <limits.h>

#include "search/lns/tuning.h"

enum { BEFORE = -1, AFTER = INT_MAX, SURVEY_WORK = 60, RUN_WORK = 10, CUT_WORK = 4 };

void window_init(struct window *window, const struct problem *problem, struct draft *draft,
                 struct budget *budget, struct arena *arena)
{
    bool ordered = problem->max_open < problem->m;
    *window =
        (struct window){.draft = draft,
                        .budget = budget,
                        .ordered = ordered,
                        .outside = ARENA_NEW(arena, struct item_span, ordered ? problem->m : 0),
                        .spans = ARENA_NEW(arena, struct item_span, ordered ? problem->m : 0)};
}

static void extend(struct item_span *span, int place)
{
    span->first = place < span->first ? place : span->first;
    span->last = place > span->last ? place : span->last;
}

void window_set(struct window *window, int from, int to)
{
    const struct solution *plan = &window->draft->plan;
    int m = window->draft->problem->m;
    window->from = from;
    window->after = plan->size - to;
    for (int i = 0; i < m; i++) {
        window->outside[i] = (struct item_span){AFTER, BEFORE};
    }
    for (int p = 0; p < plan->size; p++) {
        for (int c = 0; c < plan->patterns[p].size && (p < from || p >= to); c++) {
            extend(&window->outside[plan->patterns[p].cuts[c].item], p < from ? BEFORE : AFTER);
        }
    }
    window->through = 0;
    for (int i = 0; i < m; i++) {
        window->spans[i] = window->outside[i];
        window->through += span_behind(window->spans[i], 0) && span_ahead(window->spans[i], 0);
    }
    budget_spend(window->budget, 2 * (CUT_WORK * (int64_t)m + RUN_WORK * (int64_t)plan->size));
    window_survey(window);
}

void window_draw(struct window *window, struct random *random)
{
    int runs = window->draft->plan.size;
    if (random_bits(random) & 1) {
        window_reverse(window, 0, runs);
    }
    int size = (int)min64(runs, WINDOW_RUNS);
    int64_t from = max64(0, min64(random_between(random, -size / 2, runs - size / 2), runs - size));
    window_set(window, (int)from, (int)from + size);
}

/* Leaves in `open` the change from each gap to the next. Returns the cuts that it looked at. */
static int64_t survey_changes(struct window *window, int from, int to)
{
    const struct pattern *runs = window->draft->plan.patterns;
    int64_t cuts = 0;
    for (int p = from; p < to; p++) {
        for (int c = 0; c < runs[p].size; c++) {
            window->spans[runs[p].cuts[c].item] = window->outside[runs[p].cuts[c].item];
        }
        window->open[p - from + 1] = 0;
        cuts += runs[p].size;
    }
    for (int p = from; p < to; p++) {
        for (int c = 0; c < runs[p].size && runs[p].count > 0; c++) {
            struct item_span *span = &window->spans[runs[p].cuts[c].item];
            if (span_behind(*span, p) && !span_ahead(*span, p)) {
                window->open[span->last < from ? 0 : span->last - from + 1]++;
                window->open[p - from + 1]--;
            }
            window->open[p - from + 1] += !span_behind(*span, p) && span_ahead(*span, p);
            extend(span, p);
        }
    }
    return cuts;
}

void window_survey(struct window *window)
{
    if (!window->ordered) {
        return;
    }
    struct draft *draft = window->draft;
    int size = window_end(window) - window->from;
    window->open[0] = window->through;
    int64_t cuts = survey_changes(window, window->from, window->from + size);
    draft->totals.overflow = max64(0, window->open[0] - draft->problem->max_open);
    for (int p = 0; p < size; p++) {
        window->open[p + 1] += window->open[p];
        if (draft->plan.patterns[window->from + p].count > 0) {
            draft->totals.overflow += max64(0, window->open[p + 1] - draft->problem->max_open);
        }
    }
    budget_spend(window->budget, SURVEY_WORK + RUN_WORK * (int64_t)size + CUT_WORK * cuts);
}

void window_reverse(struct window *window, int from, int to)
{
    struct pattern *runs = window->draft->plan.patterns;
    for (to--; from < to; from++, to--) {
        struct pattern run = runs[from];
        runs[from] = runs[to];
        runs[to] = run;
    }
}

/* Two neighbouring parts change places, each either way round: three reversals, which are undone
 * from the last. */
void window_reorder(struct window *window, double tolerated, struct random *random)
{
    int a = (int)random_between(random, window->from, window_end(window));
    int b = (int)random_between(random, window->from, window_end(window));
    int from = (int)min64(a, b);
    int to = (int)max64(a, b);
    int middle = (int)min64(to, from + random_between(random, 0, LONGEST_TRAIN));
    uint64_t bits = random_bits(random);
    middle = bits & 1 ? middle : to - (middle - from);
    const int turns[3][2] = {
        {from, bits & 2 ? middle : from}, {bits & 4 ? middle : to, to}, {from, to}};
    int64_t before = window->draft->totals.overflow;
    for (int t = 0; t < 3; t++) {
        window_reverse(window, turns[t][0], turns[t][1]);
    }
    window_survey(window);
    if ((double)(window->draft->totals.overflow - before) > tolerated) {
        for (int t = 2; t >= 0; t--) {
            window_reverse(window, turns[t][0], turns[t][1]);
        }
        window->draft->totals.overflow = before;
    }
}
