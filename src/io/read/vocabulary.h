/* Looking a word up in the table of languages. */
#ifndef IO_READ_VOCABULARY_H
#define IO_READ_VOCABULARY_H

#include <stdint.h>

#include "io/read/languages.h"

/* A set of senses, made with SENSE(). */
typedef uint64_t senses;
#define SENSE(name) ((senses)1 << SENSE_##name)
#define HEADER_SENSES (SENSE(YES) - 1)

struct meaning {
    senses senses;      /* several for a compound, and none for a word that is not known */
    bool decimal_comma; /* its language writes one */
    bool partly;        /* only a part of the word is known */
};

/* What a word of fold() means, if that is among `wanted`. A space or a NUL ends the word. */
struct meaning vocabulary_look_up(const char *word, senses wanted);

/* The same for the whole word alone. */
senses vocabulary_whole_word(const char *word, senses wanted);

#endif
