#include "io/write/zipped.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "base/error.h"

enum {
    DEFLATE_LEVEL = 3,
    DOS_NOON = 12 << 11,
    DOS_FIRST_OF_2000 = (2000 - 1980) << 9 | 1 << 5 | 1
};

/* A member as libzip reads it. */
struct feed {
    const struct zipped_member *member;
    zip_uint64_t size;
    struct document portion;
    size_t given; /* of the portion */
    int next;
    bool more;
};

static void feed_rewind(struct feed *feed)
{
    document_rewind(&feed->portion);
    feed->given = 0;
    feed->next = 0;
    feed->more = true;
}

static void feed_advance(struct feed *feed)
{
    document_rewind(&feed->portion);
    feed->given = 0;
    feed->more = feed->member->write(&feed->portion, feed->member->source, feed->next++);
}

/* Without the size in advance, libzip writes ZIP64 headers, which some spreadsheets refuse. */
static void feed_measure(struct feed *feed)
{
    for (feed_rewind(feed); feed->more;) {
        feed_advance(feed);
        feed->size += feed->portion.size;
    }
}

static zip_int64_t feed_read(struct feed *feed, char *bytes, size_t room)
{
    size_t filled = 0;
    while (filled < room && (feed->given < feed->portion.size || feed->more)) {
        if (feed->given == feed->portion.size) {
            feed_advance(feed);
        }
        if (feed->portion.failed) {
            return -1;
        }
        size_t left = feed->portion.size - feed->given;
        size_t size = left < room - filled ? left : room - filled;
        memcpy(bytes + filled, document_text(&feed->portion) + feed->given, size);
        feed->given += size;
        filled += size;
    }
    return (zip_int64_t)filled;
}

static zip_int64_t feed_answer(void *state, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
    struct feed *feed = state;
    switch (command) {
    case ZIP_SOURCE_OPEN:
        feed_rewind(feed);
        return 0;
    case ZIP_SOURCE_READ:
        return feed_read(feed, data, size);
    case ZIP_SOURCE_STAT:
        zip_stat_init(data);
        ((zip_stat_t *)data)->size = feed->size;
        ((zip_stat_t *)data)->valid = ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&(zip_error_t){.zip_err = ZIP_ER_MEMORY}, data, size);
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_READABLE;
    default:
        return 0;
    }
}

/* libzip calls mktime, which reloads the process's time zone under a lock inside the C library.
 * ThreadSanitizer cannot see that lock, and would report a race to a host that writes on two
 * threads. */
static bool set_date(zip_t *archive, zip_uint64_t member)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    int failed = zip_file_set_dostime(archive, member, DOS_NOON, DOS_FIRST_OF_2000, 0);
    pthread_mutex_unlock(&lock);
    return failed == 0;
}

static bool add_member(zip_t *archive, struct feed *feed)
{
    feed_measure(feed);
    zip_source_t *source =
        feed->portion.failed ? NULL : zip_source_function(archive, feed_answer, feed);
    zip_int64_t index = source == NULL ? -1 : zip_file_add(archive, feed->member->name, source, 0);
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    zip_uint64_t at = (zip_uint64_t)index;
    return zip_set_file_compression(archive, at, ZIP_CM_DEFLATE, DEFLATE_LEVEL) == 0 &&
           set_date(archive, at);
}

static bool fill(zip_source_t *buffer, struct feed *feeds, int count)
{
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    if (archive == NULL) {
        return false;
    }
    zip_source_keep(buffer); /* the archive frees it once */
    bool whole = true;
    for (int i = 0; i < count && whole; i++) {
        whole = add_member(archive, &feeds[i]);
    }
    if (whole && zip_close(archive) == 0) {
        return true;
    }
    zip_discard(archive);
    return false;
}

static bool copy_out(struct document *out, zip_source_t *buffer)
{
    if (zip_source_open(buffer) != 0) {
        return false;
    }
    char bytes[16384];
    zip_int64_t size = 0;
    while ((size = zip_source_read(buffer, bytes, sizeof bytes)) > 0) {
        document_add(out, bytes, (size_t)size);
    }
    zip_source_close(buffer);
    return size == 0;
}

/* With no file involved, only memory can fail. */
anlcp_code zipped_write(struct document *out, const struct zipped_member *members, int count,
                        anlcp_error *error)
{
    struct feed *feeds = calloc((size_t)count, sizeof *feeds);
    if (feeds == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        feeds[i].member = &members[i];
    }
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    bool whole = buffer != NULL && fill(buffer, feeds, count) && copy_out(out, buffer);
    zip_source_free(buffer);
    for (int i = 0; i < count; i++) {
        document_retire(&feeds[i].portion, out);
    }
    free(feeds);
    return whole ? document_outcome(out, error) : FAIL_MEMORY(error);
}
