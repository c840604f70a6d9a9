/* Text reduced to its words, so that case, accents and punctuation do not matter. */
#ifndef IO_READ_FOLD_H
#define IO_READ_FOLD_H

#include <stdbool.h>

/* Words in lower case without accents, a space after each. Sharp s is "sz", since "mass" is not
 * "Masz". A run of Chinese or Japanese characters is one word. */
struct folded {
    char text[160];
};

/* Text that is too long for a header or a total comes out as no words. With `signs`, those that
 * mean something in a header, such as % and #, are spelled as English words. */
struct folded fold(const char *text, bool signs);

const char *fold_next_word(const char *word);

#endif
