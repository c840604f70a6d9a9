/* Replacing a file so that a reader sees all of the old one or all of the new one. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/error.h"
#include "io/write/write.h"

enum { MOST_LINKS = 40, MOST_TRIES = 10000 };

/* Where a path leads. */
struct target {
    char path[PATH_MAX];
    int folder_size; /* the start of `path`, up to and with its last slash */
    bool exists;
    bool direct; /* cannot be replaced, only written to */
    struct stat status;
};

int write_all(int descriptor, const char *bytes, size_t size)
{
    sigset_t pipe_signal;
    sigset_t before;
    sigemptyset(&pipe_signal);
    sigaddset(&pipe_signal, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &pipe_signal, &before);
    int fault = 0;
    while (size > 0 && fault == 0) {
        ssize_t done = write(descriptor, bytes, size);
        if (done >= 0) {
            bytes += done;
            size -= (size_t)done;
        } else if (errno != EINTR) {
            fault = errno;
        }
    }
    if (fault == EPIPE && !sigismember(&before, SIGPIPE)) {
        sigtimedwait(&pipe_signal, NULL, &(struct timespec){0});
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return fault;
}

/* Keeps the first `kept` bytes of the path and puts `rest` after them. */
static int set_path(struct target *target, int kept, const char *rest)
{
    size_t spare = sizeof target->path - (size_t)kept;
    if ((size_t)snprintf(target->path + kept, spare, "%s", rest) >= spare) {
        return ENAMETOOLONG;
    }
    const char *slash = strrchr(target->path, '/');
    target->folder_size = slash == NULL ? 0 : (int)(slash - target->path) + 1;
    return 0;
}

/* A link such as /dev/stdout leads to a file that is open already, perhaps for appending. */
static bool names_open_file(const char *link)
{
    return strncmp(link, "/proc/", strlen("/proc/")) == 0 ||
           strncmp(link, "/dev/fd/", strlen("/dev/fd/")) == 0;
}

static int find_target(struct target *target, const char *path)
{
    *target = (struct target){0};
    int fault = *path == '\0' ? ENOENT : set_path(target, 0, path);
    for (int links = 0; fault == 0 && links < MOST_LINKS; links++) {
        if (lstat(target->path, &target->status) != 0) {
            return errno == ENOENT ? 0 : errno;
        }
        mode_t mode = target->status.st_mode;
        if (!S_ISLNK(mode) || names_open_file(target->path)) {
            target->exists = true;
            target->direct = !S_ISREG(mode);
            return S_ISDIR(mode) ? EISDIR : access(target->path, W_OK) == 0 ? 0 : errno;
        }
        char next[PATH_MAX] = "";
        fault = readlink(target->path, next, sizeof next - 1) < 0
                    ? errno
                    : set_path(target, next[0] == '/' ? 0 : target->folder_size, next);
    }
    return fault != 0 ? fault : ELOOP;
}

static int close_after(int descriptor, int fault)
{
    return close(descriptor) != 0 && fault == 0 ? errno : fault;
}

static int write_directly(const struct target *target, const char *bytes, size_t size)
{
    int descriptor = open(target->path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, bytes, size));
}

struct draft {
    char path[PATH_MAX + 64];
    int descriptor;
};

/* Creates a new file beside the target. Unlike mkstemp, this lets the umask give it its mode. */
static int open_draft(struct draft *draft, const struct target *target)
{
    for (int i = 0; i < MOST_TRIES; i++) {
        snprintf(draft->path, sizeof draft->path, "%.*s.anlcp-%ld-%d.tmp", target->folder_size,
                 target->path, (long)getpid(), i);
        draft->descriptor = open(draft->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                 target->exists ? 0600 : 0666);
        if (draft->descriptor >= 0) {
            return 0;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    return errno;
}

/* As far as this user and this file system allow; if they do not, the content matters more. */
static void inherit_rights(int descriptor, const struct stat *old)
{
    bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                      fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    mode_t mode = old->st_mode & 0777;
    fchmod(descriptor, same_group ? mode : (mode & 0707) | (mode & 07) << 3);
}

static int replace(const struct target *target, const char *bytes, size_t size)
{
    struct draft draft;
    int fault = open_draft(&draft, target);
    if (fault != 0) {
        return fault;
    }
    if (target->exists) {
        inherit_rights(draft.descriptor, &target->status);
    }
    fault = write_all(draft.descriptor, bytes, size);
    if (fault == 0 && fsync(draft.descriptor) != 0 && errno != EINVAL) {
        fault = errno;
    }
    fault = close_after(draft.descriptor, fault);
    if (fault == 0 && rename(draft.path, target->path) != 0) {
        fault = errno;
    }
    if (fault != 0) {
        unlink(draft.path);
    }
    return fault;
}

static anlcp_code outcome(const char *path, int fault, anlcp_error *error)
{
    if (fault == 0) {
        return ANLCP_OK;
    }
    bool nowhere = fault == ENOENT || fault == ENOTDIR || fault == EISDIR || fault == ELOOP ||
                   fault == ENAMETOOLONG;
    const char *cause = strerrordesc_np(fault); /* in English, whatever the host's locale */
    return FAIL(error, nowhere ? ANLCP_BAD_INPUT : ANLCP_SYSTEM, "%s: cannot write: %s", path,
                cause != NULL ? cause : "unknown error");
}

anlcp_code write_file(const char *path, const char *bytes, size_t size, anlcp_error *error)
{
    struct target target;
    int fault = find_target(&target, path);
    if (fault == 0) {
        fault =
            target.direct ? write_directly(&target, bytes, size) : replace(&target, bytes, size);
    }
    return outcome(path, fault, error);
}

anlcp_code write_file_check(const char *path, anlcp_error *error)
{
    struct target target;
    int fault = find_target(&target, path);
    if (fault == 0 && !target.direct) {
        fault = set_path(&target, target.folder_size, ".");
        if (fault == 0 && access(target.path, W_OK | X_OK) != 0) {
            fault = errno;
        }
    }
    return outcome(path, fault, error);
}

anlcp_code write_make_folder(const char *path, anlcp_error *error)
{
    char part[PATH_MAX];
    int fault = *path == '\0' ? ENOENT : strlen(path) >= sizeof part ? ENAMETOOLONG : 0;
    for (size_t size = 0; fault == 0 && path[size] != '\0';) {
        size += 1 + strcspn(path + size + 1, "/");
        snprintf(part, sizeof part, "%.*s", (int)size, path);
        fault = mkdir(part, 0777) == 0 || errno == EEXIST ? 0 : errno;
    }
    struct stat status;
    if (fault == 0) {
        fault = stat(path, &status) != 0 ? errno : S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
    }
    return outcome(path, fault, error);
}
