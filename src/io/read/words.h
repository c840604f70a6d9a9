/* What the words of a header or a label mean, in English, German, Spanish and Portuguese. */
#ifndef IO_READ_WORDS_H
#define IO_READ_WORDS_H

#include "io/read/measure.h"

enum role {
    ROLE_LENGTH,
    ROLE_QUANTITY,
    ROLE_LABEL,
    ROLE_COST,
    ROLE_UNIT,
    ROLE_COUNT,              /* of the roles that are read */
    ROLE_OTHER = ROLE_COUNT, /* known to be none of those: a weight, an angle, a total */
    ROLE_UNKNOWN
};

/* How surely a header names its role. */
enum rank {
    RANK_NONE,
    RANK_WEAK,   /* by a letter or a vague word: L, Amount, ID */
    RANK_PARTLY, /* among words that are not known */
    RANK_EXACT
};

struct heading {
    enum role role;
    enum rank rank;
    enum unit unit;
    int sense;    /* tells a length from a width or a size */
    bool foreign; /* in a language that writes a decimal comma */
};

/* In a stock file, words such as "stock" and "available" belong to the columns that are read. */
struct heading words_heading(const char *text, bool for_stock);

/* Equal but for case, accents, spaces and punctuation. */
bool words_equal(const char *a, const char *b);

enum total_words {
    TOTAL_WORDS_NONE,
    TOTAL_WORDS_SOME, /* "Total Oil" */
    TOTAL_WORDS_ONLY  /* "Grand total:" */
};
enum total_words words_total(const char *text);

/* The unit that stands alone in the text, perhaps in brackets. */
enum unit words_unit(const char *text);

bool words_mean_pieces(const char *text);
bool words_mean_unlimited(const char *text);
bool words_mean_stock(const char *text);

#endif
