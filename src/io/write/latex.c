#include "io/write/latex.h"

#include <string.h>

#include "io/write/escape.h"

/* In letters: a wider column is wrapped, and a wider table is set in smaller type. */
enum { WIDEST_COLUMN = 70, WIDEST_TABLE = 125 };

/* A [ or a * after the end of a row would be read as its argument. */
static const char *const replacements[][2] = {{"\\", "\\textbackslash{}"},
                                              {"{", "\\{"},
                                              {"}", "\\}"},
                                              {"$", "\\$"},
                                              {"&", "\\&"},
                                              {"#", "\\#"},
                                              {"%", "\\%"},
                                              {"_", "\\_"},
                                              {"~", "\\textasciitilde{}"},
                                              {"^", "\\textasciicircum{}"},
                                              {"<", "\\textless{}"},
                                              {">", "\\textgreater{}"},
                                              {"|", "\\textbar{}"},
                                              {"\"", "\\textquotedbl{}"},
                                              {"`", "\\textasciigrave{}"},
                                              {"[", "{[}"},
                                              {"]", "{]}"},
                                              {"*", "{*}"},
                                              {"\xE2\x80\xA0", "\\dag{}"},
                                              {"\xEF\xBF\xBD", "?"}};

/* Returns the bytes taken. Two dashes, commas or apostrophes would make one other sign. */
static size_t add_sign(struct document *out, const char *at)
{
    for (size_t i = 0; i < sizeof replacements / sizeof *replacements; i++) {
        size_t size = strlen(replacements[i][0]);
        if (strncmp(at, replacements[i][0], size) == 0) {
            document_puts(out, replacements[i][1]);
            return size;
        }
    }
    document_add(out, at, 1);
    document_puts(out, at[1] == at[0] && strchr("-,'", at[0]) != NULL ? "{}" : "");
    return 1;
}

static void add_text(struct document *out, const char *text, bool figure)
{
    struct document plain = {0};
    escape_plain(&plain, text);
    for (const char *at = document_text(&plain); *at != '\0';) {
        if (figure && *at == '-') {
            document_puts(out, "$-$");
            at++;
        } else {
            at += add_sign(out, at);
        }
    }
    document_retire(&plain, out);
}

void latex_open(struct document *out, const char *title)
{
    document_puts(out, "\\documentclass{article}\n"
                       "\\usepackage[T1]{fontenc}\n"
                       "\\usepackage[a4paper,landscape,margin=15mm,includefoot]{geometry}\n"
                       "\\usepackage{booktabs,longtable}\n"
                       "\\setlength{\\LTcapwidth}{\\textwidth}\n"
                       "\\begin{document}\n\\section*{");
    add_text(out, title, false);
    document_puts(out, "}\n");
}

void latex_paragraph(struct document *out, const char *text)
{
    document_puts(out, "\n\\noindent ");
    add_text(out, text, false);
    document_puts(out, "\n");
}

void latex_close(struct document *out)
{
    document_puts(out, "\n\\end{document}\n");
}

/* Of the widest cell from that row on. */
static size_t column_width(const struct listing *listing, int column, int first_row)
{
    size_t most = 0;
    for (int row = first_row; row < listing_rows(listing); row++) {
        size_t width = escape_width(listing_at(listing, row, column));
        most = width > most ? width : most;
    }
    return most;
}

/* `kinds` has a letter for each column: l, r, p, or a space for one that is left out. */
static void add_row(struct document *out, const struct listing *listing, const char *kinds, int row)
{
    const char *joint = "";
    for (int c = 0; kinds[c] != '\0'; c++) {
        if (kinds[c] != ' ') {
            document_puts(out, joint);
            add_text(out, listing_at(listing, row, c), row > 0 && kinds[c] == 'r');
            joint = " & ";
        }
    }
    document_puts(out, " \\\\\n");
}

/* Fills `kinds`, and returns the table's width in letters. */
static size_t lay_out(struct document *kinds, const struct listing *listing)
{
    size_t total = 0;
    for (int c = 0; c < listing->columns; c++) {
        size_t width = column_width(listing, c, 1) > 0 ? column_width(listing, c, 0) : 0;
        document_puts(kinds, width == 0                       ? " "
                             : listing_is_numeric(listing, c) ? "r"
                             : width > WIDEST_COLUMN          ? "p"
                                                              : "l");
        total += width == 0 ? 0 : 2 + (width > WIDEST_COLUMN ? WIDEST_COLUMN : width);
    }
    return total;
}

void latex_table(struct document *out, const char *caption, struct listing *listing)
{
    if (listing_rows(listing) < 2) {
        listing_retire(listing, out);
        return;
    }
    struct document layout = {0};
    bool small = lay_out(&layout, listing) > WIDEST_TABLE;
    const char *kinds = document_text(&layout);
    document_printf(out, "\n{%s\n\\begin{longtable}{",
                    small ? "\\footnotesize\\setlength{\\tabcolsep}{3pt}" : "\\small");
    for (const char *kind = kinds; *kind != '\0'; kind++) {
        document_add(out, kind, *kind != ' ');
        document_puts(out, *kind == 'p' ? "{0.4\\textwidth}" : "");
    }
    document_puts(out, "}\n\\caption{");
    add_text(out, caption, false);
    document_puts(out, "}\\\\\n");
    for (int page = 0; page < 2; page++) {
        document_puts(out, "\\toprule\n");
        add_row(out, listing, kinds, 0);
        document_puts(out, page == 0 ? "\\midrule\n\\endfirsthead\n" : "\\midrule\n\\endhead\n");
    }
    for (int row = 1; row < listing_rows(listing); row++) {
        add_row(out, listing, kinds, row);
    }
    document_puts(out, "\\bottomrule\n\\end{longtable}}\n");
    document_retire(&layout, out);
    listing_retire(listing, out);
}
