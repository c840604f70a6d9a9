/* Text in a legacy code page: converting it, and guessing which one it is in. */
#ifndef IO_READ_CODE_PAGE_H
#define IO_READ_CODE_PAGE_H

#include "io/read/text.h"
#include "model/doubt.h"

enum conversion { CONVERTED, CONVERSION_INVALID, CONVERSION_UNKNOWN, CONVERSION_NO_MEMORY };

/* Appends the bytes as UTF-8, up to the first that is not valid. `name` is one that iconv knows. */
enum conversion code_page_convert(struct text *text, const char *bytes, size_t size,
                                  const char *name);

/* The pages that a guess tries; NULL past the last. */
const char *code_page_name(int index);

struct guess {
    const char *name;      /* static text, or NULL where it takes --encoding */
    bool certain;          /* the header's words leave no other reading */
    struct quoted example; /* a field that depends on the guess, as it is read */
};

/* Guesses from text that is not UTF-8. With no guess, the doubt, which may be NULL, offers the
 * readings. Fails only for memory. */
bool code_page_guess(struct guess *guess, const struct text *raw, anlcp_doubt *doubt);

#endif
