/* A change to zipped bytes would fail at their checksum, so the input of a target for a zipped
 * format is the XML of its parts, with a form feed after each, and is zipped here. */
#ifndef FUZZ_ZIPPED_H
#define FUZZ_ZIPPED_H

#include <zip.h>

#include "fuzz.h"

static inline void add_part(zip_t *zip, const char *name, const void *bytes, size_t size)
{
    zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, bytes, size, 0), 0);
    require(index >= 0 && zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0);
}

static inline void pack(zip_source_t *packed, const char *const *parts, const uint8_t *at,
                        size_t size)
{
    static const char root_links[] = "<Relationships><Relationship Type='x/officeDocument' "
                                     "Target='xl/workbook.xml'/></Relationships>";
    zip_t *zip = zip_open_from_source(packed, ZIP_TRUNCATE, NULL);
    require(zip != NULL);
    zip_source_keep(packed);
    add_part(zip, "_rels/.rels", root_links, strlen(root_links));
    for (const uint8_t *end = NULL; *parts && (end = memchr(at, '\f', size)); parts++) {
        add_part(zip, *parts, at, (size_t)(end - at));
        size -= (size_t)(end + 1 - at);
        at = end + 1;
    }
    require(zip_close(zip) == 0);
}

/* `parts` ends with NULL. */
static inline void read_zipped(const char *const *parts, const uint8_t *data, size_t size)
{
    zip_source_t *packed = zip_source_buffer_create(NULL, 0, 0, NULL);
    pack(packed, parts, data, size);
    zip_stat_t status;
    require(zip_source_stat(packed, &status) == 0 && zip_source_open(packed) == 0);
    void *bytes = malloc(status.size);
    require(bytes && zip_source_read(packed, bytes, status.size) == (zip_int64_t)status.size);
    zip_source_close(packed);
    zip_source_free(packed);

    struct read_options options = options_from(data, size);
    read_all_ways(bytes, status.size, &options);
    free(bytes);
}

#endif
