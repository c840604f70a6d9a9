/* What the words of a header or a cell mean, in any of the languages of languages.c. */
#ifndef IO_READ_WORDS_H
#define IO_READ_WORDS_H

#include "io/read/vocabulary.h"
#include "io/read/weight.h"

/* What a column is for. A header alone suggests only the first five, or the last two. */
enum role {
    ROLE_LENGTH,
    ROLE_QUANTITY,
    ROLE_LABEL,
    ROLE_COST,
    ROLE_UNIT,
    ROLE_MATERIAL,
    ROLE_LEAST,
    ROLE_MOST,
    ROLE_PRIORITY,
    ROLE_INCHES,  /* beside a length in feet */
    ROLE_MEMBERS, /* multiplies the quantity */
    ROLE_QUANTITY_UNIT,
    ROLE_SWITCH,
    ROLE_COUNT,              /* of the roles that are read */
    ROLE_OTHER = ROLE_COUNT, /* known to be none of the first five: a weight, an angle, a total */
    ROLE_UNKNOWN
};

/* How surely a header names its role. */
enum rank {
    RANK_NONE,
    RANK_WEAK,   /* by a letter or a vague word: L, Amount, ID */
    RANK_PARTLY, /* among words that are not known */
    RANK_EXACT
};

#define DIMENSION_SENSES (SENSE(LENGTH) | SENSE(WIDTH) | SENSE(SIZE) | SENSE(HEIGHT))
#define MATERIAL_SENSES                                                                            \
    (SENSE(SECTION) | SENSE(DIAMETER) | SENSE(THICKNESS) | SENSE(GRADE) | SENSE(FINISH))

struct heading {
    senses senses;
    enum role role;
    enum rank rank;
    enum unit unit;
    enum weight_unit weight_unit;
    bool unknown; /* one of its words is */
    bool foreign; /* in a language that writes a decimal comma */
    char letter;  /* that it consists of, a unit aside; or 0 */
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
enum weight_unit words_weight_unit(const char *text);

/* The sense among `wanted` of a text of one word, or 0. */
senses words_value(const char *text, senses wanted);

/* Whether any word of the text has one of the senses. */
bool words_mention(const char *text, senses wanted);

/* The same for whole words, be that their first sense or not. */
bool words_include(const char *text, senses wanted);

/* Whether any word of the text is in the list, which spaces separate. */
bool words_among(const char *text, const char *list);

bool words_mean_pieces(const char *text);
bool words_mean_unlimited(const char *text);
bool words_mean_stock(const char *text);

#endif
