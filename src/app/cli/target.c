#include "app/cli/target.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "api/api.h"
#include "base/error.h"

static bool is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

/* `stream` is what "-" stands for. */
static bool identify(const char *path, int stream, struct stat *file)
{
    return (is_standard(path) ? fstat(stream, file) : stat(path, file)) == 0;
}

static bool same_inode(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool overwrites(const char *target, const char *other, int other_stream)
{
    struct stat a;
    struct stat b;
    return identify(target, STDOUT_FILENO, &a) && S_ISREG(a.st_mode) &&
           identify(other, other_stream, &b) && same_inode(&a, &b);
}

/* Whether two paths, which need not exist yet, are one name in one folder. */
static bool same_place(const char *a, const char *b)
{
    const char *paths[] = {a, b};
    char copies[2][PATH_MAX];
    struct stat folders[2];
    for (int i = 0; i < 2; i++) {
        snprintf(copies[i], PATH_MAX, "%s", paths[i]);
        if (stat(dirname(copies[i]), &folders[i]) != 0) {
            return false;
        }
        snprintf(copies[i], PATH_MAX, "%s", paths[i]);
    }
    return same_inode(&folders[0], &folders[1]) &&
           strcmp(basename(copies[0]), basename(copies[1])) == 0;
}

struct input {
    const char *role, *path;
};
enum { INPUT_COUNT = 3 };

static anlcp_code check_target(const anlcp_options *options, enum option_id id,
                               const struct input *inputs, anlcp_error *error)
{
    const char *path = options_text(options, id);
    if (is_standard(path)) {
        return ANLCP_OK;
    }
    for (int i = 0; i < INPUT_COUNT; i++) {
        if (inputs[i].path && overwrites(path, inputs[i].path, STDIN_FILENO)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--%s %.400s would overwrite the input (the %s); name another file",
                        option_table[id].name, path, inputs[i].role);
        }
    }
    return write_file_check(path, error);
}

static bool collide(const char *output, const char *stock)
{
    if (is_standard(output) && is_standard(stock)) {
        return true;
    }
    return overwrites(stock, output, STDOUT_FILENO) ||
           (!is_standard(output) && !is_standard(stock) && same_place(output, stock));
}

anlcp_code target_check(const struct invocation *call, anlcp_error *error)
{
    const anlcp_options *options = &call->options;
    const struct input inputs[INPUT_COUNT] = {
        {"order", call->operands[0]},
        {"plan", options_text(options, OPT_PLAN)},
        {"stock file", options_text(options, OPT_STOCK_FILE)}};
    int piped = 0;
    for (int i = 0; i < INPUT_COUNT; i++) {
        piped += inputs[i].path && is_standard(inputs[i].path);
    }
    if (piped > 1) {
        return FAIL(error, ANLCP_BAD_INPUT, "only one input can be - (standard input)");
    }
    if (options_given(options, OPT_STOCK_OUT) &&
        collide(options_text(options, OPT_OUTPUT), options_text(options, OPT_STOCK_OUT))) {
        return FAIL(error, ANLCP_BAD_INPUT, "--stock-out and the plan would go to the same file");
    }
    anlcp_code code = check_target(options, OPT_OUTPUT, inputs, error);
    return code == ANLCP_OK ? check_target(options, OPT_STOCK_OUT, inputs, error) : code;
}

static bool is_terminal(const char *path)
{
    struct stat target;
    struct stat stream;
    if (is_standard(path)) {
        return isatty(STDOUT_FILENO);
    }
    return strcmp(path, "/dev/tty") == 0 ||
           (isatty(STDOUT_FILENO) && stat(path, &target) == 0 &&
            fstat(STDOUT_FILENO, &stream) == 0 && same_inode(&target, &stream));
}

anlcp_code target_format(const anlcp_options *options, const struct format **format,
                         anlcp_error *error)
{
    const char *path = options_text(options, OPT_OUTPUT);
    enum option_id id = options_given(options, OPT_READ_FORMAT) ? OPT_READ_FORMAT : OPT_FORMAT;
    anlcp_code code = api_format(options_text(options, id), path, format, error);
    if (code == ANLCP_OK && (*format)->binary && is_terminal(path)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "--format %s is binary and not for a terminal; give -o FILE", (*format)->name);
    }
    return code;
}

anlcp_code target_deliver(const char *path, struct document *document, anlcp_error *error)
{
    anlcp_code code = document_outcome(document, error);
    if (code == ANLCP_OK && is_standard(path)) {
        int cause = write_all(STDOUT_FILENO, document_text(document), document->size);
        if (cause != 0) {
            code =
                FAIL(error, ANLCP_SYSTEM, "cannot write to standard output: %s", strerror(cause));
        }
    } else if (code == ANLCP_OK) {
        code = write_file(path, document_text(document), document->size, error);
    }
    document_clear(document);
    return code;
}
