#include "io/write/worksheet.h"

#include <stdlib.h>
#include <string.h>

#include "io/write/escape.h"

enum {
    EXACT_DIGITS = 15,    /* a spreadsheet keeps no more of a number */
    LONGEST_TEXT = 32767, /* in a cell */
    LONGEST_TITLE = 100,  /* a page's header holds 255 characters, and each & takes two */
    WIDEST_COLUMN = 60,
    LANDSCAPE_WIDTH = 95, /* in characters: what is wider would print too small upright */
    PAGE_ROWS = 50,
    PAPER_LETTER = 1,
    PAPER_A4 = 9
};

/* A cell's style is its row's, plus 1 if it aligns to the right. The indent keeps a number apart
 * from the text in the next column. */
enum { STYLE_CELL = 1, STYLE_HEADING = 3, STYLE_TOTAL = 5 };
#define STYLE(font, border, alignment)                                                             \
    "<xf numFmtId=\"0\" fontId=\"" #font "\" fillId=\"0\" borderId=\"" #border "\" xfId=\"0\" "    \
    "applyFont=\"1\" applyBorder=\"1\" applyAlignment=\"1\"><alignment vertical=\"top\" "          \
    "indent=\"1\" " alignment "/></xf>"
#define STYLES(font, border)                                                                       \
    STYLE(font, border, "horizontal=\"left\" wrapText=\"1\"")                                      \
    STYLE(font, border, "horizontal=\"right\"")
#define FONT "<sz val=\"11\"/><name val=\"Calibri\"/><family val=\"2\"/>"

/* clang-format off */
const char worksheet_styles[] =
    XML_START "<styleSheet " XML_SPREADSHEET ">"
    "<fonts count=\"2\"><font>" FONT "</font><font><b/>" FONT "</font></fonts>"
    "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
    "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
    "<borders count=\"2\"><border><left/><right/><top/><bottom/><diagonal/></border>"
    "<border><left/><right/><top/><bottom style=\"thin\"><color auto=\"1\"/></bottom><diagonal/>"
    "</border></borders>"
    "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/>"
    "</cellStyleXfs>"
    "<cellXfs count=\"7\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\"/>"
    STYLES(0, 0) STYLES(1, 1) STYLES(1, 0) "</cellXfs>"
    "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
    "</styleSheet>";
/* clang-format on */

bool worksheet_lay_out(struct worksheet *sheet)
{
    enum { MARGIN = 4 };
    const struct listing *listing = &sheet->source->listing;
    sheet->columns = calloc((size_t)listing->columns, sizeof *sheet->columns);
    for (int c = 0; sheet->columns != NULL && c < listing->columns; c++) {
        int64_t width = 0;
        for (int row = 1; row < listing_rows(listing); row++) {
            width = max64(width, (int64_t)escape_width(listing_at(listing, row, c)));
        }
        if (width > 0 || !listing_is_optional(listing, c)) {
            width = max64(width, (int64_t)escape_width(listing_at(listing, 0, c)));
            sheet->columns[sheet->column_count++] =
                (struct worksheet_column){c, (int)min64(width + width / 8, WIDEST_COLUMN) + MARGIN,
                                          listing_is_numeric(listing, c)};
        }
    }
    return sheet->columns != NULL;
}

bool worksheet_has_chart(const struct worksheet *sheet)
{
    return sheet->source->chart_x != sheet->source->chart_y;
}

struct letters {
    char text[8];
};

static struct letters column_letters(int column)
{
    int size = 0;
    for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
        size++;
    }
    struct letters letters = {""};
    for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
        letters.text[--size] = (char)('A' + rest % 26);
    }
    return letters;
}

/* A spreadsheet reads _x0041_ as the letter A. */
static bool starts_escape(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789ABCDEFabcdef") == 4 &&
           text[6] == '_';
}

/* At most so many UTF-16 units of plain text. In a page's header, & starts a code. */
static void add_string(struct document *out, const char *text, int most, bool in_header)
{
    while (*text != '\0') {
        int32_t point = 0;
        size_t size = utf8_decode(text, &point);
        most -= point > 0xFFFF ? 2 : 1;
        if (most < 0) {
            return;
        }
        if (starts_escape(text)) {
            document_puts(out, "_x005F_");
        } else if (point == '&') {
            document_puts(out, in_header ? "&amp;&amp;" : "&amp;");
        } else if (point == '<' || point == '>') {
            document_puts(out, point == '<' ? "&lt;" : "&gt;");
        } else {
            document_add(out, text, size);
        }
        text += size;
    }
}

/* A number with more digits than a spreadsheet keeps is stored as text. */
static void add_cell(struct document *out, const struct worksheet *sheet, int row, int column,
                     int style)
{
    const struct listing *listing = &sheet->source->listing;
    int source = sheet->columns[column].source;
    const char *text = listing_at(listing, row, source);
    if (*text == '\0') {
        return;
    }
    document_printf(out, "<c r=\"%s%d\" s=\"%d\"", column_letters(column).text, row + 1,
                    style + sheet->columns[column].right);
    if (listing_is_number(listing, row, source) &&
        strlen(text) - (strchr(text, '.') != NULL) <= EXACT_DIGITS) {
        document_printf(out, "><v>%s</v></c>", text);
        return;
    }
    document_puts(out, " t=\"inlineStr\"><is><t xml:space=\"preserve\">");
    add_string(out, text, LONGEST_TEXT, false);
    document_puts(out, "</t></is></c>");
}

static void add_row(struct document *out, const struct worksheet *sheet, int row)
{
    int style = row == 0                                         ? STYLE_HEADING
                : listing_is_total(&sheet->source->listing, row) ? STYLE_TOTAL
                                                                 : STYLE_CELL;
    document_printf(out, "<row r=\"%d\">", row + 1);
    for (int c = 0; c < sheet->column_count; c++) {
        add_cell(out, sheet, row, c, style);
    }
    document_puts(out, "</row>");
}

static void add_start(struct document *out, const struct worksheet *sheet)
{
    document_printf(
        out,
        XML_START "<worksheet " XML_SPREADSHEET " xmlns:r=\"" XML_RELATIONS "\">"
                  "<sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr><dimension ref=\"A1:%s%d\"/>"
                  "<sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"1\" "
                  "topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/>"
                  "<selection pane=\"bottomLeft\"/></sheetView></sheetViews>"
                  "<sheetFormatPr defaultRowHeight=\"15\"/><cols>",
        column_letters(sheet->column_count - 1).text, listing_rows(&sheet->source->listing));
    for (int c = 0; c < sheet->column_count; c++) {
        document_printf(out, "<col min=\"%d\" max=\"%d\" width=\"%d\" customWidth=\"1\"/>", c + 1,
                        c + 1, sheet->columns[c].width);
    }
    document_puts(out, "</cols><sheetData>");
}

static void add_end(struct document *out, const struct worksheet *sheet)
{
    /* So that no page break runs through the chart. */
    bool one_page =
        worksheet_has_chart(sheet) && listing_rows(&sheet->source->listing) <= PAGE_ROWS;
    int width = 0;
    for (int c = 0; c < sheet->column_count; c++) {
        width += sheet->columns[c].width;
    }
    document_printf(out,
                    "</sheetData><pageMargins left=\"0.5\" right=\"0.5\" top=\"0.75\" "
                    "bottom=\"0.75\" header=\"0.3\" footer=\"0.3\"/>"
                    "<pageSetup paperSize=\"%d\" fitToHeight=\"%d\" orientation=\"%s\"/>"
                    "<headerFooter><oddHeader>&amp;L",
                    sheet->book->letter ? PAPER_LETTER : PAPER_A4, one_page,
                    width > LANDSCAPE_WIDTH && !one_page ? "landscape" : "portrait");
    add_string(out, sheet->book->title, LONGEST_TITLE, true);
    document_printf(out,
                    "&amp;R&amp;A</oddHeader><oddFooter>&amp;R&amp;P / &amp;N</oddFooter>"
                    "</headerFooter>%s</worksheet>",
                    worksheet_has_chart(sheet) ? "<drawing r:id=\"rId1\"/>" : "");
}

/* A portion is a row. */
bool worksheet_write(struct document *out, const void *sheet, int portion)
{
    bool last = portion + 1 == listing_rows(&((const struct worksheet *)sheet)->source->listing);
    if (portion == 0) {
        add_start(out, sheet);
    }
    add_row(out, sheet, portion);
    if (last) {
        add_end(out, sheet);
    }
    return !last;
}
