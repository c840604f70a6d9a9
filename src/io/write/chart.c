#include "io/write/chart.h"

#include <math.h>
#include <stdlib.h>

#include "base/decimal.h"
#include "io/write/chart_names.h"
#include "io/write/escape.h"

enum { TOP = 14, RIGHT = 14, BOTTOM = 40, KEY_LINE = 16, KEY_MARK = 24, KEY_GAP = 10 };

/* Dark enough for text. Neighbours differ for the colour-blind too. */
static const char *const colours[] = {"#1d5fa8", "#c85200", "#00805e", "#a8327d", "#8a6d00",
                                      "#d01c2e", "#5a3fb5", "#0083a3", "#111111"};

/* Disc, square, triangle, diamond, triangle down, plus, star, triangle right. As their number has
 * no factor in common with that of the colours, 72 styles differ. */
static const char *const shapes[] = {
    "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z",
    "M-4.3-4.3h8.6v8.6h-8.6z",
    "M0-6.5l6 10.5h-12z",
    "M0-6.2l6.2 6.2l-6.2 6.2l-6.2-6.2z",
    "M0 6.5l6-10.5h-12z",
    "M-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
    "M0-7L2-2.6L6.7-2.2L3.1 1L4.1 5.7L0 3.3L-4.1 5.7L-3.1 1L-6.7-2.2L-2-2.6z",
    "M6.5 0l-10.5 6v-12z"};

/* Runs from first x step to (first + ticks) x step, and from pixel `from` to pixel `to`. */
struct axis {
    double step, first;
    int ticks;
    double from, to;
};

static struct decimal pixels(double value)
{
    return decimal_fixed(value, 1);
}

/* Steps of 1, 2 or 5 times a power of ten, with no point on the frame unless it is at 0. */
static struct axis axis_over(double low, double high, int wanted, double least_step)
{
    double rough = fmax((high > low ? high - low : fmax(high, 1) / 10) / wanted, least_step);
    double power = pow(10, floor(log10(rough)));
    double step = power * (rough <= power       ? 1
                           : rough <= 2 * power ? 2
                           : rough <= 5 * power ? 5
                                                : 10);
    double first = fmax(0, floor(low / step - 0.2));
    return (struct axis){
        .step = step, .first = first, .ticks = (int)(ceil(high / step + 0.2) - first)};
}

static double tick_value(const struct axis *axis, int tick)
{
    return (axis->first + tick) * axis->step;
}

static double place(const struct axis *axis, double value)
{
    return axis->from + (value / axis->step - axis->first) / axis->ticks * (axis->to - axis->from);
}

static void fit_axes(const struct chart *chart, struct axis *x, struct axis *y)
{
    struct chart_box span = {HUGE_VAL, 0, 0, HUGE_VAL};
    bool whole_y = true;
    for (int i = 0; i < chart->count; i++) {
        const struct chart_point *point = &chart->points[i];
        span = (struct chart_box){fmin(span.left, point->x), fmax(span.top, point->y),
                                  fmax(span.right, point->x), fmin(span.bottom, point->y)};
        whole_y = whole_y && point->y == floor(point->y);
    }
    *x = axis_over(span.left, span.right, chart->width / 60, chart->whole_x ? 1 : 0.01);
    *y = axis_over(span.bottom, span.top, chart->height / 50, whole_y ? 1 : span.top * 1e-9);
    size_t digits = 0;
    for (int tick = 0; tick <= y->ticks; tick++) {
        size_t width = escape_width(decimal_real(tick_value(y, tick)).text);
        digits = width > digits ? width : digits;
    }
    x->from = 26 + CHART_LETTER * (double)digits;
    x->to = chart->width - RIGHT;
    y->from = chart->height - BOTTOM;
    y->to = TOP;
}

static void add_text(struct document *out, const char *attributes, double x, double y,
                     const char *text)
{
    document_printf(out, "<text%s x=%s y=%s>", attributes, pixels(x).text, pixels(y).text);
    escape_html(out, text);
    document_puts(out, "</text>\n");
}

static void add_frame(struct document *out, const struct chart *chart, const struct axis *x,
                      const struct axis *y)
{
    for (int tick = 0; tick <= x->ticks; tick++) {
        double at = place(x, tick_value(x, tick));
        document_printf(out, "<path class=grid d=\"M%s %dV%s\"/>", pixels(at).text, TOP,
                        pixels(y->from).text);
        add_text(out, "", at, y->from + 15, decimal_real(tick_value(x, tick)).text);
    }
    for (int tick = 0; tick <= y->ticks; tick++) {
        double at = place(y, tick_value(y, tick));
        document_printf(out, "<path class=grid d=\"M%s %sH%s\"/>", pixels(x->from).text,
                        pixels(at).text, pixels(x->to).text);
        add_text(out, " class=end", x->from - 6, at + 4, decimal_real(tick_value(y, tick)).text);
    }
    document_printf(out, "<path class=axis d=\"M%s %dV%sH%s\"/>\n", pixels(x->from).text, TOP,
                    pixels(y->from).text, pixels(x->to).text);
    add_text(out, "", (x->from + x->to) / 2, chart->height - 8, chart->x_title);
    add_text(out, " transform=rotate(-90)", -(y->from + y->to) / 2, 11, chart->y_title);
}

static const char *colour_of(const struct chart_series *series)
{
    return series->grey ? "#808080"
                        : colours[(size_t)series->style % (sizeof colours / sizeof *colours)];
}

static const char *shape_of(const struct chart_series *series)
{
    return shapes[(size_t)series->style % (sizeof shapes / sizeof *shapes)];
}

static void open_group(struct document *out, const struct chart_series *series, double x, double y)
{
    document_printf(out, "<g color=%s transform=\"translate(%s %s)\">", colour_of(series),
                    pixels(x).text, pixels(y).text);
}

static void add_mark(struct document *out, const struct chart_series *series, bool hollow)
{
    document_printf(out, "<path class=\"mark%s\"%s d=\"%s\"/>", hollow ? "" : " solid",
                    series->grey ? " transform=scale(.7)" : "", shape_of(series));
}

static void add_point(struct document *out, const struct chart *chart, int index,
                      const struct chart_spot *spot)
{
    const struct chart_point *point = &chart->points[index];
    const struct chart_series *series = &chart->series[point->series];
    if (chart->link != NULL) {
        document_printf(out, "<a href=\"#%s%d\">", chart->link, index + 1);
    }
    open_group(out, series, spot->x, spot->y);
    document_puts(out, "<title>");
    escape_html(out, point->tip);
    document_puts(out, "</title><circle class=reach r=9 />");
    add_mark(out, series, series->hollow || point->hollow);
    document_puts(out, point->struck ? "<path class=strike d=\"M-5-5l10 10m0-10l-10 10\"/>" : "");
    document_puts(out, chart->link != NULL ? "</g></a>\n" : "</g>\n");
}

static void add_trace(struct document *out, const struct chart *chart, int series,
                      const struct chart_spot *spots)
{
    document_printf(out, "<polyline class=trace color=%s points=\"",
                    colour_of(&chart->series[series]));
    for (int i = 0; i < chart->count; i++) {
        if (chart->points[i].series == series) {
            document_printf(out, "%s,%s ", pixels(spots[i].x).text, pixels(spots[i].y).text);
        }
    }
    document_puts(out, "\"/>\n");
}

static void add_name(struct document *out, const struct chart *chart, int index,
                     const struct chart_spot *spot)
{
    const struct chart_point *point = &chart->points[index];
    struct chart_box box = spot->name;
    document_printf(out, "<g color=%s>", colour_of(&chart->series[point->series]));
    if (spot->far) {
        document_printf(out, "<path class=leader d=\"M%s %sL%s %s\"/>", pixels(spot->x).text,
                        pixels(spot->y).text, pixels(fmin(fmax(spot->x, box.left), box.right)).text,
                        pixels(fmin(fmax(spot->y, box.top), box.bottom)).text);
    }
    add_text(out, " class=name", (box.left + box.right) / 2, box.bottom - 2, point->name);
    document_puts(out, "</g>");
}

/* The named series, in lines under the chart. Returns the height of all. */
static int add_key(struct document *out, const struct chart *chart)
{
    int bottom = chart->height;
    double x = chart->width;
    for (int s = 0; s < chart->series_count; s++) {
        const struct chart_series *series = &chart->series[s];
        if (*series->name == '\0') {
            continue;
        }
        double width = KEY_MARK + CHART_LETTER * (double)escape_width(series->name);
        if (x + width > chart->width) {
            x = 0;
            bottom += KEY_LINE;
        }
        open_group(out, series, x + KEY_MARK / 2.0, bottom - KEY_LINE / 2.0);
        document_puts(out, series->joined ? "<path class=trace d=\"M-10 0h20\"/>" : "");
        add_mark(out, series, series->hollow);
        add_text(out, " class=key", KEY_MARK / 2.0, 4, series->name);
        document_puts(out, "</g>");
        x += width + KEY_GAP;
    }
    return bottom;
}

void chart_draw(struct document *out, const struct chart *chart)
{
    struct chart_spot *spots = calloc((size_t)chart->count, sizeof *spots);
    if (spots == NULL) {
        out->failed = true;
        return;
    }
    struct axis x;
    struct axis y;
    fit_axes(chart, &x, &y);
    for (int i = 0; i < chart->count; i++) {
        spots[i] = (struct chart_spot){.x = place(&x, chart->points[i].x),
                                       .y = place(&y, chart->points[i].y),
                                       .letters = escape_width(chart->points[i].name)};
    }
    chart_place_names(spots, chart->count, (struct chart_box){x.from, 0, chart->width, y.from});

    struct document key = {0};
    document_printf(out, "<svg class=chart viewBox=\"0 0 %d %d\">\n", chart->width,
                    add_key(&key, chart));
    add_frame(out, chart, &x, &y);
    for (int s = 0; s < chart->series_count; s++) {
        if (chart->series[s].joined) {
            add_trace(out, chart, s, spots);
        }
    }
    for (int i = 0; i < chart->count; i++) {
        if (spots[i].letters > 0) {
            add_name(out, chart, i, &spots[i]);
        }
    }
    for (int i = 0; i < chart->count; i++) {
        add_point(out, chart, i, &spots[i]);
    }
    document_printf(out, "%s</svg>\n", document_text(&key));
    document_retire(&key, out);
    free(spots);
}
