/* Workbooks in ods. */
#include "zipped.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const parts[] = {"content.xml", "styles.xml", "META-INF/manifest.xml", NULL};
    read_zipped(parts, data, size);
    return 0;
}
