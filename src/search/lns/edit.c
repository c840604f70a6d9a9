#include "search/lns/edit.h"

#include <stdlib.h>
#include <string.h>

enum { RUN_WORK = 25, CUT_WORK = 5 };

static struct pattern *run_at(const struct edit *edit, int place)
{
    return &edit->draft->plan.patterns[place];
}

static void measure(struct edit *edit, int place)
{
    const struct problem *problem = edit->draft->problem;
    const struct pattern *run = run_at(edit, place);
    int64_t room = problem->stocks[run->stock].capacity;
    int64_t pieces = 0;
    uint64_t filter = 0;
    for (int c = 0; c < run->size; c++) {
        room -= run->cuts[c].pieces * problem->width[run->cuts[c].item];
        pieces += run->cuts[c].pieces;
        filter |= edit_filter(run->cuts[c].item);
    }
    bool full = pieces >= problem->max_pieces || run->size >= problem->max_distinct;
    edit->rooms[place] = full || run->count == 0 ? 0 : room;
    edit->filters[place] = run->count == 0 ? 0 : filter;
    edit->work += RUN_WORK + CUT_WORK * (int64_t)run->size;
}

void edit_survey(struct edit *edit)
{
    for (int place = 0; place < edit->draft->plan.size; place++) {
        measure(edit, place);
    }
}

bool edit_begin(struct edit *edit)
{
    struct solution *plan = &edit->draft->plan;
    edit->spoilt = false;
    edit->count = 0;
    edit->plan_size = plan->size;
    edit->totals = edit->draft->totals;
    return RESERVE(plan->patterns, plan->room, plan->size + EDIT_RUNS);
}

/* The run, with cuts that may be changed and added to; NULL if the edit has no space for that. */
static struct pattern *open_run(struct edit *edit, int place)
{
    struct pattern *run = run_at(edit, place);
    if (run->size >= QUICK_ITEMS || (!edit->changed[place] && edit->count == EDIT_RUNS)) {
        edit->spoilt = true;
        return NULL;
    }
    if (!edit->changed[place]) {
        edit->changed[place] = true;
        edit->places[edit->count] = place;
        edit->before[edit->count] = *run;
        run->cuts =
            memcpy(edit->cuts[edit->count++], run->cuts, (size_t)run->size * sizeof *run->cuts);
    }
    return run;
}

void edit_set_pieces(struct edit *edit, int place, struct cut cut)
{
    struct pattern *run = open_run(edit, place);
    if (!run) {
        return;
    }
    int at = 0;
    while (at < run->size && run->cuts[at].item < cut.item) {
        at++;
    }
    int old = at < run->size && run->cuts[at].item == cut.item;
    int kept = cut.pieces > 0;
    if (old) {
        draft_count_cut(edit->draft, run->cuts[at], -run->count);
    }
    memmove(run->cuts + at + kept, run->cuts + at + old,
            (size_t)(run->size - at - old) * sizeof cut);
    run->size += kept - old;
    if (kept) {
        run->cuts[at] = cut;
        draft_count_cut(edit->draft, cut, run->count);
    }
    if (run->size == 0) {
        draft_set_frequency(edit->draft, place, 0);
    }
    measure(edit, place);
}

void edit_set_frequency(struct edit *edit, int place, int64_t frequency)
{
    if (open_run(edit, place)) {
        draft_set_frequency(edit->draft, place, frequency);
        measure(edit, place);
    }
}

void edit_set_stock(struct edit *edit, int place, int stock)
{
    struct pattern *run = open_run(edit, place);
    if (run) {
        draft_count(edit->draft, run, -1);
        run->stock = stock;
        draft_count(edit->draft, run, 1);
        measure(edit, place);
    }
}

int edit_add(struct edit *edit, const struct pattern *run)
{
    struct solution *plan = &edit->draft->plan;
    if (edit->count == EDIT_RUNS || run->size >= QUICK_ITEMS) {
        edit->spoilt = true;
        return 0;
    }
    int place = plan->size++;
    *run_at(edit, place) = (struct pattern){run->stock, run->size, run->cuts, 0};
    edit_set_frequency(edit, place, run->count);
    edit->before[edit->count - 1] = (struct pattern){0};
    return place;
}

void edit_merge(struct edit *edit)
{
    int size = edit->draft->plan.size;
    for (int k = 0, count = edit->count; k < count; k++) {
        int place = edit->places[k];
        uint64_t filter = edit->filters[place];
        for (int other = 0; filter != 0 && other < size; other++) {
            if (edit->filters[other] == filter && other != place &&
                pattern_same(run_at(edit, other), run_at(edit, place))) {
                edit_set_frequency(edit, other,
                                   run_at(edit, other)->count + run_at(edit, place)->count);
                edit_set_frequency(edit, place, 0);
                break;
            }
        }
        edit->work += filter != 0 ? size / 2 : 0;
    }
}

void edit_undo(struct edit *edit)
{
    struct draft *draft = edit->draft;
    for (int k = 0; k < edit->count; k++) {
        int place = edit->places[k];
        draft_count(draft, run_at(edit, place), -1);
        *run_at(edit, place) = edit->before[k];
        draft_count(draft, run_at(edit, place), 1);
        edit->changed[place] = false;
        measure(edit, place);
    }
    draft->plan.size = edit->plan_size;
    draft->totals = edit->totals;
}

/* Gives each changed run cuts of its own: those it had, unless it has grown. */
static bool settle_cuts(struct edit *edit)
{
    struct cut *grown[EDIT_RUNS];
    bool enough = true;
    for (int k = 0; k < edit->count; k++) {
        int size = run_at(edit, edit->places[k])->size;
        grown[k] = size > edit->before[k].size ? malloc((size_t)size * sizeof **grown) : NULL;
        enough &= grown[k] || size <= edit->before[k].size;
    }
    for (int k = 0; k < edit->count; k++) {
        struct pattern *run = run_at(edit, edit->places[k]);
        if (!enough) {
            free(grown[k]);
            continue;
        }
        run->cuts = grown[k] ? grown[k] : edit->before[k].cuts;
        free(grown[k] ? edit->before[k].cuts : NULL);
        for (int c = 0; c < run->size; c++) {
            run->cuts[c] = edit->cuts[k][c];
        }
        edit->changed[edit->places[k]] = false;
    }
    return enough;
}

bool edit_keep(struct edit *edit)
{
    struct solution *plan = &edit->draft->plan;
    if (!settle_cuts(edit)) {
        edit_undo(edit);
        return false;
    }
    for (int k = 0; k < edit->count; k++) {
        int place = edit->places[k];
        while (place < plan->size && run_at(edit, place)->count == 0) {
            free(run_at(edit, place)->cuts);
            plan->size--;
            *run_at(edit, place) = *run_at(edit, plan->size);
            edit->rooms[place] = edit->rooms[plan->size];
            edit->filters[place] = edit->filters[plan->size];
        }
    }
    edit->work += RUN_WORK * (int64_t)edit->count;
    return true;
}
