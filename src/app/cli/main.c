#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "app/cli/blas.h"
#include "app/cli/cli.h"
#include "app/cli/help.h"
#include "app/cli/target.h"
#include "app/cli/terminal.h"

/* A standard stream that was closed must not have its number taken by a file. Each is held open the
 * wrong way round, so that using it still fails. */
static void hold_standard_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

static anlcp_code run_command(struct invocation *call, anlcp_error *error)
{
    struct document text = {0};
    if (options_given(&call->options, OPT_HELP)) {
        help_command(&text, call->command);
    } else if (options_given(&call->options, OPT_VERSION)) {
        document_printf(&text, "anlcp %s\n", anlcp_version());
    } else if (options_given(&call->options, OPT_MAN_PAGE)) {
        help_manual(&text);
    } else if (options_given(&call->options, OPT_BASH_COMPLETION)) {
        help_completion(&text);
    } else {
        return call->command->run(call, error);
    }
    return target_deliver(NULL, &text, error);
}

static enum exit_status exit_status(anlcp_code code)
{
    switch (code) {
    case ANLCP_OK:
        return EXIT_DONE;
    case ANLCP_IMPOSSIBLE:
    case ANLCP_NOT_FOUND:
    case ANLCP_REJECTED:
        return EXIT_NO_PLAN;
    case ANLCP_BAD_INPUT:
        return EXIT_BAD_INPUT;
    default:
        return EXIT_SYSTEM;
    }
}

int main(int count, char **words)
{
    struct invocation call = {.start = clock_seconds()};
    blas_release_cores();
    hold_standard_streams();
    /* A closed pipe and a limit on file size become errors that a write reports. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    anlcp_error error = {{0}};
    anlcp_code code = arguments_parse(&call, count, words, &error);
    if (code == ANLCP_OK) {
        code = run_command(&call, &error);
    }
    if (code != ANLCP_OK) {
        terminal_say("%s", error.message);
    }
    arguments_clear(&call);
    return (int)exit_status(code);
}
