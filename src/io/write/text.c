/* A plan for a person at the machine. */
#include <inttypes.h>

#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/tables.h"

enum { PIECES_WIDTH = 50 }; /* a line of pieces is broken once it is this long */

static bool has_labels(const anlcp_order *order)
{
    for (int i = 0; i < order->row_count; i++) {
        if (*order->rows[i].label != '\0') {
            return true;
        }
    }
    return false;
}

/* With labels each length gets a line; without, as many as fit share one. */
static void list_pattern(struct listing *listing, const anlcp_plan *plan, int index, bool labelled)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    tables_run(listing, plan, index);
    struct document line = {0};
    for (struct served served = {0}; facts_next_cut(&served, plan, pattern);) {
        bool last = served.cuts_done == pattern->cut_count;
        document_printf(&line, "%" PRId64 " x %s%s", served.cut->pieces,
                        decimal(served.cut->length).text, last || labelled ? "" : " +");
        if (!last && !labelled && line.size < PIECES_WIDTH) {
            document_puts(&line, " ");
            continue;
        }
        listing_text(listing, document_text(&line));
        document_rewind(&line);
        facts_labels(&line, plan, &served);
        listing_text(listing, document_text(&line));
        document_rewind(&line);
        listing_blanks(listing, last ? 0 : 4);
    }
    document_retire(&line, &listing->text);
}

/* After an empty line, and only if it has rows. */
static void add_table(struct document *out, struct listing *listing)
{
    document_puts(out, listing_rows(listing) > 1 ? "\n" : "");
    listing_as_text(out, listing);
}

static void add_body(struct document *out, const anlcp_plan *plan)
{
    struct listing listing = {0};
    bool labelled = has_labels(&plan->order);
    listing_head(&listing, TABLES_RUN_HEADINGS "|Pieces|Label");
    for (int i = 0; i < plan->pattern_count; i++) {
        list_pattern(&listing, plan, i, labelled);
    }
    add_table(out, &listing);
    if (plan->order.stock_count > 1) {
        tables_stock(&listing, plan, false);
        add_table(out, &listing);
    }
    if (plan->status == ANLCP_SHORT) {
        document_puts(out, "\n");
        facts_shortage_notice(out, plan);
        document_puts(out, "\n");
    }
    if (plan->surplus > 0) {
        document_puts(out, "\n");
        facts_surplus_notice(out, plan);
        document_puts(out, "\n");
    }
    tables_order(&listing, plan, ROWS_DIFFERING);
    add_table(out, &listing);
    tables_totals(&listing, plan, TABLES_NO_HEADINGS);
    add_table(out, &listing);
}

static void add_heading(struct document *out, const char *what, const anlcp_plan *plan)
{
    facts_title(out, what, plan);
    document_puts(out, "\n");
    size_t before = out->size;
    facts_conditions(out, plan);
    document_puts(out, out->size > before ? "\n" : "");
}

anlcp_code write_text_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    add_heading(out, "Cutting plan", plan);
    add_body(out, plan);
    return document_outcome(out, error);
}

anlcp_code write_text_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    add_heading(out, "Setups against material", front->plans[0]);
    for (int i = 0; i < front->count; i++) {
        document_printf(out, "\n--- Plan %d of %d ---\n", i + 1, front->count);
        add_body(out, front->plans[i]);
    }
    /* Last, where a terminal leaves it in view. */
    document_puts(out, "\n--- All plans ---\n");
    struct listing listing = {0};
    tables_front(&listing, front);
    add_table(out, &listing);
    return document_outcome(out, error);
}
