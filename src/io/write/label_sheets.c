#include "io/write/label_sheets.h"

#include <stddef.h>

const char *label_sheet_name(int index)
{
    return index == 0 ? "a4-21" : NULL;
}
