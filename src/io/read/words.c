#include "io/read/words.h"

#include <string.h>

#include "io/read/fold.h"
#include "io/read/text.h"

#define LABEL_SENSES (SENSE(NAME) | SENSE(NAME_OR_COUNT) | SENSE(DESCRIPTION) | SENSE(ID))
#define OTHER_SENSES                                                                               \
    (MATERIAL_SENSES | SENSE(WEIGHT) | SENSE(NOTE) | SENSE(DERIVED) | SENSE(PRIORITY))
/* Each makes a header mean something else than the length or the quantity to cut. */
#define SPOILING_SENSES                                                                            \
    (SENSE(SPOILER) | SENSE(LEAST) | SENSE(MOST) | SENSE(UNDER) | SENSE(OVER) | SENSE(TOLERANCE) | \
     SENSE(PERCENT))
/* Each makes a header name its role less surely. */
#define BLURRING_SENSES                                                                            \
    (SENSE(TYPE) | SENSE(SHAPE) | SENSE(ON) | SENSE(OFF) | SENSE(PAGE) | SENSE(MEMBER) |           \
     SENSE(WALL))

static bool is_word(const char *list, const char *word)
{
    return text_listed(list, word, strcspn(word, " "));
}

static enum unit unit_of(const char *word)
{
    char alone[sizeof(struct folded)] = {0};
    memcpy(alone, word, strcspn(word, " "));
    /* Before another word, "in" is the preposition. */
    return is_word("in", word) && *fold_next_word(word) ? UNIT_NONE : measure_unit(alone);
}

/* The side that `Tol +%` or `Tol (-)` is on. The hyphen of `Over-%` or `Tolerance - pcs` is none.
 */
static senses sense_of_signs(const char *text, senses said)
{
    const char *dash = strchr(text, '-');
    bool minus = (dash && !(dash > text && dash[-1] == ' ' && dash[1] == ' ')) ||
                 strstr(text, "\xE2\x88\x92");
    bool plus = strchr(text, '+');
    if (said & (SENSE(LEAST) | SENSE(MOST) | SENSE(UNDER) | SENSE(OVER)) || (!minus && !plus)) {
        return 0;
    }
    return minus && plus ? SENSE(TOLERANCE) : plus ? SENSE(OVER) : SENSE(UNDER);
}

/* The senses and units of a header's words. */
static struct heading gather(const char *text)
{
    struct folded folded = fold(text, true);
    struct heading heading = {.role = ROLE_UNKNOWN};
    int units = 0;
    int others = 0;
    for (const char *word = folded.text; *word; word = fold_next_word(word)) {
        struct meaning meaning = vocabulary_look_up(word, HEADER_SENSES);
        enum unit unit = unit_of(word);
        /* T alone is a thickness more often than tonnes. */
        enum weight_unit weight_unit = word == folded.text && word[1] == ' '
                                           ? WEIGHT_NONE
                                           : weight_unit_named(word, strcspn(word, " "));
        if (unit != UNIT_NONE && unit != heading.unit) {
            heading.unit = unit;
            units++;
        }
        if (unit == UNIT_NONE) {
            heading.letter = (char)(others++ == 0 && word[1] == ' ' ? *word : 0);
        }
        heading.weight_unit = weight_unit == WEIGHT_NONE ? heading.weight_unit : weight_unit;
        heading.senses |= meaning.senses;
        heading.foreign |=
            meaning.decimal_comma && meaning.senses & (DIMENSION_SENSES | SENSE(AXIS) | SENSE(CUT));
        heading.unknown |=
            (!meaning.senses || meaning.partly) && unit == UNIT_NONE && weight_unit == WEIGHT_NONE;
    }
    heading.unit = units == 1 ? heading.unit : UNIT_NONE;
    if (heading.weight_unit != WEIGHT_NONE || heading.senses & SENSE(TON)) {
        heading.senses |= SENSE(WEIGHT);
    }
    if (heading.senses & SENSE(NUMBER) && strstr(folded.text, "of lengths ")) {
        heading.senses ^= SENSE(LENGTH) | SENSE(COUNTED);
    }
    if (*folded.text && heading.senses & (SENSE(TOLERANCE) | SENSE(PERCENT))) {
        heading.senses |= sense_of_signs(text, heading.senses);
    }
    if (*folded.text && strchr(text, '/')) {
        heading.senses |= SENSE(EACH);
    }
    return heading;
}

/* "No. of members", "No. in each" and "Total no." are counts, but "Member no." is not. */
static bool is_qualified_number(senses said)
{
    bool number = said & (SENSE(NUMBER) | SENSE(NAME_OR_COUNT) | SENSE(COUNTED));
    return number && said & (SENSE(TOTAL) | SENSE(EACH) | SENSE(MEMBERS)) &&
           !(said & (SENSE(NAME) | SENSE(ID) | OTHER_SENSES | SENSE(COST)));
}

static bool names_length(senses said)
{
    bool counted = said & SENSE(QUANTITY) || (said & SENSE(PIECES) && !(said & SENSE(EACH)));
    return said & DIMENSION_SENSES && !counted && !(said & (SENSE(COST) | SENSE(WEIGHT)));
}

static void set_role(struct heading *heading, enum role role, enum rank rank)
{
    heading->role = role;
    heading->rank = rank;
}

/* The first role that any of the words speaks for. */
static void choose_role(struct heading *heading)
{
    senses said = heading->senses;
    bool rate = said & SENSE(COST) || (said & SENSE(WEIGHT) && said & SENSE(EACH));
    bool only_stock = said & SENSE(STOCK) && heading->unit == UNIT_NONE &&
                      !(said & (SENSE(UNIT) | SENSE(MEMBER) | SENSE(AXIS) | SENSE(CUT)));
    if (names_length(said)) {
        set_role(heading, ROLE_LENGTH, RANK_EXACT);
    } else if (!rate && (said & (SENSE(QUANTITY) | SENSE(PIECES)) || is_qualified_number(said))) {
        set_role(heading, ROLE_QUANTITY, RANK_EXACT);
    } else if (said & SENSE(COST)) {
        set_role(heading, ROLE_COST, RANK_EXACT);
    } else if (said & OTHER_SENSES) {
        set_role(heading, ROLE_OTHER, RANK_EXACT);
    } else if (said & LABEL_SENSES) {
        enum rank unnamed = said & SENSE(DESCRIPTION) ? RANK_PARTLY : RANK_WEAK;
        set_role(heading, ROLE_LABEL,
                 said & (SENSE(NAME) | SENSE(NAME_OR_COUNT)) ? RANK_EXACT : unnamed);
    } else if (said & (SENSE(COUNTED) | SENSE(ROLLS) | SENSE(MEMBERS)) || only_stock) {
        set_role(heading, ROLE_QUANTITY, RANK_WEAK);
    } else if (said & SENSE(UNIT) && !(said & SENSE(AXIS))) {
        set_role(heading, ROLE_UNIT, RANK_EXACT);
    } else if (said & SENSE(MEMBER)) {
        set_role(heading, ROLE_LABEL, RANK_WEAK);
    } else if (said & (SENSE(AXIS) | SENSE(CUT)) || heading->unit != UNIT_NONE) {
        set_role(heading, ROLE_LENGTH, RANK_WEAK);
    }
}

struct heading words_heading(const char *text, bool for_stock)
{
    struct heading heading = gather(text);
    choose_role(&heading);
    senses said = heading.senses;
    bool spoiled = said & SPOILING_SENSES || (!for_stock && said & SENSE(STOCK));
    bool quantity = heading.role == ROLE_QUANTITY;
    bool blurred = heading.unknown || said & BLURRING_SENSES;
    if (spoiled || (said & SENSE(TOTAL) && !quantity)) {
        heading.role = ROLE_OTHER;
    } else if ((quantity && (heading.unit != UNIT_NONE || said & DIMENSION_SENSES)) ||
               (blurred && heading.rank == RANK_WEAK && heading.role != ROLE_LABEL)) {
        heading.role = ROLE_UNKNOWN;
    } else if (blurred && heading.rank == RANK_EXACT) {
        heading.rank = RANK_PARTLY;
    }
    return heading;
}

bool words_equal(const char *a, const char *b)
{
    if (strcmp(a, b) == 0) {
        return true;
    }
    struct folded first = fold(a, false);
    struct folded second = fold(b, false);
    const char *x = first.text;
    const char *y = second.text;
    for (; *x && *x == *y; y += *y == ' ') {
        x += 1 + (x[1] == ' ');
        y++;
    }
    return first.text[0] && !*x && !*y;
}

bool words_mention(const char *text, senses wanted)
{
    struct folded folded = fold(text, true);
    for (const char *word = folded.text; *word; word = fold_next_word(word)) {
        /* Asked for one sense alone, the vocabulary is quick but may find it within a word. */
        if (vocabulary_look_up(word, wanted).senses &&
            vocabulary_look_up(word, HEADER_SENSES).senses & wanted) {
            return true;
        }
    }
    return false;
}

bool words_include(const char *text, senses wanted)
{
    struct folded folded = fold(text, false);
    for (const char *word = folded.text; *word; word = fold_next_word(word)) {
        if (vocabulary_whole_word(word, wanted)) {
            return true;
        }
    }
    return false;
}

bool words_among(const char *text, const char *list)
{
    struct folded folded = fold(text, false);
    for (const char *word = folded.text; *word; word = fold_next_word(word)) {
        if (is_word(list, word)) {
            return true;
        }
    }
    return false;
}

enum total_words words_total(const char *text)
{
    if (!words_mention(text, SENSE(TOTAL))) {
        return TOTAL_WORDS_NONE;
    }
    char words[sizeof(struct folded)]; /* less the count of `Grand total: 12` */
    char *end = text_copy_start(words, text, sizeof words - 1);
    char *colon = strrchr(words, ':');
    if (colon && colon + 1 + strspn(colon + 1, DIGITS " ") == end) {
        *colon = '\0';
    }
    struct heading heading = gather(words);
    bool more = heading.unknown ||
                heading.senses & (SENSE(MEMBER) | SENSE(NOTE) | SENSE(PAGE) | SENSE(WALL));
    return more ? TOTAL_WORDS_SOME : TOTAL_WORDS_ONLY;
}

enum unit words_unit(const char *text)
{
    struct folded folded = fold(text, false);
    const char *word = folded.text;
    if (*word && is_word("in en em", word) && *fold_next_word(word)) {
        word = fold_next_word(word);
    }
    return *word && !*fold_next_word(word) ? unit_of(word) : measure_unit(text);
}

enum weight_unit words_weight_unit(const char *text)
{
    struct folded folded = fold(text, false);
    return *folded.text && !*fold_next_word(folded.text)
               ? weight_unit_named(folded.text, strcspn(folded.text, " "))
               : WEIGHT_NONE;
}

senses words_value(const char *text, senses wanted)
{
    struct folded folded = fold(text, true);
    return *folded.text && !*fold_next_word(folded.text)
               ? vocabulary_whole_word(folded.text, wanted)
               : 0;
}

bool words_mean_pieces(const char *text)
{
    return strcmp(text, "\xC3\x97") == 0 ||
           (*text != '#' && words_value(text, SENSE(PIECES) | SENSE(APIECE)));
}

bool words_mean_unlimited(const char *text)
{
    return words_value(text, SENSE(UNLIMITED));
}

bool words_mean_stock(const char *text)
{
    return words_mention(text, SENSE(STOCK));
}
