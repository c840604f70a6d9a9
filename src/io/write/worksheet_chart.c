/* A worksheet's scatter chart. It stands under the table and is as wide, so that both print at
 * their full size. */
#include "io/write/worksheet.h"

#define XML_DRAWING "xmlns:a=\"" XML_SCHEMAS "drawingml/2006/main\""
#define XML_CHART "xmlns:c=\"" XML_SCHEMAS "drawingml/2006/chart\""
#define BLUE "<a:solidFill><a:srgbClr val=\"1D5FA8\"/></a:solidFill>"

enum { CHART_ROWS = 20 };

static void add_corner(struct document *out, const char *tag, int column, int row)
{
    document_printf(out,
                    "<xdr:%s><xdr:col>%d</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>%d</xdr:row>"
                    "<xdr:rowOff>0</xdr:rowOff></xdr:%s>",
                    tag, column, row, tag);
}

bool worksheet_write_drawing(struct document *out, const void *sheet, int portion)
{
    (void)portion;
    const struct worksheet *table = sheet;
    int top = listing_rows(&table->source->listing) + 1;
    document_puts(out, XML_START "<xdr:wsDr xmlns:xdr=\"" XML_SCHEMAS
                                 "drawingml/2006/spreadsheetDrawing\" " XML_DRAWING
                                 "><xdr:twoCellAnchor>");
    add_corner(out, "from", 0, top);
    add_corner(out, "to", table->column_count, top + CHART_ROWS);
    document_puts(
        out, "<xdr:graphicFrame macro=\"\"><xdr:nvGraphicFramePr>"
             "<xdr:cNvPr id=\"2\" name=\"Chart\"/><xdr:cNvGraphicFramePr/>"
             "</xdr:nvGraphicFramePr><xdr:xfrm><a:off x=\"0\" y=\"0\"/>"
             "<a:ext cx=\"0\" cy=\"0\"/></xdr:xfrm><a:graphic><a:graphicData uri=\"" XML_SCHEMAS
             "drawingml/2006/chart\"><c:chart " XML_CHART " xmlns:r=\"" XML_RELATIONS
             "\" r:id=\"rId1\"/></a:graphicData></a:graphic></xdr:graphicFrame>"
             "<xdr:clientData/></xdr:twoCellAnchor></xdr:wsDr>");
    return false;
}

/* With the values beside the reference, for viewers that work nothing out. */
static void add_values(struct document *out, const char *tag, const struct workbook_sheet *source,
                       int column)
{
    int rows = listing_rows(&source->listing);
    document_printf(out,
                    "<c:%s><c:numRef><c:f>'%s'!$%c$2:$%c$%d</c:f><c:numCache>"
                    "<c:formatCode>General</c:formatCode><c:ptCount val=\"%d\"/>",
                    tag, source->name, 'A' + column, 'A' + column, rows, rows - 1);
    for (int row = 1; row < rows; row++) {
        document_printf(out, "<c:pt idx=\"%d\"><c:v>%s</c:v></c:pt>", row - 1,
                        listing_at(&source->listing, row, column));
    }
    document_printf(out, "</c:numCache></c:numRef></c:%s>", tag);
}

/* Axis 1 runs along the bottom, and axis 2 up the left. */
static void add_axis(struct document *out, int axis, const char *title)
{
    document_printf(
        out,
        "<c:valAx><c:axId val=\"%d\"/><c:scaling><c:orientation val=\"minMax\"/></c:scaling>"
        "<c:delete val=\"0\"/><c:axPos val=\"%s\"/><c:majorGridlines><c:spPr><a:ln><a:solidFill>"
        "<a:srgbClr val=\"DDDDDD\"/></a:solidFill></a:ln></c:spPr></c:majorGridlines>"
        "<c:title><c:tx><c:rich><a:bodyPr%s/><a:p><a:r><a:rPr lang=\"en-US\" sz=\"1100\"/>"
        "<a:t>%s</a:t></a:r></a:p></c:rich></c:tx><c:overlay val=\"0\"/></c:title>"
        "<c:numFmt formatCode=\"General\" sourceLinked=\"0\"/><c:majorTickMark val=\"out\"/>"
        "<c:minorTickMark val=\"none\"/><c:tickLblPos val=\"nextTo\"/><c:crossAx val=\"%d\"/>"
        "<c:crosses val=\"autoZero\"/><c:crossBetween val=\"midCat\"/></c:valAx>",
        axis, axis == 1 ? "b" : "l", axis == 1 ? "" : " rot=\"-5400000\" vert=\"horz\"", title,
        3 - axis);
}

bool worksheet_write_chart(struct document *out, const void *sheet, int portion)
{
    (void)portion;
    const struct workbook_sheet *source = ((const struct worksheet *)sheet)->source;
    document_puts(out, XML_START
                  "<c:chartSpace " XML_CHART " " XML_DRAWING "><c:roundedCorners val=\"0\"/>"
                  "<c:chart><c:autoTitleDeleted val=\"1\"/><c:plotArea><c:layout/><c:scatterChart>"
                  "<c:scatterStyle val=\"lineMarker\"/><c:varyColors val=\"0\"/>"
                  "<c:ser><c:idx val=\"0\"/><c:order val=\"0\"/>"
                  "<c:spPr><a:ln w=\"19050\">" BLUE "</a:ln></c:spPr><c:marker>"
                  "<c:symbol val=\"circle\"/><c:size val=\"7\"/><c:spPr>" BLUE "</c:spPr>"
                  "</c:marker>");
    add_values(out, "xVal", source, source->chart_x);
    add_values(out, "yVal", source, source->chart_y);
    document_puts(out, "<c:smooth val=\"0\"/></c:ser><c:axId val=\"1\"/><c:axId val=\"2\"/>"
                       "</c:scatterChart>");
    add_axis(out, 1, listing_at(&source->listing, 0, source->chart_x));
    add_axis(out, 2, listing_at(&source->listing, 0, source->chart_y));
    document_puts(out, "</c:plotArea><c:plotVisOnly val=\"1\"/></c:chart></c:chartSpace>");
    return false;
}
