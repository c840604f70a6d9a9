#include "app/study/progress.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/decimal.h"
#include "engine/budget.h"
#include "io/write/escape.h"

enum { MOST_FAILURES_NAMED = 20 };
#define LIVE_SECONDS 0.1
#define LOG_SECONDS 10.0

static void print_time(double seconds)
{
    long whole = lround(seconds);
    fprintf(stderr, "%ld:%02ld:%02ld", whole / 3600, whole / 60 % 60, whole % 60);
}

static void print_counts(const struct progress *progress)
{
    fprintf(stderr, "%s%" PRId64 " of %" PRId64 " runs done", progress->live ? "\r\033[K" : "",
            progress->done, progress->total);
    if (progress->before > 0) {
        fprintf(stderr, " (%" PRId64 " earlier)", progress->before);
    }
    if (progress->failed > 0) {
        fprintf(stderr, ", %" PRId64 " failed", progress->failed);
    }
    if (progress->refused > 0) {
        fprintf(stderr, ", %" PRId64 " refused", progress->refused);
    }
}

void progress_start(struct progress *progress)
{
    progress->live = !progress->quiet && isatty(STDERR_FILENO);
    progress->said = json_object();
    progress->start = progress->shown = clock_seconds();
    if (!progress->quiet && progress->done < progress->total) {
        print_counts(progress);
        fputs(progress->live ? "" : "\n", stderr);
    }
}

/* Empties the line. If memory runs out, it may be said again. */
static void say_once(const struct progress *progress, struct document *line)
{
    struct document plain = {0};
    escape_plain(&plain, document_text(line));
    if (json_object_get(progress->said, document_text(&plain)) == NULL) {
        json_object_set_new(progress->said, document_text(&plain), json_true());
        fprintf(stderr, "%s%s\n", progress->live ? "\r\033[K" : "", document_text(&plain));
    }
    document_clear(&plain);
    document_clear(line);
}

static void tell(struct progress *progress, const struct trial *trial,
                 const struct trial_result *result)
{
    struct document line = {0};
    for (size_t at = 0; at < result->notices_size; at += strlen(result->notices + at) + 1) {
        document_printf(&line, "anlcp: notice: %s", result->notices + at);
        say_once(progress, &line);
    }
    if (result->notices_left_off > 0) {
        document_printf(&line, "anlcp: notice: %s has %d more notices; anlcp read lists them",
                        trial->instance->name, result->notices_left_off);
        say_once(progress, &line);
    }
    if (result->state == RECORD_REFUSED) {
        document_printf(&line, "refused by %s: %s", trial->contender->method,
                        result->error.message);
        say_once(progress, &line);
    }
    if (result->state == RECORD_FAILED && progress->failures_named++ < MOST_FAILURES_NAMED) {
        document_printf(&line, "%s, %s, c2 = %s: %s", trial->instance->name,
                        trial->contender->method, decimal_real(trial->c2).text,
                        result->error.message);
        say_once(progress, &line);
    }
}

void progress_count(struct progress *progress, const struct trial *trial,
                    const struct trial_result *result)
{
    progress->done++;
    progress->failed += result->state == RECORD_FAILED;
    progress->refused += result->state == RECORD_REFUSED;
    tell(progress, trial, result);
    double now = clock_seconds();
    if (progress->quiet || now - progress->shown < (progress->live ? LIVE_SECONDS : LOG_SECONDS)) {
        return;
    }
    progress->shown = now;
    print_counts(progress);
    fputs(", ", stderr);
    print_time((now - progress->start) / (double)(progress->done - progress->before) *
               (double)(progress->total - progress->done));
    fputs(progress->live ? " left" : " left\n", stderr);
}

void progress_end(struct progress *progress)
{
    json_decref(progress->said);
    if (!progress->quiet) {
        print_counts(progress);
        fputs(", in ", stderr);
        print_time(clock_seconds() - progress->start);
        fputs("\n", stderr);
    }
}
