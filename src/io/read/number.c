#include "io/read/number.h"

#include <string.h>

#include "io/read/text.h"

enum { MOST_DIGITS = 30, EXACT_PLACES = 9 };

static wide power_of_ten(int exponent)
{
    wide power = 1;
    while (exponent-- > 0) {
        power *= 10;
    }
    return power;
}

/* A space or an apostrophe groups thousands only before three digits that start no fraction. */
static const char *end_of_digits(const char *at)
{
    for (const char *start = at;; at++) {
        bool groups = at > start && (*at == ' ' || *at == '\'') && strspn(at + 1, DIGITS) == 3 &&
                      at[4] != '/';
        bool marks = (*at == '.' || *at == ',') && (is_digit(at[1]) || at > start);
        if (!is_digit(*at) && !groups && !marks) {
            return at;
        }
    }
}

/* Whether the span is digits, in proper groups if in any, and then perhaps `point` and digits. */
static bool well_formed(const char *start, const char *end, char point)
{
    const char *at = start + strspn(start, DIGITS);
    if (at < end && *at != point) {
        if (at == start || at - start > 3 || *start == '0') {
            return false;
        }
        for (char separator = *at; at < end && *at == separator; at += 4) {
            if (strspn(at + 1, DIGITS) != 3) {
                return false;
            }
        }
    }
    return at == end || (*at == point && at + 1 + strspn(at + 1, DIGITS) == end);
}

static int scan_exponent(const char **at)
{
    if (**at != 'e') {
        return 0;
    }
    const char *digit = *at + 1 + ((*at)[1] == '+' || (*at)[1] == '-');
    int sign = (*at)[1] == '-' ? -1 : 1;
    int exponent = 0;
    for (; is_digit(*digit); *at = ++digit) {
        exponent = (int)min64(exponent * 10 + (*digit - '0'), 1000);
    }
    return sign * exponent;
}

static wide round_to(wide mantissa, int digits, int kept)
{
    wide step = power_of_ten(digits - kept);
    return (mantissa + step / 2) / step * step;
}

/* A double holds 15 digits, and a subtraction may spoil the last two of those. */
static wide without_noise(wide mantissa, int digits)
{
    wide coarse = round_to(mantissa, digits, 10);
    return coarse == round_to(mantissa, digits, 13) ? coarse : round_to(mantissa, digits, 15);
}

static enum measure_fault evaluate(const char *at, const char *end, char point, int exponent,
                                   struct measure *number)
{
    wide mantissa = 0;
    int digits = 0;
    bool decimals = false;
    for (; at < end; at++) {
        decimals |= *at == point;
        if (is_digit(*at) && digits < MOST_DIGITS) {
            mantissa = mantissa * 10 + (*at - '0');
            digits += mantissa > 0;
            exponent -= decimals;
        } else if (is_digit(*at)) {
            exponent += !decimals;
        }
    }
    if (digits >= 15 && exponent < -EXACT_PLACES) {
        mantissa = without_noise(mantissa, digits);
    }
    exponent = mantissa == 0 ? 0 : exponent;
    if (digits + exponent > 18) {
        return MEASURE_TOO_LARGE;
    }
    for (; exponent < 0 && mantissa % 10 == 0; exponent++) {
        mantissa /= 10;
    }
    if (exponent < -MOST_DIGITS) {
        return MEASURE_INEXACT;
    }
    *number =
        (struct measure){mantissa * power_of_ten(exponent), power_of_ten(-exponent), UNIT_NONE};
    return MEASURE_OK;
}

enum measure_fault number_scan(const char **at, enum mark mark, struct measure *number)
{
    const char *start = *at;
    const char *end = end_of_digits(start);
    bool by_point = well_formed(start, end, '.');
    bool by_comma = well_formed(start, end, ',');
    if (end == start || (!by_point && !by_comma)) {
        return MEASURE_NOT_NUMBER;
    }
    *at = end;
    int exponent = scan_exponent(at);
    if (mark == MARK_AUTO) {
        bool marked = start + strcspn(start, ".,") < end;
        if (by_point && by_comma && marked && *at == end) {
            return MEASURE_AMBIGUOUS;
        }
        /* A number with an exponent has no groups, so its one mark is decimal. */
        bool comma = by_comma && (!by_point || start + strcspn(start, ",") < end);
        mark = comma ? MARK_COMMA : MARK_POINT;
    }
    if (!(mark == MARK_POINT ? by_point : by_comma)) {
        return MEASURE_OTHER_MARK;
    }
    return evaluate(start, end, mark == MARK_POINT ? '.' : ',', exponent, number);
}
