/* Loading a file or standard input, within the limit on size. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "io/read/read.h"
#include "io/read/text.h"
#include "model/limits.h"

static anlcp_code fail_errno(const char *name, int number, anlcp_error *error)
{
    const char *cause = strerrordesc_np(number); /* in English, whatever the host's locale */
    anlcp_code code = number == ENOMEM ? ANLCP_NO_MEMORY
                      : number == EIO  ? ANLCP_SYSTEM
                                       : ANLCP_BAD_INPUT;
    return FAIL(error, code, "%s: cannot be read: %s", name, cause ? cause : "unknown error");
}

static anlcp_code load_all(int file, const char *name, struct text *text, anlcp_error *error)
{
    struct stat status;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > LIMIT_FILE_BYTES) {
        return text_refuse_size(name, error);
    }
    for (;;) {
        char block[1 << 15];
        ssize_t size = read(file, block, sizeof block);
        if (size == 0) {
            return ANLCP_OK;
        }
        if (size < 0 && errno != EINTR) {
            return fail_errno(name, errno, error);
        }
        if (text->size + size > LIMIT_FILE_BYTES) {
            return text_refuse_size(name, error);
        }
        if (size > 0 && !text_append(text, block, (size_t)size)) {
            return FAIL_MEMORY(error);
        }
    }
}

anlcp_code read_load(struct read_source *source, const char *path, anlcp_error *error)
{
    bool piped = strcmp(path, "-") == 0;
    const char *name = piped ? "standard input" : path;
    int file = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return fail_errno(name, errno, error);
    }
    struct text text = {0};
    anlcp_code code = load_all(file, name, &text, error);
    if (!piped) {
        close(file);
    }
    if (code != ANLCP_OK) {
        text_free(&text);
    }
    *source = (struct read_source){name, text.bytes, (size_t)text.size};
    return code;
}

void read_unload(struct read_source *source)
{
    free((void *)source->bytes);
    *source = (struct read_source){0};
}
