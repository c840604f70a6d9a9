#include "io/read/decode.h"

#include <string.h>

#include "base/error.h"
#include "io/read/code_page.h"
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

/* An xls is a compound file, or its records alone: those of BIFF5 and 8, or of an older version. */
bool decode_is_workbook(const struct read_source *source)
{
    static const struct signature xls[] = {
        {"\xD0\xCF\x11\xE0", 4, NULL}, {"\x09\x08\x08\0", 4, NULL},
        {"\x09\x08\x10\0", 4, NULL},   {"\x09\x08\x06\0", 4, NULL},
        {"\x09\x04\x06\0", 4, NULL},   {"\x09\x02\x06\0", 4, NULL},
        {"\x09\0\x04\0", 4, NULL},     {0}};
    return decode_is_zip(source) || find_signature(xls, source) != NULL;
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

/* One file on its way to text. */
struct decoding {
    struct text *text;
    struct read_source body; /* without a byte-order mark */
    anlcp_doubt *doubt;
    anlcp_findings *notices;
    anlcp_error *error;
};

static anlcp_code refuse_encoding(const struct decoding *decoding, long line, const char *encoding)
{
    doubt_ask(decoding->doubt, "Some letters of the file cannot be read. How is its text stored?");
    doubt_offer(decoding->doubt, "encoding", "windows-1252", "Western European");
    doubt_offer(decoding->doubt, "encoding", "", "In another character set");
    return REFUSE(decoding->error, decoding->body.name, line,
                  "the text is not valid %s; name its encoding with --encoding", encoding);
}

static anlcp_code convert(const struct decoding *decoding, const char *encoding)
{
    const struct read_source *body = &decoding->body;
    struct text *text = decoding->text;
    text->size = 0;
    switch (code_page_convert(text, body->bytes, body->size, encoding)) {
    case CONVERTED:
        return ANLCP_OK;
    case CONVERSION_INVALID:
        return refuse_encoding(decoding, text_line(text->bytes, text->bytes + text->size),
                               encoding);
    case CONVERSION_UNKNOWN:
        return REFUSE(decoding->error, body->name, 0,
                      "unknown --encoding %s; `iconv -l` lists them", text_quote(encoding).text);
    default:
        return FAIL_MEMORY(decoding->error);
    }
}

/* The characters past ASCII that are UTF-8, and the bytes that are not. */
struct census {
    long valid, invalid;
    const char *first_invalid;
};

static struct census take_census(const struct text *text)
{
    struct census census = {0};
    for (const char *at = text->bytes; at < text->bytes + text->size;) {
        int32_t character = (unsigned char)*at < 0x80 ? *at++ : text_next(&at);
        census.first_invalid =
            character < 0 && census.invalid++ == 0 ? at - 1 : census.first_invalid;
        census.valid += character >= 0x80;
    }
    return census;
}

/* Some pairs of bytes in an Asian code page are UTF-8 by chance. With any other guess, such pairs
 * show a file in which two encodings are mixed. */
static anlcp_code convert_guessed(const struct decoding *decoding, struct census census)
{
    const char *name = decoding->body.name;
    long line = text_line(decoding->text->bytes, census.first_invalid);
    struct guess guess;
    if (!code_page_guess(&guess, decoding->text, decoding->doubt)) {
        return FAIL_MEMORY(decoding->error);
    }
    if (!guess.name) {
        return REFUSE(decoding->error, name, line,
                      "the text is not valid UTF-8, and too short to tell its code page; name it "
                      "with --encoding, such as windows-1252, windows-1251 or gbk");
    }
    if (census.valid > 0 && (strcmp(guess.name, "windows-1252") == 0 ||
                             (!guess.certain && census.valid > census.invalid))) {
        return refuse_encoding(decoding, line, "UTF-8 throughout");
    }
    if (!guess.certain &&
        !notice_add(
            decoding->notices, "encoding", name, line,
            "the text is taken to be in %s, which reads %s; if that is wrong, give --encoding",
            guess.name, guess.example.text)) {
        return FAIL_MEMORY(decoding->error);
    }
    return convert(decoding, guess.name);
}

static anlcp_code convert_unmarked(const struct decoding *decoding)
{
    if (is_binary(&decoding->body)) {
        return REFUSE(decoding->error, decoding->body.name, 0,
                      "this is neither text nor a workbook");
    }
    if (!text_append(decoding->text, decoding->body.bytes, decoding->body.size)) {
        return FAIL_MEMORY(decoding->error);
    }
    struct census census = take_census(decoding->text);
    return census.invalid == 0 ? ANLCP_OK : convert_guessed(decoding, census);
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
    const char *invalid = take_census(text).first_invalid;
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

anlcp_code decode_source(struct text *text, const struct read_source *source,
                         const struct read_options *options, anlcp_findings *notices,
                         anlcp_error *error)
{
    const char *encoding = options->encoding;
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
    struct decoding decoding = {text, body, options->doubt, notices, error};
    anlcp_code code = encoding ? convert(&decoding, encoding) : convert_unmarked(&decoding);
    return code == ANLCP_OK ? tidy(text, source->name, error) : code;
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
