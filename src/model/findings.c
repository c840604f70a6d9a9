#include "model/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/message.h"

bool findings_add(anlcp_findings *findings, struct finding finding)
{
    anlcp_error plain;
    error_set(&plain, "%s", finding.message);
    message_make_plain(plain.message);
    finding.message = text_pool_copy(&findings->text, plain.message);
    finding.file = text_pool_copy(&findings->text, finding.file);
    if (findings->text.arena.failed ||
        !RESERVE(findings->items, findings->room, findings->count + 1)) {
        return false;
    }
    findings->items[findings->count++] = finding;
    return true;
}

bool findings_add_range(anlcp_findings *findings, const anlcp_findings *more, int first, int end)
{
    bool enough = true;
    for (int f = first; f < end && enough; f++) {
        enough = findings_add(findings, more->items[f]);
    }
    return enough;
}

bool findings_add_all(anlcp_findings *findings, const anlcp_findings *more)
{
    return findings_add_range(findings, more, 0, more->count);
}

void findings_clear(anlcp_findings *findings)
{
    free(findings->items);
    text_pool_free(&findings->text);
    *findings = (anlcp_findings){0};
}

struct place place_in(const char *file, long line)
{
    struct place place = {{0}};
    if (file && line > 0) {
        snprintf(place.text, sizeof place.text, "%.480s:%ld: ", file, line);
    } else if (file) {
        snprintf(place.text, sizeof place.text, "%.480s: ", file);
    }
    return place;
}

bool notice_add(anlcp_findings *notices, const char *kind, const char *file, long line,
                const char *format, ...)
{
    anlcp_error text;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text.message, sizeof text.message, format, arguments);
    va_end(arguments);
    anlcp_error placed;
    error_set(&placed, "%s%s", place_in(file, line).text, text.message);
    return findings_add(notices, (struct finding){placed.message, kind, file, line, 0});
}
