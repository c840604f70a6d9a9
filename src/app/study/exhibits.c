#include "app/study/exhibits.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/study/conditions.h"
#include "base/decimal.h"
#include "io/write/chart.h"

static void add_real(struct listing *listing, double value, int places)
{
    if (!isfinite(value)) {
        listing_blanks(listing, 1);
    } else {
        bool zero = fabs(value) < 0.5 * pow(10, -places); /* never "-0.00" */
        listing_number(listing, decimal_fixed(zero ? 0 : value, places).text);
    }
}

void exhibit_methods(struct listing *listing, const struct summary *summary,
                     const struct archive *archive)
{
    listing_head(listing, "Method|Release|Options");
    struct document options = {0};
    for (int method = 0; method < summary->own_count; method++) {
        const json_t *entry = json_object_get(archive->methods, summary->methods[method]);
        document_rewind(&options);
        conditions_write(&options, json_object_get(entry, "options"));
        listing_text(listing, summary->methods[method]);
        listing_text(listing, json_string_value(json_object_get(entry, "program")));
        listing_text(listing,
                     options.size > 0 && !options.failed ? options.bytes + 1 : "the defaults");
    }
    document_retire(&options, &listing->text);
}

/* A published row has no counts. */
static void add_count(struct listing *listing, int64_t count, bool shown)
{
    add_real(listing, shown ? (double)count : NAN, 0);
}

static void add_figures(struct listing *listing, const struct mean *mean, bool own, int places)
{
    for (int of = 0; of < OF_COUNT; of++) {
        add_real(listing, mean->value[of], places);
    }
    add_real(listing, mean->gap, places);
    add_count(listing, mean->optimal, own);
    add_real(listing, mean->seconds, places + 1);
    add_real(listing, mean->cpu_seconds, places + 1);
}

void exhibit_means(struct listing *listing, const struct summary *summary, int cost)
{
    listing_head(listing,
                 "Set|Method|Plans|Failed|Missing|Setups|Objects|Cost|Gap %|Optimal|Seconds|CPU");
    for (int set = 0; set < summary->set_count; set++) {
        const char *name = summary->sets[set].name;
        for (int method = 0; method < summary->method_count; method++) {
            const struct mean *mean = summary_mean(summary, set, cost, method);
            if (!mean->present) {
                continue;
            }
            bool own = method < summary->own_count;
            listing_text(listing, name);
            listing_printf(listing, "%s%s", summary->methods[method],
                           mean->unattainable ? UNATTAINABLE_MARK : "");
            add_count(listing, mean->solved, own);
            add_count(listing, mean->failed, mean->failed > 0);
            add_count(listing, mean->missing, mean->missing > 0);
            add_figures(listing, mean, own, 2);
            name = "";
        }
    }
}

void exhibit_changes(struct listing *listing, const struct summary *summary, int cost,
                     enum measure_of_plan of)
{
    listing_column(listing, "Set");
    for (int method = 0; method < summary->method_count; method++) {
        listing_column(listing, summary->methods[method]);
    }
    for (int set = 0; set < summary->set_count; set++) {
        const struct mean *means = summary_mean(summary, set, cost, 0);
        if (!means[summary->compared].present) {
            continue;
        }
        listing_text(listing, summary->sets[set].name);
        for (int method = 0; method < summary->method_count; method++) {
            double change = method == summary->compared ? NAN : means[method].change[of];
            if (isfinite(change) &&
                (means[method].unattainable || means[summary->compared].unattainable)) {
                char marked[sizeof(struct decimal) + 1];
                snprintf(marked, sizeof marked, UNATTAINABLE_MARK "%s",
                         decimal_fixed(change, 2).text);
                listing_number(listing, marked);
            } else {
                add_real(listing, change, 2);
            }
        }
    }
}

static void add_whole_row(struct listing *listing, const struct summary *summary, int set, int cost,
                          int method)
{
    const struct mean *mean = summary_mean(summary, set, cost, method);
    bool own = method < summary->own_count;
    listing_text(listing, summary->sets[set].name);
    listing_number(listing, decimal_real(summary->costs[cost]).text);
    listing_text(listing, summary->methods[method]);
    listing_text(listing, own ? "run" : mean->unattainable ? "unattainable" : "published");
    add_count(listing, mean->solved, own);
    add_count(listing, mean->failed, own);
    add_count(listing, mean->missing, own);
    add_figures(listing, mean, own, 4);
    listing_text(listing, summary->methods[summary->compared]);
    for (int of = 0; of < OF_COUNT; of++) {
        add_real(listing, mean->change[of], 4);
    }
    listing_text(listing, "anlcp-report");
    listing_count(listing, RECORD_VERSION);
}

void exhibit_all(struct listing *listing, const struct summary *summary)
{
    listing_head(
        listing,
        "set|c2|method|source|plans|failed|missing|setups|objects|cost|gap|optimal|"
        "seconds|cpu_seconds|compared|setups_change|objects_change|cost_change|format|version");
    for (int set = 0; set < summary->set_count; set++) {
        for (int cost = 0; cost < summary->cost_count; cost++) {
            for (int method = 0; method < summary->method_count; method++) {
                if (summary_mean(summary, set, cost, method)->present) {
                    add_whole_row(listing, summary, set, cost, method);
                }
            }
        }
    }
}

static int by_stage(const void *left, const void *right)
{
    const struct trial_record *a = left;
    const struct trial_record *b = right;
    int order = strcmp(a->method, b->method);
    order = order != 0 ? order : (a->c2 > b->c2) - (a->c2 < b->c2);
    return order != 0 ? order : strcmp(a->stage, b->stage);
}

/* The trials are those of one method and c2, by stage. A method of one stage needs no rows. */
static void add_stages(struct listing *listing, const struct trial_record *trials, int count)
{
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && trials[end].stage == trials[first].stage) {
            end++;
        }
        if (end - first < count) {
            listing_text(listing, first == 0 ? trials->method : "");
            listing_number(listing, first == 0 ? decimal_real(trials->c2).text : "");
            listing_text(listing, trials[first].stage);
            listing_count(listing, end - first);
            add_real(listing, 100.0 * (end - first) / count, 1);
        }
    }
}

void exhibit_stages(struct listing *listing, const struct archive *archive)
{
    listing_head(listing, "Method|c2|Stage|Plans|%");
    struct trial_record *trials = calloc((size_t)archive->count, sizeof *trials);
    if (trials == NULL) {
        listing->text.failed = true;
        return;
    }
    int count = 0;
    for (int i = 0; i < archive->count; i++) {
        if (archive->records[i].state == RECORD_SOLVED) {
            trials[count++] = archive->records[i];
        }
    }
    qsort(trials, (size_t)count, sizeof *trials, by_stage);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && trials[end].method == trials[first].method &&
               trials[end].c2 == trials[first].c2) {
            end++;
        }
        add_stages(listing, trials + first, end - first);
    }
    free(trials);
}

/* Whether `next` is the instance after `last` in their class. */
static bool follows(const char *last, const char *next)
{
    size_t start = strcspn(last, "/") + 1;
    if (strncmp(last, next, start) != 0 || last[start - 1] == '\0') {
        return false;
    }
    char expected[32];
    snprintf(expected, sizeof expected, "%llu", strtoull(last + start, NULL, 10) + 1);
    return last[start + strspn(last + start, "0123456789")] == '\0' &&
           strcmp(next + start, expected) == 0;
}

static void add_stretch(struct listing *listing, const struct trial_record *first,
                        const struct trial_record *last)
{
    if (first == NULL) {
        return;
    }
    listing_text(listing, first->method);
    listing_number(listing, decimal_real(first->c2).text);
    listing_printf(listing, "%s%s%s", first->instance, last == first ? "" : " to ",
                   last == first ? "" : strchr(last->instance, '/') + 1);
    listing_text(listing, first->error != NULL ? first->error : "");
}

/* An archive keeps one copy of each text, so equal texts are equal pointers. */
static void add_stretches(struct listing *listing, const struct archive *archive,
                          const char *method, double c2, enum record_state state)
{
    const struct trial_record *first = NULL;
    const struct trial_record *last = NULL;
    for (int i = 0; i < archive->count; i++) {
        const struct trial_record *trial = &archive->records[i];
        if (trial->state != state || trial->c2 != c2 || strcmp(trial->method, method) != 0) {
            continue;
        }
        if (last == NULL || trial->error != last->error ||
            !follows(last->instance, trial->instance)) {
            add_stretch(listing, first, last);
            first = trial;
        }
        last = trial;
    }
    add_stretch(listing, first, last);
}

void exhibit_trials(struct listing *listing, const struct summary *summary,
                    const struct archive *archive, enum record_state state)
{
    listing_head(listing, "Method|c2|Instances|Cause");
    for (int method = 0; method < summary->own_count; method++) {
        for (int cost = 0; cost < summary->cost_count; cost++) {
            add_stretches(listing, archive, summary->methods[method], summary->costs[cost], state);
        }
    }
}

/* Adds a point for each c2, or one for all of them if c2 makes no difference to the method. */
static int add_points(struct chart_point *points, const struct summary *summary, int set,
                      int method)
{
    const char *name = summary->methods[method];
    bool own = method < summary->own_count;
    bool alike = true;
    int count = 0;
    for (int cost = 0; cost < summary->cost_count; cost++) {
        const struct mean *mean = summary_mean(summary, set, cost, method);
        if (!mean->present || !isfinite(mean->value[OF_COST])) {
            continue;
        }
        struct chart_point *point = &points[count++];
        point->x = mean->value[OF_SETUPS];
        point->y = mean->value[OF_OBJECTS];
        point->mark = own ? CHART_DISC : mean->unattainable ? CHART_CROSS : CHART_SQUARE;
        snprintf(point->name, sizeof point->name, "%.20s %.20s", name,
                 decimal_real(summary->costs[cost]).text);
        alike = alike && point->x == points->x && point->y == points->y;
    }
    if (alike && count > 0) {
        count = 1;
        snprintf(points->name, sizeof points->name, "%.*s", (int)strcspn(name, own ? "" : "-"),
                 name);
    }
    for (int i = 0; i < count; i++) {
        char tip[sizeof points->tip];
        snprintf(tip, sizeof tip, "%s: %.30s setups, %.30s objects", points[i].name,
                 decimal_fixed(points[i].x, 2).text, decimal_fixed(points[i].y, 2).text);
        memcpy(points[i].tip, tip, sizeof tip);
    }
    return count;
}

void exhibit_chart(struct document *out, const struct summary *summary, int set)
{
    struct chart_point *points =
        calloc((size_t)summary->method_count * (size_t)summary->cost_count, sizeof *points);
    if (points == NULL) {
        out->failed = true;
        return;
    }
    struct chart chart = {
        .width = 400, .height = 280, .x_title = "Setups", .y_title = "Objects", .points = points};
    /* Backward, so that the archive's own points are drawn on top. */
    for (int method = summary->method_count - 1; method >= 0; method--) {
        chart.count += add_points(points + chart.count, summary, set, method);
    }
    if (chart.count > 0) {
        chart_draw(out, &chart);
    }
    free(points);
}
