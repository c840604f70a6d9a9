/* The cells of an xls worksheet, which may come in any order. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "io/read/compound.h"
#include "io/read/xls.h"

enum { SHEET_ROWS = 1 << 16 };

struct xls_cursor {
    struct biff *biff;
    struct held_cell held; /* the last cell met */
    bool awaits_text;      /* it is a formula whose result is in a later record */
    uint8_t hidden[SHEET_ROWS / CHAR_BIT];
};

void xls_read_setting(struct biff *biff)
{
    struct workbook *book = biff->book;
    if (biff->type == BIFF_PASSWORD) {
        biff->code = book_refuse_password(book);
    } else if (biff->type == BIFF_CODE_PAGE) {
        biff->code_page = (uint32_t)biff_read(biff, 2);
    } else if (biff->type == BIFF_DATE_MODE) {
        book->from_1904 = biff_read(biff, 2) != 0;
    } else if (biff->type == BIFF_FORMAT) {
        int id = (int)biff_read(biff, 2);
        biff_read_text(biff, biff->unicode ? 2 : 1);
        biff->code =
            biff->code == ANLCP_OK ? book_add_format(book, id, biff->text.bytes) : biff->code;
    } else if (biff->type == BIFF_STYLE) {
        int format = (int)(biff_read(biff, 4) >> 16);
        biff->code = biff->code == ANLCP_OK ? book_add_style(book, format) : biff->code;
    }
}

static void read_place(struct xls_cursor *cursor)
{
    cursor->held = (struct held_cell){.line = (int)biff_read(cursor->biff, 2) + 1};
    cursor->held.cell.column = (uint16_t)biff_read(cursor->biff, 2);
    cursor->awaits_text = false;
}

static void hold(struct xls_cursor *cursor)
{
    struct biff *biff = cursor->biff;
    biff->code = biff->code == ANLCP_OK ? book_hold(biff->book, cursor->held) : biff->code;
}

static void hold_text(struct xls_cursor *cursor, const char *text, enum cell_kind kind)
{
    struct biff *biff = cursor->biff;
    cursor->held.cell.kind = (uint8_t)kind;
    biff->code =
        biff->code == ANLCP_OK ? book_store(biff->book, text, &cursor->held.cell) : biff->code;
    hold(cursor);
}

static void hold_number(struct xls_cursor *cursor, int style, double value, bool sums)
{
    struct biff *biff = cursor->biff;
    if (biff->code == ANLCP_OK) {
        biff->code = book_store_number(biff->book, book_style(biff->book, style), value, sums,
                                       &cursor->held.cell);
    }
    hold(cursor);
}

static void hold_truth_or_error(struct xls_cursor *cursor, uint64_t value, bool error)
{
    static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0F] = "#VALUE!",
                                         [0x17] = "#REF!",  [0x1D] = "#NAME?",  [0x24] = "#NUM!"};
    const char *named =
        value < sizeof errors / sizeof *errors && errors[value] ? errors[value] : "#N/A";
    hold_text(cursor, error ? named : value ? "TRUE" : "FALSE", CELL_TEXT);
}

static double as_double(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Thirty bits of an integer or of a double, perhaps in hundredths. */
static void read_short_number(struct xls_cursor *cursor)
{
    enum { HUNDREDTHS = 1, INTEGER = 2 };
    int style = (int)biff_read(cursor->biff, 2);
    uint64_t bits = biff_read(cursor->biff, 4);
    uint64_t digits = bits & ~(uint64_t)(HUNDREDTHS | INTEGER);
    double value = bits & INTEGER ? (double)(int32_t)(uint32_t)digits / 4 : as_double(digits << 32);
    hold_number(cursor, style, bits & HUNDREDTHS ? value / 100 : value, false);
}

/* A formula is in postfix form. A total starts with a range of its own sheet, or SUBTOTAL's first
 * argument, and ends with the function. */
static bool is_sum(const uint8_t *tokens, size_t size)
{
    enum { ATTRIBUTE = 0x19, INTEGER = 0x1E, CALL = 0x02, RANGE = 0x05, CLASSES = 0x60, LAST = 4 };
    enum { ATTRIBUTE_SUM = 0x10, SUM = 4, SUBTOTAL = 344 };
    if (size <= LAST) {
        return false;
    }
    const uint8_t *last = tokens + size - LAST;
    bool call = *last & CLASSES && (*last & ~CLASSES) == CALL;
    if (*tokens == INTEGER) {
        return call && little16(last + 2) == SUBTOTAL;
    }
    return *tokens & CLASSES && (*tokens & ~CLASSES) == RANGE &&
           (call ? little16(last + 2) == SUM : *last == ATTRIBUTE && last[1] == ATTRIBUTE_SUM);
}

/* A result that is no number has its top two bytes set. A program that cannot calculate stores 0
 * and asks for the result both now and always. */
static void read_formula(struct xls_cursor *cursor, int style)
{
    enum { TEXT, TRUTH, ERROR, NO_NUMBER = 0xFFFF, UNCOMPUTED = 3 };
    struct biff *biff = cursor->biff;
    uint64_t result = biff_read(biff, 8);
    bool uncomputed = (biff_read(biff, 2) & UNCOMPUTED) == UNCOMPUTED && result == 0;
    biff_skip(biff, 4);
    size_t size = (size_t)biff_read(biff, 2);
    uint8_t type = (uint8_t)result;
    if (uncomputed) {
        hold_text(cursor, "=", CELL_UNCOMPUTED);
    } else if (result >> 48 != NO_NUMBER) {
        hold_number(cursor, style, as_double(result),
                    size <= biff->end - biff->at && is_sum(biff->bytes + biff->at, size));
    } else if (type == TRUTH || type == ERROR) {
        hold_truth_or_error(cursor, (uint8_t)(result >> 16), type == ERROR);
    } else {
        cursor->awaits_text = type == TEXT;
    }
}

static void read_text(struct xls_cursor *cursor)
{
    biff_read_text(cursor->biff, 2);
    hold_text(cursor, cursor->biff->text.bytes, CELL_TEXT);
    cursor->awaits_text = false;
}

static void read_cell(struct xls_cursor *cursor)
{
    struct biff *biff = cursor->biff;
    uint32_t type = biff->type;
    read_place(cursor);
    int style = (int)biff_read(biff, 2);
    if (type == BIFF_NUMBER) {
        hold_number(cursor, style, as_double(biff_read(biff, 8)), false);
    } else if (type == BIFF_FORMULA) {
        read_formula(cursor, style);
    } else if (type == BIFF_TRUTH_OR_ERROR) {
        uint64_t value = biff_read(biff, 1);
        hold_truth_or_error(cursor, value, biff_read(biff, 1) != 0);
    } else if (type == BIFF_SHARED_TEXT) {
        uint64_t index = biff_read(biff, 4);
        if (index >= (uint64_t)biff->book->string_count) {
            biff_refuse(biff);
            return;
        }
        cursor->held.cell.text = biff->book->strings[index];
        hold(cursor);
    } else {
        read_text(cursor);
    }
}

static void read_row(struct xls_cursor *cursor)
{
    enum { BEFORE_FLAGS = 10, HIDDEN = 0x20 };
    uint64_t row = biff_read(cursor->biff, 2);
    biff_skip(cursor->biff, BEFORE_FLAGS);
    if (biff_read(cursor->biff, 2) & HIDDEN) {
        cursor->hidden[row / CHAR_BIT] |= (uint8_t)(1U << row % CHAR_BIT);
    }
}

static void read_record(struct xls_cursor *cursor)
{
    enum { SHORT_NUMBER_BYTES = 6 };
    struct biff *biff = cursor->biff;
    switch (biff->type) {
    case BIFF_NUMBER:
    case BIFF_FORMULA:
    case BIFF_TRUTH_OR_ERROR:
    case BIFF_SHARED_TEXT:
    case BIFF_TEXT:
    case BIFF_RICH_TEXT:
        read_cell(cursor);
        break;
    case BIFF_SHORT_NUMBER:
    case BIFF_SHORT_NUMBERS:
        for (read_place(cursor);
             biff->code == ANLCP_OK && biff->end - biff->at >= SHORT_NUMBER_BYTES;
             cursor->held.cell.column++) {
            read_short_number(cursor);
        }
        break;
    case BIFF_FORMULA_TEXT:
        if (cursor->awaits_text) {
            read_text(cursor);
        }
        break;
    case BIFF_ROW:
        read_row(cursor);
        break;
    default:
        xls_read_setting(biff);
    }
}

static int compare_places(const void *left, const void *right)
{
    const struct held_cell *a = left;
    const struct held_cell *b = right;
    return a->line != b->line ? a->line - b->line : a->cell.column - b->cell.column;
}

static void arrange(const struct xls_cursor *cursor, const struct sheet *sheet)
{
    struct workbook *book = cursor->biff->book;
    qsort(book->held + sheet->first, (size_t)(sheet->end - sheet->first), sizeof *book->held,
          compare_places);
    for (int i = sheet->first; i < sheet->end; i++) {
        struct held_cell *held = &book->held[i];
        int row = held->line - 1;
        held->hidden = cursor->hidden[row / CHAR_BIT] >> row % CHAR_BIT & 1;
        if (i > sheet->first && compare_places(held - 1, held) == 0) {
            cursor->biff->code = REFUSE_BOOK(
                book, held->line,
                "column %d has two values; save the workbook again in a spreadsheet program",
                held->cell.column + 1);
            return;
        }
    }
}

/* A chart within the sheet begins and ends as a sheet does, and has cells of its own. */
void xls_read_sheet(struct biff *biff, struct sheet *sheet)
{
    struct xls_cursor cursor = {.biff = biff};
    sheet->first = biff->book->held_count;
    for (int depth = 1; depth > 0 && biff_next(biff);) {
        depth += (biff->type == BIFF_BEGIN) - (biff->type == BIFF_END);
        if (depth == 1) {
            read_record(&cursor);
        }
    }
    sheet->end = biff->book->held_count;
    if (biff->code == ANLCP_OK && sheet->end > sheet->first) {
        arrange(&cursor, sheet);
    }
}
