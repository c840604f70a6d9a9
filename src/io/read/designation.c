#include "io/read/designation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/read/text.h"

enum { LONGEST = 160, MOST_TOKENS = 48, WIDEST_TIMBER = 300 };

/* Each makes a section of the number that follows. */
static const char standards[] =
    "ipe ipn inp hea heb hem he upn unp upe uap ub uc pfc rhs shs chs hss rsa rsj ismb ismc isa dn "
    "nps pl plt fl flt fla fb rd rhp ro sch ø ⌀ ∅ φ";
/* These do too, but are also words for parts, as in `tube 2`: the number must look like a size. */
static const char shapes[] =
    "extrusion extrusions vslot tslot threaded smooth conduit tube tubing pipe angle channel flat "
    "round square rectangular rect sq rod bar rebar dia hex "
    "box "
    "hollow section profile profil dowel rohr flach rund winkel vierkantrohr rechteckrohr "
    "quadratrohr "
    "flachstahl rundstahl kantholz tubo perfil corniere plat rond koker buis rura труба уголок "
    "швеллер двутавр полоса круг арматура Труба Уголок Швеллер Двутавр Полоса Круг Арматура";
static const char stuffs[] =
    "steel stainless galvanised galvanized galv aluminium aluminum alu brass copper pvc oak pine "
    "fir spruce cedar larch maple walnut birch beech ash cherry poplar spf treated pt lvl glulam "
    "mdf plywood stahl edelstahl eiche fichte kiefer buche";
static const char grades[] =
    "s235 s275 s355 s420 s460 a36 a500 a992 c16 c24 c30 gl24 gl28 304 316 6060 6061 6063 6082";
/* Before a size it is a shape, and after one a part, as in `2x4 plate`. */
static const char parts[] = "plate";
static const char extrusions[] =
    "1010 1020 1515 1530 2020 2040 2060 2080 3030 3060 4040 4080 4545 4590 5050 8080";
static const char units[] = "mm cm in inch \" '";
static const char times[] = "x * × х";

enum kind { OTHER, NUMBER, TIMES, UNIT, LETTERS, STANDARD, SHAPE, PART, STUFF };

struct token {
    long value;
    enum kind kind;
    int start, end;
    bool extrusion; /* the number is the usual name of one */
};

static enum kind kind_of(const char *word, size_t size)
{
    return text_listed(times, word, size)       ? TIMES
           : text_listed(standards, word, size) ? STANDARD
           : text_listed(units, word, size)     ? UNIT
           : text_listed(shapes, word, size)    ? SHAPE
           : text_listed(parts, word, size)     ? PART
           : text_listed(stuffs, word, size)    ? STUFF
           : size <= 2 && *word >= 'a'          ? LETTERS
                                                : OTHER;
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80;
}

/* The mark of 1.5 or 3/4, or the hyphen of 1-1/2. */
static bool joins_digits(const char *at)
{
    return *at && strchr(".,/-", *at) && is_digit(at[1]) &&
           (*at != '-' || at[1 + strspn(at + 1, DIGITS)] == '/');
}

static int end_of_token(const char *text, int at)
{
    if (is_digit(text[at])) {
        while (is_digit(text[at]) || joins_digits(text + at)) {
            at++;
        }
        return at;
    }
    if (!is_letter(text[at])) {
        return at + 1;
    }
    while (is_letter(text[at])) {
        at++;
    }
    return at;
}

/* `lower` has room for LONGEST bytes and a NUL. */
static void make_lower(const char *text, char *lower)
{
    for (int i = 0; i < LONGEST && text[i]; i++) {
        bool capital = (text[i] >= 'A' && text[i] <= 'Z') ||
                       (i > 0 && text[i - 1] == '\xC3' && text[i] == '\x98'); /* Ø */
        lower[i] = (char)(capital ? text[i] + 0x20 : text[i]);
    }
}

/* A grade, such as S355JR, is one only where it `follows` another word. */
static struct token token_at(const char *text, int at, bool follows)
{
    int end = end_of_token(text, at);
    int code = end + (int)strspn(text + end, DIGITS);
    if (follows && text[code] != 'x' && text_listed(grades, text + at, (size_t)(code - at))) {
        while (is_letter(text[code]) || is_digit(text[code])) {
            code++;
        }
        return (struct token){.kind = STUFF, .start = at, .end = code};
    }
    if (is_digit(text[at])) {
        return (struct token){strtol(text + at, NULL, 10), NUMBER, at, end,
                              text_listed(extrusions, text + at, (size_t)(end - at))};
    }
    return (struct token){.kind = kind_of(text + at, (size_t)(end - at)), .start = at, .end = end};
}

static int split(const char *text, struct token tokens[MOST_TOKENS])
{
    char lower[LONGEST + 1] = {0};
    make_lower(text, lower);
    int count = 0;
    for (int at = 0; count < MOST_TOKENS;) {
        at += (int)strspn(lower + at, " ,-_.:");
        if (!lower[at]) {
            break;
        }
        bool follows = count > 0 && tokens[count - 1].kind != TIMES && lower[at - 1] == ' ';
        tokens[count] = token_at(lower, at, follows);
        at = tokens[count++].end;
    }
    return count;
}

/* The end of a size such as 40 x 40 x 3 mm that starts at a number, and its count of numbers. */
static int end_of_size(const struct token *tokens, int count, int at, int *numbers)
{
    for (*numbers = 1;; ++*numbers, at++) {
        at++;
        bool fraction = at + 1 < count && tokens[at].kind == NUMBER &&
                        (tokens[at + 1].kind == TIMES || tokens[at + 1].kind == UNIT);
        at += fraction;
        at += at < count && tokens[at].kind == UNIT;
        if (at + 1 >= count || tokens[at].kind != TIMES || tokens[at + 1].kind != NUMBER) {
            return at;
        }
    }
}

static bool describes(struct token token)
{
    return token.kind >= STANDARD;
}

/* Widens tokens [first, end) over the words of shape and material on both sides. */
static struct designation widen(const struct token *tokens, int count, int first, int end,
                                bool sure)
{
    while (first > 0 && (describes(tokens[first - 1]) ||
                         (tokens[first - 1].kind == LETTERS && describes(tokens[first]) &&
                          tokens[first - 1].end - tokens[first - 1].start == 1))) {
        first--; /* with the C of `C channel` */
    }
    if (end + 1 < count && tokens[end].kind == NUMBER && describes(tokens[end + 1])) {
        end++; /* PIPE, SCH 40, 1 DIA */
    }
    while (end < count && describes(tokens[end]) && tokens[end].kind != PART) {
        end++;
    }
    int start = tokens[first].start;
    return (struct designation){start, tokens[end - 1].end - start, sure, true, true};
}

/* The section whose size starts at the number tokens[at], if there is one. */
static struct designation section_at(const struct token *tokens, int count, int at)
{
    enum { THINNEST = 10 };
    int numbers = 0;
    int end = end_of_size(tokens, count, at, &numbers);
    enum kind before = at == 0 ? OTHER : tokens[at - 1].kind == PART ? SHAPE : tokens[at - 1].kind;
    bool glued = before == LETTERS && tokens[at - 1].end == tokens[at].start;
    bool measured = tokens[end - 1].kind == UNIT;
    bool shape_follows = end < count && tokens[end].kind == SHAPE;
    if (numbers > 1) {
        int second = at + 1;
        while (tokens[second].kind != TIMES) {
            second++;
        }
        bool small = tokens[at].value <= WIDEST_TIMBER && tokens[second + 1].value <= WIDEST_TIMBER;
        return widen(tokens, count, at - (glued || (before == LETTERS && at == 1)), end,
                     small || before == STANDARD || before == SHAPE);
    }
    bool shaped = before == SHAPE || shape_follows;
    if ((before == STANDARD && (tokens[at].value >= THINNEST || measured)) ||
        (shaped && (measured || tokens[at].extrusion))) {
        return widen(tokens, count, at, end, true);
    }
    if ((before == SHAPE && tokens[at].value >= THINNEST) || tokens[at].extrusion ||
        (glued && shape_follows)) {
        return widen(tokens, count, at - glued, end, false);
    }
    return (struct designation){0};
}

struct designation designation_find(const char *text)
{
    struct token tokens[MOST_TOKENS];
    int count = split(text, tokens);
    int words = 0;
    int stuff = -1;
    for (int i = 0; i < count; i++) {
        words += describes(tokens[i]);
        stuff = stuff < 0 && tokens[i].kind == STUFF ? i : stuff;
        struct designation section =
            tokens[i].kind == NUMBER ? section_at(tokens, count, i) : (struct designation){0};
        if (section.size > 0) {
            return section;
        }
    }
    if (count > 0 && words == count) {
        return (struct designation){.size = tokens[count - 1].end, .telling = stuff >= 0};
    }
    return stuff < 0 ? (struct designation){0}
                     : (struct designation){.start = tokens[stuff].start,
                                            .size = tokens[stuff].end - tokens[stuff].start,
                                            .telling = true};
}

struct designation designation_of_piece(const char *text, double length)
{
    static const double scales[] = {1, 12, 1.0 / 12, 1000, 0.001};
    struct designation section = designation_find(text);
    struct token tokens[MOST_TOKENS];
    int last = section.numbered ? split(text, tokens) - 1 : 0;
    while (last > 0 &&
           (tokens[last].end > section.start + section.size || tokens[last].kind != NUMBER)) {
        last--;
    }
    int crosses = 0;
    for (int i = 0; i < last; i++) {
        crosses += tokens[i].kind == TIMES;
    }
    /* A thickness is no length, though the 3 of 40x40x3 may equal one of 3 m or 36 in. */
    bool longest = crosses > 1 && tokens[last - 1].kind == TIMES &&
                   tokens[last].value > tokens[last - 2].value;
    for (size_t i = 0; longest && i < sizeof scales / sizeof *scales; i++) {
        if (fabs((double)tokens[last].value - floor(length * scales[i] + 1e-9)) < 0.5) {
            section.size = tokens[last - 2].end - section.start;
        }
    }
    return section;
}

int designation_diameter(const char *text)
{
    static const char prefixes[] = "ø ⌀ ∅ φ Φ ф Ф # d t h y r n b ha dia fi";
    static const char metric[] = "6 8 10 12 13 14 16 18 19 20 22 24 25 26 28 29 30 32 36 40 50";
    char lower[LONGEST + 1] = {0};
    make_lower(text, lower);
    size_t letters = strcspn(lower, DIGITS " .-");
    const char *number = lower + letters + strspn(lower + letters, " .-");
    size_t digits = strspn(number, DIGITS);
    const char *rest = number + digits + strspn(number + digits, " ");
    bool known = *lower == '#' ? digits == 1 || digits == 2 : text_listed(metric, number, digits);
    bool dressed = (letters == 0 || text_listed(prefixes, lower, letters)) &&
                   (!*rest || text_listed("mm ø φ dia", rest, strcspn(rest, " ")));
    return known && dressed ? (int)strtol(number, NULL, 10) : 0;
}
