/* Each step reorders a short window of the sequence, lays out one or two patterns anew, or both. */
#include <math.h>
#include <string.h>

#include "base/random.h"
#include "model/plan_knives.h"
#include "sequence/knives.h"

enum {
    REACH = 24,        /* the farthest apart that two patterns are brought together from */
    LONGEST_TRAIN = 3, /* of patterns that move as one */
    WINDOW = REACH + LONGEST_TRAIN + 1,
    KIN_TRIES = 4,
    STEP_WORK = 70,
    PLACE_WORK = 6,
    CUT_WORK = 3,
    KNIFE_WORK = 12,
};
static const double FIRST_HEAT = 0.6; /* in knives */
static const double LAST_HEAT = 0.1;

/* The places of the first and the last pattern that cut an item. */
struct span {
    int first, last;
};

struct line {
    const struct knife_job *job;
    int size;
    int *place;    /* of each pattern */
    int64_t *kept; /* kept[k] is between the places k - 1 and k; 0 at both ends */
    int *open;     /* open[k] is the count before place k */
    struct span *spans, *new_spans;
    struct random random;
    int64_t work; /* not yet charged */

    /* The step on trial. */
    int from, to; /* the window, without `to` */
    int window[WINDOW];
    int64_t new_kept[WINDOW + 1];
    int new_open[WINDOW + 1];
    int relaid[2], relaid_count;
    struct plan_cut *old_cuts[2];
};

static struct plan_pattern *pattern_of(const struct line *line, int pattern)
{
    return &line->job->plan->patterns[pattern];
}

static void open_window(struct line *line, int from, int to)
{
    line->from = from;
    line->to = to;
    line->relaid_count = 0;
    memcpy(line->window, line->job->order + from, (size_t)(to - from) * sizeof *line->window);
}

/* The pattern at a place, with the step on trial. */
static int standing_at(const struct line *line, int place)
{
    bool inside = place >= line->from && place < line->to;
    return inside ? line->window[place - line->from] : line->job->order[place];
}

static void reverse(struct line *line, int from, int to)
{
    for (int a = from - line->from, b = to - 1 - line->from; a < b; a++, b--) {
        int pattern = line->window[a];
        line->window[a] = line->window[b];
        line->window[b] = pattern;
    }
}

/* Keeps the pattern's cuts for undo(). */
static struct plan_pattern *relay(struct line *line, int index)
{
    struct plan_pattern *pattern = pattern_of(line, index);
    memcpy(line->old_cuts[line->relaid_count], pattern->cuts,
           (size_t)pattern->cut_count * sizeof *pattern->cuts);
    line->relaid[line->relaid_count++] = index;
    return pattern;
}

static void undo(struct line *line)
{
    for (int r = 0; r < line->relaid_count; r++) {
        struct plan_pattern *pattern = pattern_of(line, line->relaid[r]);
        memcpy(pattern->cuts, line->old_cuts[r],
               (size_t)pattern->cut_count * sizeof *pattern->cuts);
    }
}

static void shift_cut(struct plan_pattern *pattern, int from, int to)
{
    struct plan_cut cut = pattern->cuts[from];
    for (int step = from < to ? 1 : -1; from != to; from += step) {
        pattern->cuts[from] = pattern->cuts[from + step];
    }
    pattern->cuts[to] = cut;
}

static int find_cut(const struct plan_pattern *pattern, int from, anlcp_length length)
{
    while (from < pattern->cut_count && pattern->cuts[from].length != length) {
        from++;
    }
    return from < pattern->cut_count ? from : -1;
}

/* Starts the pattern as the model starts, as far as it has the pieces. */
static void follow(struct plan_pattern *pattern, const struct plan_pattern *model)
{
    for (int at = 0; at < model->cut_count; at++) {
        int found = find_cut(pattern, at, model->cuts[at].length);
        if (found < 0) {
            return;
        }
        shift_cut(pattern, found, at);
    }
}

/* Starts both with the cuts that they have in common, and then the most pieces of one length. */
static void align(struct plan_pattern *a, struct plan_pattern *b)
{
    int at = 0;
    struct plan_cut most = {0};
    for (int c = 0; c < b->cut_count; c++) {
        struct plan_cut cut = b->cuts[c];
        int found = find_cut(a, at, cut.length);
        if (found >= 0 && a->cuts[found].pieces == cut.pieces) {
            shift_cut(a, found, at);
            shift_cut(b, c, at++);
        } else if (found >= 0 && min64(a->cuts[found].pieces, cut.pieces) > most.pieces) {
            most = (struct plan_cut){cut.length, min64(a->cuts[found].pieces, cut.pieces)};
        }
    }
    if (most.pieces > 0) {
        shift_cut(a, find_cut(a, at, most.length), at);
        shift_cut(b, find_cut(b, at, most.length), at);
    }
}

/* Lays out one or both of two neighbours in the window to suit each other. */
static void match(struct line *line, int a, int b)
{
    int way = random_index(&line->random, 4);
    if (way < 2) {
        follow(relay(line, way == 0 ? a : b), pattern_of(line, way == 0 ? b : a));
    } else {
        struct plan_pattern *first = relay(line, way == 2 ? a : b);
        align(first, relay(line, way == 2 ? b : a));
    }
    line->work += 2 * (int64_t)pattern_of(line, a)->cut_count * pattern_of(line, b)->cut_count;
}

static bool are_kin(struct line *line, int a, int b)
{
    const struct pattern *x = &line->job->solution->patterns[a];
    const struct pattern *y = &line->job->solution->patterns[b];
    line->work += PLACE_WORK + CUT_WORK * (int64_t)(x->size + y->size);
    int i = 0;
    int j = 0;
    while (i < x->size && j < y->size && x->cuts[i].item != y->cuts[j].item) {
        bool behind = x->cuts[i].item < y->cuts[j].item;
        i += behind;
        j += !behind;
    }
    return i < x->size && j < y->size;
}

/* Makes neighbours of the pattern at a place and of another, by preference one that shares a length
 * with it. */
static void bring_together(struct line *line, int place)
{
    const int *order = line->job->order;
    int other = place;
    for (int t = 0; t < KIN_TRIES && (t == 0 || !are_kin(line, order[place], order[other])); t++) {
        other = (int)random_between(&line->random, max64(0, place - REACH),
                                    min64(line->size - 1, place + REACH) - 1);
        other += other >= place;
    }
    int a = (int)min64(place, other);
    int b = (int)max64(place, other);
    int train = random_index(&line->random, LONGEST_TRAIN + 1); /* 0 for a reversal */
    if (random_bits(&line->random) & 1) {
        int end = (int)min64(line->size, b + max64(1, train));
        open_window(line, a, end);
        reverse(line, a + 1, end);
        reverse(line, a + 1, a + 1 + end - b);
        reverse(line, train > 0 ? a + 1 + end - b : end, end);
    } else {
        int start = (int)max64(0, a + 1 - max64(1, train));
        open_window(line, start, b + 1);
        reverse(line, start, b);
        reverse(line, b - (a + 1 - start), b);
        reverse(line, start, train > 0 ? b - (a + 1 - start) : start);
    }
    if (random_index(&line->random, 4) > 0) {
        match(line, order[a], order[b]);
    }
}

static bool is_relaid(const struct line *line, int pattern)
{
    return (line->relaid_count > 0 && line->relaid[0] == pattern) ||
           (line->relaid_count > 1 && line->relaid[1] == pattern);
}

static int64_t kept_between(struct line *line, int a, int b)
{
    const struct plan_pattern *x = pattern_of(line, a);
    const struct plan_pattern *y = pattern_of(line, b);
    line->work += KNIFE_WORK * (int64_t)(x->cut_count + y->cut_count);
    return knives_kept(x, y, line->job->plan->rules.kerf);
}

/* Sets new_kept, and returns how many more knives stay than before. */
static int64_t gain_of_step(struct line *line)
{
    int64_t gain = 0;
    for (int k = line->from; k <= line->to; k++) {
        int64_t kept = 0;
        if (k > 0 && k < line->size) {
            int a = standing_at(line, k - 1);
            int b = standing_at(line, k);
            int gap = line->place[a] - line->place[b];
            bool known = (gap == 1 || gap == -1) && !is_relaid(line, a) && !is_relaid(line, b);
            kept = known ? line->kept[max64(line->place[a], line->place[b])]
                         : kept_between(line, a, b);
        }
        line->new_kept[k - line->from] = kept;
        gain += kept - line->kept[k];
    }
    line->work += PLACE_WORK * (int64_t)(line->to - line->from);
    return gain;
}

static const struct pattern *items_at(const struct line *line, int place)
{
    return &line->job->solution->patterns[standing_at(line, place)];
}

/* Sets new_spans for the window's items and new_open, and returns whether the rules are kept. */
static bool step_allowed(struct line *line)
{
    const struct knife_job *job = line->job;
    for (int k = line->from; k < line->to; k++) {
        const struct pattern *pattern = items_at(line, k);
        for (int c = 0; c < pattern->size; c++) {
            struct span span = line->spans[pattern->cuts[c].item];
            line->new_spans[pattern->cuts[c].item] =
                (struct span){span.first < line->from ? span.first : line->size,
                              span.last < line->to ? k : span.last};
        }
        line->work += PLACE_WORK + CUT_WORK * (int64_t)pattern->size * 2;
    }
    int open = line->open[line->from];
    for (int k = line->from; k < line->to && open <= job->most_open; k++) {
        const struct pattern *pattern = items_at(line, k);
        for (int c = 0; c < pattern->size; c++) {
            struct span *span = &line->new_spans[pattern->cuts[c].item];
            span->first = (int)min64(span->first, k);
            open += (span->first == k) - (span->last == k);
        }
        line->new_open[k + 1 - line->from] = open;
    }
    return open <= job->most_open && (!job->may_lead || job->may_lead[standing_at(line, 0)]);
}

static void take_step(struct line *line)
{
    for (int k = line->from; k < line->to; k++) {
        const struct pattern *pattern = items_at(line, k);
        for (int c = 0; c < pattern->size; c++) {
            line->spans[pattern->cuts[c].item] = line->new_spans[pattern->cuts[c].item];
        }
        line->job->order[k] = standing_at(line, k);
        line->place[line->job->order[k]] = k;
        line->open[k + 1] = line->new_open[k + 1 - line->from];
    }
    memcpy(line->kept + line->from, line->new_kept,
           (size_t)(line->to - line->from + 1) * sizeof *line->kept);
}

/* The first sweep only matches neighbours, which is all that the largest plans have work for. */
static void propose(struct line *line, int place, bool first_sweep)
{
    const int *order = line->job->order;
    int cuts = pattern_of(line, order[place])->cut_count;
    int way = first_sweep ? 0 : random_index(&line->random, 5);
    if (way == 0 && place > 0) {
        open_window(line, place - 1, place + 1);
        match(line, order[place - 1], order[place]);
    } else if (way <= 2 && cuts > 1) {
        open_window(line, place, place + 1);
        int from = random_index(&line->random, cuts);
        int to = random_index(&line->random, cuts - 1);
        shift_cut(relay(line, order[place]), from, to + (to >= from));
    } else {
        bring_together(line, place);
    }
}

static void survey(struct line *line)
{
    const int *order = line->job->order;
    for (int k = 0; k < line->size; k++) {
        line->place[order[k]] = k;
        line->kept[k] = k > 0 ? kept_between(line, order[k - 1], order[k]) : 0;
        for (int c = 0; c < items_at(line, k)->size; c++) {
            line->spans[items_at(line, k)->cuts[c].item] = (struct span){line->size, k};
        }
    }
    for (int k = 0; k < line->size; k++) {
        line->open[k + 1] = line->open[k];
        for (int c = 0; c < items_at(line, k)->size; c++) {
            struct span *span = &line->spans[items_at(line, k)->cuts[c].item];
            span->first = (int)min64(span->first, k);
            line->open[k + 1] += (span->first == k) - (span->last == k);
        }
    }
}

static void anneal(struct line *line, struct budget *budget)
{
    struct gauge gauge = gauge_start(budget);
    for (bool first_sweep = true;; first_sweep = false) {
        double heat = first_sweep ? 0 : LAST_HEAT + (FIRST_HEAT - LAST_HEAT) * gauge_left(&gauge);
        for (int place = 0; place < line->size; place++) {
            if (!budget_spend(budget, STEP_WORK + line->work)) {
                return;
            }
            line->work = 0;
            propose(line, place, first_sweep);
            int64_t gain = gain_of_step(line);
            bool wanted = gain >= 0 || (double)gain > heat * log(1 - random_unit(&line->random));
            if (wanted && step_allowed(line)) {
                take_step(line);
            } else {
                undo(line);
            }
        }
    }
}

bool knives_anneal(const struct knife_job *job, struct budget *budget)
{
    struct arena arena = {0};
    int size = job->solution->size;
    struct line line = {.job = job,
                        .size = size,
                        .place = ARENA_NEW(&arena, int, size),
                        .kept = ARENA_NEW(&arena, int64_t, size + 1),
                        .open = ARENA_NEW(&arena, int, size + 1),
                        .spans = ARENA_NEW(&arena, struct span, job->m),
                        .new_spans = ARENA_NEW(&arena, struct span, job->m),
                        .old_cuts = {ARENA_NEW(&arena, struct plan_cut, job->m),
                                     ARENA_NEW(&arena, struct plan_cut, job->m)}};
    bool enough = !arena.failed;
    if (enough && size > 1) {
        survey(&line);
        anneal(&line, budget);
    }
    arena_free(&arena);
    return enough;
}
