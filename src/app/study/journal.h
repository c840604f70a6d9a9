/* A shard's results file, to which one process at a time appends whole lines.
 *
 * The locks are POSIX record locks on a file of their own. They work over NFS, a child does not
 * inherit them, and they end with their process however it dies. */
#ifndef APP_STUDY_JOURNAL_H
#define APP_STUDY_JOURNAL_H

#include <limits.h>

#include "io/write/document.h"

struct journal {
    char path[PATH_MAX];
    int locks, file;
    bool empty;
};

/* Creates the folder, claims the shard and cuts off a line that a killed batch left unfinished. It
 * then keeps other batches from starting in the folder until journal_admit_others. The journal is
 * to be closed even after a failure. */
anlcp_code journal_open(struct journal *journal, const char *folder, int64_t shard,
                        int64_t shard_count, anlcp_error *error);
void journal_admit_others(struct journal *journal);

anlcp_code journal_append(struct journal *journal, const struct document *line, anlcp_error *error);

/* Flushes it to disk. Returns `code`, or a failure of its own if that was ANLCP_OK. */
anlcp_code journal_close(struct journal *journal, anlcp_code code, anlcp_error *error);

#endif
