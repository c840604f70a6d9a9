/* The page of a plan, and that of a front: a chart that chooses among sheets. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/write/chart.h"
#include "io/write/drawing.h"
#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/page.h"
#include "io/write/sentences.h"
#include "io/write/sheet.h"

/* A front with more order rows than this, over all its plans, lists only the notable rows. */
enum { MOST_FRONT_ROWS = 50000 };

/* Choosing is following a link to an empty element; it is fixed, so the page does not scroll. */
static const char front_style[] =
    ".choice{position:fixed;top:0}\n"
    ".sheet,.choice:target~.sheet{display:none}\n"
    ".choice:target~.front [href]{--back:initial;--ink:initial;--size:initial}\n"
    ".front td a{display:block;min-width:24px;border:1px solid #111;border-radius:3px;"
    "text-align:center;text-decoration:none;background:var(--back,#fff);color:var(--ink,#111);"
    "print-color-adjust:exact}\n"
    ".front table{width:100%;margin-top:8px}\n"
    ".front th,.front td{padding:2px 5px}.front td:last-child{white-space:nowrap}\n"
    ".front .reach{stroke:#111;stroke-width:var(--size,0)}\n"
    ".front a:hover .reach{stroke-width:1}\n"
    "h2.plan{font-size:19px;margin-top:28px}\n"
    "@media print{.sheet{break-before:page}}\n";
#define CHOSEN "{--back:#111;--ink:#fff;--size:2}\n"

/* Frees `style`, which holds the page's own rules. */
static void open_page(struct document *out, const char *what, const anlcp_plan *plan,
                      struct document *style)
{
    struct document all = {0};
    document_printf(&all, "%s%s%s%s%s", page_common_style, document_text(style), sheet_style,
                    drawing_style, facts_on_letter_paper(plan) ? "@page{size:letter}\n" : "");
    struct document title = {0};
    say_title(&title, what, plan);
    page_begin(out, document_text(&title), document_text(&all));
    document_puts(out, drawing_hatchings);
    document_retire(&title, out);
    document_retire(&all, out);
    document_retire(style, out);
}

anlcp_code write_html_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    struct document style = {0};
    open_page(out, SHEET_NAME, plan, &style);
    sheet_add(out, &(struct cutting_sheet){.plan = plan, .rows = ROWS_ALL});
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
        points[i] = (struct chart_point){
            .x = (double)plan->setups, .y = plan->material, .hollow = !facts_ever_cheapest(plan)};
        snprintf(points[i].name, sizeof points[i].name, "%d", i + 1);
        snprintf(points[i].tip, sizeof points[i].tip,
                 "Plan %d: %" PRId64 " setups, %" PRId64 " objects, %s%% waste, cost %s", i + 1,
                 plan->setups, plan->objects, facts_waste_percent(plan).text,
                 facts_amount(plan->cost).text);
    }
    chart_draw(out, &(struct chart){.width = 720,
                                    .height = 270,
                                    .x_title = "Setups",
                                    .y_title = tables_weighted(front) ? "Material" : "Objects",
                                    .points = points,
                                    .count = front->count,
                                    .series = &(struct chart_series){.joined = true},
                                    .series_count = 1,
                                    .whole_x = true,
                                    .link = "plan-"});
    free(points);
}

anlcp_code write_html_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    struct document style = {0};
    add_front_style(&style, front);
    open_page(out, FRONT_NAME, front->plans[0], &style);
    sheet_heading(out, FRONT_NAME, front->plans[0]);
    for (int i = 1; i <= front->count; i++) {
        document_printf(out, "<span class=choice id=plan-%d></span>", i);
    }
    document_puts(out, "\n<div class=front>\n");
    add_front_chart(out, front);
    document_puts(out, "<p class=aside>Choose a point or a number to see its plan below. A filled "
                       "point is the cheapest for some c2/c1. The bound is the least material that "
                       "so many setups could take.</p>\n");
    struct listing listing = {.link = "plan-"};
    tables_front(&listing, front);
    listing_as_html(out, &listing);
    sheet_notices(out, front->plans[0]);
    document_puts(out, "</div>\n");
    bool brief = (int64_t)front->count * front->plans[0]->order.row_count > MOST_FRONT_ROWS;
    for (int i = 0; i < front->count; i++) {
        document_printf(out, "<div class=sheet data-plan=%d>\n", i + 1);
        sheet_add(out, &(struct cutting_sheet){front->plans[i], brief ? ROWS_NOTABLE : ROWS_ALL,
                                               i + 1, front->count});
        document_puts(out, "</div>\n");
    }
    page_close(out);
    return document_outcome(out, error);
}
