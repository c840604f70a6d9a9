#include "io/write/chart_names.h"

#include <math.h>

enum { LINE = 12, MARK = 6, RING_STEP = 9, RINGS = 30, TIDY_RINGS = 5, CROWD = 300 };

static bool overlap(struct chart_box a, struct chart_box b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/* The names of the spots before `placed` have their boxes. */
static bool is_free(struct chart_box box, const struct chart_spot *spots, int count, int placed)
{
    for (int i = 0; i < count; i++) {
        const struct chart_spot *spot = &spots[i];
        struct chart_box mark = {spot->x - MARK, spot->y - MARK, spot->x + MARK, spot->y + MARK};
        if (overlap(box, mark) || (i < placed && overlap(box, spot->name))) {
            return false;
        }
    }
    return true;
}

/* Beside a name, another point could be taken for its own. */
static bool is_ambiguous(const struct chart_spot *own, const struct chart_spot *spots, int count)
{
    struct chart_box box = own->name;
    struct chart_box near = {box.left - 3, box.top - 3, box.right + 3, box.bottom + 3};
    for (const struct chart_spot *spot = spots; spot < spots + count; spot++) {
        struct chart_box mark = {spot->x - MARK, spot->y - MARK, spot->x + MARK, spot->y + MARK};
        if (spot != own && overlap(near, mark)) {
            return true;
        }
    }
    return false;
}

/* Whether the line to the name passes under another mark, from which it would seem to start. */
static bool crosses_mark(const struct chart_spot *own, const struct chart_spot *spots, int count)
{
    double dx = fmin(fmax(own->x, own->name.left), own->name.right) - own->x;
    double dy = fmin(fmax(own->y, own->name.top), own->name.bottom) - own->y;
    for (const struct chart_spot *spot = spots; spot < spots + count; spot++) {
        double x = spot->x - own->x;
        double y = spot->y - own->y;
        double along = fmin((x * dx + y * dy) / (dx * dx + dy * dy), 1);
        if (along > 0 && hypot(x - along * dx, y - along * dy) < MARK) {
            return true;
        }
    }
    return false;
}

/* The name's box on a rectangle around the mark, moved into the frame if it leaves it. */
static struct chart_box box_at(const struct chart_spot *spot, double angle, double distance,
                               struct chart_box frame)
{
    double width = CHART_LETTER * (double)spot->letters + 2;
    double reach = 1 / fmax(fabs(cos(angle)), fabs(sin(angle)));
    double left = spot->x - width / 2 + cos(angle) * reach * (MARK + 0.5 + distance + width / 2);
    double top = spot->y - LINE / 2.0 - sin(angle) * reach * (MARK + 0.5 + distance + LINE / 2.0);
    left = fmax(frame.left, fmin(left, frame.right - width));
    top = fmax(frame.top, fmin(top, frame.bottom - LINE));
    return (struct chart_box){left, top, left + width, top + LINE};
}

/* Tries wider and wider rings, each from the upper right, where a falling curve leaves room. */
static void place_name(struct chart_spot *spots, int count, int index, struct chart_box frame)
{
    struct chart_spot *spot = &spots[index];
    for (int ring = 0; ring < (count > CROWD ? 2 : RINGS); ring++) {
        int places = 16 + 4 * ring;
        for (int k = 0; k < places; k++) {
            int turn = k % 2 == 0 ? k / 2 : -(k + 1) / 2;
            spot->name = box_at(spot, M_PI / 6 + 2 * M_PI * turn / places, ring * RING_STEP, frame);
            spot->far = ring > 0;
            if (is_free(spot->name, spots, count, index) &&
                (ring >= TIDY_RINGS ||
                 !(spot->far ? crosses_mark : is_ambiguous)(spot, spots, count))) {
                return;
            }
        }
    }
    *spot = (struct chart_spot){.x = spot->x, .y = spot->y};
}

void chart_place_names(struct chart_spot *spots, int count, struct chart_box frame)
{
    for (int i = 0; i < count; i++) {
        spots[i].name = (struct chart_box){0};
        if (spots[i].letters > 0) {
            place_name(spots, count, i, frame);
        }
    }
}
