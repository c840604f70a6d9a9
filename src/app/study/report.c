/* `anlcp report`: merge the folders, and set out their summary as text, CSV or HTML. */
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/study/exhibits.h"
#include "base/decimal.h"
#include "base/error.h"
#include "io/write/escape.h"
#include "io/write/page.h"

#define TITLE "Setups against objects"

static const char report_style[] =
    "body{max-width:1240px}p{max-width:80ch}\n"
    ".charts{display:grid;grid-template-columns:repeat(auto-fill,minmax(320px,1fr));gap:8px 16px}\n"
    "figure{margin:0;break-inside:avoid}figcaption{font-weight:600;text-align:center}\n"
    "tr:has(td:first-child:empty) td{border-top:hidden}tbody tr:hover{background:#eef3f9}\n"
    "td:first-child{white-space:nowrap}\n";

/* Text and HTML say the same, in the same order. */
struct report {
    struct document *out;
    bool html;
    const struct report_request *request;
    const struct archive *archive;
    const struct summary *summary;
    struct document words; /* the paragraph or heading being composed */
};

static void add_paragraph(struct report *report)
{
    if (report->html) {
        page_paragraph(report->out, "aside", &report->words);
    } else if (report->words.size > 0) {
        document_printf(report->out, "%s\n", document_text(&report->words));
        document_retire(&report->words, report->out);
    }
}

static void say(struct report *report, const char *sentence)
{
    document_puts(&report->words, sentence);
    add_paragraph(report);
}

/* Under the heading composed, and only if it has rows. */
static void add_table(struct report *report, struct listing *listing)
{
    if (report->html) {
        page_table(report->out, document_text(&report->words), listing);
    } else {
        if (listing_rows(listing) > 1) {
            document_puts(report->out, "\n");
            escape_plain(report->out, document_text(&report->words));
            document_puts(report->out, "\n");
        }
        listing_as_text(report->out, listing);
    }
    document_retire(&report->words, report->out);
}

static int64_t count_trials(const struct archive *archive, enum record_state state)
{
    int64_t count = 0;
    for (int i = 0; i < archive->count; i++) {
        count += archive->records[i].state == state;
    }
    return count;
}

static void add_methods(struct report *report)
{
    struct listing listing = {0};
    exhibit_methods(&listing, report->summary, report->archive);
    document_puts(&report->words, "Methods");
    add_table(report, &listing);
}

static void add_preamble(struct report *report)
{
    const struct archive *archive = report->archive;
    const struct summary *summary = report->summary;
    document_printf(&report->words,
                    "%d runs: %" PRId64 " with a plan, %" PRId64 " failed, %" PRId64 " missing.",
                    archive->count, count_trials(archive, RECORD_SOLVED),
                    count_trials(archive, RECORD_FAILED), count_trials(archive, RECORD_MISSING));
    if (archive->repeated > 0) {
        document_printf(&report->words, " %" PRId64 " repeated results are left out.",
                        archive->repeated);
    }
    add_paragraph(report);
    say(report, report->request->best_bound
                    ? "Gap: mean cost over the mean of the best bounds that any method proved."
                    : "Gap: mean cost over the mean of the method's own bounds.");
    if (archive->has_variants) {
        say(report, "A method that ran with other options or another release is kept apart, with a "
                    "number after #.");
    }
    if (summary->method_count > summary->own_count) {
        say(report,
            "Methods named -2010 are as published by Salles Neto and Moretti (2010), Tables 2-4.");
        say(report, UNATTAINABLE_MARK " marks a published row below a proved bound, which no plans "
                                      "attain, and what rests on one.");
        say(report, summary->same_instances
                        ? ""
                        : "The published rows are means of 100 instances of seed "
                          "1994, and these runs are of others.");
    }
    add_methods(report);
}

static void add_charts(struct report *report)
{
    struct document *out = report->out;
    document_puts(out, "<h2>Means</h2>\n");
    say(report, "Lower and further left is better. Discs are these runs, with c2 after the name "
                "where it matters; squares are published, and crosses published but unattainable.");
    document_puts(out, "<div class=charts>\n");
    for (int set = 0; set < report->summary->set_count; set++) {
        document_puts(out, "<figure><figcaption>");
        escape_html(out, report->summary->sets[set].name);
        document_puts(out, "</figcaption>\n");
        exhibit_chart(out, report->summary, set);
        document_puts(out, "</figure>\n");
    }
    document_puts(out, "</div>\n");
}

static void add_cost(struct report *report, int cost)
{
    static const char *const measures[OF_COUNT] = {"setups", "objects", "cost"};
    const struct summary *summary = report->summary;
    struct decimal c2 = decimal_real(summary->costs[cost]);
    struct listing listing = {0};
    exhibit_means(&listing, summary, cost);
    document_printf(&report->words, "Means at c2 = %s", c2.text);
    add_table(report, &listing);
    for (int of = 0; of < OF_COUNT && summary->method_count > 1; of++) {
        exhibit_changes(&listing, summary, cost, (enum measure_of_plan)of);
        document_printf(&report->words, "Change in %s at c2 = %s: %s against each method, in %%",
                        measures[of], c2.text, summary->methods[summary->compared]);
        add_table(report, &listing);
    }
}

static void add_trials(struct report *report, const char *heading, enum record_state state)
{
    struct listing listing = {0};
    exhibit_trials(&listing, report->summary, report->archive, state);
    document_puts(&report->words, heading);
    add_table(report, &listing);
}

static void write_readable(struct report *report)
{
    if (report->html) {
        page_open(report->out, TITLE, report_style);
    } else {
        say(report, TITLE);
    }
    add_preamble(report);
    if (report->html) {
        add_charts(report);
    }
    for (int cost = 0; cost < report->summary->cost_count; cost++) {
        add_cost(report, cost);
    }
    struct listing stages = {0};
    exhibit_stages(&stages, report->archive);
    document_puts(&report->words, "Stages that found the plans");
    add_table(report, &stages);
    add_trials(report, "Failed runs", RECORD_FAILED);
    add_trials(report, "Missing runs", RECORD_MISSING);
    if (report->html) {
        page_close(report->out);
    }
}

/* The table has no room for the variants' options and the missing trials: they go to stderr. */
static void write_table(struct report *report)
{
    struct listing listing = {0};
    exhibit_all(&listing, report->summary);
    listing_as_csv(report->out, &listing);
    struct document aside = {0};
    struct report warning = *report;
    warning.out = &aside;
    if (report->archive->has_variants) {
        add_methods(&warning);
    }
    add_trials(&warning, "Missing runs", RECORD_MISSING);
    fputs(document_text(&aside), stderr);
    document_retire(&aside, report->out);
}

static anlcp_code merge(struct archive *archive, const struct report_request *request,
                        anlcp_error *error)
{
    anlcp_code code = archive_start(archive, error);
    archive->keeps_variants = true;
    for (int i = 0; i < request->folder_count && code == ANLCP_OK; i++) {
        int before = archive->files;
        code = archive_read(archive, request->folders[i], error);
        if (code == ANLCP_OK && archive->files == before) {
            code = FAIL(error, ANLCP_BAD_INPUT, "%s: it holds no results of anlcp batch",
                        request->folders[i]);
        }
    }
    if (code == ANLCP_OK && archive->count == 0) {
        code = FAIL(error, ANLCP_BAD_INPUT, "a report needs a folder with runs of anlcp batch");
    }
    return code;
}

anlcp_code study_report(const struct report_request *request, struct document *out,
                        int64_t *missing, anlcp_error *error)
{
    const char *format = request->format != NULL ? request->format : "text";
    bool html = strcmp(format, "html") == 0;
    bool csv = strcmp(format, "csv") == 0;
    if (!html && !csv && strcmp(format, "text") != 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "a report is text, csv or html, not %s", format);
    }
    char target[PATH_MAX];
    if (request->output != NULL && realpath(request->output, target) != NULL &&
        archive_reads(strrchr(target, '/') + 1)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%s: the report would overwrite results; name another file", request->output);
    }
    struct archive archive;
    struct summary summary = {0};
    anlcp_code code = merge(&archive, request, error);
    code = code == ANLCP_OK ? summary_make(&summary, &archive, request, error) : code;
    if (code == ANLCP_OK) {
        struct report report = {out, html, request, &archive, &summary, {0}};
        (csv ? write_table : write_readable)(&report);
        *missing = count_trials(&archive, RECORD_MISSING);
        code = document_outcome(out, error);
    }
    summary_free(&summary);
    archive_free(&archive);
    return code;
}
