#include "app/study/readable.h"

#include <inttypes.h>
#include <string.h>

#include "app/study/exhibits.h"
#include "base/decimal.h"
#include "io/write/escape.h"
#include "io/write/latex.h"
#include "io/write/page.h"

#define TITLE "Setups against objects"
#define SECOND_HAND_NOTE SECOND_HAND_MARK " Second-hand: as transcribed in " SECOND_HAND_SOURCE "."
#define PARTIAL_NOTE PARTIAL_MARK " Of fewer instances than the published rows."

static const char report_style[] =
    "body{max-width:1240px}p{max-width:100ch}\n"
    ".charts{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,420px),1fr));"
    "gap:20px 24px;margin-top:12px}\n"
    "figure{margin:0;break-inside:avoid}figcaption{font-weight:600;text-align:center}\n"
    "tr:has(td:first-child:empty) td{border-top:hidden}tbody tr:hover{background:#eef3f9}\n"
    "td:first-child{white-space:nowrap}\n"
    "@media screen{div:has(>table){overflow-x:auto}.wide,.widest{font-size:100%}"
    ".widest th,.widest td{padding:2px 7px}}\n";

/* The words as a paragraph. */
static void add_paragraph(struct readable *report)
{
    if (report->format == READABLE_HTML) {
        page_paragraph(report->out, "aside", &report->words);
    } else if (report->words.size > 0 && report->format == READABLE_LATEX) {
        latex_paragraph(report->out, document_text(&report->words));
    } else if (report->words.size > 0) {
        document_printf(report->out, "%s\n", document_text(&report->words));
    }
    document_retire(&report->words, report->out);
}

static void say(struct readable *report, const char *sentence)
{
    document_puts(&report->words, sentence);
    add_paragraph(report);
}

/* Whether some published row is shown, or else whether some class lacks them. */
static bool any_class_has(const struct summary *summary, bool published)
{
    for (int set = 0; set < summary->set_count && summary->method_count > summary->own_count;
         set++) {
        for (int cost = 0; cost < summary->cost_count; cost++) {
            const struct mean *mean = summary_mean(summary, set, cost, summary->own_count);
            if (mean->present && mean->comparable == published) {
                return true;
            }
        }
    }
    return false;
}

static bool has_mark(const struct readable *report, const struct listing *listing, const char *mark)
{
    return strstr(document_text(&report->words), mark) != NULL ||
           memmem(document_text(&listing->text), listing->text.size, mark, strlen(mark)) != NULL;
}

/* A table may be copied out alone, so each explains its own marks. */
static void explain_marks(struct document *note, const struct readable *report,
                          const struct listing *listing)
{
    static const char *const notes[][2] = {
        {UNATTAINABLE_MARK,
         UNATTAINABLE_MARK " Is, or rests on, a published row that no plans attain."},
        {SECOND_HAND_MARK, SECOND_HAND_NOTE},
        {PARTIAL_MARK, PARTIAL_NOTE}};
    for (size_t i = 0; i < sizeof notes / sizeof *notes; i++) {
        if (has_mark(report, listing, notes[i][0])) {
            document_printf(note, "%s%s", note->size > 0 ? " " : "", notes[i][1]);
        }
    }
}

/* Under the heading composed, and only if it has rows. */
static void add_table(struct readable *report, struct listing *listing)
{
    struct document note = {0};
    bool filled = listing_rows(listing) > 1;
    if (filled && any_class_has(report->summary, true)) {
        explain_marks(&note, report, listing);
    }
    if (report->format == READABLE_LATEX) {
        document_printf(&report->words, ".%s%s", note.size > 0 ? " " : "", document_text(&note));
        document_rewind(&note);
        latex_table(report->out, document_text(&report->words), listing);
    } else if (report->format == READABLE_HTML) {
        page_table(report->out, document_text(&report->words), listing);
    } else {
        if (filled) {
            document_puts(report->out, "\n");
            escape_plain(report->out, document_text(&report->words));
            document_puts(report->out, "\n");
        }
        listing_as_text(report->out, listing);
    }
    document_retire(&report->words, report->out);
    say(report, document_text(&note));
    document_retire(&note, report->out);
}

static int64_t count_trials(const struct archive *archive, enum record_state state)
{
    int64_t count = 0;
    for (int i = 0; i < archive->count; i++) {
        count += archive->records[i].state == state;
    }
    return count;
}

static void add_methods(struct readable *report)
{
    struct listing listing = {0};
    exhibit_methods(&listing, report->summary, report->archive);
    document_puts(&report->words, "Methods");
    add_table(report, &listing);
}

static void add_sources(struct readable *report)
{
    if (any_class_has(report->summary, true)) {
        say(report, "Rows named -2010 are as published by Salles Neto and Moretti (2010), Tables "
                    "2-4: the paper.");
        document_puts(&report->words, "Second-hand rows are of");
        for (int i = PUBLISHED_IN_PAPER; i < PUBLISHED_COUNT; i++) {
            if (strcmp(published_means[i].origin, published_means[i - 1].origin) != 0) {
                document_printf(&report->words, " %s,", published_means[i].origin);
            }
        }
        say(report, " as transcribed in " SECOND_HAND_SOURCE "; a number after / is one of their "
                    "settings.");
    }
    if (any_class_has(report->summary, false)) {
        say(report, "The published rows are means of the 100 instances of seed 1994. They are "
                    "compared only where a method has plans for just those.");
    }
}

static void add_preamble(struct readable *report)
{
    const struct archive *archive = report->archive;
    document_printf(&report->words,
                    "%d runs: %" PRId64 " with a plan, %" PRId64 " failed, %" PRId64 " missing",
                    archive->count, count_trials(archive, RECORD_SOLVED),
                    count_trials(archive, RECORD_FAILED), count_trials(archive, RECORD_MISSING));
    if (count_trials(archive, RECORD_REFUSED) > 0) {
        document_printf(&report->words, ", %" PRId64 " refused by their method",
                        count_trials(archive, RECORD_REFUSED));
    }
    document_puts(&report->words, ".");
    if (archive->repeated > 0) {
        document_printf(&report->words, " %" PRId64 " repeated results are left out.",
                        archive->repeated);
    }
    add_paragraph(report);
    say(report, report->best_bound
                    ? "Gap: mean cost over the mean of the best bounds that any method proved."
                    : "Gap: mean cost over the mean of the method's own bounds.");
    say(report, "Margin: the mean cost's 95% confidence interval reaches so far to either side.");
    if (archive->has_variants) {
        say(report, "A method that ran with other options or another release is kept apart, with a "
                    "number after #.");
    }
    add_sources(report);
    add_methods(report);
}

static bool any_is_partial(const struct summary *summary)
{
    bool found = false;
    for (int set = 0; set < summary->set_count; set++) {
        for (int cost = 0; cost < summary->cost_count; cost++) {
            for (int method = 0; method < summary->own_count; method++) {
                found |= summary_mean(summary, set, cost, method)->solved > 0 &&
                         summary_is_partial(summary, set, cost, method);
            }
        }
    }
    return found;
}

static void add_charts(struct readable *report)
{
    struct document *out = report->out;
    document_puts(out, "<h2>Means</h2>\n");
    document_puts(&report->words, "Lower and further left is better.");
    if (report->summary->cost_count > 1) {
        document_puts(&report->words,
                      " A line joins a method's values of c2, which stand by its points.");
    }
    if (any_class_has(report->summary, true)) {
        document_puts(&report->words, " Hollow marks are published, and those crossed out are "
                                      "unattainable. " SECOND_HAND_NOTE);
    }
    document_puts(&report->words, any_is_partial(report->summary) ? " " PARTIAL_NOTE : "");
    add_paragraph(report);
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

static void add_classes(struct readable *report, int cost)
{
    static const char *const items[] = {"small", "wide-spread", "large"};
    for (int third = 0; third < 3; third++) {
        struct listing listing = {0};
        exhibit_classes(&listing, report->summary, cost, 6 * third + 1, 6 * third + 6);
        document_printf(&report->words, "Classes of %s items at c2 = %s (as the paper's Table %d)",
                        items[third], decimal_real(report->summary->costs[cost]).text, 2 + third);
        add_table(report, &listing);
    }
}

/* Where the paper has a table of these changes. */
static const char *in_paper(const struct summary *summary, int cost, int of)
{
    double c2 = summary->costs[cost];
    if (!summary->has_classes || (of == OF_COST && summary->c1 != 1)) {
        return "";
    }
    return of != OF_COST ? " (as the paper's Tables 5-8)"
           : c2 == 1     ? " (as the paper's Table 9)"
           : c2 == 5     ? " (as the paper's Table 10)"
           : c2 == 10    ? " (as the paper's Table 11)"
                         : "";
}

static void add_comparisons(struct readable *report, int cost)
{
    static const char *const measures[OF_COUNT] = {"setups", "objects", "cost"};
    static const char *const scopes[SCOPE_COUNT] = {"the paper", "the literature"};
    const struct summary *summary = report->summary;
    const char *compared = summary->methods[summary->compared];
    struct decimal c2 = decimal_real(summary->costs[cost]);
    struct listing listing = {0};
    for (enum measure_of_plan of = 0; of < OF_COUNT; of++) {
        exhibit_changes(&listing, summary, cost, of);
        document_printf(&report->words,
                        "Change in %s at c2 = %s: %s%s against each method, in %%%s", measures[of],
                        c2.text, compared,
                        summary_is_second_hand(summary, summary->compared) ? SECOND_HAND_MARK : "",
                        in_paper(summary, cost, (int)of));
        add_table(report, &listing);
    }
    exhibit_pairs(&listing, summary, cost);
    document_printf(&report->words, "Instance by instance at c2 = %s: %s wins where it costs less",
                    c2.text, compared);
    add_table(report, &listing);
    for (enum published_scope scope = 0; scope < SCOPE_COUNT; scope++) {
        exhibit_leads(&listing, summary, cost, scope);
        document_printf(&report->words,
                        "Lead at c2 = %s over the best attainable row of %s, in %% of its cost",
                        c2.text, scopes[scope]);
        add_table(report, &listing);
    }
}

static void add_trials(struct readable *report, const char *heading, enum record_state state)
{
    struct listing listing = {0};
    exhibit_trials(&listing, report->summary, report->archive, state);
    document_puts(&report->words, heading);
    add_table(report, &listing);
}

static void add_tables(struct readable *report)
{
    const struct summary *summary = report->summary;
    struct listing listing = {0};
    for (int cost = 0; cost < summary->cost_count; cost++) {
        exhibit_means(&listing, summary, cost);
        document_printf(&report->words, "Means at c2 = %s",
                        decimal_real(summary->costs[cost]).text);
        add_table(report, &listing);
        add_classes(report, cost);
        add_comparisons(report, cost);
    }
    exhibit_stages(&listing, report->archive);
    document_puts(&report->words, "Stages that found the plans");
    add_table(report, &listing);
    add_trials(report, "Refused runs", RECORD_REFUSED);
    add_trials(report, "Failed runs", RECORD_FAILED);
    add_trials(report, "Missing runs", RECORD_MISSING);
}

void readable_write(struct readable *report)
{
    if (report->format == READABLE_HTML) {
        page_open(report->out, TITLE, report_style);
        add_preamble(report);
        add_charts(report);
        add_tables(report);
        page_close(report->out);
    } else if (report->format == READABLE_LATEX) {
        latex_open(report->out, TITLE);
        add_preamble(report);
        add_tables(report);
        latex_close(report->out);
    } else {
        say(report, TITLE);
        add_preamble(report);
        add_tables(report);
    }
}

void readable_write_aside(struct readable *report)
{
    add_sources(report);
    if (report->archive->has_variants || report->archive->mixes_releases) {
        add_methods(report);
    }
    add_trials(report, "Missing runs", RECORD_MISSING);
}
