#include "io/write/chart.h"

#include <math.h>
#include <stdlib.h>

#include "base/decimal.h"
#include "io/write/escape.h"

enum { TOP = 14, RIGHT = 14, BOTTOM = 40, LETTER = 7, LINE = 12, MARK = 5 };

/* Runs from first x step to (first + ticks) x step, and from pixel `from` to pixel `to`. */
struct axis {
    double step, first;
    int ticks;
    double from, to;
};

struct box {
    double left, top, right, bottom;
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
    struct box span = {HUGE_VAL, 0, 0, HUGE_VAL};
    bool whole_y = true;
    for (int i = 0; i < chart->count; i++) {
        const struct chart_point *point = &chart->points[i];
        span = (struct box){fmin(span.left, point->x), fmax(span.top, point->y),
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
    x->from = 26 + LETTER * (double)digits;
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

static void add_point(struct document *out, const struct chart *chart, int index, double x,
                      double y)
{
    static const char *const shapes[] = {
        [CHART_DISC] = "<circle class=\"mark solid\" r=4.5 />",
        [CHART_RING] = "<circle class=mark r=4.5 />",
        [CHART_SQUARE] = "<path class=mark d=\"M-4-4h8v8h-8z\"/>",
        [CHART_CROSS] = "<path class=mark d=\"M-4-4l8 8m0-8l-8 8\"/>",
    };
    const struct chart_point *point = &chart->points[index];
    if (chart->link != NULL) {
        document_printf(out, "<a href=\"#%s%d\">", chart->link, index + 1);
    }
    document_printf(out, "<g transform=\"translate(%s %s)\"><title>", pixels(x).text,
                    pixels(y).text);
    escape_html(out, point->tip);
    document_printf(out, "</title><circle class=reach r=9 />%s</g>%s\n", shapes[point->mark],
                    chart->link != NULL ? "</a>" : "");
}

static bool is_free(struct box box, const struct box *taken, int count)
{
    for (int i = 0; i < count; i++) {
        if (box.left < taken[i].right && taken[i].left < box.right && box.top < taken[i].bottom &&
            taken[i].top < box.bottom) {
            return false;
        }
    }
    return true;
}

/* Tries the places around the mark in turn; *box is the first that is free and inside the frame. */
static bool find_room(struct box *box, struct box mark, double width, struct box frame,
                      const struct box *taken, int count)
{
    static const double sides[][2] = {{1, -0.7}, {1, 0},  {-1, 0},  {0, -1},   {0, 1},
                                      {1, 1},    {-1, 1}, {-1, -1}, {1, -1.7}, {-1, 1.7},
                                      {0, -2},   {0, 2},  {1, 1.7}, {-1, -1.7}};
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        double x = mark.left + MARK + sides[i][0] * (MARK + 2 + width / 2);
        double y = mark.top + MARK + sides[i][1] * (MARK + 1 + LINE / 2.0);
        *box = (struct box){x - width / 2, y - LINE / 2.0, x + width / 2, y + LINE / 2.0};
        if (box->left >= frame.left && box->right <= frame.right && box->top >= frame.top &&
            box->bottom <= frame.bottom && is_free(*box, taken, count)) {
            return true;
        }
    }
    return false;
}

static void add_names(struct document *out, const struct chart *chart, const struct axis *x,
                      const struct axis *y)
{
    struct box *taken = calloc(2 * (size_t)chart->count, sizeof *taken);
    if (taken == NULL) {
        out->failed = true;
        return;
    }
    for (int i = 0; i < chart->count; i++) {
        double left = place(x, chart->points[i].x) - MARK;
        double top = place(y, chart->points[i].y) - MARK;
        taken[i] = (struct box){left, top, left + 2 * MARK, top + 2 * MARK};
    }
    struct box frame = {x->from, 0, chart->width, y->from};
    int count = chart->count;
    for (int i = 0; i < chart->count; i++) {
        const char *name = chart->points[i].name;
        struct box box;
        if (find_room(&box, taken[i], LETTER * (double)escape_width(name), frame, taken, count)) {
            taken[count++] = box;
            add_text(out, "", (box.left + box.right) / 2, box.bottom - 2, name);
        }
    }
    free(taken);
}

void chart_draw(struct document *out, const struct chart *chart)
{
    struct axis x;
    struct axis y;
    fit_axes(chart, &x, &y);
    document_printf(out, "<svg class=chart viewBox=\"0 0 %d %d\">\n", chart->width, chart->height);
    add_frame(out, chart, &x, &y);
    if (chart->joined) {
        document_puts(out, "<polyline class=trace points=\"");
        for (int i = 0; i < chart->count; i++) {
            document_printf(out, "%s,%s ", pixels(place(&x, chart->points[i].x)).text,
                            pixels(place(&y, chart->points[i].y)).text);
        }
        document_puts(out, "\"/>\n");
    }
    add_names(out, chart, &x, &y);
    for (int i = 0; i < chart->count; i++) {
        add_point(out, chart, i, place(&x, chart->points[i].x), place(&y, chart->points[i].y));
    }
    document_puts(out, "</svg>\n");
}
