/* A plan for a person at the machine. */
#include <inttypes.h>

#include "io/write/escape.h"
#include "io/write/formats.h"
#include "io/write/sentences.h"
#include "io/write/tables.h"

enum {
    PIECES_WIDTH = 50, /* a line of pieces is broken once it is this long */
    RUN_COLUMNS = 5    /* those of tables_run, and whether the offcut is kept */
};

static bool has_labels(const anlcp_order *order)
{
    for (int i = 0; i < order->row_count; i++) {
        if (*order->rows[i].label != '\0') {
            return true;
        }
    }
    return false;
}

/* With labels or notes each length gets a line; without, as many as fit share one. */
static void list_pattern(struct listing *listing, const anlcp_plan *plan, int index,
                         const struct note_names *names, bool labelled)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    int64_t kept = facts_kept(plan, index);
    tables_run(listing, plan, index);
    listing_text(listing, kept == 0 ? "" : kept == pattern->count ? "keep" : "keep last");
    struct document pieces = {0};
    for (struct served served = {0}; facts_next_cut(&served, plan, pattern);) {
        bool last = served.cuts_done == pattern->cut_count;
        document_printf(&pieces, "%" PRId64 " x %s%s", served.cut->pieces,
                        facts_cut_length(plan, &served).text, last || labelled ? "" : " +");
        if (!last && !labelled && pieces.size < PIECES_WIDTH) {
            document_puts(&pieces, " ");
            continue;
        }
        for (int line = 0, lines = tables_lines(names, &served); line < lines; line++) {
            listing_take(listing, &pieces);
            tables_line(listing, plan, names, &served, line);
            listing_blanks(listing, last && line + 1 == lines ? 0 : RUN_COLUMNS);
        }
    }
    document_retire(&pieces, &listing->text);
}

/* After an empty line and the heading, if any; only if it has rows. */
static void add_table(struct document *out, const char *heading, struct listing *listing)
{
    if (listing_rows(listing) > 1) {
        document_printf(out, "\n%s%s", heading, *heading != '\0' ? "\n" : "");
    }
    listing_as_text(out, listing);
}

/* A line, after `before`, if there is anything to say. */
static void add_line(struct document *out, const char *before, sentence *say,
                     const anlcp_plan *plan)
{
    struct document text = {0};
    say(&text, plan);
    if (text.size > 0) {
        document_printf(out, "%s%s\n", before, document_text(&text));
    }
    document_retire(&text, out);
}

static void add_patterns(struct document *out, const anlcp_plan *plan,
                         const struct note_names *names)
{
    bool labelled = has_labels(&plan->order) || names->count > 0;
    for (int m = 0; m < plan_materials(plan); m++) {
        const anlcp_plan *own = plan_of_material(plan, m);
        if (facts_several(plan)) {
            document_puts(out, "\n== ");
            escape_plain(out, facts_material_shown(own));
            add_line(out, ": ", say_summary, own);
        }
        add_line(out, "", say_failure, own);
        struct listing listing = {0};
        listing_head(&listing, TABLES_RUN_HEADINGS "||Pieces|Label");
        notes_head(&listing, names);
        for (int p = facts_first_pattern(plan, m); p < facts_first_pattern(plan, m + 1); p++) {
            list_pattern(&listing, plan, p, names, labelled);
        }
        add_table(out, "", &listing);
    }
}

static void add_body(struct document *out, const anlcp_plan *plan)
{
    if (facts_only_material(plan) != NULL) {
        escape_plain(out, facts_only_material(plan));
        document_puts(out, ": ");
    }
    add_line(out, "", say_summary, plan);
    struct note_names names = note_names_of(&plan->order.table);
    names.folded = true;
    add_patterns(out, plan, &names);
    note_names_retire(&names, out);
    struct listing listing = {0};
    tables_purchase(&listing, plan);
    add_table(out, "To buy", &listing);
    tables_from_rack(&listing, plan, true);
    add_table(out, "From the rack", &listing);
    tables_to_rack(&listing, plan);
    add_table(out, "Back to the rack", &listing);
    for (int i = 0; i < WARNING_COUNT; i++) {
        add_line(out, "\n", say_warnings[i], plan);
    }
    tables_order(&listing, plan, &(struct note_names){0}, ALL_MATERIALS, ROWS_NOTABLE);
    add_table(out, "", &listing);
    tables_materials(&listing, plan, 0);
    add_table(out, "", &listing);
    tables_totals(&listing, plan, TABLES_NO_HEADINGS);
    add_table(out, "", &listing);
    tables_before(&listing, plan);
    add_table(out, "", &listing);
}

static void add_heading(struct document *out, const char *what, const anlcp_plan *plan)
{
    say_title(out, what, plan);
    document_puts(out, "\n");
    add_line(out, "", say_conditions, plan);
}

anlcp_code write_text_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    add_heading(out, "Cutting plan", plan);
    add_body(out, plan);
    say_notices(out, &plan->order.notices);
    return document_outcome(out, error);
}

anlcp_code write_text_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    add_heading(out, FRONT_NAME, front->plans[0]);
    for (int i = 0; i < front->count; i++) {
        document_printf(out, "\n--- Plan %d of %d ---\n", i + 1, front->count);
        add_body(out, front->plans[i]);
    }
    say_notices(out, &front->plans[0]->order.notices);
    /* Last, where a terminal leaves it in view. */
    document_puts(out, "\n--- All plans ---\n");
    struct listing listing = {0};
    tables_front(&listing, front);
    add_table(out, "", &listing);
    return document_outcome(out, error);
}
