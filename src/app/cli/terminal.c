#include "app/cli/terminal.h"

#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"

/* Wrappers such as timeout pass one Ctrl-C on twice, so signals this close count as one. */
static const double SAME_PRESS_SECONDS = 0.1;
/* A search that ends sooner shows no live line. */
static const double QUIET_SECONDS = 0.2;

static _Atomic double interrupted_at; /* on clock_seconds(), or 0 */
static bool line_shown;

static void erase_line(void)
{
    if (line_shown) {
        fputs("\r\033[K", stderr);
        line_shown = false;
    }
}

static void print_line(const char *prefix, char *line)
{
    erase_line();
    message_make_plain(line);
    fprintf(stderr, "%s%s\n", prefix, line);
}

void terminal_say(const char *format, ...)
{
    anlcp_error line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.message, sizeof line.message, format, arguments);
    va_end(arguments);
    print_line("anlcp: ", line.message);
}

static void show_log(void *user, const char *text)
{
    (void)user;
    anlcp_error line;
    snprintf(line.message, sizeof line.message, "%s", text);
    print_line("", line.message);
}

static void show_progress(void *user, double cost, double bound, double seconds)
{
    (void)user;
    if (seconds < QUIET_SECONDS) {
        return;
    }
    if (isfinite(cost)) {
        fprintf(stderr, "\rcost %.9g  bound %.9g  gap %.2f%%  %.1f s\033[K", cost, bound,
                bound > 0 ? 100 * (cost - bound) / bound : 0.0, seconds);
    } else {
        fprintf(stderr, "\rno plan yet  bound %.9g  %.1f s\033[K", bound, seconds);
    }
    line_shown = true;
}

static void on_interrupt(int number)
{
    if (interrupted_at == 0) {
        interrupted_at = clock_seconds();
    } else if (clock_seconds() - interrupted_at > SAME_PRESS_SECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static int interrupted(void *user)
{
    (void)user;
    return interrupted_at != 0;
}

static bool can_redraw(void)
{
    const char *kind = getenv("TERM");
    return isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}

void terminal_begin_search(struct invocation *call)
{
    anlcp_options *options = &call->options;
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    anlcp_options_on_stop(options, interrupted, NULL);
    if (options_given(options, OPT_VERBOSE)) {
        anlcp_options_on_log(options, show_log, NULL);
    }
    if (!options_given(options, OPT_QUIET) && can_redraw()) {
        anlcp_options_on_progress(options, show_progress, NULL);
    }
    options->seconds_spent = clock_seconds() - call->start;
}

void terminal_end_search(void)
{
    erase_line();
    if (interrupted(NULL)) {
        terminal_say("interrupted; the search ends with what it has found so far");
    }
}
