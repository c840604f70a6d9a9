/* What goes on the sheets of a plan's or a front's workbook. */
#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/tables.h"
#include "io/write/workbook.h"

#define PATTERN_HEADINGS TABLES_RUN_HEADINGS "|" TABLES_CUT_HEADINGS

typedef void sentence(struct document *out, const anlcp_plan *plan);

/* Every row is complete, so that the sheet can be sorted and filtered. `number` is the plan's in
 * its front, or 0. */
static void list_patterns(struct listing *listing, const anlcp_plan *plan, int number)
{
    for (int i = 0; i < plan->pattern_count; i++) {
        const struct plan_pattern *pattern = &plan->patterns[i];
        for (struct served served = {0}; facts_next_cut(&served, plan, pattern);) {
            if (number > 0) {
                listing_count(listing, number);
            }
            tables_run(listing, plan, i);
            tables_cut(listing, plan, &served);
        }
    }
}

static void add_remark(struct listing *listing, const anlcp_plan *plan, sentence *say)
{
    struct document text = {0};
    say(&text, plan);
    if (text.size > 0) {
        listing_text(listing, "Note");
        listing_blanks(listing, 1);
        listing_text(listing, document_text(&text));
    }
    document_retire(&text, &listing->text);
}

anlcp_code write_xlsx_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    enum { PATTERNS, ORDER, STOCK, TOTALS, COUNT };
    struct workbook_sheet sheets[COUNT] = {
        {.name = "Patterns"}, {.name = "Order"}, {.name = "Stock"}, {.name = "Totals"}};
    listing_head(&sheets[PATTERNS].listing, PATTERN_HEADINGS);
    list_patterns(&sheets[PATTERNS].listing, plan, 0);
    tables_order(&sheets[ORDER].listing, plan, ROWS_ALL);
    tables_stock(&sheets[STOCK].listing, plan, true);
    struct listing *totals = &sheets[TOTALS].listing;
    tables_totals(totals, plan, "Figure|Value|Remark");
    add_remark(totals, plan, facts_conditions);
    add_remark(totals, plan, facts_shortage_notice);
    add_remark(totals, plan, facts_surplus_notice);
    return workbook_write(out, sheets, COUNT, error);
}

anlcp_code write_xlsx_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    if (front->plans[0]->status == ANLCP_SHORT) {
        return write_xlsx_plan(out, front->plans[0], error); /* the only plan, and what it lacks */
    }
    enum { FRONT, PATTERNS, COUNT };
    enum { SETUPS = 1, OBJECTS, MATERIAL }; /* columns of tables_front */
    struct workbook_sheet sheets[COUNT] = {{.name = "Front",
                                            .chart_x = SETUPS,
                                            .chart_y = tables_weighted(front) ? MATERIAL : OBJECTS},
                                           {.name = "Patterns"}};
    tables_front(&sheets[FRONT].listing, front);
    listing_head(&sheets[PATTERNS].listing, "Plan|" PATTERN_HEADINGS);
    for (int i = 0; i < front->count; i++) {
        list_patterns(&sheets[PATTERNS].listing, front->plans[i], i + 1);
    }
    return workbook_write(out, sheets, COUNT, error);
}
