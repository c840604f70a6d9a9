#include "model/verify.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "base/error.h"
#include "model/materials.h"
#include "model/plan_adopt.h"
#include "model/plan_rows.h"

enum { MOST_FINDINGS = 100000 };

/* Up to this many pieces in all, no total of a plan overflows. */
#define MOST_PIECES INT64_C(1000000000000000000)

/* Where a sum of lengths stops; far beyond any stock. */
#define ENDLESS ((wide)1 << 100)

struct audit {
    const anlcp_plan *listed; /* as it was written; its patterns name its own stocks */
    const anlcp_plan *plan;   /* with the order, the rules, and each pattern once */
    const struct rules *rules;
    struct row_index index;
    int *seen_in; /* by first row: the number of the latest pattern with that length */
    anlcp_findings *findings;
    int64_t broken;
    struct arena arena; /* `failed` also stands for a finding that could not be stored */
};

static void store(struct audit *audit, struct finding finding)
{
    audit->arena.failed |= !findings_add(audit->findings, finding);
}

/* Records a finding of that kind about a pattern, or with NULL about the whole plan. */
__attribute__((format(printf, 4, 5))) static void report(struct audit *audit, const char *kind,
                                                         const struct plan_pattern *pattern,
                                                         const char *format, ...)
{
    if (audit->broken++ >= MOST_FINDINGS) {
        return;
    }
    char rule[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rule, sizeof rule, format, arguments);
    va_end(arguments);
    struct finding finding = {.kind = kind, .file = audit->listed->order.source};
    char subject[256] = "";
    const char *material = plan_material_name(audit->plan);
    if (pattern) {
        finding.line = pattern->line;
        finding.pattern = pattern->number;
        snprintf(subject, sizeof subject, "pattern %d ", pattern->number);
    } else if (material) {
        snprintf(subject, sizeof subject, "of %s, ", material_words(material).text);
    }
    anlcp_error text;
    error_set(&text, "%s%s%s", place_in(finding.file, finding.line).text, subject, rule);
    finding.message = text.message;
    store(audit, finding);
}

/* A count that may have stopped at INT64_MAX. */
static struct decimal count_text(int64_t count)
{
    struct decimal text;
    snprintf(text.text, sizeof text.text, "%s%" PRId64, count == INT64_MAX ? "at least " : "",
             count);
    return text;
}

static const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

struct contents {
    int64_t pieces, distinct;
    wide length; /* of the pieces alone */
};

static struct contents check_cuts(struct audit *audit, const struct plan_pattern *pattern,
                                  int number)
{
    struct contents contents = {0};
    for (int c = 0; c < pattern->cut_count; c++) {
        const struct plan_cut *cut = &pattern->cuts[c];
        int row = row_index_find(&audit->index, cut->length);
        if (row < 0) {
            report(audit, "length", pattern, "cuts the length %s, which is not in the order",
                   decimal(cut->length).text);
        }
        if (cut->pieces < 1) {
            report(audit, "pieces", pattern, "has %" PRId64 " pieces of %s; the least is 1",
                   cut->pieces, decimal(cut->length).text);
            continue;
        }
        contents.pieces = capped_add(contents.pieces, cut->pieces);
        contents.length += (wide)max64(0, cut->length) * cut->pieces;
        contents.length = contents.length < ENDLESS ? contents.length : ENDLESS;
        contents.distinct += row < 0 || audit->seen_in[row] != number;
        if (row >= 0) {
            audit->seen_in[row] = number;
        }
    }
    return contents;
}

static void check_fit(struct audit *audit, const struct plan_pattern *pattern,
                      const struct contents *contents)
{
    const anlcp_order *stocks = &audit->listed->order;
    if (pattern->stock < 0 || pattern->stock >= stocks->stock_count) {
        report(audit, "stock", pattern, "names a stock that the plan does not list");
        return;
    }
    const struct rules *rules = audit->rules;
    anlcp_length stock = stocks->stocks[pattern->stock].length;
    wide kerfs = (wide)max64(0, contents->pieces - 1) * rules->kerf;
    wide needed = contents->length + kerfs + 2 * (wide)rules->trim;
    if (needed > stock) {
        static const char *const counting[] = {"", " with --kerf", " with --trim",
                                               " with --kerf and --trim"};
        bool capped = contents->length == ENDLESS || contents->pieces == INT64_MAX;
        report(audit, "fit", pattern, "needs %s%s%s, but its stock is %s long",
               capped ? "at least " : "", decimal(needed).text,
               counting[(kerfs > 0) + 2 * (rules->trim > 0)], decimal(stock).text);
    }
}

static void check_pattern(struct audit *audit, const struct plan_pattern *pattern, int number)
{
    const struct rules *rules = audit->rules;
    if (pattern->count < 1) {
        report(audit, "repeats", pattern, "is cut %" PRId64 " times; the least is 1",
               pattern->count);
    }
    struct contents contents = check_cuts(audit, pattern, number);
    check_fit(audit, pattern, &contents);
    if (pattern->cut_count == 0) {
        report(audit, "pieces", pattern, "has no pieces");
    } else if (contents.length < rules->min_used) {
        report(audit, "min-used", pattern, "has pieces of %s in all, less than --min-used %s",
               decimal(contents.length).text, decimal(rules->min_used).text);
    }
    if (contents.pieces > rules->max_pieces) {
        report(audit, "max-pieces", pattern, "has %s pieces, more than --max-pieces %" PRId64,
               count_text(contents.pieces).text, rules->max_pieces);
    }
    if (contents.distinct > rules->max_distinct) {
        report(audit, "max-distinct", pattern,
               "has %" PRId64 " different lengths, more than --max-distinct %" PRId64,
               contents.distinct, rules->max_distinct);
    }
}

/* `first` is as from plan_find_repeats, and `used` is zeroed for each stock. */
static void check_runs(struct audit *audit, const int *first, int64_t *used)
{
    const anlcp_plan *plan = audit->plan;
    for (int p = 0; p < plan->pattern_count; p++) {
        const struct plan_pattern *run = &plan->patterns[p];
        if (run->count < audit->rules->min_run && run->count > 0) {
            report(audit, "min-run", run,
                   "is cut %" PRId64 " time%s, fewer than --min-run %" PRId64, run->count,
                   plural(run->count), audit->rules->min_run);
        }
        if (first[p] != p) {
            report(audit, "duplicate", run, "repeats pattern %d", plan->patterns[first[p]].number);
        }
        if (run->stock >= 0 && run->stock < plan->order.stock_count) {
            used[run->stock] = capped_add(used[run->stock], max64(0, run->count));
        } else if (audit->listed != plan) {
            report(audit, "stock", run, "is cut from %s, but no --stock has that length",
                   decimal(audit->listed->order.stocks[-1 - run->stock].length).text);
        }
    }
}

static void check_stock(struct audit *audit, const int64_t *used)
{
    const anlcp_order *order = &audit->plan->order;
    for (int s = 0; s < order->stock_count; s++) {
        const struct order_stock *stock = &order->stocks[s];
        if (used[s] > stock->available) {
            report(audit, "stock-count", NULL,
                   "the plan cuts %s object%s from --stock %s, which has %" PRId64,
                   count_text(used[s]).text, plural(used[s]), decimal(stock->length).text,
                   stock->available);
        }
    }
}

/* Each row of the length has its own tolerance, in whole pieces. */
static void check_quantity(struct audit *audit, int first_row, int64_t made)
{
    const struct rules *rules = audit->rules;
    const struct order_row *rows = audit->plan->order.rows;
    int64_t ordered = 0;
    int64_t least = 0;
    int64_t most = 0;
    bool own_range = false;
    for (int r = first_row; r >= 0; r = audit->index.next[r]) {
        ordered += rows[r].demand;
        own_range |= rows[r].has_least || rows[r].has_most;
        least += row_least(&rows[r], rules);
        most = capped_add(most, row_most(&rows[r], rules));
    }
    bool lacking = made < least && audit->plan->status != ANLCP_SHORT;
    if (!lacking && made <= most) {
        return;
    }
    char rule[128] = "";
    if (own_range && (lacking || !rules->exact)) {
        snprintf(rule, sizeof rule, "; its range %s %" PRId64,
                 lacking ? "needs at least" : "allows at most", lacking ? least : most);
    } else if (lacking && rules->under > 0) {
        snprintf(rule, sizeof rule, "; --under %s needs at least %" PRId64,
                 decimal(rules->under).text, least);
    } else if (!lacking && rules->over > 0) {
        snprintf(rule, sizeof rule, "; --over %s allows at most %" PRId64,
                 decimal(rules->over).text, most);
    } else if (!lacking) {
        snprintf(rule, sizeof rule, "; --exact allows no surplus");
    }
    report(audit, "quantity", NULL,
           "the plan cuts %s piece%s of %s, but the order is for %" PRId64 "%s",
           count_text(made).text, plural(made), decimal(rows[first_row].length).text, ordered,
           rule);
}

static void check_quantities(struct audit *audit, const int64_t *made)
{
    const anlcp_order *order = &audit->plan->order;
    int64_t pieces = 0;
    for (int r = 0; r < order->row_count; r++) {
        if (row_index_find(&audit->index, order->rows[r].length) == r) {
            check_quantity(audit, r, made[r]);
            pieces = capped_add(pieces, made[r]);
        }
    }
    if (pieces > MOST_PIECES) {
        report(audit, "quantity", NULL, "the plan cuts more than the limit of %" PRId64 " pieces",
               MOST_PIECES);
    }
}

static void check_limits(struct audit *audit, const struct tally *tally)
{
    const struct rules *rules = audit->rules;
    int64_t objects = 0;
    for (int p = 0; p < audit->listed->pattern_count; p++) {
        objects = capped_add(objects, max64(0, audit->listed->patterns[p].count));
    }
    if (objects > rules->max_objects) {
        report(audit, "max-objects", NULL,
               "the plan has %s objects, more than --max-objects %" PRId64,
               count_text(objects).text, rules->max_objects);
    }
    if (audit->plan->pattern_count > rules->max_setups) {
        report(audit, "max-setups", NULL, "the plan has %d setups, more than --max-setups %" PRId64,
               audit->plan->pattern_count, rules->max_setups);
    }
    if (tally->most_open > rules->max_open) {
        report(audit, "max-open", &audit->listed->patterns[tally->peak],
               "leaves %" PRId64 " length%s open, more than --max-open %" PRId64, tally->most_open,
               plural(tally->most_open), rules->max_open);
    }
}

/* Fails only for memory. */
static bool check_all(struct audit *audit)
{
    const anlcp_plan *plan = audit->plan;
    struct arena *arena = &audit->arena;
    struct tally tally;
    audit->seen_in = ARENA_NEW(arena, int, plan->order.row_count);
    int *first = ARENA_NEW(arena, int, plan->pattern_count);
    int64_t *used = ARENA_NEW(arena, int64_t, plan->order.stock_count);
    if (!audit->seen_in || !first || !used || !plan_find_repeats(plan, first) ||
        !row_index_build(&audit->index, &plan->order, arena) ||
        !tally_plan(&tally, audit->listed, &audit->index, arena)) {
        return false;
    }
    for (int p = 0; p < audit->listed->pattern_count; p++) {
        check_pattern(audit, &audit->listed->patterns[p], p + 1);
    }
    check_runs(audit, first, used);
    check_stock(audit, used);
    check_quantities(audit, tally.made);
    check_limits(audit, &tally);
    if (audit->broken > MOST_FINDINGS) {
        char rest[64];
        snprintf(rest, sizeof rest, "and %" PRId64 " more", audit->broken - MOST_FINDINGS);
        store(audit, (struct finding){.message = rest, .kind = "more"});
    }
    return !arena->failed;
}

anlcp_code findings_verdict(const anlcp_findings *findings, int64_t broken, anlcp_error *error)
{
    if (broken == 1) {
        return FAIL(error, ANLCP_REJECTED, "%s", findings->items[0].message);
    }
    return broken == 0 ? ANLCP_OK
                       : FAIL(error, ANLCP_REJECTED, "%s (and %" PRId64 " more)",
                              findings->items[0].message, broken - 1);
}

static anlcp_code verify(const anlcp_plan *listed, const anlcp_plan *plan, anlcp_findings *findings,
                         anlcp_error *error)
{
    anlcp_findings unwanted = {0};
    struct audit audit = {.listed = listed,
                          .plan = plan,
                          .rules = &plan->rules,
                          .findings = findings ? findings : &unwanted};
    anlcp_code code = check_all(&audit) ? findings_verdict(audit.findings, audit.broken, error)
                                        : FAIL_MEMORY(error);
    findings_clear(&unwanted);
    arena_free(&audit.arena);
    return code;
}

anlcp_code plan_verify(const anlcp_plan *plan, anlcp_findings *findings, anlcp_error *error)
{
    return verify(plan, plan, findings, error);
}

anlcp_code plan_check(anlcp_plan *checked, const anlcp_plan *given, const anlcp_order *order,
                      const struct rules *rules, anlcp_findings *findings, anlcp_error *error)
{
    checked->rules = *rules;
    checked->method = "check";
    checked->stage = "given";
    checked->status = ANLCP_FEASIBLE;
    anlcp_code code = order_copy(&checked->order, order, error);
    if (code == ANLCP_OK) {
        code = plan_adopt(checked, given, error);
    }
    if (code == ANLCP_OK) {
        code = verify(given, checked, findings, error);
    }
    return code == ANLCP_OK ? plan_total(checked, error) : code;
}
