#include "io/read/xls.h"

#include <stdlib.h>

#include "base/error.h"
#include "io/read/compound.h"

static void read_sheet_entry(struct biff *biff)
{
    enum { HIDDEN = 3, WORKSHEET = 0 };
    struct workbook *book = biff->book;
    uint64_t start = biff_read(biff, 4);
    bool hidden = (biff_read(biff, 1) & HIDDEN) != 0;
    bool has_cells = biff_read(biff, 1) == WORKSHEET;
    biff_read_text(biff, 1);
    if (start >= biff->size) {
        biff_refuse(biff);
    }
    if (biff->code == ANLCP_OK && has_cells) {
        biff->code = book_add_sheet(book, biff->text.bytes, hidden);
    }
    if (biff->code == ANLCP_OK && has_cells) {
        book->sheets[book->sheet_count - 1].start = (size_t)start;
    }
}

/* Some programs state more strings than they write. */
static void read_strings(struct biff *biff)
{
    biff_skip(biff, 4);
    for (uint64_t left = biff_read(biff, 4);
         left > 0 && biff->code == ANLCP_OK &&
         (biff->at < biff->end || biff_follows(biff, BIFF_CONTINUE));
         left--) {
        biff_read_text(biff, 2);
        if (biff->code == ANLCP_OK) {
            biff->code = book_add_string(biff->book, &biff->text);
        }
    }
}

static void read_globals(struct biff *biff)
{
    while (biff_next(biff) && biff->type != BIFF_END) {
        if (biff->type == BIFF_SHEET) {
            read_sheet_entry(biff);
        } else if (biff->type == BIFF_STRINGS) {
            read_strings(biff);
        } else {
            xls_read_setting(biff);
        }
    }
}

/* Sheets do not overlap, so together they are no longer than the stream. */
static void read_sheets(struct biff *biff)
{
    size_t total = 0;
    for (int i = 0; i < biff->book->sheet_count && biff->code == ANLCP_OK; i++) {
        struct sheet *sheet = &biff->book->sheets[i];
        biff->end = sheet->start;
        if (total > biff->size || !biff_follows(biff, BIFF_BEGIN)) {
            biff_refuse(biff);
        } else if (biff_next(biff)) {
            xls_read_sheet(biff, sheet);
            total += biff->end - sheet->start;
        }
    }
}

static anlcp_code read_records(struct workbook *book, const char *bytes, size_t size)
{
    enum { BIFF8 = 0x0600, GLOBALS = 0x0005 };
    struct biff biff = {.book = book, .bytes = (const uint8_t *)bytes, .size = size};
    if (!biff_follows(&biff, BIFF_BEGIN)) {
        return REFUSE_BOOK(book, 0,
                           "this .xls workbook is damaged, or is from Excel 4 or before; save the "
                           "table as xlsx or CSV");
    }
    biff_next(&biff);
    biff.unicode = biff_read(&biff, 2) == BIFF8;
    if (biff_read(&biff, 2) == GLOBALS) {
        read_globals(&biff);
    } else if (biff.code == ANLCP_OK) {
        biff.code = book_add_sheet(book, "Sheet1", false); /* the stream is one sheet alone */
    }
    read_sheets(&biff);
    text_free(&biff.text);
    return biff.code;
}

anlcp_code xls_read(struct workbook *book, const struct read_source *source)
{
    enum { ENCRYPTED = 2, STREAMS };
    static const char *const names[STREAMS] = {"Workbook", "Book", "EncryptionInfo"};
    if (*source->bytes != '\xD0') {
        return read_records(book, source->bytes, source->size);
    }
    for (int i = 0; i < STREAMS; i++) {
        struct text stream = {0};
        anlcp_code code = compound_read(source, names[i], &stream, book->table->error);
        bool found = stream.size > 0;
        if (code == ANLCP_OK && found) {
            code = i == ENCRYPTED ? book_refuse_password(book)
                                  : read_records(book, stream.bytes, (size_t)stream.size);
        }
        text_free(&stream);
        if (code != ANLCP_OK || found) {
            return code;
        }
    }
    return REFUSE_BOOK(
        book, 0, "this file is an Office document, but no workbook; save the table as xlsx or CSV");
}
