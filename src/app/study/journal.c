#include "app/study/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/study/archive.h"
#include "base/error.h"
#include "io/write/write.h"

/* The byte of the lock file that stands for the whole folder. Each shard has a later one. */
enum { FOLDER_BYTE = 0 };

static anlcp_code failure(const char *path, int fault, anlcp_error *error)
{
    return FAIL(error, fault == ENOTDIR || fault == ENAMETOOLONG ? ANLCP_BAD_INPUT : ANLCP_SYSTEM,
                "%s: cannot write: %s", path, strerror(fault));
}

/* Returns 0 or an errno value. */
static int lock(const struct journal *journal, int command, short type, int64_t byte)
{
    struct flock range = {.l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1};
    while (fcntl(journal->locks, command, &range) != 0) {
        if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

/* Returns 0 or an errno value. */
static int cut_unfinished_line(struct journal *journal)
{
    off_t size = lseek(journal->file, 0, SEEK_END);
    off_t end = size;
    for (char last = '\0'; end > 0; end--) {
        if (pread(journal->file, &last, 1, end - 1) < 0) {
            return errno;
        }
        if (last == '\n') {
            break;
        }
    }
    journal->empty = end == 0;
    return size < 0 || (end < size && ftruncate(journal->file, end) != 0) ? errno : 0;
}

anlcp_code journal_open(struct journal *journal, const char *folder, int64_t shard,
                        int64_t shard_count, anlcp_error *error)
{
    *journal = (struct journal){.locks = -1, .file = -1};
    char locks[PATH_MAX];
    snprintf(locks, sizeof locks, "%s/.lock", folder);
    if ((size_t)snprintf(journal->path, sizeof journal->path,
                         "%s/" RESULTS_PREFIX "%" PRId64 "-of-%" PRId64 RESULTS_ENDING, folder,
                         shard, shard_count) >= sizeof journal->path) {
        return failure(folder, ENAMETOOLONG, error);
    }
    anlcp_code code = write_make_folder(folder, error);
    if (code != ANLCP_OK) {
        return code;
    }
    journal->locks = open(locks, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (journal->locks < 0) {
        return failure(folder, errno, error);
    }
    int fault = lock(journal, F_SETLK, F_WRLCK, shard_count * (shard_count - 1) / 2 + shard);
    if (fault == EAGAIN || fault == EACCES) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: another batch is writing it", journal->path);
    }
    fault = fault == 0 ? lock(journal, F_SETLKW, F_WRLCK, FOLDER_BYTE) : fault;
    if (fault != 0) {
        return FAIL(error, ANLCP_SYSTEM, "%s: cannot lock: %s", locks, strerror(fault));
    }
    journal->file = open(journal->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    fault = journal->file < 0 ? errno : cut_unfinished_line(journal);
    return fault == 0 ? ANLCP_OK : failure(journal->path, fault, error);
}

/* The flush shows the batch line to other machines that share the folder. */
void journal_admit_others(struct journal *journal)
{
    fsync(journal->file);
    lock(journal, F_SETLK, F_UNLCK, FOLDER_BYTE);
}

anlcp_code journal_append(struct journal *journal, const struct document *line, anlcp_error *error)
{
    if (line->failed) {
        return FAIL_MEMORY(error);
    }
    journal->empty = false;
    int fault = write_all(journal->file, line->bytes, line->size);
    return fault == 0 ? ANLCP_OK : failure(journal->path, fault, error);
}

anlcp_code journal_close(struct journal *journal, anlcp_code code, anlcp_error *error)
{
    if (journal->file >= 0) {
        if (fsync(journal->file) != 0 && errno != EINVAL && code == ANLCP_OK) {
            code = failure(journal->path, errno, error);
        }
        close(journal->file);
        if (journal->empty) {
            unlink(journal->path);
        }
    }
    if (journal->locks >= 0) {
        close(journal->locks);
    }
    return code;
}
