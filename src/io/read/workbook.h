/* An xlsx workbook: its list of sheets (workbook.c), its number formats (styles.c), and its cells
 * (worksheet.c). */
#ifndef IO_READ_WORKBOOK_H
#define IO_READ_WORKBOOK_H

#include "io/read/package.h"
#include "io/read/table.h"

#define PART_BYTES 256

struct sheet {
    char name[128];
    char id[64];
    char part[PART_BYTES];
    bool hidden;
};

/* How a cell shows its number. */
struct style {
    bool date;
    enum unit unit; /* that the format prints after it */
};

struct workbook {
    struct package package;
    struct table *table; /* receives the shared strings, and one sheet at a time */
    struct sheet *sheets;
    int sheet_count, sheet_room;
    struct style *styles;
    int style_count, style_room;
    int *strings; /* offsets into the table's text */
    int string_count, string_room;
    int string_bytes;
    int64_t sheet_allowance; /* bytes that the sheet which is read in full may unzip to */
    bool from_1904;
    bool never_calculated; /* so a formula's stored 0 is no result */
};

/* The workbook is to be closed even after a failure. */
anlcp_code workbook_open(struct workbook *book, const struct read_source *source,
                         struct table *table);
void workbook_release(struct workbook *book);

/* Replaces the table's rows by those of a sheet, or by a sample of its first ones. */
anlcp_code workbook_read(struct workbook *book, int sheet, bool sample);

anlcp_code workbook_read_styles(struct workbook *book, const char *part);
anlcp_code workbook_read_strings(struct workbook *book, const char *part);

#endif
