/* A scatter chart in SVG, styled by write/page.h. */
#ifndef IO_WRITE_CHART_H
#define IO_WRITE_CHART_H

#include "io/write/document.h"

struct chart_series {
    char name[96]; /* in the key under the chart, unless it is empty */
    int style;     /* from 0: a colour, and a shape that keeps it apart in black and white */
    bool grey;     /* small and without its colour */
    bool hollow;
    bool joined; /* a line runs through its points */
};

struct chart_point {
    double x, y;
    int series;
    bool hollow, struck;
    char name[48]; /* beside the point, or at the end of a line from it */
    char tip[256]; /* shown under the pointer */
};

struct chart {
    int width, height; /* without the key */
    const char *x_title, *y_title;
    const struct chart_point *points;
    int count; /* at least 1; the last is drawn on top */
    const struct chart_series *series;
    int series_count;
    bool whole_x;     /* x is a count */
    const char *link; /* NULL, or point i links to "#" link i+1 */
};

void chart_draw(struct document *out, const struct chart *chart);

#endif
