/* Plans as CSV: one heading row, and the same fields in every row. */
#include <math.h>

#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/listing.h"

#define PLAN_HEADINGS "pattern|count|stock|stock_length|length|pieces|offcut|label|unit"

struct rows {
    struct listing listing;
    const anlcp_plan *plan;
    int number; /* of the plan in its front, from 1; 0 for a plan alone */
};

static void start_row(struct rows *rows)
{
    const anlcp_plan *plan = rows->plan;
    if (rows->number == 0) {
        return;
    }
    listing_count(&rows->listing, rows->number);
    listing_count(&rows->listing, plan->setups);
    listing_count(&rows->listing, plan->objects);
    listing_number(&rows->listing, decimal_real(plan->material).text);
    listing_number(&rows->listing, decimal_real(plan->cost).text);
    if (facts_ever_cheapest(plan)) {
        listing_number(&rows->listing, decimal_real(plan->ratio_from).text);
        listing_number(&rows->listing,
                       isinf(plan->ratio_to) ? "inf" : decimal_real(plan->ratio_to).text);
    } else {
        listing_blanks(&rows->listing, 2);
    }
}

static void end_row(struct rows *rows, const char *label, const char *material)
{
    listing_text(&rows->listing, label);
    listing_text(&rows->listing, facts_unit(rows->plan->order.unit));
    listing_text(&rows->listing, rows->number == 0 ? "anlcp-plan" : "anlcp-front");
    listing_count(&rows->listing, FORMAT_VERSION);
    listing_text(&rows->listing, material);
}

static void list_pattern(struct rows *rows, int index)
{
    const struct plan_pattern *pattern = &rows->plan->patterns[index];
    struct listing *listing = &rows->listing;
    struct document label = {0};
    for (struct served served = {0}; facts_next_cut(&served, rows->plan, pattern);) {
        start_row(rows);
        listing_count(listing, index + 1);
        listing_count(listing, pattern->count);
        listing_count(listing, pattern->stock + 1);
        listing_length(listing, rows->plan->order.stocks[pattern->stock].length);
        listing_length(listing, served.cut->length);
        listing_count(listing, served.cut->pieces);
        listing_length(listing, pattern->offcut);
        document_rewind(&label);
        facts_field(&label, rows->plan, &served, FIELD_LABEL);
        end_row(rows, document_text(&label), facts_stock_material(rows->plan, pattern->stock));
    }
    document_retire(&label, &listing->text);
}

static void list_plan(struct rows *rows)
{
    const anlcp_plan *plan = rows->plan;
    for (int i = 0; i < plan->pattern_count; i++) {
        list_pattern(rows, i);
    }
    for (int i = 0; i < plan->order.row_count; i++) {
        if (facts_uncut(plan, i) > 0) {
            start_row(rows);
            listing_text(&rows->listing, "uncut");
            listing_blanks(&rows->listing, 3);
            listing_length(&rows->listing, plan->order.rows[i].length);
            listing_count(&rows->listing, facts_uncut(plan, i));
            listing_blanks(&rows->listing, 1);
            end_row(rows, plan->order.rows[i].label, plan->order.rows[i].material);
        }
    }
}

anlcp_code write_csv_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    struct rows rows = {.plan = plan};
    listing_head(&rows.listing, PLAN_HEADINGS "|format|version|material");
    list_plan(&rows);
    listing_as_csv(out, &rows.listing);
    return document_outcome(out, error);
}

anlcp_code write_csv_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    struct rows rows = {0};
    listing_head(&rows.listing, "plan|setups|objects|material|cost|ratio_from|ratio_to");
    listing_head(&rows.listing, PLAN_HEADINGS "|format|version|material_name");
    for (int i = 0; i < front->count; i++) {
        rows.plan = front->plans[i];
        rows.number = i + 1;
        list_plan(&rows);
    }
    listing_as_csv(out, &rows.listing);
    return document_outcome(out, error);
}
