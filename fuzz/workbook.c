/* Workbooks. A change to zipped bytes would fail at their checksum, so the input is the XML of the
 * parts, with a form feed after each, and is zipped here. */
#include <stdio.h>
#include <zip.h>

#include "fuzz.h"

static const char root_links[] = "<Relationships><Relationship Type='x/officeDocument' "
                                 "Target='xl/workbook.xml'/></Relationships>";
static const char *const parts[] = {
    "xl/workbook.xml",      "xl/_rels/workbook.xml.rels", "xl/styles.xml",
    "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml",   "xl/worksheets/sheet2.xml"};

static void add_part(zip_t *zip, const char *name, const void *bytes, size_t size)
{
    zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, bytes, size, 0), 0);
    require(index >= 0 && zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0);
}

static void pack(zip_source_t *packed, const uint8_t *at, size_t size)
{
    zip_t *zip = zip_open_from_source(packed, ZIP_TRUNCATE, NULL);
    require(zip != NULL);
    zip_source_keep(packed);
    add_part(zip, "_rels/.rels", root_links, strlen(root_links));
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        const uint8_t *end = memchr(at, '\f', size);
        if (!end) {
            break;
        }
        add_part(zip, parts[i], at, (size_t)(end - at));
        size -= (size_t)(end + 1 - at);
        at = end + 1;
    }
    require(zip_close(zip) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    zip_source_t *packed = zip_source_buffer_create(NULL, 0, 0, NULL);
    pack(packed, data, size);
    zip_stat_t status;
    require(zip_source_stat(packed, &status) == 0 && zip_source_open(packed) == 0);
    void *bytes = malloc(status.size);
    require(bytes && zip_source_read(packed, bytes, status.size) == (zip_int64_t)status.size);
    zip_source_close(packed);
    zip_source_free(packed);

    struct read_options options = options_from(data, size);
    read_both(bytes, status.size, &options);
    free(bytes);
    return 0;
}
