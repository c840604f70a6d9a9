#include "io/write/drawing.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/random.h"
#include "io/write/escape.h"
#include "io/write/facts.h"
#include "io/write/lengths.h"

/* In the drawing's own pixels, which are about a screen's when it is printed on A4. */
enum { WIDTH = 720, BAR = 36, HEIGHT = 54, THINNEST = 3, TINTS = 6 };
#define LETTER 7.2   /* a bold figure's width */
#define SMALL_EM 9.5 /* the size of the small font */

const char drawing_style[] =
    ".bar rect,.bar path{stroke:#111;stroke-width:.8}\n"
    ".bar .lost{fill:#111}.bar .offcut{fill:url(#offcut)}.bar .dense{fill:url(#dense)}\n"
    ".bar .kept{fill:url(#kept);stroke-width:1.6}.bar .mixed{fill:#e8b84a}\n"
    ".hatchings{position:absolute;width:0;height:0}\n"
    ".t0{fill:#c5dcf6}.t1{fill:#fbdcb0}.t2{fill:#cbe9c4}\n"
    ".t3{fill:#f6cbd1}.t4{fill:#dbd0f1}.t5{fill:#f6f2b0}\n"
    ".bar .size{font-weight:700}.bar .small{font-size:9.5px}\n"
    ".bar .over{paint-order:stroke;stroke:#fff;stroke-width:5px;stroke-linejoin:round}\n";

const char drawing_hatchings[] =
    "<svg aria-hidden=true class=hatchings><defs>"
    "<pattern id=offcut width=5 height=5 patternUnits=userSpaceOnUse patternTransform=rotate(45)>"
    "<path d=\"M1 0v5\" stroke=\"#666\"/></pattern>"
    "<pattern id=kept width=6 height=6 patternUnits=userSpaceOnUse>"
    "<circle cx=3 cy=3 r=1 fill=\"#1c7c3c\"/></pattern>"
    "<pattern id=dense width=4 height=4 patternUnits=userSpaceOnUse>"
    "<path d=\"M2 0v4\" stroke=\"#111\" stroke-width=.6 /></pattern></defs></svg>\n";

struct drawing {
    struct document *out;
    const anlcp_plan *plan;
    double scale;
    int tint;          /* of the last length drawn, or -1 */
    double ruler_free; /* no figure stands under the bar from here on */
};

static double pixels(const struct drawing *drawing, anlcp_length length)
{
    return (double)length * drawing->scale;
}

static struct decimal coordinate(double value)
{
    return decimal((wide)llround(value * 100) * (ANLCP_UNIT / 100));
}

static void add_box(struct drawing *drawing, const char *class_name, anlcp_length start,
                    anlcp_length length)
{
    if (length > 0) {
        document_printf(drawing->out, "<rect class=%s x=%s width=%s height=%d />", class_name,
                        coordinate(pixels(drawing, start)).text,
                        coordinate(pixels(drawing, length)).text, BAR);
    }
}

static void add_text(struct drawing *drawing, const char *class_name, double x, int y,
                     const char *text)
{
    document_printf(drawing->out, "<text class=\"%s\" x=%s y=%d>", class_name, coordinate(x).text,
                    y);
    escape_html(drawing->out, text);
    document_puts(drawing->out, "</text>");
}

static bool fits(const char *figures, double room)
{
    return LETTER * (double)escape_width(figures) + 3 <= room;
}

/* A small letter's width in DejaVu Sans, the widest of the usual fonts, or a little more. */
static double letter_width(int32_t point)
{
    enum { FIRST_WIDE_SCRIPT = 0x370 };
    if (point >= FIRST_WIDE_SCRIPT || (point < 0x80 && strchr("mwMW@%", point) != NULL)) {
        return SMALL_EM;
    }
    if (point < 0x80 && strchr(" fijlrtI.,:;'()-/", point) != NULL) {
        return 0.37 * SMALL_EM;
    }
    return (point >= 'a' && point <= 'z' ? 0.63 : 0.74) * SMALL_EM;
}

/* The label if it fits, or else as much of it as fits before an ellipsis. */
static void shorten(struct document *shown, const char *label, double room)
{
    enum { MARGIN = 3, FEWEST_LETTERS = 4 };
    const char *end = label;
    const char *cut = label;
    room -= MARGIN;
    for (int letters = 1; *end != '\0' && room >= 0; letters++) {
        int32_t point = 0;
        end += utf8_decode(end, &point);
        room -= letter_width(point);
        cut = room >= SMALL_EM && letters >= FEWEST_LETTERS ? end : cut;
    }
    if (room >= 0) {
        document_puts(shown, label);
    } else if (cut > label) {
        document_add(shown, label, (size_t)(cut - label));
        document_puts(shown, "\xE2\x80\xA6");
    }
}

/* A figure, with a label under it, in the middle of a stretch of the bar. */
static void add_caption(struct drawing *drawing, anlcp_length start, anlcp_length length,
                        const char *figure, const char *label, bool hatched)
{
    double room = pixels(drawing, length);
    double middle = pixels(drawing, start) + room / 2;
    if (fits(figure, room)) {
        struct document shown = {0};
        shorten(&shown, label, room);
        add_text(drawing, hatched ? "size over" : "size", middle, shown.size > 0 ? 16 : 22, figure);
        if (shown.size > 0) {
            add_text(drawing, hatched ? "small over" : "small", middle, 29, document_text(&shown));
        }
        document_retire(&shown, drawing->out);
    } else if (!hatched && room >= 10 && fits(figure, BAR + 11)) {
        document_printf(drawing->out, "<text class=small transform=rotate(-90) x=%d y=%s>",
                        -BAR / 2, coordinate(middle + 3.4).text);
        escape_html(drawing->out, figure);
        document_puts(drawing->out, "</text>");
    }
}

/* A tick at a cut, with its position if the figure finds room. */
static void add_tick(struct drawing *drawing, anlcp_length position)
{
    struct decimal figure = length_worded(&drawing->plan->order, position);
    double x = pixels(drawing, position);
    double half = 0.42 * LETTER * (double)escape_width(figure.text);
    double middle = fmax(half, fmin(x, WIDTH - half));
    if (middle - half >= drawing->ruler_free) {
        document_printf(drawing->out, "<path d=\"M%s %dv5\"/>", coordinate(x).text, BAR);
        add_text(drawing, "small", middle, BAR + 15, figure.text);
        drawing->ruler_free = middle + half + 4;
    }
}

/* A length has one tint throughout, unless its neighbour has that one. */
static const char *next_tint(struct drawing *drawing, anlcp_length length)
{
    static const char *const classes[TINTS] = {"t0", "t1", "t2", "t3", "t4", "t5"};
    int tint = (int)(random_mix((uint64_t)length) % TINTS);
    drawing->tint = tint == drawing->tint ? (tint + 1) % TINTS : tint;
    return classes[drawing->tint];
}

static void add_pieces(struct drawing *drawing, const struct served *served, const char *label)
{
    const struct plan_cut *cut = served->cut;
    const char *tint = next_tint(drawing, cut->length);
    struct decimal figure = facts_cut_length(drawing->plan, served);
    for (int64_t i = 0; i < cut->pieces; i++) {
        anlcp_length at = served->start + i * (cut->length + drawing->plan->rules.kerf);
        add_box(drawing, tint, at, cut->length);
        add_caption(drawing, at, cut->length, figure.text, label, false);
        add_tick(drawing, at + cut->length);
    }
}

/* Pieces too thin to tell apart are one block: tinted like any piece, and ruled like many cuts. */
static void add_block(struct drawing *drawing, const struct served *served, const char *label)
{
    anlcp_length length = facts_span(drawing->plan, served->cut) - drawing->plan->rules.kerf;
    struct document figure = {0};
    document_printf(&figure, "%" PRId64 " \xC3\x97 %s", served->cut->pieces,
                    facts_cut_length(drawing->plan, served).text);
    add_box(drawing, next_tint(drawing, served->cut->length), served->start, length);
    add_box(drawing, "dense", served->start, length);
    add_caption(drawing, served->start, length, document_text(&figure), label, true);
    add_tick(drawing, served->start + length);
    document_retire(&figure, drawing->out);
}

/* A stretch of lengths that are each too thin even for a block. */
static void add_mixed(struct drawing *drawing, anlcp_length start, anlcp_length end)
{
    add_box(drawing, "mixed", start, end - start);
    add_box(drawing, "dense", start, end - start);
}

static void add_cuts(struct drawing *drawing, const struct plan_pattern *pattern, anlcp_length end)
{
    const anlcp_plan *plan = drawing->plan;
    anlcp_length drawn = plan->rules.trim;
    struct document label = {0};
    for (struct served served = {0}; facts_next_cut(&served, plan, pattern);) {
        anlcp_length start = served.start;
        anlcp_length span = facts_span(plan, served.cut);
        if (pixels(drawing, span) >= THINNEST) {
            add_mixed(drawing, drawn, start);
            add_box(drawing, "lost", start, plan->rules.kerf > 0 ? min64(span, end - start) : 0);
            document_rewind(&label);
            facts_field(&label, plan, &served, FIELD_LABEL);
            if (pixels(drawing, served.cut->length) >= THINNEST) {
                add_pieces(drawing, &served, document_text(&label));
            } else {
                add_block(drawing, &served, document_text(&label));
            }
            drawn = start + span;
        }
    }
    add_mixed(drawing, drawn, end);
    document_retire(&label, drawing->out);
}

void drawing_add(struct document *out, const anlcp_plan *plan, int index, anlcp_length full)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    struct drawing drawing = {out, plan, (double)WIDTH / (double)full, -1, 0};
    anlcp_length trim = plan->rules.trim;
    anlcp_length usable_end = plan->order.stocks[pattern->stock].length - trim;
    anlcp_length cuts_end = usable_end - pattern->offcut;
    document_printf(out, "<svg class=bar viewBox=\"-1 -1 %d %d\">", WIDTH + 2, HEIGHT);
    add_box(&drawing, "lost", 0, trim);
    add_box(&drawing, "lost", usable_end, trim);
    if (trim > 0) {
        add_tick(&drawing, trim);
    }
    add_cuts(&drawing, pattern, cuts_end);
    int64_t kept = facts_kept(plan, index);
    add_box(&drawing, kept > 0 ? "kept" : "offcut", cuts_end, pattern->offcut);
    add_caption(&drawing, cuts_end, pattern->offcut,
                length_worded(&plan->order, pattern->offcut).text,
                kept == 0                ? "offcut"
                : kept == pattern->count ? "keep"
                                         : "keep the last",
                true);
    document_puts(out, "</svg>\n");
}
