#include "app/study/progress.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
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
}

void progress_start(struct progress *progress)
{
    progress->live = !progress->quiet && isatty(STDERR_FILENO);
    progress->start = progress->shown = clock_seconds();
    if (!progress->quiet && progress->done < progress->total) {
        print_counts(progress);
        fputs(progress->live ? "" : "\n", stderr);
    }
}

static void name_failure(const struct progress *progress, const struct trial *trial,
                         const char *cause)
{
    struct document plain = {0};
    escape_plain(&plain, cause);
    fprintf(stderr, "%s%s, %s, c2 = %s: %s\n", progress->live ? "\r\033[K" : "",
            trial->instance->name, trial->contender->method, decimal_real(trial->c2).text,
            document_text(&plain));
    document_clear(&plain);
}

void progress_count(struct progress *progress, const struct trial *trial, const char *cause)
{
    progress->done++;
    progress->failed += cause != NULL;
    if (cause != NULL && progress->failures_named++ < MOST_FAILURES_NAMED) {
        name_failure(progress, trial, cause);
    }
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

void progress_end(const struct progress *progress)
{
    if (!progress->quiet) {
        print_counts(progress);
        fputs(", in ", stderr);
        print_time(clock_seconds() - progress->start);
        fputs("\n", stderr);
    }
}
