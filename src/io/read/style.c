#include "io/read/style.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/decimal.h"
#include "io/read/measure.h"
#include "io/read/weight.h"

enum { MOST_THOUSANDS = 4 };

/* glibc hands out its one C locale, so this allocates nothing. */
static double scan_number(const char *text, char **end)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        *end = (char *)text;
        return 0;
    }
    double value = strtod_l(text, end, plain);
    freelocale(plain);
    return value;
}

bool style_parse_number(const char *text, double *value)
{
    char *end = NULL;
    *value = scan_number(text, &end);
    return end != text && !*end && isfinite(*value);
}

void section_set_words(struct section *section, const char *words)
{
    static const char *const lengths[] = {[UNIT_NONE] = "", [UNIT_MM] = "mm",   [UNIT_CM] = "cm",
                                          [UNIT_M] = "m",   [UNIT_INCH] = "in", [UNIT_FOOT] = "ft"};
    static const char *const weights[] = {
        [WEIGHT_NONE] = "", [WEIGHT_KG] = "kg", [WEIGHT_TONNE] = "t", [WEIGHT_POUND] = "lb"};
    const char *unit = lengths[measure_unit(words)];
    size_t size = strlen(words);
    text_trim(&words, &size);
    section->worded = size > 0;
    snprintf(section->unit, sizeof section->unit, "%s",
             *unit ? unit : weights[weight_unit_named(words, size)]);
}

void section_set_condition(struct section *section, const char *condition)
{
    size_t size = strspn(condition, "<>=!");
    if (size == 0) {
        return;
    }
    char *end = NULL;
    bool unequal = *condition == '!';
    section->bound = scan_number(condition + size, &end);
    section->below = unequal || memchr(condition, '<', size);
    section->above = unequal || memchr(condition, '>', size);
    section->at = !unequal && memchr(condition, '=', size);
}

/* A comma after the last digit, or before the point, divides by 1000. Others group the digits. */
static void follow_commas(struct section *section, const char *at, int *commas)
{
    if (*at == ',') {
        *commas += *commas >= 0;
    } else if (strchr("0#?", *at)) {
        *commas = 0;
    } else if (*at == '.' && *commas > 0) {
        section->thousands = (uint8_t)min64(section->thousands + *commas, MOST_THOUSANDS);
        *commas = 0;
    }
}

/* Returns where the section ends. */
static const char *read_section(struct section *section, const char *at)
{
    char words[32] = {0};
    size_t size = 0;
    int commas = -1; /* since the last digit */
    for (bool quoted = false; *at && (quoted || *at != ';'); at++) {
        if (*at == '"') {
            quoted = !quoted;
        } else if (quoted || (*at == '\\' && at[1]) || (unsigned char)*at >= 0x80 || *at == '\'') {
            at += !quoted && *at == '\\';
            words[size] = *at;
            size += size < sizeof words - 2;
        } else if (*at == '[') {
            section_set_condition(section, at + 1);
            at = strchrnul(at, ']');
            at -= !*at;
        } else if ((*at == '_' || *at == '*') && at[1]) {
            at++;
        } else {
            section->date |= strchr("ymdhsYMDHS", *at) != NULL;
            section->percent |= *at == '%';
            follow_commas(section, at, &commas);
        }
    }
    section->thousands = (uint8_t)min64(section->thousands + max64(commas, 0), MOST_THOUSANDS);
    section_set_words(section, words);
    return at;
}

static bool has_condition(const struct section *section)
{
    return section->below || section->at || section->above;
}

struct style style_from_code(const char *code)
{
    struct style style = {0};
    int count = 0;
    for (; count < MOST_SECTIONS && *code; count++) {
        code = read_section(&style.sections[count], code);
        code += *code == ';';
    }
    /* Of three sections, the second is for negative numbers unless it says otherwise. */
    style.sections[1].below |= count == MOST_SECTIONS && !has_condition(&style.sections[1]);
    return style;
}

struct style style_built_in(int id)
{
    return (struct style){{{.date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                                    (id >= 45 && id <= 47) || (id >= 50 && id <= 58),
                            .percent = id == 9 || id == 10}}};
}

bool style_is_plain(const struct style *style)
{
    const struct section *first = style->sections;
    return !has_condition(first) && !first->date && !first->percent && first->thousands == 0 &&
           !*first->unit;
}

static struct section section_for(const struct style *style, double value)
{
    for (int i = 0; i < MOST_SECTIONS; i++) {
        struct section section = style->sections[i];
        if (!has_condition(&section) || (value < section.bound   ? section.below
                                         : value > section.bound ? section.above
                                                                 : section.at)) {
            return section;
        }
    }
    return (struct section){0};
}

static struct shown show_date(double value, bool from_1904)
{
    enum { DAY = 86400, EPOCH_1900 = 25569, EPOCH_1904 = 24107, LAST_DAY = 3000000 };
    struct shown shown = {.kind = CELL_DATE};
    struct tm day;
    bool dated = value >= 0 && value < LAST_DAY;
    time_t seconds = dated ? ((time_t)value - (from_1904 ? EPOCH_1904 : EPOCH_1900)) * DAY : 0;
    if (dated && gmtime_r(&seconds, &day)) {
        strftime(shown.text, sizeof shown.text, "%Y-%m-%d", &day);
    } else {
        snprintf(shown.text, sizeof shown.text, "%s", decimal_real(value).text);
    }
    return shown;
}

struct shown style_show(const struct style *style, double value, bool from_1904)
{
    if (!(fabs(value) < 1e300)) {
        return (struct shown){"#NUM!", CELL_TEXT};
    }
    struct section section = section_for(style, value);
    if (section.date) {
        return show_date(value, from_1904);
    }
    struct shown shown = {.kind = CELL_NUMBER};
    double scaled = value / pow(1000, section.thousands);
    if (section.percent) {
        snprintf(shown.text, sizeof shown.text, "%s%%", decimal_real(100 * scaled).text);
    } else if (*section.unit) {
        snprintf(shown.text, sizeof shown.text, "%s %s", decimal_real(scaled).text, section.unit);
    } else if (section.thousands > 0 && !section.worded) {
        /* Nothing tells which of the two the header's unit goes with, so it is no number. */
        snprintf(shown.text, sizeof shown.text, "%s, which its format shows as %s",
                 decimal_real(value).text, decimal_real(scaled).text);
        shown.kind = CELL_TEXT;
    } else {
        snprintf(shown.text, sizeof shown.text, "%s", decimal_real(value).text);
    }
    return shown;
}

bool style_contradicts(const struct style *style, double value, const char *text)
{
    enum { LONGEST = 64 };
    struct section section = section_for(style, value);
    if (!section.fixed || !*section.unit || !strpbrk(text, DIGITS)) {
        return false;
    }
    double digits = 0;
    for (int i = 0; i < LONGEST && text[i]; i++) {
        digits = is_digit(text[i]) ? 10 * digits + (text[i] - '0') : digits;
    }
    double expected = fabs(value) / pow(1000, section.thousands) * pow(10, section.places);
    return expected > 100 * (digits + 1);
}
