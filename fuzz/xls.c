/* Workbooks in xls: compound files, and their records alone. */
#include "fuzz.h"
#include "io/read/decode.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (decode_is_workbook(&(struct read_source){SOURCE_NAME, (const char *)data, size})) {
        struct read_options options = options_from(data, size);
        read_all_ways(data, size, &options);
    }
    return 0;
}
