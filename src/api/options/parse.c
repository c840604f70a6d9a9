#include "api/options/parse.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "base/error.h"
#include "model/limits.h"

/* A decimal number, perhaps with an exponent, that fills the first `size` bytes. NaN if it is not.
 */
static double parse_number(const char *text, size_t size)
{
    if (size == 0 || strspn(text, "0123456789.eE+-") < size) {
        return NAN;
    }
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return NAN;
    }
    char *end = NULL;
    double number = strtod_l(text, &end, plain);
    freelocale(plain);
    return end == text + size ? number + 0.0 : NAN; /* the sum turns -0 into 0 */
}

static bool within(double number, double least, double most, bool whole)
{
    return number >= least && number <= most && (!whole || number == floor(number));
}

static anlcp_code parse_in_range(const struct option_spec *spec, const char *text, double *number,
                                 anlcp_error *error)
{
    bool whole = spec->kind == KIND_WHOLE;
    size_t size = strlen(text);
    *number = parse_number(text, size - (spec->kind == KIND_PERCENT && text[size - 1] == '%'));
    if (!within(*number, spec->least, spec->most, whole)) {
        return FAIL(error, ANLCP_BAD_INPUT, "--%s: '%.80s' is not a %snumber from %s%s", spec->name,
                    text, whole ? "whole " : "", option_range(spec).text,
                    !whole && strchr(text, ',') ? "; its decimal mark is a point" : "");
    }
    return ANLCP_OK;
}

/* Which decimal mark and unit apply is known only later, so this refuses what none would save. */
static anlcp_code check_length(const char *name, const char *text, anlcp_error *error)
{
    struct measure measure;
    enum measure_fault fault = measure_parse(text, MARK_AUTO, &measure);
    if (fault == MEASURE_NOT_NUMBER || fault == MEASURE_NEGATIVE || fault == MEASURE_TOO_LARGE) {
        return FAIL(error, ANLCP_BAD_INPUT, "--%s: '%.80s' %s", name, text,
                    measure_fault_text(fault));
    }
    return ANLCP_OK;
}

/* The choice that another spelling stands for, or the text itself. */
static const char *usual_word(const struct option_spec *spec, const char *text)
{
    if (option_id(spec) == OPT_UNIT && measure_unit(text) != UNIT_NONE) {
        return option_word(spec, (int)measure_unit(text) - UNIT_MM);
    }
    if (option_id(spec) == OPT_DECIMAL && (strcmp(text, ".") == 0 || strcmp(text, ",") == 0)) {
        return option_word(spec, text[0] == '.' ? MARK_POINT : MARK_COMMA);
    }
    return text;
}

static anlcp_code parse_choice(const struct option_spec *spec, const char *text, double *number,
                               anlcp_error *error)
{
    for (int i = 0; option_word(spec, i); i++) {
        if (strcmp(option_word(spec, i), usual_word(spec, text)) == 0) {
            *number = i;
            return ANLCP_OK;
        }
    }
    return FAIL(error, ANLCP_BAD_INPUT, "--%s: '%.80s' is not one of %s", spec->name, text,
                option_range(spec).text);
}

anlcp_code parse_value(const struct option_spec *spec, const char *text, double *number,
                       anlcp_error *error)
{
    *number = 0;
    if (!text || !*text) {
        return FAIL(error, ANLCP_BAD_INPUT, "--%s needs a value", spec->name);
    }
    switch (spec->kind) {
    case KIND_SWITCH:
        return strcmp(text, "yes") == 0
                   ? ANLCP_OK
                   : FAIL(error, ANLCP_BAD_INPUT, "--%s: '%.80s' is neither yes nor no", spec->name,
                          text);
    case KIND_WHOLE:
    case KIND_REAL:
    case KIND_PERCENT:
        return parse_in_range(spec, text, number, error);
    case KIND_LENGTH:
        return check_length(spec->name, text, error);
    case KIND_CHOICE:
        return parse_choice(spec, text, number, error);
    default:
        return ANLCP_OK;
    }
}

/* `rest` is what follows the length and its colon. */
static anlcp_code parse_count_and_cost(const char *rest, struct option_stock *stock,
                                       anlcp_error *error)
{
    size_t size = strcspn(rest, ":");
    if (size > 0) {
        double count = parse_number(rest, size);
        if (!within(count, 0, (double)LIMIT_DEMAND, true)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--stock %.80s: the count is not a whole number from 0 to %s", stock->text,
                        decimal_real((double)LIMIT_DEMAND).text);
        }
        stock->available = (int64_t)count;
    }
    const char *cost = rest + size + (rest[size] == ':');
    if (*cost) {
        stock->cost = parse_number(cost, strlen(cost));
        if (!within(stock->cost, 0, LIMIT_COST, false)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--stock %.80s: the cost is not a number from 0 to %s", stock->text,
                        decimal_real(LIMIT_COST).text);
        }
    }
    return ANLCP_OK;
}

anlcp_code parse_stock(const char *text, struct option_stock *stock, anlcp_error *error)
{
    size_t size = text ? strcspn(text, ":") : 0;
    if (size == 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "--stock needs a length, as in 6000 or 6000:20");
    }
    *stock = (struct option_stock){.text = strdup(text),
                                   .length = strndup(text, size),
                                   .available = ANLCP_UNLIMITED,
                                   .cost = COST_BY_LENGTH};
    if (!stock->text || !stock->length) {
        return FAIL_MEMORY(error);
    }
    anlcp_code code = check_length("stock", stock->length, error);
    if (code == ANLCP_OK && text[size] == ':') {
        code = parse_count_and_cost(text + size + 1, stock, error);
    }
    return code;
}
