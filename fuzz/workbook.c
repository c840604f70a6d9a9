/* Workbooks in xlsx. */
#include "zipped.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const parts[] = {"xl/workbook.xml",
                                        "xl/_rels/workbook.xml.rels",
                                        "xl/styles.xml",
                                        "xl/sharedStrings.xml",
                                        "xl/worksheets/sheet1.xml",
                                        "xl/worksheets/sheet2.xml",
                                        NULL};
    read_zipped(parts, data, size);
    return 0;
}
