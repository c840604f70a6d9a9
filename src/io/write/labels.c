/* A label for every piece, in the order of cutting, on sheets of adhesive labels. */
#include <inttypes.h>
#include <math.h>

#include "io/write/escape.h"
#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/label_sheets.h"
#include "io/write/lengths.h"
#include "io/write/notes.h"
#include "io/write/page.h"
#include "io/write/pieces.h"
#include "io/write/sentences.h"

#define DOT " \xC2\xB7 "

/* A label's size in its own font, at least; and the lines of that font that are not notes. */
enum { EMS_ACROSS = 20, EMS_DOWN = 9 };
#define LINE_EMS 1.15
#define FIXED_EMS 6.2

static const char label_style[] =
    "body{margin:0;font-family:system-ui,'Segoe UI','Liberation Sans',Arial,sans-serif;"
    "color:#000;background:#fff}\n"
    ".labels{display:grid;box-sizing:border-box;align-content:start;overflow:hidden}\n"
    ".labels+.labels{break-before:page}\n"
    ".label{display:flex;flex-direction:column;box-sizing:border-box;padding:.55em 1em;"
    "overflow:hidden;line-height:1.15}\n"
    ".label p{margin:0;flex:none;white-space:nowrap;overflow:hidden;text-overflow:ellipsis}\n"
    ".top,.foot{display:flex;justify-content:space-between;align-items:center;gap:.6em}\n"
    ".top>:first-child,.foot>:first-child{overflow:hidden;text-overflow:ellipsis}\n"
    ".top>:first-child{font-size:1.5em;font-weight:700}\n"
    ".where{flex:none;text-align:right;font-size:.8em;line-height:1.05}\n"
    ".foot .where{font-size:1em}.foot{font-size:.85em}\n"
    ".notes span{display:inline-block;margin-right:.5em}\n"
    ".name{font-weight:700}\n"
    ".label .notes{flex:0 1 auto;white-space:normal;overflow-wrap:anywhere;display:-webkit-box;"
    "-webkit-box-orient:vertical}\n"
    ".label .foot{margin-top:auto}\n"
    "header{font-size:13px;margin:16px}h1{font-size:22px;margin:0}.notice{font-weight:600}\n"
    "@media screen{.labels{margin:16px;outline:1px solid #888;content-visibility:auto}"
    ".label{outline:1px dashed #bbb;outline-offset:-1px}}\n"
    "@media print{header{display:none}}\n";

struct labels {
    const anlcp_plan *plan;
    const struct label_sheet *sheet;
    struct note_names names;
    struct document job, text;
};

static struct decimal millimetres(double value)
{
    return decimal_fixed(value, 3);
}

static void add_geometry(struct document *style, const struct label_sheet *sheet)
{
    double across = sheet->columns * (sheet->width + sheet->column_gap) - sheet->column_gap;
    double top = (sheet->paper_height - sheet->rows * sheet->height) / 2;
    double em = fmin(sheet->width / EMS_ACROSS, sheet->height / EMS_DOWN);
    document_printf(style, "@page{size:%smm %smm;margin:0}\n", millimetres(sheet->paper_width).text,
                    millimetres(sheet->paper_height).text);
    /* It ends with its last row, as one a hair too high for the paper would print a blank page. */
    document_printf(style, ".labels{width:%smm;height:%smm;padding:%smm 0 0 %smm;",
                    millimetres(sheet->paper_width).text,
                    millimetres(sheet->paper_height - fmax(top, 1)).text, millimetres(top).text,
                    millimetres((sheet->paper_width - across) / 2).text);
    document_printf(style,
                    "grid-template-columns:repeat(%d,%smm);grid-auto-rows:%smm;column-gap:%smm;"
                    "font-size:%smm}\n",
                    sheet->columns, millimetres(sheet->width).text, millimetres(sheet->height).text,
                    millimetres(sheet->column_gap).text, millimetres(em).text);
    document_printf(style, ".notes{-webkit-line-clamp:%d}\n",
                    (int)((sheet->height / em - FIXED_EMS) / LINE_EMS));
}

/* Writes the text that was gathered, unless it is empty, and starts anew. */
static void flush(struct document *out, struct labels *labels, const char *tag,
                  const char *attributes)
{
    if (labels->text.size > 0) {
        page_element(out, tag, attributes, document_text(&labels->text));
    }
    document_rewind(&labels->text);
}

static void add_top(struct document *out, struct labels *labels, const struct piece *piece)
{
    const anlcp_order *order = &labels->plan->order;
    bool bare = order->unit != UNIT_NONE && length_is_plain(length_of_row(order, piece->row));
    document_puts(out, "<p class=top>");
    document_printf(&labels->text, "%s%s%s", length_of_row(order, piece->row).text, bare ? " " : "",
                    bare ? facts_unit(order->unit) : "");
    flush(out, labels, "span", "");
    document_printf(out, "<span class=where>Object %" PRId64 " <br>place %" PRId64 "</span></p>",
                    piece->object, piece->place);
}

/* A line breaks between notes, and within one only if it must. */
static void add_notes(struct document *out, const struct note_names *names, struct notes notes)
{
    document_puts(out, "<p class=notes>");
    for (int k = 0; k < names->count; k++) {
        if (*notes_at(notes, k) != '\0') {
            document_puts(out, "<span>");
            escape_html(out, note_name(names, k));
            document_puts(out, " <b>");
            escape_html(out, notes_at(notes, k));
            document_puts(out, "</b></span>\n");
        }
    }
    document_puts(out, "</p>");
}

static void add_foot(struct document *out, const struct labels *labels, const struct piece *piece)
{
    int64_t demand = labels->plan->order.rows[piece->row].demand;
    document_puts(out, "<p class=foot>");
    page_element(out, "span", "", document_text(&labels->job));
    document_printf(out, "<span class=where>Row %d" DOT, piece->row + 1);
    if (piece->of_row > demand) {
        document_puts(out, "<b>surplus</b>");
    } else {
        document_printf(out, "%" PRId64 " of %" PRId64, piece->of_row, demand);
    }
    document_puts(out, "</span></p>");
}

static void add_label(struct document *out, const struct piece *piece, void *context)
{
    struct labels *labels = context;
    const struct order_row *row = &labels->plan->order.rows[piece->row];
    int on_a_sheet = labels->sheet->columns * labels->sheet->rows;
    if (piece->number > 1 && (piece->number - 1) % on_a_sheet == 0) {
        document_puts(out, "</div>\n<div class=labels>\n");
    }
    document_puts(out, "<div class=label>");
    add_top(out, labels, piece);
    document_puts(&labels->text, row->label);
    flush(out, labels, "p", " class=name");
    document_puts(&labels->text, row->material != NULL ? row->material : "");
    flush(out, labels, "p", "");
    add_notes(out, &labels->names, row->notes);
    add_foot(out, labels, piece);
    document_puts(out, "</div>\n");
}

/* On the screen only, as it would use up labels. */
static void add_header(struct document *out, struct labels *labels, const char *title)
{
    const anlcp_plan *plan = labels->plan;
    document_puts(out, "<header>");
    page_element(out, "h1", "", title);
    document_printf(out,
                    "<p>For sheets of %d labels of %s &times; %s mm (%s). Print at 100%%, with no "
                    "margins, headers or footers.</p>\n",
                    labels->sheet->columns * labels->sheet->rows,
                    decimal_fixed(labels->sheet->width, 1).text,
                    decimal_fixed(labels->sheet->height, 1).text, labels->sheet->name);
    for (int m = 0; m < plan_materials(plan); m++) {
        say_failure(&labels->text, plan_of_material(plan, m));
        flush(out, labels, "p", " class=notice");
    }
    for (int i = 0; i < WARNING_COUNT; i++) {
        say_warnings[i](&labels->text, plan);
        flush(out, labels, "p", " class=notice");
    }
    for (int i = 0; i < plan->order.notices.count; i++) {
        page_element(out, "p", "", plan->order.notices.items[i].message);
    }
    document_puts(out, "</header>\n");
}

anlcp_code write_labels(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    struct labels labels = {.plan = plan,
                            .sheet = label_sheet_at(plan->label_sheet),
                            .names = note_names_of(&plan->order.table)};
    say_job(&labels.job, plan);
    struct document style = {0};
    document_puts(&style, label_style);
    add_geometry(&style, labels.sheet);
    struct document title = {0};
    say_title(&title, "Labels", plan);
    page_begin(out, document_text(&title), document_text(&style));
    add_header(out, &labels, document_text(&title));
    document_retire(&style, out);
    document_retire(&title, out);
    document_puts(out, "<div class=labels>\n");
    anlcp_code code = pieces_write(out, plan, add_label, &labels, error);
    document_puts(out, "</div>\n");
    page_close(out);
    note_names_retire(&labels.names, out);
    document_retire(&labels.job, out);
    document_retire(&labels.text, out);
    return code == ANLCP_OK ? document_outcome(out, error) : code;
}
