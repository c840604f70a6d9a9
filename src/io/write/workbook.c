/* The package of an xlsx workbook: its parts, and how they refer to one another.
 *
 * libxlsxwriter would do this, but it is no guest for a library: it needs temporary files, prints
 * or crashes when it gets none, reseeds rand() and overwrites the buffer of gmtime(). */
#include "io/write/workbook.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/write/worksheet.h"
#include "io/write/zipped.h"

enum { MOST_ROWS = 1 << 20, OTHER_MEMBERS = 9 };

#define OFFICE_TYPE "application/vnd.openxmlformats-officedocument."
#define RELATIONS_START                                                                            \
    XML_START "<Relationships xmlns=\"" XML_SCHEMAS "package/2006/relationships\">"
#define RELATION(id, type, target)                                                                 \
    "<Relationship Id=\"rId" id "\" Type=\"" XML_RELATIONS "/" type "\" Target=\"" target "\"/>"
#define ONLY_RELATION(type, target) RELATIONS_START RELATION("1", type, target) "</Relationships>"
#define PART_TYPE(part, type)                                                                      \
    "<Override PartName=\"/xl/" part ".xml\" ContentType=\"" OFFICE_TYPE type "+xml\"/>"

struct book_parts {
    struct worksheet *sheets; /* those that are written */
    int sheet_count;
    struct zipped_member *members;
    int member_count;
};

static bool write_fixed(struct document *out, const void *text, int portion)
{
    (void)portion;
    document_puts(out, text);
    return false;
}

static bool write_types(struct document *out, const void *source, int portion)
{
    (void)portion;
    const struct book_parts *parts = source;
    document_puts(out, XML_START "<Types xmlns=\"" XML_SCHEMAS "package/2006/content-types\">"
                                 "<Default Extension=\"rels\" ContentType=\"application/"
                                 "vnd.openxmlformats-package.relationships+xml\"/>"
                                 "<Default Extension=\"xml\" ContentType=\"application/xml\"/>");
    document_puts(out, PART_TYPE("workbook", "spreadsheetml.sheet.main"));
    document_puts(out, PART_TYPE("styles", "spreadsheetml.styles"));
    for (int i = 1; i <= parts->sheet_count; i++) {
        document_printf(out, PART_TYPE("worksheets/sheet%d", "spreadsheetml.worksheet"), i);
    }
    if (worksheet_has_chart(&parts->sheets[0])) {
        document_puts(out, PART_TYPE("drawings/drawing1", "drawing"));
        document_puts(out, PART_TYPE("charts/chart1", "drawingml.chart"));
    }
    document_puts(out, "</Types>");
    return false;
}

/* The sheets, each with its first row repeated on every printed page. */
static bool write_contents(struct document *out, const void *source, int portion)
{
    (void)portion;
    const struct book_parts *parts = source;
    document_puts(out, XML_START "<workbook " XML_SPREADSHEET " xmlns:r=\"" XML_RELATIONS "\">"
                                 "<bookViews><workbookView/></bookViews><sheets>");
    for (int i = 0; i < parts->sheet_count; i++) {
        document_printf(out, "<sheet name=\"%s\" sheetId=\"%d\" r:id=\"rId%d\"/>",
                        parts->sheets[i].source->name, i + 1, i + 1);
    }
    document_puts(out, "</sheets><definedNames>");
    for (int i = 0; i < parts->sheet_count; i++) {
        document_printf(out,
                        "<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"%d\">"
                        "'%s'!$1:$1</definedName>",
                        i, parts->sheets[i].source->name);
    }
    document_puts(out, "</definedNames></workbook>");
    return false;
}

static bool write_relations(struct document *out, const void *source, int portion)
{
    (void)portion;
    const struct book_parts *parts = source;
    document_puts(out, RELATIONS_START);
    for (int i = 1; i <= parts->sheet_count; i++) {
        document_printf(out, RELATION("%d", "worksheet", "worksheets/sheet%d.xml"), i, i);
    }
    document_printf(out, RELATION("%d", "styles", "styles.xml") "</Relationships>",
                    parts->sheet_count + 1);
    return false;
}

static void add_part(struct book_parts *parts, const char *name, portion_writer *write,
                     const void *source)
{
    struct zipped_member *member = &parts->members[parts->member_count++];
    *member = (struct zipped_member){.write = write, .source = source};
    snprintf(member->name, sizeof member->name, "%s", name);
}

static void list_parts(struct book_parts *parts)
{
    add_part(parts, "[Content_Types].xml", write_types, parts);
    add_part(parts, "_rels/.rels", write_fixed, ONLY_RELATION("officeDocument", "xl/workbook.xml"));
    add_part(parts, "xl/workbook.xml", write_contents, parts);
    add_part(parts, "xl/_rels/workbook.xml.rels", write_relations, parts);
    add_part(parts, "xl/styles.xml", write_fixed, worksheet_styles);
    for (int i = 0; i < parts->sheet_count; i++) {
        char name[sizeof parts->members->name];
        snprintf(name, sizeof name, "xl/worksheets/sheet%d.xml", i + 1);
        add_part(parts, name, worksheet_write, &parts->sheets[i]);
    }
    if (worksheet_has_chart(&parts->sheets[0])) {
        add_part(parts, "xl/worksheets/_rels/sheet1.xml.rels", write_fixed,
                 ONLY_RELATION("drawing", "../drawings/drawing1.xml"));
        add_part(parts, "xl/drawings/drawing1.xml", worksheet_write_drawing, &parts->sheets[0]);
        add_part(parts, "xl/drawings/_rels/drawing1.xml.rels", write_fixed,
                 ONLY_RELATION("chart", "../charts/chart1.xml"));
        add_part(parts, "xl/charts/chart1.xml", worksheet_write_chart, &parts->sheets[0]);
    }
}

static anlcp_code add_sheet(struct book_parts *parts, const struct workbook_contents *book,
                            const struct workbook_sheet *source, anlcp_error *error)
{
    int rows = listing_rows(&source->listing);
    if (source->listing.text.failed) {
        return FAIL_MEMORY(error);
    }
    if (rows > MOST_ROWS) {
        return FAIL(error, ANLCP_BAD_INPUT, "a sheet of xlsx cannot hold %d rows; use --format csv",
                    rows);
    }
    if (source->optional && rows < 2) {
        return ANLCP_OK;
    }
    struct worksheet *sheet = &parts->sheets[parts->sheet_count++];
    *sheet = (struct worksheet){.book = book, .source = source};
    return worksheet_lay_out(sheet) ? ANLCP_OK : FAIL_MEMORY(error);
}

anlcp_code workbook_write(struct document *out, const struct workbook_contents *book,
                          anlcp_error *error)
{
    struct arena arena = {0};
    struct book_parts parts = {0};
    parts.sheets = ARENA_NEW(&arena, struct worksheet, book->count);
    parts.members = ARENA_NEW(&arena, struct zipped_member, book->count + OTHER_MEMBERS);
    anlcp_code code = parts.sheets && parts.members ? ANLCP_OK : FAIL_MEMORY(error);
    for (int i = 0; i < book->count && code == ANLCP_OK; i++) {
        code = add_sheet(&parts, book, &book->sheets[i], error);
    }
    if (code == ANLCP_OK) {
        list_parts(&parts);
        code = zipped_write(out, parts.members, parts.member_count, error);
    }
    for (int i = 0; i < parts.sheet_count; i++) {
        free(parts.sheets[i].columns);
    }
    for (int i = 0; i < book->count; i++) {
        listing_retire(&book->sheets[i].listing, out);
    }
    arena_free(&arena);
    return code == ANLCP_OK ? document_outcome(out, error) : code;
}
