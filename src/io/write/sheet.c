/* A job of one material is one part. A job of several has a part for the planner, and then one for
 * each material, which starts on a page of its own so that it can go to its saw. */
#include "io/write/sheet.h"

#include <inttypes.h>

#include "io/write/drawing.h"
#include "io/write/escape.h"
#include "io/write/lengths.h"
#include "io/write/page.h"
#include "io/write/sentences.h"

/* In print a part is a table, because browsers repeat a table's head on every page. */
const char sheet_style[] =
    ".tiles{display:flex;flex-wrap:wrap;border:1px solid #111;margin:12px 0;break-inside:avoid}\n"
    ".tiles div{flex:1 1 auto;padding:5px 12px;color:#444}\n"
    ".tiles div+div{border-left:1px solid #bbb}\n"
    ".tiles b{display:block;font-size:18px;color:#111}\n"
    "h2.material{font-size:19px;margin-top:32px}\n"
    "h2,p,li,h3{overflow-wrap:anywhere}\n"
    "ul{margin:4px 0;padding-left:20px}\n"
    ".pattern{break-inside:avoid;border-top:1px solid #111;padding:7px 0 9px}\n"
    ".pattern h3{display:flex;flex-wrap:wrap;gap:0 16px;align-items:baseline;margin:0 0 5px;"
    "font:inherit}\n"
    ".pattern h3 b{font-size:15px}\n"
    ".pattern .done{margin-left:auto;color:#444}\n"
    ".pattern .done:after{content:'';display:inline-block;width:12px;height:12px;"
    "border:1px solid #111;margin:0 0 -2px 6px}\n"
    ".pattern table{width:100%;font-size:92%}\n"
    ".pattern th,.pattern td{padding:0 9px;border:0}\n"
    ".pattern th{color:#555;font-weight:400}\n"
    ".pattern .n{width:50px}.pattern th:last-child{width:48%}\n"
    ".noted th:last-child{width:auto}.noted th,.noted td{padding:0 6px}\n"
    ".running{display:none}\n"
    "@media screen{.many .pattern{content-visibility:auto;contain-intrinsic-size:auto 170px}}\n"
    "@media print{.part{display:table;table-layout:fixed;width:calc(100% - 2px)}\n"
    ".part+.part{break-before:page}h2.material,h2.plan{margin-top:0}\n"
    ".running{display:table-header-group;break-inside:avoid}\n"
    ".running p{display:flex;justify-content:space-between;gap:20px;margin:0 0 8px;"
    "max-height:2.8em;overflow:hidden;color:#444}\n"
    ".running b{color:#111}}\n";

static void add_said(struct document *out, const char *class_name, sentence *say,
                     const anlcp_plan *plan)
{
    struct document text = {0};
    say(&text, plan);
    page_paragraph(out, class_name, &text);
}

void sheet_heading(struct document *out, const char *what, const anlcp_plan *plan)
{
    struct document title = {0};
    say_title(&title, what, plan);
    page_element(out, "h1", "", document_text(&title));
    document_retire(&title, out);
    add_said(out, "aside", say_conditions, plan);
}

void sheet_notices(struct document *out, const anlcp_plan *plan)
{
    const anlcp_findings *notices = &plan->order.notices;
    if (notices->count > 0) {
        document_puts(out, "<div class=whole><h2>Notices</h2>\n<ul>\n");
        for (int i = 0; i < notices->count; i++) {
            page_element(out, "li", "", notices->items[i].message);
        }
        document_puts(out, "</ul></div>\n");
    }
}

/* Opens a part, with the line that heads each of its printed pages. */
static void open_part(struct document *out, const struct cutting_sheet *sheet, const char *material)
{
    struct document job = {0};
    say_job(&job, sheet->plan);
    if (sheet->number > 0) {
        document_printf(&job, "%splan %d", job.size > 0 ? ", " : "", sheet->number);
    }
    document_puts(out, "<div class=part><div class=running><p>");
    page_element(out, "span", "", document_text(&job));
    page_element(out, "b", "", material != NULL ? material : "");
    document_puts(out, "</p></div><div>\n");
    document_retire(&job, out);
}

static void close_part(struct document *out)
{
    document_puts(out, "</div></div>\n");
}

static void add_tile(struct document *out, const char *name, const char *figure, const char *sign)
{
    document_printf(out, "<div>%s<b>", name);
    escape_html(out, figure);
    document_printf(out, "%s</b></div>", sign);
}

static void add_count_tile(struct document *out, const char *name, int64_t count, bool always)
{
    if (count > 0 || always) {
        add_tile(out, name, decimal((wide)count * ANLCP_UNIT).text, "");
    }
}

/* Only what the operator has a use for; the solver's figures are among the totals. */
static void add_tiles(struct document *out, const anlcp_plan *plan)
{
    document_puts(out, "<div class=tiles>");
    add_count_tile(out, "Objects", plan->objects, true);
    add_count_tile(out, "Setups", plan->setups, true);
    add_count_tile(out, "Pieces", facts_pieces(plan), true);
    add_tile(out, "Waste", facts_waste_percent(plan).text, "%");
    if (plan->kept_count == 1 && plan->rules.keep_offcuts == 0) {
        add_tile(out, "Remnant", length_worded(&plan->order, plan->kept[0].length).text, "");
    } else {
        add_count_tile(out, "Offcuts to keep", facts_kept_offcuts(plan), false);
    }
    add_count_tile(out, "Shortfall", plan->shortfall, false);
    add_count_tile(out, "Uncut", plan->uncut, false);
    if (plan->order.weight_unit != NULL) {
        document_printf(out, "<div>Delivered<b>%s %s</b></div>",
                        facts_weight(facts_weights(plan).delivered).text, plan->order.weight_unit);
    }
    document_puts(out, "</div>\n");
}

static void add_overview(struct document *out, const anlcp_plan *plan)
{
    add_tiles(out, plan);
    for (int m = 0; m < plan_materials(plan); m++) {
        add_said(out, "notice", say_failure, plan_of_material(plan, m));
    }
    for (int i = 0; i < WARNING_COUNT && plan->failure == NULL; i++) {
        add_said(out, "notice", say_warnings[i], plan);
    }
}

static void add_cut_table(struct document *out, const anlcp_plan *plan,
                          const struct plan_pattern *pattern, const struct note_names *names)
{
    struct listing listing = {0};
    listing_head(&listing, "Pieces|Length|Label");
    notes_head(&listing, names);
    listing_head(&listing, "Cut at");
    for (struct served served = {0}; facts_next_cut(&served, plan, pattern);) {
        tables_length(&listing, plan, &served);
        tables_line(&listing, plan, names, &served, 0);
        tables_positions(&listing, plan, &served);
        for (int line = 1; line < tables_lines(names, &served); line++) {
            listing_blanks(&listing, 2);
            tables_line(&listing, plan, names, &served, line);
            listing_blanks(&listing, 1);
        }
    }
    listing_as_html(out, &listing);
}

static void add_figure(struct document *out, const char *name, struct decimal figure)
{
    document_printf(out, "<span>%s <b>", name);
    escape_html(out, figure.text);
    document_puts(out, "</b></span>");
}

static void add_pattern_heading(struct document *out, const anlcp_plan *plan, int index,
                                int64_t objects_before, const struct note_names *stock_notes)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    const struct order_stock *stock = &plan->order.stocks[pattern->stock];
    document_printf(out, "<h3><b>Pattern %d</b><span>Cut <b>%" PRId64 " &times;</b></span>",
                    index + 1, pattern->count);
    add_figure(out, "Stock", length_of_stock(&plan->order, pattern->stock));
    add_figure(out, "Offcut", length_worded(&plan->order, pattern->offcut));
    int64_t kept = facts_kept(plan, index);
    if (kept > 0) {
        document_puts(out, kept == pattern->count && plan->rules.keep_offcuts > 0
                               ? "<span><b>Keep</b> the offcut</span>"
                               : "<span>Keep the last offcut as a <b>remnant</b></span>");
    }
    struct document place = {0};
    notes_describe(&place, stock_notes, stock->notes);
    if (place.size > 0) {
        page_element(out, "span", "", document_text(&place));
    }
    document_retire(&place, out);
    document_printf(out, "<span class=done>object%s %" PRId64, facts_plural(pattern->count),
                    objects_before + 1);
    if (pattern->count > 1) {
        document_printf(out, "&ndash;%" PRId64, objects_before + pattern->count);
    }
    document_puts(out, " done</span></h3>\n");
}

static void add_patterns(struct document *out, const anlcp_plan *plan, int material,
                         const struct note_names *names)
{
    int first = facts_first_pattern(plan, material);
    int end = facts_first_pattern(plan, material + 1);
    if (first == end) {
        return;
    }
    int64_t objects = 0; /* numbered as on the labels */
    for (int m = 0; m < material; m++) {
        objects += plan_of_material(plan, m)->objects;
    }
    anlcp_length full = 0;
    for (int p = first; p < end; p++) {
        full = max64(full, plan->order.stocks[plan->patterns[p].stock].length);
    }
    document_printf(out,
                    "<p class=aside>Patterns are in cutting order and to one scale. Cuts are "
                    "measured from the object's left end to the end of each piece%s.</p>\n",
                    plan->rules.kerf > 0 ? "; the blade runs to the right of the mark" : "");
    struct note_names stock_notes = note_names_of(&plan->order.stock_table);
    /* A browser need not lay out what is off the screen, if there is much of it. */
    document_puts(out, plan->pattern_count > 100 ? "<div class=many>\n" : "<div>\n");
    for (int p = first; p < end; p++) {
        document_puts(out, names->count > 0 ? "<section class=\"pattern noted\">"
                                            : "<section class=pattern>");
        add_pattern_heading(out, plan, p, objects, &stock_notes);
        objects += plan->patterns[p].count;
        drawing_add(out, plan, p, full);
        add_cut_table(out, plan, &plan->patterns[p], names);
        document_puts(out, "</section>\n");
    }
    document_puts(out, "</div>\n");
    note_names_retire(&stock_notes, out);
}

/* The patterns and the rows of one material. */
static void add_work(struct document *out, const struct cutting_sheet *sheet, int material)
{
    struct note_names names = note_names_of(&sheet->plan->order.table);
    names.folded = true;
    add_patterns(out, sheet->plan, material, &names);
    struct listing listing = {0};
    tables_order(&listing, sheet->plan, &names, material, sheet->rows);
    page_table(out, sheet->rows == ROWS_ALL ? "Order" : "Rows to note", &listing);
    note_names_retire(&names, out);
}

static void add_accounts(struct document *out, const anlcp_plan *plan)
{
    struct listing listing = {0};
    tables_purchase(&listing, plan);
    page_table(out, "To buy", &listing);
    tables_from_rack(&listing, plan, true);
    page_table(out, "From the rack", &listing);
    tables_to_rack(&listing, plan);
    page_table(out, "Back to the rack", &listing);
    tables_materials(&listing, plan, 0);
    page_table(out, "Materials", &listing);
    tables_totals(&listing, plan, TABLES_NO_HEADINGS);
    page_table(out, "Totals", &listing);
}

void sheet_add(struct document *out, const struct cutting_sheet *sheet)
{
    const anlcp_plan *plan = sheet->plan;
    open_part(out, sheet, facts_several(plan) ? "All materials" : facts_only_material(plan));
    if (sheet->number > 0) {
        document_printf(out, "<h2 class=plan>Plan %d of %d</h2>\n", sheet->number, sheet->of);
    } else {
        sheet_heading(out, SHEET_NAME, plan);
    }
    if (facts_only_material(plan) != NULL) {
        page_element(out, "h2", "", facts_only_material(plan));
    }
    add_overview(out, plan);
    if (sheet->number == 0) {
        sheet_notices(out, plan);
    }
    struct listing listing = {0};
    tables_before(&listing, plan);
    page_table(out, "Before and after", &listing);
    if (!facts_several(plan)) {
        add_work(out, sheet, 0);
    }
    add_accounts(out, plan);
    close_part(out);
    for (int m = 0; facts_several(plan) && m < plan->part_count; m++) {
        const anlcp_plan *own = plan_of_material(plan, m);
        open_part(out, sheet, facts_material_shown(own));
        page_element(out, "h2", " class=material", facts_material_shown(own));
        add_said(out, "aside", say_conditions, plan);
        add_overview(out, own);
        add_work(out, sheet, m);
        close_part(out);
    }
}
