#include "io/read/decode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/error.h"
#include "model/limits.h"

struct signature {
    const char *bytes;
    size_t size;
    const char *name;
};

static const struct signature byte_order_marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},     {0},
};

static const struct signature foreign_formats[] = {
    {"\xD0\xCF\x11\xE0", 4, "an old .xls workbook, or one with a password"},
    {"%PDF-", 5, "a PDF document"},
    {"{\\rtf", 5, "an RTF document"},
    {"\x89PNG", 4, "a picture"},
    {"\xFF\xD8\xFF", 3, "a picture"},
    {"\x1F\x8B", 2, "compressed with gzip"},
    {"<?xml", 5, "an XML document"},
    {"<!DOCTYPE", 9, "a web page"},
    {"<!doctype", 9, "a web page"},
    {"<html", 5, "a web page"},
    {"<table", 6, "a web page"},
    {0},
};

static const struct signature *find_signature(const struct signature *list,
                                              const struct read_source *source)
{
    for (; list->bytes; list++) {
        if (source->size >= list->size && memcmp(source->bytes, list->bytes, list->size) == 0) {
            return list;
        }
    }
    return NULL;
}

bool decode_is_zip(const struct read_source *source)
{
    static const struct signature zip[] = {{"PK\3\4", 4, NULL}, {"PK\5\6", 4, NULL}, {0}};
    return find_signature(zip, source) != NULL;
}

/* UTF-16 with no mark shows itself by a zero in every other byte. */
static const char *unmarked_utf16(const struct read_source *source)
{
    size_t pairs = (size_t)min64((int64_t)source->size / 2, 256);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < 2 * pairs; i++) {
        zeros[i % 2] += source->bytes[i] == '\0';
    }
    if (zeros[1] > pairs / 2 && zeros[0] <= pairs / 8) {
        return "UTF-16LE";
    }
    return zeros[0] > pairs / 2 && zeros[1] <= pairs / 8 ? "UTF-16BE" : NULL;
}

static bool is_binary(const struct read_source *source)
{
    size_t size = (size_t)min64((int64_t)source->size, 4096);
    size_t odd = 0;
    for (size_t i = 0; i < size; i++) {
        unsigned char byte = (unsigned char)source->bytes[i];
        odd += byte != 0 && byte < ' ' && !text_is_space(byte) && byte != '\033';
    }
    return odd > 2 && odd > size / 32;
}

static anlcp_code convert(struct text *text, const struct read_source *source, const char *encoding,
                          anlcp_error *error)
{
    /* A suffix such as //IGNORE would drop characters unseen. */
    bool plain = *encoding && !strchr(encoding, '/');
    iconv_t converter = plain ? iconv_open("UTF-8", encoding) : NULL;
    if (!plain || (intptr_t)converter == -1) {
        return plain && errno == ENOMEM
                   ? FAIL_MEMORY(error)
                   : REFUSE(error, source->name, 0, "unknown --encoding %s; `iconv -l` lists them",
                            text_quote(encoding).text);
    }
    char *in = (char *)source->bytes;
    size_t left = source->size;
    bool stored = true;
    bool valid = true;
    for (bool flushed = false; stored && valid && !flushed;) {
        char block[4096];
        char *out = block;
        size_t room = sizeof block;
        flushed = left == 0;
        valid = iconv(converter, flushed ? NULL : &in, &left, &out, &room) != (size_t)-1 ||
                errno == E2BIG;
        stored = text_append(text, block, sizeof block - room);
    }
    iconv_close(converter);
    if (!stored) {
        return FAIL_MEMORY(error);
    }
    return valid ? ANLCP_OK
                 : REFUSE(error, source->name, text_line(text->bytes, text->bytes + text->size),
                          "the text is not valid %s; name its encoding with --encoding", encoding);
}

/* The first byte that is not UTF-8, or NULL. Counts the characters past ASCII that are. */
static const char *first_invalid(const struct text *text, long *valid)
{
    const char *first = NULL;
    for (const char *at = text->bytes; at < text->bytes + text->size;) {
        int32_t character = text_next(&at);
        first = character < 0 && !first ? at - 1 : first;
        *valid += character >= 0x80;
    }
    return first;
}

/* Western words have few accented letters in a row, and those the usual ones. Other scripts, read
 * as Windows-1252, are long runs of rare letters and signs. Returns such a run, or NULL. */
static const char *other_script(const struct text *text)
{
    static const char usual[] =
        "\xE0\xE1\xE2\xE3\xE4\xE7\xE8\xE9\xEA\xED\xF1\xF3\xF4\xF5\xF6\xFA\xFC"
        "\xFF\xA0\xB6\xB7";
    int run = 0;
    int rare = 0;
    for (int i = 0; i < text->size; i++) {
        unsigned char byte = (unsigned char)text->bytes[i];
        run = byte < 0x80 ? 0 : run + 1;
        rare = byte < 0x80 ? 0 : rare + !strchr(usual, byte | 0x20);
        if (run >= 4 && rare >= 2) {
            return text->bytes + i;
        }
    }
    return NULL;
}

static anlcp_code convert_unmarked(struct text *text, const struct read_source *source,
                                   anlcp_error *error)
{
    if (is_binary(source)) {
        return REFUSE(error, source->name, 0, "this is neither text nor an xlsx workbook");
    }
    if (!text_append(text, source->bytes, source->size)) {
        return FAIL_MEMORY(error);
    }
    long valid = 0;
    const char *invalid = first_invalid(text, &valid);
    if (!invalid) {
        return ANLCP_OK;
    }
    const char *doubt = valid > 0 ? invalid : other_script(text);
    if (doubt) {
        return REFUSE(error, source->name, text_line(text->bytes, doubt),
                      "the text is not valid UTF-8 and does not look like Windows-1252; name its "
                      "encoding with --encoding, such as windows-1252, windows-1251 or gbk");
    }
    text->size = 0;
    return convert(text, source, "Windows-1252", error);
}

/* Unifies line ends. NULs pad the fields of some exports, but a line that starts with one is
 * damage.
 */
static anlcp_code tidy(struct text *text, const char *name, anlcp_error *error)
{
    char *bytes = text->bytes;
    int end = text->size - (text->size > 0 && bytes[text->size - 1] == '\032');
    int size = 0;
    for (int i = 0; i < end; i++) {
        char byte = bytes[i];
        if (byte == '\0' && (size == 0 || bytes[size - 1] == '\n')) {
            return REFUSE(error, name, text_line(bytes, bytes + size),
                          "NUL bytes: the file is damaged or is not text");
        }
        if (byte == '\r') {
            i += bytes[i + 1] == '\n';
            byte = '\n';
        }
        bytes[size++] = (char)(byte ? byte : ' ');
    }
    bytes[size] = '\0';
    text->size = size;
    long valid = 0;
    const char *invalid = first_invalid(text, &valid);
    if (invalid) {
        return REFUSE(error, name, text_line(bytes, invalid), "a character is not valid Unicode");
    }
    for (const char *at = bytes; *at;) {
        if (!text_is_space(text_next(&at))) {
            return ANLCP_OK;
        }
    }
    return REFUSE(error, name, 0, "the file is empty");
}

anlcp_code decode(struct text *text, const struct read_source *source, const char *encoding,
                  anlcp_error *error)
{
    if (source->size == 0) {
        return REFUSE(error, source->name, 0, "the file is empty");
    }
    if (source->size > LIMIT_FILE_BYTES) {
        return text_refuse_size(source->name, error);
    }
    struct read_source body = *source;
    const struct signature *mark = find_signature(byte_order_marks, source);
    if (mark) {
        body.bytes += mark->size;
        body.size -= mark->size;
        encoding = mark->name;
    }
    const struct signature *foreign = find_signature(foreign_formats, &body);
    if (foreign) {
        return REFUSE(error, source->name, 0, "this file is %s; save the table as xlsx or CSV",
                      foreign->name);
    }
    encoding = encoding ? encoding : unmarked_utf16(&body);
    anlcp_code code =
        encoding ? convert(text, &body, encoding, error) : convert_unmarked(text, &body, error);
    return code == ANLCP_OK ? tidy(text, source->name, error) : code;
}

bool decode_is_workbook(const struct read_source *source)
{
    return decode_is_zip(source);
}

anlcp_code decode_source(struct text *text, const struct read_source *source,
                         const struct read_options *options, anlcp_findings *notices,
                         anlcp_error *error)
{
    (void)notices;
    return decode(text, source, options->encoding, error);
}

bool decode_is_unicode(const struct read_source *source)
{
    for (size_t i = 0; i < source->size;) {
        char character[5] = "";
        const char *at =
            memcpy(character, source->bytes + i, (size_t)min64((int64_t)(source->size - i), 4));
        if (text_next(&at) < 0) {
            return unmarked_utf16(source) != NULL;
        }
        i += (size_t)(at - character);
    }
    return true;
}
