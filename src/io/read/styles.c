/* A workbook's number formats, which alone tell a date from a number and may hold its unit. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/read/workbook.h"

enum { MOST_FORMATS = 4096, MOST_STYLES = 1 << 17 };

struct format {
    int id;
    struct style style;
};

struct formats {
    struct workbook *book;
    struct format *list;
    int count, room;
    bool in_formats, in_styles;
};

/* Looks at the section for positive numbers: 0.0" mm", 0\ \m, dd/mm/yy, [Red]0. */
static struct style describe(const char *code)
{
    struct style style = {0};
    char literal[32] = {0};
    size_t size = 0;
    bool quoted = false;
    for (const char *at = code; *at && (quoted || *at != ';'); at++) {
        if (*at == '"') {
            quoted = !quoted;
        } else if (quoted || (*at == '\\' && at[1]) || (unsigned char)*at >= 0x80 || *at == '\'') {
            at += !quoted && *at == '\\';
            literal[size] = *at;
            size += size < sizeof literal - 2;
        } else if (*at == '[') {
            at = strchrnul(at, ']');
            at -= !*at;
        } else if ((*at == '_' || *at == '*') && at[1]) {
            at++;
        } else {
            style.date |= strchr("ymdhsYMDHS", *at) != NULL;
        }
    }
    style.unit = measure_unit(literal);
    return style;
}

static struct style style_of(const struct formats *formats, int id)
{
    for (int i = 0; i < formats->count; i++) {
        if (formats->list[i].id == id) {
            return formats->list[i].style;
        }
    }
    return (struct style){.date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                                  (id >= 45 && id <= 47) || (id >= 50 && id <= 58)};
}

static anlcp_code on_start(struct xml_reader *reader, const char *name, const char **attributes)
{
    struct formats *formats = reader->user;
    struct workbook *book = formats->book;
    formats->in_formats |= strcmp(name, "numFmts") == 0;
    formats->in_styles |= strcmp(name, "cellXfs") == 0;
    if (formats->count == MOST_FORMATS || book->style_count == MOST_STYLES) {
        return REFUSE(book->package.error, book->package.name, 0,
                      "the workbook has more cell formats than any spreadsheet program allows");
    }
    int id = xml_number(xml_attribute(attributes, "numFmtId"));
    if (formats->in_formats && strcmp(name, "numFmt") == 0) {
        if (!RESERVE(formats->list, formats->room, formats->count + 1)) {
            return FAIL_MEMORY(book->package.error);
        }
        formats->list[formats->count++] =
            (struct format){id, describe(xml_attribute(attributes, "formatCode"))};
    } else if (formats->in_styles && strcmp(name, "xf") == 0) {
        if (!RESERVE(book->styles, book->style_room, book->style_count + 1)) {
            return FAIL_MEMORY(book->package.error);
        }
        book->styles[book->style_count++] = style_of(formats, id);
    }
    return ANLCP_OK;
}

static anlcp_code on_end(struct xml_reader *reader, const char *name)
{
    struct formats *formats = reader->user;
    formats->in_formats &= strcmp(name, "numFmts") != 0;
    reader->done = strcmp(name, "cellXfs") == 0;
    return ANLCP_OK;
}

anlcp_code workbook_read_styles(struct workbook *book, const char *part)
{
    struct formats formats = {.book = book};
    struct xml_reader reader = {.start = on_start, .end = on_end, .user = &formats};
    anlcp_code code = package_parse(&book->package, part, &reader);
    free(formats.list);
    return code;
}
