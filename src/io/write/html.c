/* The cutting sheet, and the front as a chart that chooses among sheets. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/write/chart.h"
#include "io/write/drawing.h"
#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/page.h"
#include "io/write/tables.h"

/* A front with more order rows than this, over all its plans, lists only the rows that differ. */
enum { MOST_FRONT_ROWS = 50000 };

static const char sheet_style[] =
    ".tiles{display:flex;flex-wrap:wrap;border:1px solid #111;margin:12px 0}\n"
    ".tiles div{flex:1 1 auto;padding:5px 12px;color:#444}\n"
    ".tiles div+div{border-left:1px solid #bbb}\n"
    ".tiles b{display:block;font-size:18px;color:#111}\n"
    ".pattern{break-inside:avoid;border-top:1px solid #111;padding:7px 0 9px}\n"
    ".pattern h3{display:flex;flex-wrap:wrap;gap:0 20px;align-items:baseline;margin:0 0 5px;"
    "font:inherit}\n"
    ".pattern h3 b{font-size:15px}\n"
    ".pattern .done{margin-left:auto;color:#444}\n"
    ".pattern .done:after{content:'';display:inline-block;width:12px;height:12px;"
    "border:1px solid #111;margin:0 0 -2px 6px}\n"
    ".pattern table{width:100%;font-size:92%}\n"
    ".pattern th,.pattern td{padding:0 9px;border:0}\n"
    ".pattern th{color:#555;font-weight:400}\n"
    ".pattern .n{width:50px}.pattern th:last-child{width:48%}\n"
    ".totals{break-inside:avoid}\n"
    "@media screen{.many .pattern{content-visibility:auto;contain-intrinsic-size:auto 170px}}\n";

/* Choosing is following a link to an empty element; it is fixed, so the page does not scroll. */
static const char front_style[] =
    ".choice{position:fixed;top:0}\n"
    ".sheet,.choice:target~.sheet{display:none}\n"
    ".choice:target~.front [href]{--back:initial;--ink:initial;--size:initial}\n"
    ".front td a{display:block;min-width:24px;border:1px solid #111;border-radius:3px;"
    "text-align:center;text-decoration:none;background:var(--back,#fff);color:var(--ink,#111);"
    "print-color-adjust:exact}\n"
    ".front table{width:100%;margin-top:8px}\n"
    ".front .reach{stroke:#111;stroke-width:var(--size,0)}\n"
    ".front a:hover .reach{stroke-width:1}\n"
    ".sheet>h2:first-child{font-size:19px;margin-top:28px}\n"
    "@media print{.sheet{break-before:page}}\n";
#define CHOSEN "{--back:#111;--ink:#fff;--size:2}\n"

static void add_tile(struct document *out, const char *name, const char *figure, const char *sign)
{
    document_printf(out, "<div>%s<b>%s%s</b></div>", name, figure, sign);
}

static void add_overview(struct document *out, const anlcp_plan *plan)
{
    document_puts(out, "<div class=tiles>");
    add_tile(out, "Objects", decimal((wide)plan->objects * ANLCP_UNIT).text, "");
    add_tile(out, "Setups", decimal((wide)plan->setups * ANLCP_UNIT).text, "");
    add_tile(out, "Waste", facts_waste_percent(plan).text, "%");
    if (plan->remnant > 0) {
        add_tile(out, "Remnant", decimal(plan->remnant).text, "");
    }
    add_tile(out, "Cost", facts_amount(plan->cost).text, "");
    if (plan->status == ANLCP_FEASIBLE && facts_plan_gap(plan) >= 0) {
        add_tile(out, "Gap", decimal_fixed(100 * facts_plan_gap(plan), 2).text, "%");
    }
    add_tile(out, "Status", facts_status(plan->status), "");
    document_puts(out, "</div>\n");
    struct document text = {0};
    facts_shortage_notice(&text, plan);
    page_paragraph(out, "notice", &text);
    facts_surplus_notice(&text, plan);
    page_paragraph(out, "notice", &text);
}

static void add_cut_table(struct document *out, const anlcp_plan *plan,
                          const struct plan_pattern *pattern)
{
    struct listing listing = {0};
    listing_head(&listing, TABLES_CUT_HEADINGS);
    for (struct served served = {0}; facts_next_cut(&served, plan, pattern);) {
        tables_cut(&listing, plan, &served);
    }
    listing_as_html(out, &listing);
}

static void add_pattern(struct document *out, const anlcp_plan *plan, int index, anlcp_length full)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    document_printf(out,
                    "<section class=pattern><h3><b>Pattern %d</b><span>Cut <b>%" PRId64
                    " &times;</b></span><span>Stock <b>%s</b></span><span>Offcut <b>%s</b></span>",
                    index + 1, pattern->count,
                    decimal(plan->order.stocks[pattern->stock].length).text,
                    decimal(pattern->offcut).text);
    if (plan->remnant > 0 && index + 1 == plan->pattern_count) {
        document_puts(out, "<span>Keep the last offcut as a <b>remnant</b></span>");
    }
    document_puts(out, "<span class=done>done</span></h3>\n");
    drawing_add(out, plan, pattern, full);
    add_cut_table(out, plan, pattern);
    document_puts(out, "</section>\n");
}

static void add_patterns(struct document *out, const anlcp_plan *plan)
{
    anlcp_length full = 0;
    for (int i = 0; i < plan->pattern_count; i++) {
        full = max64(full, plan->order.stocks[plan->patterns[i].stock].length);
    }
    /* A browser need not lay out what is off the screen, if there is much of it. */
    document_puts(out, plan->pattern_count > 100 ? "<div class=many>\n" : "<div>\n");
    for (int i = 0; i < plan->pattern_count; i++) {
        add_pattern(out, plan, i, full);
    }
    document_puts(out, "</div>\n");
    if (plan->pattern_count > 0) {
        document_printf(out,
                        "<p class=aside>Patterns are in cutting order and to one scale. Cuts are "
                        "measured from the object's left end to the end of each piece%s.</p>\n",
                        plan->rules.kerf > 0 ? "; the blade runs to the right of the mark" : "");
    }
}

static void add_sheet(struct document *out, const anlcp_plan *plan, enum row_choice rows)
{
    add_overview(out, plan);
    add_patterns(out, plan);
    struct listing listing = {0};
    tables_order(&listing, plan, rows);
    page_table(out, rows == ROWS_ALL ? "Order" : "Rows not cut as ordered", &listing);
    tables_stock(&listing, plan, false);
    page_table(out, "Stock", &listing);
    document_puts(out, "<div class=totals>");
    tables_totals(&listing, plan, TABLES_NO_HEADINGS);
    page_table(out, "Totals", &listing);
    document_puts(out, "</div>\n");
}

/* Frees `style`, which holds the page's own rules. */
static void open_page(struct document *out, const char *what, const anlcp_plan *plan,
                      struct document *style)
{
    struct document text = {0};
    document_printf(style, "%s%s", sheet_style, drawing_style);
    facts_title(&text, what, plan);
    page_open(out, document_text(&text), document_text(style));
    document_retire(style, out);
    document_rewind(&text);
    facts_conditions(&text, plan);
    page_paragraph(out, "aside", &text);
    document_puts(out, drawing_hatchings);
}

anlcp_code write_html_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    struct document style = {0};
    open_page(out, "Cutting sheet", plan, &style);
    add_sheet(out, plan, ROWS_ALL);
    page_close(out);
    return document_outcome(out, error);
}

/* The cheapest plan is shown until another is chosen. */
static void add_front_style(struct document *style, const anlcp_front *front)
{
    int cheapest = 0;
    for (int i = 1; i < front->count; i++) {
        cheapest = front->plans[i]->cost < front->plans[cheapest]->cost ? i : cheapest;
    }
    document_printf(style, "[data-plan='%d'].sheet{display:block}[href='#plan-%d']" CHOSEN "%s",
                    cheapest + 1, cheapest + 1, front_style);
    for (int i = 1; i <= front->count; i++) {
        document_printf(style,
                        "#plan-%d:target~[data-plan='%d']{display:block}"
                        "#plan-%d:target~.front [href='#plan-%d']" CHOSEN,
                        i, i, i, i);
    }
}

static void add_front_chart(struct document *out, const anlcp_front *front)
{
    struct chart_point *points = calloc((size_t)front->count, sizeof *points);
    if (points == NULL) {
        out->failed = true;
        return;
    }
    for (int i = 0; i < front->count; i++) {
        const anlcp_plan *plan = front->plans[i];
        points[i] =
            (struct chart_point){.x = (double)plan->setups,
                                 .y = plan->material,
                                 .mark = facts_ever_cheapest(plan) ? CHART_DISC : CHART_RING};
        snprintf(points[i].name, sizeof points[i].name, "%d", i + 1);
        snprintf(points[i].tip, sizeof points[i].tip,
                 "Plan %d: %" PRId64 " setups, %" PRId64 " objects, cost %s", i + 1, plan->setups,
                 plan->objects, facts_amount(plan->cost).text);
    }
    chart_draw(out, &(struct chart){.width = 720,
                                    .height = 270,
                                    .x_title = "Setups",
                                    .y_title = tables_weighted(front) ? "Material" : "Objects",
                                    .points = points,
                                    .count = front->count,
                                    .joined = true,
                                    .whole_x = true,
                                    .link = "plan-"});
    free(points);
}

anlcp_code write_html_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    struct document style = {0};
    add_front_style(&style, front);
    open_page(out, "Setups against material", front->plans[0], &style);
    for (int i = 1; i <= front->count; i++) {
        document_printf(out, "<span class=choice id=plan-%d></span>", i);
    }
    document_puts(out, "\n<div class=front>\n");
    add_front_chart(out, front);
    document_puts(out, "<p class=aside>Choose a point or a number to see its plan below. A filled "
                       "point is the cheapest for some c2/c1.</p>\n");
    struct listing listing = {.link = "plan-"};
    tables_front(&listing, front);
    listing_as_html(out, &listing);
    document_puts(out, "</div>\n");
    bool brief = (int64_t)front->count * front->plans[0]->order.row_count > MOST_FRONT_ROWS;
    for (int i = 0; i < front->count; i++) {
        document_printf(out, "<div class=sheet data-plan=%d><h2>Plan %d of %d</h2>\n", i + 1, i + 1,
                        front->count);
        add_sheet(out, front->plans[i], brief ? ROWS_DIFFERING : ROWS_ALL);
        document_puts(out, "</div>\n");
    }
    page_close(out);
    return document_outcome(out, error);
}
