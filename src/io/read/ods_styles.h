/* The styles of an OpenDocument spreadsheet, which refer to each other by name. */
#ifndef IO_READ_ODS_STYLES_H
#define IO_READ_ODS_STYLES_H

#include "io/read/book.h"

enum { STYLE_NAME_BYTES = 64 };

/* A number format, or the style of a cell or a sheet. */
struct ods_style {
    char name[STYLE_NAME_BYTES];
    char link[STYLE_NAME_BYTES]; /* its number format, or else its parent */
    bool is_format, links_format;
    bool hidden;            /* a sheet with this style is */
    struct section section; /* of a format */
    struct {
        struct section condition;
        char format[STYLE_NAME_BYTES];
    } maps[MOST_SECTIONS - 1];
    int map_count;
};

/* Starts as {0}. */
struct ods_styles {
    struct ods_style *list;
    int count, room;
};

/* Reads the styles of styles.xml and content.xml. */
anlcp_code ods_styles_read(struct ods_styles *styles, struct workbook *book);
void ods_styles_free(struct ods_styles *styles);

/* The index of the style of a cell or a sheet, or -1. The other two take that too. */
int ods_styles_find(const struct ods_styles *styles, const char *name);
bool ods_styles_hide(const struct ods_styles *styles, int index);
struct style ods_styles_format(const struct ods_styles *styles, int index);

#endif
