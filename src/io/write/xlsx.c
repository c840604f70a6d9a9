/* What goes on the sheets of a plan's or a front's workbook. */
#include "io/write/formats.h"
#include "io/write/sentences.h"
#include "io/write/tables.h"
#include "io/write/workbook.h"

/* A note may not go by a name that --plan looks for. */
#define PATTERN_WORDS "plan|material|pattern|repeats|count|stock|offcut|pieces|length|label|unit"

static void head_patterns(struct listing *listing, const struct note_names *names)
{
    listing_head(listing,
                 "?Plan|?Material|" TABLES_RUN_HEADINGS "|Pieces|Length|Label|Cut at|?Keep");
    notes_head(listing, names);
}

/* Every row is complete, so that the sheet can be sorted and filtered, and read by --plan. `number`
 * is the plan's in its front, or 0. */
static void list_patterns(struct listing *listing, const anlcp_plan *plan,
                          const struct note_names *names, int number)
{
    for (int p = 0; p < plan->pattern_count; p++) {
        const struct plan_pattern *pattern = &plan->patterns[p];
        for (struct served served = {0}; facts_next_cut(&served, plan, pattern);) {
            listing_count_if_any(listing, number);
            listing_text(listing,
                         facts_several(plan) ? facts_stock_material(plan, pattern->stock) : NULL);
            tables_run(listing, plan, p);
            tables_length(listing, plan, &served);
            tables_field(listing, plan, &served, FIELD_LABEL);
            tables_positions(listing, plan, &served);
            listing_count_if_any(listing, facts_kept(plan, p));
            for (int k = 0; k < names->count; k++) {
                tables_field(listing, plan, &served, k);
            }
        }
    }
}

static void add_remark(struct listing *listing, const char *name, const char *text)
{
    if (text != NULL && *text != '\0') {
        listing_text(listing, name);
        listing_blanks(listing, 1);
        listing_text(listing, text);
    }
}

static void add_said(struct listing *listing, const char *name, sentence *say,
                     const anlcp_plan *plan)
{
    struct document text = {0};
    say(&text, plan);
    add_remark(listing, name, document_text(&text));
    document_retire(&text, &listing->text);
}

static void list_totals(struct listing *listing, const anlcp_plan *plan)
{
    tables_totals(listing, plan, "Figure|Value|Remark");
    add_said(listing, "Job", say_job, plan);
    add_remark(listing, "Material", facts_only_material(plan));
    add_said(listing, "Note", say_conditions, plan);
    for (int m = 0; m < plan_materials(plan); m++) {
        add_said(listing, "Note", say_failure, plan_of_material(plan, m));
    }
    for (int i = 0; i < WARNING_COUNT; i++) {
        add_said(listing, "Note", say_warnings[i], plan);
    }
}

static void list_notices(struct listing *listing, const anlcp_findings *notices)
{
    listing_head(listing, "Notice");
    for (int i = 0; i < notices->count; i++) {
        listing_text(listing, notices->items[i].message);
    }
}

static anlcp_code finish(struct document *out, const anlcp_plan *plan,
                         struct workbook_sheet *sheets, int count, anlcp_error *error)
{
    struct document job = {0};
    say_job(&job, plan);
    out->failed = out->failed || job.failed;
    struct workbook_contents book = {.title = document_text(&job),
                                     .letter = facts_on_letter_paper(plan),
                                     .sheets = sheets,
                                     .count = count};
    anlcp_code code = workbook_write(out, &book, error);
    document_clear(&job);
    return code;
}

anlcp_code write_xlsx_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    enum { PATTERNS, ORDER, STOCK, TOTALS, MATERIALS, BUY, RACK, KEPT, BEFORE, NOTICES, COUNT };
    struct workbook_sheet sheets[COUNT] = {{.name = "Patterns"},
                                           {.name = "Order"},
                                           {.name = "Stock"},
                                           {.name = "Totals"},
                                           {.name = "Materials", .optional = true},
                                           {.name = "To buy", .optional = true},
                                           {.name = "From the rack", .optional = true},
                                           {.name = "Back to the rack", .optional = true},
                                           {.name = "Before and after", .optional = true},
                                           {.name = "Notices", .optional = true}};
    struct note_names names = note_names_beside(&plan->order.table, PATTERN_WORDS);
    head_patterns(&sheets[PATTERNS].listing, &names);
    list_patterns(&sheets[PATTERNS].listing, plan, &names, 0);
    tables_order(&sheets[ORDER].listing, plan, &names, ALL_MATERIALS, ROWS_ALL);
    note_names_retire(&names, out);
    tables_stock(&sheets[STOCK].listing, plan);
    list_totals(&sheets[TOTALS].listing, plan);
    tables_materials(&sheets[MATERIALS].listing, plan, 0);
    tables_purchase(&sheets[BUY].listing, plan);
    tables_from_rack(&sheets[RACK].listing, plan, false);
    tables_to_rack(&sheets[KEPT].listing, plan);
    tables_before(&sheets[BEFORE].listing, plan);
    list_notices(&sheets[NOTICES].listing, &plan->order.notices);
    return finish(out, plan, sheets, COUNT, error);
}

anlcp_code write_xlsx_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    const anlcp_plan *first = front->plans[0];
    if (first->status == ANLCP_SHORT && front->count == 1) {
        return write_xlsx_plan(out, first, error); /* the only plan, and what it lacks */
    }
    enum { FRONT, PATTERNS, BY_MATERIAL, NOTICES, COUNT };
    enum { SETUPS = 1, OBJECTS, MATERIAL }; /* columns of tables_front */
    struct workbook_sheet sheets[COUNT] = {{.name = "Front",
                                            .chart_x = SETUPS,
                                            .chart_y = tables_weighted(front) ? MATERIAL : OBJECTS},
                                           {.name = "Patterns"},
                                           {.name = "Materials", .optional = true},
                                           {.name = "Notices", .optional = true}};
    tables_front(&sheets[FRONT].listing, front);
    struct note_names names = note_names_beside(&first->order.table, PATTERN_WORDS);
    head_patterns(&sheets[PATTERNS].listing, &names);
    for (int i = 0; i < front->count; i++) {
        list_patterns(&sheets[PATTERNS].listing, front->plans[i], &names, i + 1);
        tables_materials(&sheets[BY_MATERIAL].listing, front->plans[i], i + 1);
    }
    note_names_retire(&names, out);
    list_notices(&sheets[NOTICES].listing, &first->order.notices);
    return finish(out, first, sheets, COUNT, error);
}
