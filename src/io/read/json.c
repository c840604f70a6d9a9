#include "io/read/json.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/read/unicode.h"

enum { DEEPEST = 64, HEX_DIGITS = 4 };

static char peek(struct json_cursor *cursor)
{
    for (; *cursor->at == ' ' || *cursor->at == '\t' || *cursor->at == '\n'; cursor->at++) {
        cursor->line += *cursor->at == '\n';
    }
    return *cursor->at;
}

static void refuse_syntax(struct json_cursor *cursor, const char *expected)
{
    JSON_REFUSE(cursor, cursor->line, "the JSON is not valid: expected %s, but found %s", expected,
                *cursor->at ? text_quote(cursor->at).text : "the end of the file");
}

static void expect(struct json_cursor *cursor, char sign, const char *expected)
{
    if (peek(cursor) == sign) {
        cursor->at++;
    } else {
        refuse_syntax(cursor, expected);
    }
}

/* Moves past `uXXXX`, or returns -1. */
static int32_t read_code_unit(const char **at)
{
    if (**at != 'u' || strspn(*at + 1, DIGITS "abcdefABCDEF") < HEX_DIGITS) {
        return -1;
    }
    char digits[HEX_DIGITS + 1] = "";
    memcpy(digits, *at + 1, HEX_DIGITS);
    *at += 1 + HEX_DIGITS;
    return (int32_t)strtol(digits, NULL, 16);
}

/* Moves past the escape that follows a backslash. Returns its character, or -1. */
static int32_t unescape(const char **at)
{
    static const char signs[] = "\"\\/bfnrt";
    const char *sign = **at ? strchr(signs, **at) : NULL;
    if (sign) {
        ++*at;
        return "\"\\/\b\f\n\r\t"[sign - signs];
    }
    int32_t unit = read_code_unit(at);
    const char *after = *at + (**at == '\\');
    int32_t pair = after > *at ? unicode_pair(unit, read_code_unit(&after)) : -1;
    *at = pair < 0 ? *at : after;
    return pair < 0 ? unit : pair;
}

static void keep(struct json_word *word, size_t *size, char byte)
{
    if (*size < sizeof word->text - 1) {
        word->text[(*size)++] = byte;
    } else {
        word->text[*size - 1] = '?';
    }
}

/* Also appends the whole string to `whole`, unless that is NULL. */
static struct json_word read_string(struct json_cursor *cursor, const char *expected,
                                    struct text *whole)
{
    struct json_word word = {.quoted = true};
    expect(cursor, '"', expected);
    for (size_t size = 0; cursor->code == ANLCP_OK && *cursor->at != '"';) {
        char byte = *cursor->at;
        if ((unsigned char)byte < ' ') {
            refuse_syntax(cursor, "a closing quotation mark");
            break;
        }
        cursor->at++;
        struct encoded encoded = {{byte}, 1};
        if (byte == '\\') {
            int32_t character = unescape(&cursor->at);
            if (character < 0) {
                refuse_syntax(cursor, "an escape");
                break;
            }
            encoded = unicode_encode(character);
        }
        for (size_t i = 0; i < encoded.size; i++) {
            keep(&word, &size, encoded.bytes[i]);
        }
        if (whole && !text_append(whole, encoded.bytes, encoded.size)) {
            cursor->code = FAIL_MEMORY(cursor->error);
        }
    }
    cursor->at += cursor->code == ANLCP_OK;
    return word;
}

static size_t digits_after(const char *at, size_t skipped)
{
    size_t digits = strspn(at + skipped, DIGITS);
    return digits > 0 ? skipped + digits : 0;
}

/* The size of the number, true, false or null at `at`, or 0. */
static size_t bare_size(const char *at)
{
    size_t size = digits_after(at, *at == '-');
    if (size == 0) {
        size = strspn(at, "aeflnrstu");
        return text_listed("true false null", at, size) ? size : 0;
    }
    size += at[size] == '.' ? digits_after(at + size, 1) : 0;
    if (at[size] == 'e' || at[size] == 'E') {
        size += digits_after(at + size, at[size + 1] == '+' || at[size + 1] == '-' ? 2 : 1);
    }
    return size;
}

struct json_word json_read_word(struct json_cursor *cursor, const char *what)
{
    char first = peek(cursor);
    if (first == '"') {
        return read_string(cursor, "a value", NULL);
    }
    struct json_word word = {0};
    size_t size = bare_size(cursor->at);
    if (first == '{' || first == '[') {
        JSON_REFUSE(cursor, cursor->line, "\"%s\" must be a single value", what);
    } else if (size == 0) {
        refuse_syntax(cursor, "a value");
    }
    for (size_t kept = 0; size > 0; size--) {
        keep(&word, &kept, *cursor->at++);
    }
    return word;
}

void json_read_text(struct json_cursor *cursor, const char *what, struct text *text)
{
    text->size = 0;
    if (cursor->code == ANLCP_OK && !text_append(text, "", 0)) {
        cursor->code = FAIL_MEMORY(cursor->error);
    } else if (peek(cursor) == '"') {
        read_string(cursor, "a value", text);
    } else if (strcmp(json_read_word(cursor, what).text, "null") != 0) {
        JSON_REFUSE(cursor, cursor->line, "\"%s\" must be a text or null", what);
    }
}

void json_enter(struct json_cursor *cursor, char opener, const char *what)
{
    if (peek(cursor) != opener) {
        JSON_REFUSE(cursor, cursor->line, "%s must be %s", what,
                    opener == '{' ? "an object, in { }" : "a list, in [ ]");
        return;
    }
    cursor->at++;
    cursor->first = true;
}

static bool advance(struct json_cursor *cursor, char closer)
{
    bool first = cursor->first;
    cursor->first = false;
    if (cursor->code == ANLCP_OK && peek(cursor) == closer) {
        cursor->at++;
        return false;
    }
    if (!first) {
        expect(cursor, ',', closer == '}' ? "`,` or `}`" : "`,` or `]`");
    }
    peek(cursor);
    return cursor->code == ANLCP_OK;
}

bool json_next_element(struct json_cursor *cursor)
{
    return advance(cursor, ']');
}

bool json_next_member(struct json_cursor *cursor, struct json_word *key)
{
    if (!advance(cursor, '}')) {
        return false;
    }
    *key = read_string(cursor, "a name in quotation marks", NULL);
    expect(cursor, ':', "`:`");
    return cursor->code == ANLCP_OK;
}

void json_skip(struct json_cursor *cursor)
{
    bool in_object[DEEPEST];
    int depth = 0;
    do {
        char first = peek(cursor);
        if (first != '{' && first != '[') {
            json_read_word(cursor, "");
        } else if (depth == DEEPEST) {
            JSON_REFUSE(cursor, cursor->line, "the JSON is nested past the limit of %d levels",
                        DEEPEST);
        } else {
            json_enter(cursor, first, "");
            in_object[depth++] = first == '{';
        }
        struct json_word key;
        while (depth > 0 && !(in_object[depth - 1] ? json_next_member(cursor, &key)
                                                   : json_next_element(cursor))) {
            depth--;
        }
    } while (depth > 0);
}

void json_finish(struct json_cursor *cursor)
{
    if (peek(cursor)) {
        refuse_syntax(cursor, "the end of the file");
    }
}
