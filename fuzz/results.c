/* The results files of a batch, a line at a time. */
#include "app/study/archive.h"
#include "fuzz.h"

/* A batch line asks for `count` runs of each class, which is slow but no fault when it is large. */
static bool asks_for_many(const char *line)
{
    enum { MOST_RUNS = 100 };
    json_t *value = json_loads(line, 0, NULL);
    bool many = json_integer_value(json_object_get(value, "count")) > MOST_RUNS;
    json_decref(value);
    return many;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct archive archive;
    anlcp_error error = {0};
    anlcp_code code = archive_start(&archive, &error);
    archive.keeps_variants = size % 2 == 0;
    for (const uint8_t *end = NULL; code == ANLCP_OK && (end = memchr(data, '\n', size));) {
        size_t length = (size_t)(end + 1 - data);
        char *line = calloc(length + 1, 1);
        require(line != NULL);
        if (!asks_for_many(memcpy(line, data, length))) {
            code = archive_add(&archive, line, length, SOURCE_NAME, &error);
        }
        free(line);
        data += length;
        size -= length;
    }
    require(code == ANLCP_OK || code == ANLCP_BAD_INPUT);
    archive_free(&archive);
    return 0;
}
