#include "io/read/biff.h"

#include <stdio.h>

#include "base/error.h"
#include "base/utf8.h"
#include "io/read/code_page.h"
#include "io/read/compound.h"
#include "io/read/unicode.h"

enum { HEADER_BYTES = 4 };

void biff_refuse(struct biff *biff)
{
    if (biff->code == ANLCP_OK) {
        biff->code = REFUSE_BOOK(biff->book, 0, "the .xls workbook is damaged or incomplete");
    }
}

void biff_keep(struct biff *biff, anlcp_code code)
{
    biff->code = biff->code == ANLCP_OK ? code : biff->code;
}

bool biff_follows(const struct biff *biff, uint32_t type)
{
    return biff->size - biff->end >= HEADER_BYTES && little16(biff->bytes + biff->end) == type;
}

bool biff_next(struct biff *biff)
{
    size_t left = biff->size - biff->end;
    if (left < HEADER_BYTES || left - HEADER_BYTES < little16(biff->bytes + biff->end + 2)) {
        biff_refuse(biff);
    }
    if (biff->code != ANLCP_OK) {
        return false;
    }
    biff->start = biff->end;
    biff->type = little16(biff->bytes + biff->start);
    biff->at = biff->start + HEADER_BYTES;
    biff->end = biff->at + little16(biff->bytes + biff->start + 2);
    return true;
}

/* Whether there is a byte to read, if need be in a continuation. */
static bool has_byte(struct biff *biff)
{
    while (biff->code == ANLCP_OK && biff->at == biff->end) {
        if (biff_follows(biff, BIFF_CONTINUE)) {
            biff_next(biff);
        } else {
            biff_refuse(biff);
        }
    }
    return biff->code == ANLCP_OK;
}

uint64_t biff_read(struct biff *biff, int bytes)
{
    uint64_t value = 0;
    for (int i = 0; i < bytes && has_byte(biff); i++) {
        value |= (uint64_t)biff->bytes[biff->at++] << 8 * i;
    }
    return biff->code == ANLCP_OK ? value : 0;
}

void biff_skip(struct biff *biff, uint64_t bytes)
{
    for (; bytes > 0 && has_byte(biff); bytes--) {
        biff->at++;
    }
}

static void append(struct biff *biff, const char *bytes, size_t size)
{
    if (!text_append(&biff->text, bytes, size)) {
        biff_keep(biff, FAIL_MEMORY(biff->book->table->error));
    }
}

static void append_character(struct biff *biff, int32_t character)
{
    struct encoded encoded = unicode_encode(character);
    append(biff, encoded.bytes, encoded.size);
}

/* Characters take one byte or two, and a continuation starts by saying which anew. */
static void read_unicode(struct biff *biff, uint64_t count)
{
    enum { WIDE = 1, PHONETIC = 4, RICH = 8, RUN_BYTES = 4 };
    uint64_t flags = count == 0 && biff->at == biff->end && !biff_follows(biff, BIFF_CONTINUE)
                         ? 0
                         : biff_read(biff, 1);
    uint64_t trailing = flags & RICH ? RUN_BYTES * biff_read(biff, 2) : 0;
    trailing += flags & PHONETIC ? biff_read(biff, 4) : 0;
    int32_t waiting = -1; /* the unit before, which may be half of a pair */
    for (; count > 0 && biff->code == ANLCP_OK; count--) {
        flags = biff->at == biff->end ? biff_read(biff, 1) : flags;
        int32_t unit = (int32_t)biff_read(biff, flags & WIDE ? 2 : 1);
        int32_t pair = unicode_pair(waiting, unit);
        if (waiting >= 0) {
            append_character(biff, pair < 0 ? waiting : pair);
        }
        waiting = pair < 0 ? unit : -1;
    }
    if (waiting >= 0) {
        append_character(biff, waiting);
    }
    biff_skip(biff, trailing);
}

static void convert(struct biff *biff)
{
    enum { ASCII = 367, MAC = 10000, OLD_MAC = 32768, OLD_WESTERN = 32769, WESTERN = 1252 };
    uint32_t page = biff->code_page;
    char name[16] = "MACINTOSH";
    if (page != MAC && page != OLD_MAC) {
        snprintf(name, sizeof name, "CP%u",
                 page == 0 || page == ASCII || page == OLD_WESTERN ? WESTERN : page);
    }
    struct text raw = biff->text;
    biff->text = (struct text){0};
    enum conversion outcome = code_page_convert(&biff->text, raw.bytes, (size_t)raw.size, name);
    text_free(&raw);
    if (outcome != CONVERTED) {
        biff->code =
            outcome == CONVERSION_NO_MEMORY
                ? FAIL_MEMORY(biff->book->table->error)
                : REFUSE_BOOK(
                      biff->book, 0,
                      "the text is not valid in the workbook's code page, %s; save it as xlsx",
                      name);
    }
}

/* Programs that name no code page often write UTF-8. */
static void read_bytes(struct biff *biff, uint64_t count)
{
    bool ascii = true;
    for (; count > 0 && biff->code == ANLCP_OK; count--) {
        uint64_t byte = biff_read(biff, 1);
        ascii &= byte < 0x80;
        append(biff, &(char){(char)(byte ? byte : ' ')}, 1);
    }
    if (biff->code == ANLCP_OK && !ascii &&
        (biff->code_page != 0 || !utf8_valid(biff->text.bytes))) {
        convert(biff);
    }
}

void biff_read_text(struct biff *biff, int length_bytes)
{
    biff->text.size = 0;
    append(biff, "", 0);
    uint64_t count = biff_read(biff, length_bytes);
    if (biff->unicode) {
        read_unicode(biff, count);
    } else {
        read_bytes(biff, count);
    }
}
