/* The file is a header and sectors. An allocation table gives each sector's successor, so a stream
 * is a chain. Short streams are chains of 64-byte sectors within the stream of the root entry. */
#include "io/read/compound.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

enum { HEADER_BYTES = 512, ENTRY_BYTES = 128, SHORT_SECTOR = 64, SHORT_STREAM = 4096 };

/* Offsets in the header, and in an entry of the directory. */
enum {
    SECTOR_SHIFT = 30,
    TABLE_SECTORS = 44,
    DIRECTORY = 48,
    SHORT_TABLE = 60,
    MORE_TABLE = 68,
    FIRST_TABLE = 76
};
enum { LEFT = 68, RIGHT = 72, CHILD = 76, START = 116, SIZE = 120 };

#define LAST_SECTOR UINT32_C(0xFFFFFFFA) /* higher numbers end a chain */
#define WHOLE_CHAIN SIZE_MAX

struct sectors {
    const uint8_t *bytes;
    size_t size, sector_size;
    struct text table;
};

struct compound {
    const struct read_source *source;
    anlcp_error *error;
    const uint8_t *header;
    struct sectors sectors;
    struct text directory;
};

static anlcp_code refuse(const struct compound *file)
{
    return REFUSE(file->error, file->source->name, 0, "the .xls workbook is damaged or incomplete");
}

static const uint8_t *bytes_of(const struct text *text)
{
    return (const uint8_t *)text->bytes;
}

/* No stream is longer than all the sectors, which also ends a chain that runs in a circle. */
static anlcp_code append_sector(const struct compound *file, const struct sectors *sectors,
                                uint32_t sector, size_t size, struct text *stream)
{
    uint64_t start = (uint64_t)sector * sectors->sector_size;
    if (start + size > sectors->size || (size_t)stream->size + size > sectors->size) {
        return refuse(file);
    }
    return text_append(stream, (const char *)sectors->bytes + start, size)
               ? ANLCP_OK
               : FAIL_MEMORY(file->error);
}

static anlcp_code read_chain(const struct compound *file, const struct sectors *sectors,
                             uint32_t sector, size_t size, struct text *stream)
{
    anlcp_code code = ANLCP_OK;
    while (code == ANLCP_OK && (size_t)stream->size < size &&
           !(size == WHOLE_CHAIN && sector > LAST_SECTOR)) {
        if (sector >= (uint32_t)sectors->table.size / 4) {
            return refuse(file);
        }
        size_t left = size - (size_t)stream->size;
        code = append_sector(file, sectors, sector,
                             left < sectors->sector_size ? left : sectors->sector_size, stream);
        sector = little32(bytes_of(&sectors->table) + (size_t)4 * sector);
    }
    return code;
}

/* The header lists the table's first sectors. Further lists each end with the next one's sector. */
static anlcp_code read_table(struct compound *file)
{
    struct sectors *sectors = &file->sectors;
    const uint8_t *list = file->header + FIRST_TABLE;
    const uint8_t *end = file->header + HEADER_BYTES;
    const uint8_t *link = file->header + MORE_TABLE;
    anlcp_code code = ANLCP_OK;
    for (uint32_t left = little32(file->header + TABLE_SECTORS); left > 0 && code == ANLCP_OK;
         left--, list += 4) {
        if (list == end) {
            uint64_t start = (uint64_t)little32(link) * sectors->sector_size;
            if (start + sectors->sector_size > sectors->size) {
                return refuse(file);
            }
            list = sectors->bytes + start;
            link = end = list + sectors->sector_size - 4;
        }
        code = append_sector(file, sectors, little32(list), sectors->sector_size, &sectors->table);
    }
    return code;
}

static bool is_named(const uint8_t *entry, const char *name)
{
    enum { LOWER_CASE = 0x20 };
    for (; *name; name++, entry += 2) {
        if ((little16(entry) | LOWER_CASE) != ((uint32_t)*name | LOWER_CASE)) {
            return false;
        }
    }
    return little16(entry) == 0;
}

/* The root's children form a tree, which not every program keeps sorted. Other entries belong to
 * embedded documents, whose streams have the same names. */
static anlcp_code find_entry(const struct compound *file, const char *name, const uint8_t **found)
{
    uint32_t count = (uint32_t)file->directory.size / ENTRY_BYTES;
    if (count == 0) {
        return refuse(file);
    }
    uint32_t *queue = calloc(2 * (size_t)count + 1, sizeof *queue);
    if (!queue) {
        return FAIL_MEMORY(file->error);
    }
    queue[0] = little32(bytes_of(&file->directory) + CHILD);
    for (uint32_t next = 0, end = 1; next < end && end < 2 * count && !*found; next++) {
        if (queue[next] < count) {
            const uint8_t *entry = bytes_of(&file->directory) + (size_t)queue[next] * ENTRY_BYTES;
            *found = is_named(entry, name) ? entry : NULL;
            queue[end++] = little32(entry + LEFT);
            queue[end++] = little32(entry + RIGHT);
        }
    }
    free(queue);
    return ANLCP_OK;
}

static anlcp_code read_stream(const struct compound *file, const uint8_t *entry,
                              struct text *stream)
{
    if (little32(entry + SIZE) >= SHORT_STREAM) {
        return read_chain(file, &file->sectors, little32(entry + START), little32(entry + SIZE),
                          stream);
    }
    const uint8_t *root = bytes_of(&file->directory);
    struct text store = {0};
    anlcp_code code =
        read_chain(file, &file->sectors, little32(root + START), little32(root + SIZE), &store);
    struct sectors sectors = {bytes_of(&store), (size_t)store.size, SHORT_SECTOR, {0}};
    if (code == ANLCP_OK) {
        code = read_chain(file, &file->sectors, little32(file->header + SHORT_TABLE), WHOLE_CHAIN,
                          &sectors.table);
    }
    if (code == ANLCP_OK) {
        code = read_chain(file, &sectors, little32(entry + START), little32(entry + SIZE), stream);
    }
    text_free(&sectors.table);
    text_free(&store);
    return code;
}

anlcp_code compound_read(const struct read_source *source, const char *name, struct text *stream,
                         anlcp_error *error)
{
    struct compound file = {
        .source = source, .error = error, .header = (const uint8_t *)source->bytes};
    uint32_t shift = source->size < HEADER_BYTES ? 0 : little16(file.header + SECTOR_SHIFT);
    size_t sector_size = shift == 9 || shift == 12 ? (size_t)1 << shift : SIZE_MAX;
    if (source->size < sector_size) {
        return refuse(&file);
    }
    file.sectors =
        (struct sectors){file.header + sector_size, source->size - sector_size, sector_size, {0}};
    anlcp_code code = read_table(&file);
    if (code == ANLCP_OK) {
        code = read_chain(&file, &file.sectors, little32(file.header + DIRECTORY), WHOLE_CHAIN,
                          &file.directory);
    }
    const uint8_t *entry = NULL;
    code = code == ANLCP_OK ? find_entry(&file, name, &entry) : code;
    code = code == ANLCP_OK && entry ? read_stream(&file, entry, stream) : code;
    text_free(&file.directory);
    text_free(&file.sectors.table);
    return code;
}
