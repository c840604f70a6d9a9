/* A scatter chart in SVG, styled by write/page.h. */
#ifndef IO_WRITE_CHART_H
#define IO_WRITE_CHART_H

#include "io/write/document.h"

/* They differ in shape, so that they stay apart in black and white. */
enum chart_mark { CHART_DISC, CHART_RING, CHART_SQUARE, CHART_CROSS };

struct chart_point {
    double x, y;
    enum chart_mark mark;
    char name[48]; /* beside the point, if there is room */
    char tip[256]; /* shown under the pointer */
};

struct chart {
    int width, height;
    const char *x_title, *y_title;
    const struct chart_point *points;
    int count;        /* at least 1 */
    bool joined;      /* a line runs through the points */
    bool whole_x;     /* x is a count */
    const char *link; /* NULL, or point i links to "#" link i+1 */
};

void chart_draw(struct document *out, const struct chart *chart);

#endif
