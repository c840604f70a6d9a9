/* The XML of a workbook's sheets, of the styles of their cells, and of a chart (ECMA-376). */
#ifndef IO_WRITE_WORKSHEET_H
#define IO_WRITE_WORKSHEET_H

#include "io/write/workbook.h"

#define XML_START "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define XML_SCHEMAS "http://schemas.openxmlformats.org/"
#define XML_RELATIONS XML_SCHEMAS "officeDocument/2006/relationships"
#define XML_SPREADSHEET "xmlns=\"" XML_SCHEMAS "spreadsheetml/2006/main\""

struct worksheet_column {
    int source; /* in the listing */
    int width;
    bool right;
};

struct worksheet {
    const struct workbook_contents *book;
    const struct workbook_sheet *source;
    struct worksheet_column *columns; /* those that are shown; malloc'ed */
    int column_count;
};

/* Fills in the columns. Fails only for memory. */
bool worksheet_lay_out(struct worksheet *sheet);

bool worksheet_has_chart(const struct worksheet *sheet);

/* Each is a portion_writer for a struct worksheet. */
bool worksheet_write(struct document *out, const void *sheet, int portion);
bool worksheet_write_drawing(struct document *out, const void *sheet, int portion);
bool worksheet_write_chart(struct document *out, const void *sheet, int portion);

extern const char worksheet_styles[];

#endif
