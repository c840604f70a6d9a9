#include "io/write/label_sheets.h"

#include <stddef.h>

#define A4 210, 297
#define LETTER 215.9, 279.4

/* Beside each is Avery's number for that layout. A new one goes at the end. */
static const struct label_sheet sheets[] = {
    {"a4-21", A4, 3, 7, 63.5, 38.1, 2.54},             /* L7160 */
    {"a4-8", A4, 2, 4, 99.1, 67.7, 2.5},               /* L7165 */
    {"a4-14", A4, 2, 7, 99.1, 38.1, 2.5},              /* L7163 */
    {"a4-24", A4, 3, 8, 63.5, 33.9, 2.54},             /* L7159 */
    {"a4-24-wide", A4, 3, 8, 70, 37, 0},               /* 3474 */
    {"a4-65", A4, 5, 13, 38.1, 21.2, 2.54},            /* L7651 */
    {"letter-10", LETTER, 2, 5, 101.6, 50.8, 4.7625},  /* 5163 */
    {"letter-20", LETTER, 2, 10, 101.6, 25.4, 4.7625}, /* 5161 */
    {"letter-30", LETTER, 3, 10, 66.675, 25.4, 3.175}, /* 5160 */
};

const struct label_sheet *label_sheet_at(int index)
{
    return index >= 0 && index < (int)(sizeof sheets / sizeof *sheets) ? &sheets[index] : NULL;
}

const char *label_sheet_name(int index)
{
    return label_sheet_at(index) != NULL ? sheets[index].name : NULL;
}
