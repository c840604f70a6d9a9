/* `anlcp report`: merge the folders, and set out their summary. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/study/exhibits.h"
#include "app/study/means.h"
#include "app/study/readable.h"
#include "base/error.h"

/* What the table has no room for goes to standard error. */
static void write_csv(struct readable report)
{
    struct document *out = report.out;
    struct listing listing = {0};
    exhibit_all(&listing, report.summary);
    listing_as_csv(out, &listing);
    struct document aside = {0};
    report.out = &aside;
    readable_write_aside(&report);
    fputs(document_text(&aside), stderr);
    document_retire(&aside, out);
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
                        anlcp_error *error)
{
    const char *name = request->format != NULL ? request->format : "text";
    bool csv = strcmp(name, "csv") == 0;
    enum readable_format format = strcmp(name, "html") == 0    ? READABLE_HTML
                                  : strcmp(name, "latex") == 0 ? READABLE_LATEX
                                                               : READABLE_TEXT;
    if (format == READABLE_TEXT && !csv && strcmp(name, "text") != 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "a report is text, csv, html or latex, not %s", name);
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
    code = code == ANLCP_OK ? summary_start(&summary, &archive, request, error) : code;
    code = code == ANLCP_OK ? means_fill(&summary, request->best_bound, error) : code;
    if (code == ANLCP_OK) {
        struct readable report = {out, format, &archive, &summary, request->best_bound, {0}};
        if (csv) {
            write_csv(report);
        } else {
            readable_write(&report);
        }
        code = document_outcome(out, error);
    }
    summary_free(&summary);
    archive_free(&archive);
    return code;
}
