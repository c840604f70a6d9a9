#include "base/decimal.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { PLACES = 9 };

struct decimal decimal(wide billionths)
{
    char reversed[48];
    int size = 0;
    bool negative = billionths < 0;
    for (int place = 0; place <= PLACES || billionths != 0; place++) {
        int digit = (int)(billionths % 10);
        billionths /= 10;
        if (place == PLACES && size > 0) {
            reversed[size++] = '.';
        }
        if (digit != 0 || size > 0 || place >= PLACES) {
            reversed[size++] = (char)('0' + (negative ? -digit : digit));
        }
    }
    if (negative) {
        reversed[size++] = '-';
    }
    struct decimal result = {{0}};
    for (int i = 0; i < size; i++) {
        result.text[i] = reversed[size - 1 - i];
    }
    return result;
}

/* Replaces the locale's decimal mark, which may take several bytes, by a point. */
static struct decimal with_point(struct decimal number)
{
    char *mark = number.text + strspn(number.text, "-0123456789");
    if (mark != number.text && *mark != '\0' && *mark != 'e') {
        char *rest = mark + strcspn(mark, "0123456789");
        *mark = '.';
        memmove(mark + 1, rest, strlen(rest) + 1);
    }
    return number;
}

struct decimal decimal_fixed(double value, int places)
{
    struct decimal number;
    snprintf(number.text, sizeof number.text, "%.*f", places, value);
    return with_point(number);
}

struct decimal decimal_real(double value)
{
    struct decimal number;
    snprintf(number.text, sizeof number.text, "%.15g", value == 0 ? 0.0 : value);
    return with_point(number);
}
