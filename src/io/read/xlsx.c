#include "io/read/xlsx.h"

#include <stdio.h>
#include <string.h>

enum { MOST_LINKS = 10000 };

/* Where the parts are, as the archive's relationship files tell. */
struct parts {
    struct workbook *book;
    char folder[PART_BYTES]; /* that targets are relative to */
    char workbook[PART_BYTES], strings[PART_BYTES], styles[PART_BYTES];
    int links;
};

static void resolve(char part[PART_BYTES], const char *folder, const char *target)
{
    if (*target == '/') {
        folder = "";
        target++;
    } else if (text_starts(target, "../")) {
        folder = "";
        target += 3;
    }
    target += text_starts(target, "./") ? 2 : 0;
    if (snprintf(part, PART_BYTES, "%s%s", folder, target) >= PART_BYTES) {
        *part = '\0';
    }
}

static anlcp_code on_relationship(struct xml_reader *reader, const char *name,
                                  const char **attributes)
{
    struct parts *parts = reader->user;
    struct workbook *book = parts->book;
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    if (strcmp(name, "Relationship") != 0 || !type) {
        return ANLCP_OK;
    }
    char *part = strcmp(type, "/officeDocument") == 0  ? parts->workbook
                 : strcmp(type, "/sharedStrings") == 0 ? parts->strings
                 : strcmp(type, "/styles") == 0        ? parts->styles
                                                       : NULL;
    const char *id = xml_attribute(attributes, "Id");
    for (int i = 0; !part && i < book->sheet_count; i++) {
        struct sheet *sheet = &book->sheets[i];
        part = strcmp(sheet->id, id) == 0 ? sheet->part : NULL;
    }
    if (part) {
        resolve(part, parts->folder, xml_attribute(attributes, "Target"));
    }
    reader->done = ++parts->links == MOST_LINKS;
    return ANLCP_OK;
}

static anlcp_code add_sheet(struct workbook *book, const char **attributes)
{
    const char *state = xml_attribute(attributes, "state");
    anlcp_code code = book_add_sheet(book, xml_attribute(attributes, "name"),
                                     *state && strcmp(state, "visible") != 0);
    if (code == ANLCP_OK) {
        struct sheet *sheet = &book->sheets[book->sheet_count - 1];
        snprintf(sheet->id, sizeof sheet->id, "%s", xml_attribute(attributes, "id"));
    }
    return code;
}

static anlcp_code on_workbook(struct xml_reader *reader, const char *name, const char **attributes)
{
    struct workbook *book = reader->user;
    if (strcmp(name, "workbookPr") == 0) {
        book->from_1904 |= xml_flag(attributes, "date1904");
    } else if (strcmp(name, "calcPr") == 0) {
        book->never_calculated = xml_flag(attributes, "fullCalcOnLoad");
    }
    return strcmp(name, "sheet") == 0 ? add_sheet(book, attributes) : ANLCP_OK;
}

static anlcp_code refuse_archive(const struct package *package)
{
    const char *kind = package_has(package, "xl/workbook.bin")      ? "a binary workbook (.xlsb)"
                       : package_has(package, "word/document.xml")  ? "a Word document"
                       : package_has(package, "Index/Document.iwa") ? "a Numbers document"
                       : package_has(package, "encrypted-package")  ? "locked with a password"
                                                                    : "a zip archive";
    return REFUSE(package->error, package->name, 0,
                  "this file is %s, not an xlsx workbook; save the table as xlsx or CSV", kind);
}

static anlcp_code read_links(struct parts *parts, const char *part)
{
    struct xml_reader reader = {.start = on_relationship, .user = parts};
    return package_parse(&parts->book->package, part, &reader);
}

static anlcp_code read_sheet_list(struct parts *parts)
{
    struct workbook *book = parts->book;
    anlcp_code code =
        package_has(&book->package, "_rels/.rels") ? read_links(parts, "_rels/.rels") : ANLCP_OK;
    if (code == ANLCP_OK && (strstr(parts->workbook, ".xml") || strstr(parts->workbook, ".XML"))) {
        struct xml_reader reader = {.start = on_workbook, .user = book};
        code = package_parse(&book->package, parts->workbook, &reader);
    }
    if (code != ANLCP_OK || book->sheet_count == 0) {
        return code == ANLCP_OK ? refuse_archive(&book->package) : code;
    }
    const char *slash = strrchr(parts->workbook, '/');
    const char *file = slash ? slash + 1 : parts->workbook;
    memcpy(parts->folder, parts->workbook, (size_t)(file - parts->workbook));
    char links[2 * PART_BYTES + 16];
    snprintf(links, sizeof links, "%s_rels/%s.rels", parts->folder, file);
    return read_links(parts, links);
}

/* Which of the two lists of styles.xml is being read. Formats and styles also stand in others. */
struct style_lists {
    struct workbook *book;
    bool in_formats, in_styles;
};

static anlcp_code on_style_start(struct xml_reader *reader, const char *name,
                                 const char **attributes)
{
    struct style_lists *lists = reader->user;
    lists->in_formats |= strcmp(name, "numFmts") == 0;
    lists->in_styles |= strcmp(name, "cellXfs") == 0;
    int id = xml_number(xml_attribute(attributes, "numFmtId"));
    if (lists->in_formats && strcmp(name, "numFmt") == 0) {
        return book_add_format(lists->book, id, xml_attribute(attributes, "formatCode"));
    }
    return lists->in_styles && strcmp(name, "xf") == 0 ? book_add_style(lists->book, id) : ANLCP_OK;
}

static anlcp_code on_style_end(struct xml_reader *reader, const char *name)
{
    struct style_lists *lists = reader->user;
    lists->in_formats &= strcmp(name, "numFmts") != 0;
    reader->done = strcmp(name, "cellXfs") == 0;
    return ANLCP_OK;
}

anlcp_code xlsx_open(struct workbook *book)
{
    struct parts parts = {.book = book};
    anlcp_code code = read_sheet_list(&parts);
    if (code == ANLCP_OK && *parts.styles) {
        struct style_lists lists = {.book = book};
        struct xml_reader reader = {.start = on_style_start, .end = on_style_end, .user = &lists};
        code = package_parse(&book->package, parts.styles, &reader);
    }
    /* Some programs link to shared strings that they never write. */
    if (code == ANLCP_OK && package_has(&book->package, parts.strings)) {
        code = xlsx_read_strings(book, parts.strings);
    }
    return code;
}
