#include "io/write/page.h"

#include "io/write/escape.h"

const char page_common_style[] =
    "@page{size:A4;margin:13mm 12mm 15mm;@bottom-right{content:counter(page) ' / ' counter(pages);"
    "font:9pt sans-serif}}\n"
    "body{font:13px/1.4 system-ui,'Segoe UI','Liberation Sans',Arial,sans-serif;color:#111;"
    "background:#fff;max-width:860px;margin:24px auto;padding:0 16px;"
    "font-variant-numeric:tabular-nums}\n"
    "h1{font-size:22px;margin:0 0 2px;overflow-wrap:anywhere}\n"
    "h2{font-size:15px;margin:20px 0 6px;break-after:avoid}\n"
    "p{margin:4px 0}\n"
    ".aside{color:#444}\n"
    ".notice{border-left:4px solid #111;padding:3px 10px;margin:10px 0;font-weight:600}\n"
    "table{border-collapse:collapse}\n"
    "th,td{text-align:left;vertical-align:top;padding:2px 9px;border-bottom:1px solid #ccc}\n"
    "th{border-color:#111;font-weight:600}\n"
    ".long{overflow-wrap:anywhere}\n"
    ".wide{font-size:90%}.widest{font-size:72%}.widest th,.widest td{padding:1px 3px}\n"
    "td.n{white-space:nowrap}\n"
    ".n{text-align:right}\n"
    "tr,.whole{break-inside:avoid}\n"
    ".total{font-weight:700}\n"
    "svg{display:block;width:100%;height:auto}\n"
    "svg text{text-anchor:middle;font-size:11px}\n"
    ".chart{break-inside:avoid}\n"
    ".chart .grid{stroke:#ddd}\n"
    ".chart .axis,.chart .strike{stroke:#111;fill:none}\n"
    ".chart .trace,.chart .leader{stroke:currentColor;fill:none}\n"
    ".chart .trace{stroke-width:1.4}.chart .leader{stroke-width:.6}\n"
    ".chart .name{fill:currentColor;stroke:#fff;stroke-width:2.5;paint-order:stroke}\n"
    ".chart .key{text-anchor:start}\n"
    ".chart .end{text-anchor:end}\n"
    ".chart .mark{stroke:currentColor;stroke-width:1.3;fill:#fff}\n"
    ".chart .solid{fill:currentColor;stroke:#fff;stroke-width:.7}\n"
    ".chart .reach{fill:transparent}\n"
    "@media print{body{max-width:none;margin:0;padding:0;font-size:12px}"
    "th,td{padding:1px 6px}}\n";

void page_element(struct document *out, const char *tag, const char *attributes, const char *text)
{
    document_printf(out, "<%s%s>", tag, attributes);
    escape_html(out, text);
    document_printf(out, "</%s>\n", tag);
}

void page_begin(struct document *out, const char *title, const char *style)
{
    document_puts(out, "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
                       "<meta name=viewport content=\"width=device-width,initial-scale=1\">\n"
                       "<meta http-equiv=Content-Security-Policy "
                       "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
    page_element(out, "title", "", title);
    document_printf(out, "<style>\n%s</style>\n<body>\n", style);
}

void page_open(struct document *out, const char *title, const char *style)
{
    struct document both = {0};
    document_printf(&both, "%s%s", page_common_style, style);
    page_begin(out, title, document_text(&both));
    document_retire(&both, out);
    page_element(out, "h1", "", title);
}

void page_close(struct document *out)
{
    document_puts(out, "</body>\n</html>\n");
}

void page_paragraph(struct document *out, const char *class_name, struct document *text)
{
    if (text->size > 0) {
        document_printf(out, "<p class=%s>", class_name);
        escape_html(out, document_text(text));
        document_puts(out, "</p>\n");
    }
    document_retire(text, out);
}

void page_table(struct document *out, const char *heading, struct listing *listing)
{
    enum { SMALL_TABLE_ROWS = 24 };
    if (listing_rows(listing) < 2) {
        listing_retire(listing, out);
        return;
    }
    document_puts(out, listing_rows(listing) <= SMALL_TABLE_ROWS ? "<div class=whole>" : "<div>");
    page_element(out, "h2", "", heading);
    listing_as_html(out, listing);
    document_puts(out, "</div>\n");
}
