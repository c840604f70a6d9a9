/* Orders and stock files in text: encodings, the instance layouts, tables and lengths. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct read_options options = options_from(data, size);
    read_all_ways(data, size - (size > 0 && data[size - 1] < ' '), &options);
    return 0;
}
