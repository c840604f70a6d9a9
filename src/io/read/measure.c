#include "io/read/measure.h"

#include <string.h>

#include "base/error.h"
#include "io/read/number.h"
#include "io/read/text.h"
#include "model/limits.h"

static const struct {
    int64_t size; /* in tenths of a millimetre */
    const char *words;
} units[] = {
    [UNIT_MM] =
        {10, "mm millimeter millimeters millimetre millimetres milimetro milimetros millimetri"},
    [UNIT_CM] = {100, "cm centimeter centimeters centimetre centimetres zentimeter centimetro "
                      "centimetros centimetri"},
    [UNIT_M] = {10000, "m meter meters metre metres metro metros metri"},
    [UNIT_INCH] = {254, "\" in inch inches zoll pulg pulgada pulgadas pol polegada polegadas pouce "
                        "pouces pollici"},
    [UNIT_FOOT] = {3048, "' ft foot feet pies pied pieds"},
};

/* A measure's text in lower-case ASCII. */
struct plain {
    char text[96];
};

static const char *spell_sign(int32_t character)
{
    static const struct {
        int32_t character;
        const char *text;
    } signs[] = {
        {0xBC, " 1/4"},   {0xBD, " 1/2"},   {0xBE, " 3/4"},   {0x2153, " 1/3"}, {0x2154, " 2/3"},
        {0x2155, " 1/5"}, {0x2156, " 2/5"}, {0x2157, " 3/5"}, {0x2158, " 4/5"}, {0x215B, " 1/8"},
        {0x215C, " 3/8"}, {0x215D, " 5/8"}, {0x215E, " 7/8"}, {0x2044, "/"},    {0x2215, "/"},
        {0x2032, "'"},    {0x2018, "'"},    {0x2019, "'"},    {0xB4, "'"},      {0x2033, "\""},
        {0x201C, "\""},   {0x201D, "\""},   {0x2212, "-"},    {0x2010, "-"},    {0x2011, "-"},
        {0x2013, "-"},    {0xED, "i"},      {0x339C, "mm"},   {0x339D, "cm"},   {0xE8, "e"},
        {0x43C, "m"},     {0x441, "c"},     {0x6BEB, "m"},    {0x5398, "c"},    {0x7C73, "m"},
    };
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        if (signs[i].character == character) {
            return signs[i].text;
        }
    }
    return NULL;
}

static char to_ascii(int32_t character)
{
    character = text_narrow(character);
    if (character >= 'A' && character <= 'Z') {
        character += 'a' - 'A';
    }
    if (text_is_space(character)) {
        return ' ';
    }
    return (char)(character > 0 && character < 0x80 ? character : '?');
}

/* False if the text is too long to be a measure. */
static bool simplify(const char *text, struct plain *plain)
{
    char *end = plain->text;
    while (*text) {
        if (end - plain->text > (int)sizeof plain->text - 8) {
            return false;
        }
        int32_t character = text_next(&text);
        const char *sign = character < 0x80 ? NULL : spell_sign(character);
        if (sign) {
            end = stpcpy(end, sign);
        } else {
            *end++ = to_ascii(character);
        }
        if (end - plain->text >= 2 && end[-1] == '\'' && end[-2] == '\'') {
            end--;
            end[-1] = '"';
        }
    }
    *end = '\0';
    return true;
}

static const char *skip_spaces(const char *at)
{
    return at + strspn(at, " ");
}

/* Moves past the unit, if one stands at *at. */
static enum unit scan_unit(const char **at)
{
    const char *word = skip_spaces(*at);
    size_t size = *word == '"' || *word == '\'' ? 1 : strspn(word, "abcdefghijklmnopqrstuvwxyz");
    for (enum unit unit = UNIT_MM; size > 0 && unit <= UNIT_FOOT; unit++) {
        if (text_listed(units[unit].words, word, size)) {
            *at = word + size + (size > 1 && word[size] == '.');
            return unit;
        }
    }
    return UNIT_NONE;
}

double measure_unit_size(enum unit unit)
{
    return (double)units[unit].size;
}

enum unit measure_unit(const char *word)
{
    struct plain plain = {{0}};
    if (!simplify(word, &plain)) {
        return UNIT_NONE;
    }
    const char *at = plain.text;
    enum unit unit = scan_unit(&at);
    return *skip_spaces(at) ? UNIT_NONE : unit;
}

static int64_t scan_small(const char **at)
{
    int64_t value = 0;
    for (int digits = 0; digits < 9 && is_digit(**at); digits++) {
        value = value * 10 + (*(*at)++ - '0');
    }
    return value;
}

/* Moves past a fraction such as 3/8, if one stands at *at. */
static bool scan_fraction(const char **at, struct measure *fraction)
{
    const char *end = *at;
    int64_t numerator = scan_small(&end);
    if (end == *at || *end++ != '/') {
        return false;
    }
    int64_t denominator = scan_small(&end);
    if (denominator == 0) {
        return false;
    }
    *fraction = (struct measure){numerator, denominator, UNIT_NONE};
    *at = end;
    return true;
}

/* Adds a whole number of `times` each. */
static enum measure_fault add_whole(struct measure *sum, wide whole, int64_t times)
{
    wide added = 0;
    bool overflow = __builtin_mul_overflow(whole * times, sum->denominator, &added) ||
                    __builtin_add_overflow(sum->numerator, added, &sum->numerator);
    return overflow ? MEASURE_TOO_LARGE : MEASURE_OK;
}

/* A number, a fraction or both, and perhaps a unit. */
static enum measure_fault scan_term(const char **at, enum mark mark, struct measure *term)
{
    *term = (struct measure){0, 1, UNIT_NONE};
    enum measure_fault fault = MEASURE_OK;
    if (!scan_fraction(at, term)) {
        fault = number_scan(at, mark, term);
        const char *rest = *at + strspn(*at, " -");
        struct measure fraction;
        if (fault == MEASURE_OK && term->denominator == 1 && scan_fraction(&rest, &fraction) &&
            fraction.numerator < fraction.denominator) {
            fault = add_whole(&fraction, term->numerator, 1);
            *term = fraction;
            *at = rest;
        }
    }
    term->unit = scan_unit(at);
    return fault;
}

/* The inches after feet, or the centimetres or millimetres after metres. */
static enum measure_fault scan_remainder(const char **at, enum mark mark, struct measure *measure)
{
    struct measure rest;
    *at += strspn(*at, " -");
    /* A remainder has no thousands, so 4' 6.125" is in no doubt. */
    enum mark own = strchr(*at, ',') ? MARK_COMMA : MARK_POINT;
    enum measure_fault fault = scan_term(at, mark == MARK_AUTO ? own : mark, &rest);
    if (fault != MEASURE_OK) {
        return fault;
    }
    bool feet = measure->unit == UNIT_FOOT;
    if (feet && rest.unit == UNIT_NONE && rest.numerator < 12 * rest.denominator) {
        rest.unit = UNIT_INCH;
    }
    if (feet ? rest.unit != UNIT_INCH : rest.unit != UNIT_CM && rest.unit != UNIT_MM) {
        return MEASURE_NOT_NUMBER;
    }
    fault = add_whole(&rest, measure->numerator, units[measure->unit].size / units[rest.unit].size);
    *measure = rest;
    return fault;
}

enum measure_fault measure_parse(const char *text, enum mark mark, struct measure *measure)
{
    /* Most cells are a few digits or a word, and each is parsed many times. */
    const char *end = text;
    *measure = (struct measure){scan_small(&end), 1, UNIT_NONE};
    if (end > text && !*end) {
        return MEASURE_OK;
    }
    struct plain plain = {{0}};
    measure->numerator = 0;
    if (!*text || (*text >= 'A' && *text <= 'z') || !simplify(text, &plain)) {
        return MEASURE_NOT_NUMBER;
    }
    const char *at = skip_spaces(plain.text);
    bool negative = *at == '-';
    at = skip_spaces(at + (negative || *at == '+'));
    enum measure_fault fault = scan_term(&at, mark, measure);
    if (fault == MEASURE_OK && *skip_spaces(at) && measure->denominator == 1 &&
        (measure->unit == UNIT_FOOT || measure->unit == UNIT_M)) {
        fault = scan_remainder(&at, mark, measure);
    }
    if (fault == MEASURE_NOT_NUMBER || *skip_spaces(at)) {
        return MEASURE_NOT_NUMBER;
    }
    return negative ? MEASURE_NEGATIVE : fault;
}

enum measure_fault measure_convert(struct measure measure, enum unit unit, anlcp_length *length)
{
    bool converts = measure.unit != UNIT_NONE && measure.unit != unit;
    if (converts && unit == UNIT_NONE) {
        return MEASURE_NEEDS_UNIT;
    }
    wide divisor = measure.denominator * (converts ? units[unit].size : 1);
    wide factor = (wide)ANLCP_UNIT * (converts ? units[measure.unit].size : 1);
    wide dividend = 0;
    if (__builtin_mul_overflow(measure.numerator, factor, &dividend) ||
        dividend / divisor > (wide)LIMIT_LENGTH) {
        return MEASURE_TOO_LARGE;
    }
    *length = (anlcp_length)(dividend / divisor);
    return dividend % divisor == 0 ? MEASURE_OK : MEASURE_INEXACT;
}

enum measure_fault measure_add_inches(struct measure *feet, struct measure inches)
{
    if (feet->denominator != 1) {
        return MEASURE_NOT_WHOLE;
    }
    enum measure_fault fault = add_whole(&inches, feet->numerator, 12);
    *feet = (struct measure){inches.numerator, inches.denominator, UNIT_INCH};
    return fault;
}

bool measure_is_in_feet(const char *text)
{
    struct plain plain = {{0}};
    struct measure first;
    simplify(text, &plain);
    const char *at = skip_spaces(plain.text);
    return scan_term(&at, MARK_AUTO, &first) == MEASURE_OK && first.unit == UNIT_FOOT &&
           first.denominator == 1;
}

bool measure_has_fraction(const char *text)
{
    struct plain plain = {{0}};
    return simplify(text, &plain) && strchr(plain.text, '/');
}

const char *measure_fault_text(enum measure_fault fault)
{
    static const char *const texts[] = {
        [MEASURE_OK] = "is a number",
        [MEASURE_NOT_NUMBER] = "is not a number",
        [MEASURE_NEGATIVE] = "is negative",
        [MEASURE_TOO_LARGE] =
            "is too large; the limit is 2e9 for a length, 1e9 for a quantity and 1e12 for a cost",
        [MEASURE_TOO_HEAVY] = "is past the limit of a million tonnes",
        [MEASURE_AMBIGUOUS] = ("is ambiguous, as its mark may or may not be a decimal mark; say "
                               "which one is with --decimal point or --decimal comma"),
        [MEASURE_OTHER_MARK] = "does not go with the decimal mark that --decimal names",
        [MEASURE_INEXACT] = ("is not exact to 9 decimals in the order's unit; round it, or choose "
                             "a finer --unit"),
        [MEASURE_NOT_WHOLE] = "is not a whole number",
        [MEASURE_NEEDS_UNIT] = "has a unit but the order has none; name the order's with --unit",
    };
    return texts[fault];
}

enum measure_fault measure_parse_typed(const char *text, enum mark mark, struct measure *measure)
{
    enum measure_fault fault = measure_parse(text, mark == MARK_AUTO ? MARK_POINT : mark, measure);
    if (mark == MARK_AUTO && strchr(text, ',') && fault != MEASURE_NOT_NUMBER) {
        return MEASURE_AMBIGUOUS;
    }
    return fault == MEASURE_OTHER_MARK ? measure_parse(text, MARK_AUTO, measure) : fault;
}

enum measure_fault measure_count(struct measure measure, int64_t *count)
{
    if (measure.unit != UNIT_NONE || measure.numerator % measure.denominator != 0) {
        return MEASURE_NOT_WHOLE;
    }
    if (measure.numerator / measure.denominator > INT64_MAX / 2) {
        return MEASURE_TOO_LARGE;
    }
    *count = (int64_t)(measure.numerator / measure.denominator);
    return MEASURE_OK;
}

anlcp_code measure_read(const char *what, const char *text, enum mark mark, enum unit unit,
                        anlcp_length *length, anlcp_error *error)
{
    struct measure measure;
    enum measure_fault fault = measure_parse_typed(text, mark, &measure);
    if (fault == MEASURE_OK) {
        fault = measure_convert(measure, unit, length);
    }
    return fault == MEASURE_OK ? ANLCP_OK
                               : FAIL(error, ANLCP_BAD_INPUT, "%s: %s %s", what,
                                      text_quote(text).text, measure_fault_text(fault));
}
