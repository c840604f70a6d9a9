/* A set's means as a chart. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "app/study/exhibits.h"
#include "base/decimal.h"
#include "io/write/chart.h"

struct drawing {
    const struct summary *summary;
    int set;
    struct chart_series *series;
    struct chart_point *points;
    int series_count, count;
};

/* The place among the paper's methods of the one that ours follows, or -1. */
static int place_in_paper(const char *method)
{
    for (int i = 0; i < PUBLISHED_IN_PAPER; i++) {
        if (strcmp(published_means[i].origin, method) == 0) {
            return i;
        }
    }
    return -1;
}

/* One of the paper's methods looks the same in every report, and like its published row. The other
 * rows of the literature are grey, with a shape for each paper. */
static int style_of(const struct summary *summary, int method)
{
    int style = 0;
    if (summary_is_second_hand(summary, method)) {
        for (int i = PUBLISHED_IN_PAPER + 1; i <= method - summary->own_count; i++) {
            style += strcmp(published_means[i].origin, published_means[i - 1].origin) != 0;
        }
        return style;
    }
    if (method >= summary->own_count) {
        return method - summary->own_count;
    }
    for (int i = 0; i < method; i++) {
        style += place_in_paper(summary->methods[i]) < 0;
    }
    int place = place_in_paper(summary->methods[method]);
    return place >= 0 ? place : PUBLISHED_IN_PAPER + style;
}

/* The settings of one paper share a series. */
static int series_of(struct drawing *drawing, int method)
{
    const struct summary *summary = drawing->summary;
    const char *name = summary->methods[method];
    bool own = method < summary->own_count;
    struct chart_series series = {.style = style_of(summary, method),
                                  .grey = summary_is_second_hand(summary, method),
                                  .hollow = !own,
                                  .joined = own && summary->cost_count > 1};
    snprintf(series.name, sizeof series.name, "%.*s%s", (int)strcspn(name, own ? "" : "/"), name,
             series.grey ? SECOND_HAND_MARK : "");
    int last = drawing->series_count - 1;
    if (last >= 0 && strcmp(drawing->series[last].name, series.name) == 0) {
        return last;
    }
    drawing->series[drawing->series_count] = series;
    return drawing->series_count++;
}

static void add_point(struct drawing *drawing, int cost, int method, int series)
{
    const struct summary *summary = drawing->summary;
    const struct mean *mean = summary_mean(summary, drawing->set, cost, method);
    struct chart_point *point = &drawing->points[drawing->count++];
    *point = (struct chart_point){.x = mean->value[OF_SETUPS],
                                  .y = mean->value[OF_OBJECTS],
                                  .series = series,
                                  .struck = mean->unattainable};
    snprintf(point->tip, sizeof point->tip, "%.80s: %.30s setups, %.30s objects%s%s",
             summary->methods[method], decimal_fixed(point->x, 2).text,
             decimal_fixed(point->y, 2).text,
             summary_is_second_hand(summary, method) ? "; second-hand" : "",
             mean->unattainable ? "; unattainable" : "");
}

/* Values of c2 in a row that give one point share its name; a long list is cut to its ends. */
static void name_point(struct chart_point *point, const struct summary *summary, int first,
                       int last, bool partial)
{
    enum { MOST_LISTED = 3 };
    bool listed = last - first < MOST_LISTED;
    size_t size =
        (size_t)snprintf(point->name, sizeof point->name, "%s", partial ? PARTIAL_MARK : "");
    for (int cost = first; cost <= last && size < sizeof point->name; cost++) {
        if (listed || cost == first || cost == last) {
            size += (size_t)snprintf(point->name + size, sizeof point->name - size, "%s%s",
                                     cost == first ? ""
                                     : listed      ? ","
                                                   : "-",
                                     decimal_real(summary->costs[cost]).text);
        }
    }
}

static void add_method(struct drawing *drawing, int method)
{
    const struct summary *summary = drawing->summary;
    const struct mean *before = NULL;
    int first = 0;
    for (int cost = 0; cost < summary->cost_count; cost++) {
        const struct mean *mean = summary_shown(summary, drawing->set, cost, method);
        if (mean == NULL || !isfinite(mean->value[OF_COST])) {
            before = method < summary->own_count ? NULL : before;
            continue;
        }
        if (before == NULL || before->value[OF_SETUPS] != mean->value[OF_SETUPS] ||
            before->value[OF_OBJECTS] != mean->value[OF_OBJECTS]) {
            add_point(drawing, cost, method, series_of(drawing, method));
            first = cost;
        }
        before = mean;
        bool partial = summary_is_partial(summary, drawing->set, cost, method);
        if (method < summary->own_count && (summary->cost_count > 1 || partial)) {
            name_point(&drawing->points[drawing->count - 1], summary, first, cost, partial);
        }
    }
}

/* One mark hides another of the same means, so both are named in full. */
static void name_twins(struct drawing *drawing)
{
    struct chart_point *points = drawing->points;
    for (int i = 0; i < drawing->count; i++) {
        const struct chart_series *series = &drawing->series[points[i].series];
        bool twin = false;
        for (int k = 0; k < drawing->count && !series->hollow; k++) {
            twin |= points[k].series != points[i].series &&
                    !drawing->series[points[k].series].hollow && points[k].x == points[i].x &&
                    points[k].y == points[i].y;
        }
        if (twin) {
            char name[sizeof points->name];
            snprintf(name, sizeof name, "%.32s%s%.14s", series->name,
                     *points[i].name != '\0' ? " " : "", points[i].name);
            memcpy(points[i].name, name, sizeof name);
        }
    }
}

void exhibit_chart(struct document *out, const struct summary *summary, int set)
{
    struct arena memory = {0};
    struct drawing drawing = {
        .summary = summary,
        .set = set,
        .series = ARENA_NEW(&memory, struct chart_series, summary->method_count),
        .points = ARENA_NEW(&memory, struct chart_point,
                            (size_t)summary->method_count * (size_t)summary->cost_count)};
    for (int method = 0; method < summary->method_count && !memory.failed; method++) {
        add_method(&drawing, method);
    }
    name_twins(&drawing);
    /* Backward, so that the archive's own points are drawn on top. */
    for (int i = 0, k = drawing.count - 1; i < k; i++, k--) {
        struct chart_point point = drawing.points[i];
        drawing.points[i] = drawing.points[k];
        drawing.points[k] = point;
    }
    if (drawing.count > 0) {
        chart_draw(out, &(struct chart){.width = 560,
                                        .height = 360,
                                        .x_title = "Setups",
                                        .y_title = "Objects",
                                        .points = drawing.points,
                                        .count = drawing.count,
                                        .series = drawing.series,
                                        .series_count = drawing.series_count});
    }
    out->failed |= memory.failed;
    arena_free(&memory);
}
