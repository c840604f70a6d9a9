/* libxlsxwriter works through temporary files, prints its failures to standard error, overlooks a
 * full disk, and spells numbers by the locale. So it is run in the C locale, only after the disk
 * space and memory that it needs have been found, and what it made is checked. */
#include "io/write/workbook.h"

#include <errno.h>
#include <expat.h>
#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>
#include <zip.h>

#include "base/error.h"
#include "io/write/escape.h"

enum {
    EXACT_DIGITS = 15,
    LONGEST_TEXT = 32767,
    WIDEST_COLUMN = 60,
    CELL_BYTES = 96,   /* the XML around a cell's text, at most */
    ESCAPED_BYTES = 6, /* for one byte of text, at most */
    FIXED_BYTES = 1 << 18,
    WORKING_MEMORY = 8 << 20
};

struct styles {
    lxw_format *heading[2], *cell[2]; /* aligned left, and right */
};

static bool make_styles(lxw_workbook *book, struct styles *styles)
{
    for (int right = 0; right < 2; right++) {
        styles->heading[right] = workbook_add_format(book);
        styles->cell[right] = workbook_add_format(book);
        if (styles->heading[right] == NULL || styles->cell[right] == NULL) {
            return false;
        }
        format_set_bold(styles->heading[right]);
        format_set_bottom(styles->heading[right], LXW_BORDER_THIN);
        format_set_align(styles->heading[right], right ? LXW_ALIGN_RIGHT : LXW_ALIGN_LEFT);
        format_set_align(styles->cell[right], right ? LXW_ALIGN_RIGHT : LXW_ALIGN_LEFT);
    }
    return true;
}

/* A number with more digits than a spreadsheet keeps is stored as text. */
static lxw_error put_cell(lxw_worksheet *sheet, int row, int column, const char *text, bool number,
                          lxw_format *style)
{
    size_t size = strlen(text);
    if (size == 0) {
        return LXW_NO_ERROR;
    }
    if (number && size - (strchr(text, '.') != NULL) <= EXACT_DIGITS) {
        return worksheet_write_number(sheet, (lxw_row_t)row, (lxw_col_t)column, strtod(text, NULL),
                                      style);
    }
    size = size < LONGEST_TEXT ? size : LONGEST_TEXT;
    while ((text[size] & 0xC0) == 0x80) {
        size--;
    }
    char *kept = strndup(text, size);
    lxw_error fault = kept == NULL ? LXW_ERROR_MEMORY_MALLOC_FAILED
                                   : worksheet_write_string(sheet, (lxw_row_t)row,
                                                            (lxw_col_t)column, kept, style);
    free(kept);
    return fault;
}

static lxw_error size_column(lxw_worksheet *sheet, const struct listing *listing, int column)
{
    double width = 4;
    for (int row = 0; row < listing_rows(listing); row++) {
        width = fmax(width, (double)escape_width(listing_at(listing, row, column)));
    }
    return worksheet_set_column(sheet, (lxw_col_t)column, (lxw_col_t)column,
                                fmin(width, WIDEST_COLUMN) + 3, NULL);
}

static lxw_error put_chart(lxw_workbook *book, lxw_worksheet *sheet,
                           const struct workbook_sheet *source)
{
    lxw_chart *chart = workbook_add_chart(book, LXW_CHART_SCATTER_STRAIGHT_WITH_MARKERS);
    lxw_chart_series *series = chart == NULL ? NULL : chart_add_series(chart, NULL, NULL);
    if (series == NULL) {
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    }
    lxw_row_t last = (lxw_row_t)listing_rows(&source->listing) - 1;
    lxw_col_t x = (lxw_col_t)source->chart_x;
    lxw_col_t y = (lxw_col_t)source->chart_y;
    chart_series_set_categories(series, source->name, 1, x, last, x);
    chart_series_set_values(series, source->name, 1, y, last, y);
    chart_axis_set_name(chart->x_axis, listing_at(&source->listing, 0, x));
    chart_axis_set_name(chart->y_axis, listing_at(&source->listing, 0, y));
    chart_legend_set_position(chart, LXW_CHART_LEGEND_NONE);
    return worksheet_insert_chart(sheet, 1, (lxw_col_t)(source->listing.columns + 1), chart);
}

static lxw_error put_sheet(lxw_workbook *book, const struct workbook_sheet *source,
                           const struct styles *styles)
{
    const struct listing *listing = &source->listing;
    lxw_worksheet *sheet = workbook_add_worksheet(book, source->name);
    if (sheet == NULL) {
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    }
    enum { A4 = 9 };
    worksheet_set_paper(sheet, A4);
    worksheet_fit_to_pages(sheet, 1, 0);
    worksheet_freeze_panes(sheet, 1, 0);
    lxw_error fault = worksheet_repeat_rows(sheet, 0, 0);
    uint64_t numeric = 0;
    for (int column = 0; column < listing->columns && fault == LXW_NO_ERROR; column++) {
        numeric |= (uint64_t)listing_is_numeric(listing, column) << column;
        fault = size_column(sheet, listing, column);
    }
    for (int row = 0; row < listing_rows(listing); row++) {
        for (int column = 0; column < listing->columns && fault == LXW_NO_ERROR; column++) {
            fault = put_cell(sheet, row, column, listing_at(listing, row, column),
                             listing_is_number(listing, row, column),
                             (row == 0 ? styles->heading : styles->cell)[numeric >> column & 1]);
        }
    }
    bool charted = fault == LXW_NO_ERROR && source->chart_x != source->chart_y;
    return charted ? put_chart(book, sheet, source) : fault;
}

static lxw_error build(const char *path, char *folder, const struct workbook_sheet *sheets,
                       int count)
{
    lxw_workbook_options options = {.constant_memory = LXW_TRUE, .tmpdir = folder};
    lxw_workbook *book = workbook_new_opt(path, &options);
    if (book == NULL) {
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    }
    /* A fixed date, 2000-01-01, so that one plan gives the same bytes. */
    lxw_doc_properties properties = {.created = 946684800};
    struct styles styles;
    lxw_error fault = make_styles(book, &styles) ? workbook_set_properties(book, &properties)
                                                 : LXW_ERROR_MEMORY_MALLOC_FAILED;
    for (int i = 0; i < count && fault == LXW_NO_ERROR; i++) {
        fault = put_sheet(book, &sheets[i], &styles);
    }
    lxw_error closing = workbook_close(book);
    return fault != LXW_NO_ERROR ? fault : closing;
}

static bool is_whole_xml(zip_t *archive, zip_uint64_t index)
{
    zip_file_t *member = zip_fopen_index(archive, index, 0);
    XML_Parser parser = XML_ParserCreate(NULL);
    bool whole = member != NULL && parser != NULL;
    for (zip_int64_t size = 1; whole && size > 0;) {
        char bytes[16384];
        size = zip_fread(member, bytes, sizeof bytes);
        whole = size >= 0 && XML_Parse(parser, bytes, (int)size, size == 0) == XML_STATUS_OK;
    }
    XML_ParserFree(parser);
    if (member != NULL) {
        zip_fclose(member);
    }
    return whole;
}

static bool is_whole_workbook(const char *path)
{
    zip_t *archive = zip_open(path, ZIP_RDONLY, NULL);
    if (archive == NULL) {
        return false;
    }
    bool whole = true;
    for (zip_int64_t i = 0; whole && i < zip_get_num_entries(archive, 0); i++) {
        whole = is_whole_xml(archive, (zip_uint64_t)i);
    }
    zip_discard(archive);
    return whole;
}

static bool read_back(struct document *out, int descriptor)
{
    char bytes[16384];
    ssize_t size = 0;
    while ((size = read(descriptor, bytes, sizeof bytes)) > 0) {
        document_add(out, bytes, (size_t)size);
    }
    return size == 0;
}

/* Returns 0 or an errno value. Each sheet's XML is on the disk twice at one time. */
static int find_room(int descriptor, const struct workbook_sheet *sheets, int count)
{
    size_t bytes = FIXED_BYTES;
    for (int i = 0; i < count; i++) {
        const struct listing *listing = &sheets[i].listing;
        bytes +=
            2 * (CELL_BYTES * (size_t)listing->cell_count + ESCAPED_BYTES * listing->text.size);
    }
    void *memory =
        mmap(NULL, WORKING_MEMORY, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        return ENOMEM;
    }
    munmap(memory, WORKING_MEMORY);
    int fault = posix_fallocate(descriptor, 0, (off_t)bytes);
    return fault != 0 ? fault : ftruncate(descriptor, 0) != 0 ? errno : 0;
}

static anlcp_code build_in(char *folder, const char *path, const struct workbook_sheet *sheets,
                           int count, anlcp_error *error)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0) {
        return FAIL_MEMORY(error);
    }
    locale_t before = uselocale(plain);
    lxw_error fault = build(path, folder, sheets, count);
    uselocale(before);
    freelocale(plain);
    if (fault == LXW_ERROR_MEMORY_MALLOC_FAILED) {
        return FAIL_MEMORY(error);
    }
    if (fault != LXW_NO_ERROR || !is_whole_workbook(path)) {
        return FAIL(error, ANLCP_SYSTEM, "%s: cannot build the workbook there: %s", folder,
                    fault != LXW_NO_ERROR ? lxw_strerror(fault) : "it came out incomplete");
    }
    return ANLCP_OK;
}

static anlcp_code through_file(struct document *out, const struct workbook_sheet *sheets, int count,
                               anlcp_error *error)
{
    const char *chosen = secure_getenv("TMPDIR");
    char folder[PATH_MAX];
    char path[PATH_MAX + 16];
    snprintf(folder, sizeof folder, "%s", chosen != NULL && *chosen != '\0' ? chosen : "/tmp");
    snprintf(path, sizeof path, "%s/anlcp-XXXXXX", folder);
    int descriptor = mkostemp(path, O_CLOEXEC);
    int fault = descriptor < 0 ? errno : find_room(descriptor, sheets, count);
    anlcp_code code = fault == 0 ? build_in(folder, path, sheets, count, error) : ANLCP_SYSTEM;
    if (code == ANLCP_OK && !read_back(out, descriptor)) {
        fault = errno;
    }
    if (descriptor >= 0) {
        close(descriptor);
        unlink(path);
    }
    if (fault == 0) {
        return code;
    }
    if (fault == ENOMEM) {
        return FAIL_MEMORY(error);
    }
    char cause[128];
    return FAIL(error, ANLCP_SYSTEM, "%s: cannot build the workbook there: %s; set TMPDIR", folder,
                strerror_r(fault, cause, sizeof cause));
}

anlcp_code workbook_write(struct document *out, struct workbook_sheet *sheets, int count,
                          anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    for (int i = 0; i < count && code == ANLCP_OK; i++) {
        code = document_outcome(&sheets[i].listing.text, error);
        if (listing_rows(&sheets[i].listing) > LXW_ROW_MAX) {
            code = FAIL(error, ANLCP_BAD_INPUT,
                        "a sheet of xlsx cannot hold %d rows; use --format csv",
                        listing_rows(&sheets[i].listing));
        }
    }
    if (code == ANLCP_OK) {
        code = through_file(out, sheets, count, error);
    }
    for (int i = 0; i < count; i++) {
        listing_retire(&sheets[i].listing, out);
    }
    return code == ANLCP_OK ? document_outcome(out, error) : code;
}
