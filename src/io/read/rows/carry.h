/* The text that a record carries to the output: its label and its notes. */
#ifndef IO_READ_ROWS_CARRY_H
#define IO_READ_ROWS_CARRY_H

#include "io/read/rows/records.h"

enum { LONGEST_LABEL = 4096, LONGEST_NOTE = 512 };

/* Starts as {0}. Many cells of a workbook can share one text, so the sums have limits too. */
struct carried_text {
    char label[LONGEST_LABEL + 1];
    char cells[MOST_LISTED][LONGEST_NOTE + 1];
    const char *pointers[MOST_LISTED];
    struct notes notes;
    int64_t label_bytes, note_bytes;
};

/* Sets `label` and `notes` for the current record. The material's name counts as a label. */
anlcp_code carry_text(struct carried_text *carried, const struct records *records, char *material);

#endif
