#include "io/write/sentences.h"

#include <inttypes.h>
#include <string.h>

#include "io/write/escape.h"
#include "io/write/facts.h"
#include "io/write/lengths.h"

void say_job(struct document *out, const anlcp_plan *plan)
{
    const char *source = plan->order.source;
    if (plan->title != NULL && *plan->title != '\0') {
        escape_plain(out, plan->title);
    } else if (source != NULL) {
        const char *slash = strrchr(source, '/');
        escape_plain(out, slash == NULL ? source : slash + 1);
    }
}

void say_title(struct document *out, const char *what, const anlcp_plan *plan)
{
    struct document job = {0};
    say_job(&job, plan);
    document_printf(out, "%s%s%s", what, job.size > 0 ? " for " : "", document_text(&job));
    document_retire(&job, out);
}

static void add_rule(struct document *out, const anlcp_order *order, const struct stated_rule *rule)
{
    if (strcmp(rule->key, "over") == 0 && rule->value == 0) {
        document_puts(out, "no surplus");
    } else if (rule->kind == RULE_SWITCH) {
        document_puts(out, rule->words);
    } else if (rule->kind == RULE_LENGTH) {
        document_printf(out, "%s %s", rule->words, length_worded(order, rule->value).text);
    } else {
        document_printf(out, "%s %s%s", rule->words, decimal(rule->value).text,
                        rule->kind == RULE_PERCENT ? "%" : "");
    }
}

void say_conditions(struct document *out, const anlcp_plan *plan)
{
    const char *unit = length_unit_words(&plan->order);
    if (unit != NULL) {
        document_printf(out, "Lengths in %s.", unit);
    }
    struct stated_rule rules[RULE_COUNT];
    facts_rules(rules, &plan->rules);
    int told = 0;
    for (int i = 0; i < RULE_COUNT; i++) {
        if (rules[i].in_force && rules[i].words != NULL) {
            document_puts(out, told++ > 0 ? ", " : unit != NULL ? " Rules: " : "Rules: ");
            add_rule(out, &plan->order, &rules[i]);
        }
    }
    document_puts(out, told > 0 ? "." : "");
}

/* "1 piece", "2 pieces" */
static void add_counted(struct document *out, const char *before, int64_t count, const char *noun,
                        const char *after)
{
    document_printf(out, "%s%" PRId64 " %s%s%s", before, count, noun, facts_plural(count), after);
}

void say_summary(struct document *out, const anlcp_plan *plan)
{
    add_counted(out, "", plan->objects, "object", "");
    add_counted(out, ", ", plan->setups, "setup", "");
    document_printf(out, ", %s%% waste", facts_waste_percent(plan).text);
    if (plan->shortfall > 0) {
        add_counted(out, ", shortfall of ", plan->shortfall, "piece", "");
        add_counted(out, " in ", plan->shortfall_rows, "row", "");
    }
    if (plan->uncut > 0) {
        add_counted(out, ", ", plan->uncut, "piece", " uncut");
    }
}

void say_failure(struct document *out, const anlcp_plan *plan)
{
    if (plan->failure != NULL) {
        document_puts(out, "No plan for ");
        escape_plain(out, facts_material_shown(plan));
        document_puts(out, ": ");
        escape_plain(out, plan->failure);
    }
}

static void say_shortage(struct document *out, const anlcp_plan *plan)
{
    if (plan->status != ANLCP_SHORT) {
        return;
    }
    add_counted(out,
                plan->short_proved ? "The stock cannot meet the order: "
                                   : "No plan was found that meets the order from this stock: ",
                plan->uncut, "piece", plan->uncut == 1 ? " is" : " are");
    document_printf(out, " left uncut, %s in length.",
                    length_worded(&plan->order, plan->uncut_length).text);
}

static void say_shortfall(struct document *out, const anlcp_plan *plan)
{
    if (plan->shortfall > 0) {
        add_counted(out, "This plan cuts ", plan->shortfall, "piece", " fewer than ordered");
        document_printf(out, ", in %" PRId64, plan->shortfall_rows);
        add_counted(out, " of ", plan->order.row_count, "row", ", within what is allowed.");
    }
}

static void say_surplus(struct document *out, const anlcp_plan *plan)
{
    if (plan->surplus > 0) {
        add_counted(out, "This plan cuts ", plan->surplus, "piece",
                    " more than ordered; --exact forbids surplus.");
    }
}

sentence *const say_warnings[WARNING_COUNT] = {say_shortage, say_shortfall, say_surplus};

void say_notices(struct document *out, const anlcp_findings *notices)
{
    document_puts(out, notices->count > 0 ? "\nNotices\n" : "");
    for (int i = 0; i < notices->count; i++) {
        escape_plain(out, notices->items[i].message);
        document_puts(out, "\n");
    }
}
