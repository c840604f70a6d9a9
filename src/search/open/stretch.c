#include "search/open/stretch.h"

#include "base/integer.h"

enum { RUN_WORK = 12, CUT_WORK = 5 };

void stretch_init(struct stretch *stretch, const struct problem *problem, struct arena *arena)
{
    *stretch = (struct stretch){.problem = problem,
                                .outside = ARENA_NEW(arena, struct reach, problem->m),
                                .reach = ARENA_NEW(arena, struct reach, problem->m)};
}

static void extend(struct reach *reach, int place)
{
    reach->first = place < reach->first ? place : reach->first;
    reach->last = place > reach->last ? place : reach->last;
}

void stretch_frame(struct stretch *stretch, const struct solution *plan, int from, int to)
{
    int m = stretch->problem->m;
    for (int i = 0; i < m; i++) {
        stretch->outside[i] = (struct reach){REACH_AFTER, REACH_BEFORE};
    }
    for (int p = 0; p < plan->size; p++) {
        const struct pattern *pattern = &plan->patterns[p];
        for (int c = 0; c < pattern->size && (p < from || p >= to); c++) {
            extend(&stretch->outside[pattern->cuts[c].item], p < from ? REACH_BEFORE : REACH_AFTER);
        }
        stretch->work += RUN_WORK + CUT_WORK * (int64_t)pattern->size;
    }
    stretch->through = 0;
    for (int i = 0; i < m; i++) {
        stretch->reach[i] = stretch->outside[i];
        stretch->through += reach_behind(stretch->reach[i], 0) && reach_ahead(stretch->reach[i], 0);
    }
    stretch->work += CUT_WORK * (int64_t)m;
}

int64_t stretch_survey(struct stretch *stretch, const struct pattern *runs, int count)
{
    int *open = stretch->open;
    open[0] = stretch->through;
    for (int p = 0; p < count; p++) {
        for (int c = 0; c < runs[p].size; c++) {
            stretch->reach[runs[p].cuts[c].item] = stretch->outside[runs[p].cuts[c].item];
        }
        open[p + 1] = 0;
        stretch->work += RUN_WORK + CUT_WORK * (int64_t)runs[p].size;
    }
    /* First the changes from gap to gap. */
    for (int p = 0; p < count; p++) {
        for (int c = 0; c < runs[p].size; c++) {
            struct reach *reach = &stretch->reach[runs[p].cuts[c].item];
            if (reach_behind(*reach, p) && !reach_ahead(*reach, p)) {
                open[reach->last + 1]++;
                open[p + 1]--;
            }
            open[p + 1] += !reach_behind(*reach, p) && reach_ahead(*reach, p);
            extend(reach, p);
        }
    }
    int64_t overflow = 0;
    for (int gap = 0; gap <= count; gap++) {
        open[gap] += gap > 0 ? open[gap - 1] : 0;
        overflow += max64(0, open[gap] - stretch->problem->max_open);
    }
    return overflow;
}
