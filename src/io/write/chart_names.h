/* Finding room for the names of a chart's points. All measures are pixels. */
#ifndef IO_WRITE_CHART_NAMES_H
#define IO_WRITE_CHART_NAMES_H

#include <stdbool.h>
#include <stddef.h>

enum { CHART_LETTER = 7 };

struct chart_box {
    double left, top, right, bottom;
};

struct chart_spot {
    double x, y;
    size_t letters; /* of its name, which may be none */

    struct chart_box name;
    bool far; /* the name needs a line to its point */
};

/* Gives each name the nearest place in the frame that is clear of the marks and the other names.
 * Only where hundreds of points leave no room is a spot left with no letters. */
void chart_place_names(struct chart_spot *spots, int count, struct chart_box frame);

#endif
