#include "io/read/weight.h"

#include <string.h>

#include "base/error.h"
#include "io/read/text.h"

#define HEAVIEST INT64_C(1000000000000000000) /* a million tonnes */

static const struct {
    const char *symbol;
    exact_weight size;
    const char *words;
} units[] = {
    [WEIGHT_KG] = {"kg", INT64_C(1000000000),
                   "kg kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes кг 公斤 "
                   "千克"},
    [WEIGHT_TONNE] = {"t", INT64_C(1000000000000),
                      "t mt tonne tonnes tonnen tonelada toneladas tonnellate т тн тонн 吨 トン"},
    [WEIGHT_POUND] = {"lb", INT64_C(453592370), "lb lbs pound pounds"},
};

enum weight_unit weight_unit_named(const char *word, size_t size)
{
    char lower[16];
    if (size >= sizeof lower) {
        return WEIGHT_NONE;
    }
    for (size_t i = 0; i < size; i++) {
        lower[i] = (char)(word[i] >= 'A' && word[i] <= 'Z' ? word[i] + ('a' - 'A') : word[i]);
    }
    for (enum weight_unit unit = WEIGHT_KG; unit <= WEIGHT_POUND; unit++) {
        if (text_listed(units[unit].words, lower, size)) {
            return unit;
        }
    }
    return WEIGHT_NONE;
}

struct weighed weight_split(const char *text)
{
    struct weighed weighed = {"", WEIGHT_NONE};
    size_t size = strnlen(text, sizeof weighed.number);
    if (size == sizeof weighed.number) {
        return weighed;
    }
    size_t digits = size;
    while (digits > 0 && !is_digit(text[digits - 1])) {
        digits--;
    }
    const char *word = text + digits;
    size_t letters = size - digits;
    text_trim(&word, &letters);
    weighed.unit = weight_unit_named(word, letters - (letters > 1 && word[letters - 1] == '.'));
    memcpy(weighed.number, text, weighed.unit == WEIGHT_NONE ? size : digits);
    return weighed;
}

enum measure_fault weight_convert(struct measure number, enum weight_unit unit,
                                  exact_weight *weight)
{
    wide product = 0;
    if (number.unit != UNIT_NONE) {
        return MEASURE_NOT_NUMBER;
    }
    if (__builtin_mul_overflow(number.numerator, (wide)units[unit].size, &product) ||
        product / number.denominator >= HEAVIEST) {
        return MEASURE_TOO_HEAVY;
    }
    *weight = (exact_weight)(product / number.denominator) + (product % number.denominator != 0);
    return MEASURE_OK;
}

anlcp_code weight_read(const char *what, const char *text, enum mark mark, exact_weight *weight,
                       const char **unit, exact_weight *one_unit, anlcp_error *error)
{
    struct weighed weighed = weight_split(text);
    if (weighed.unit == WEIGHT_NONE) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%s: %s is not a weight in kg, t or lb, such as 4000kg, 4t or 8800lb", what,
                    text_quote(text).text);
    }
    struct measure number;
    enum measure_fault fault = measure_parse_typed(weighed.number, mark, &number);
    if (fault == MEASURE_OK) {
        fault = weight_convert(number, weighed.unit, weight);
    }
    if (fault != MEASURE_OK || *weight == 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: %s %s", what, text_quote(text).text,
                    fault == MEASURE_OK ? "is zero" : measure_fault_text(fault));
    }
    *unit = units[weighed.unit].symbol;
    *one_unit = units[weighed.unit].size;
    return ANLCP_OK;
}
