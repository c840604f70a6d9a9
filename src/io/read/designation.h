/* Finding the name of a section within a label: the `2x4` of `2x4 stud`, or `RHS 60x30x3`. */
#ifndef IO_READ_DESIGNATION_H
#define IO_READ_DESIGNATION_H

#include <stdbool.h>

struct designation {
    int start, size; /* in bytes; the size is 0 if there is none */
    bool sure;       /* as against two numbers that may be a window's size, or a word alone */
    bool numbered;   /* as against a word alone, such as `oak` or `tube` */
    bool telling;    /* two that differ are likely to be different materials */
};

struct designation designation_find(const char *text);

/* The same, less the last number of 2x4x96 if that is the row's length, in any usual unit. */
struct designation designation_of_piece(const char *text, double length);

/* The diameter that heads a column of a bar schedule, as in Ø12, H12, #4 or 12 mm; or 0. */
int designation_diameter(const char *text);

#endif
