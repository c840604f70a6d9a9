/* Numbers as text, whatever the locale. */
#ifndef BASE_DECIMAL_H
#define BASE_DECIMAL_H

#include "base/integer.h"

/* Returned by value, so that it can stand in an argument list: printf("%s", decimal(x).text). */
struct decimal {
    char text[64];
};

/* A length or a sum of lengths, in billionths, exactly and without trailing zeros. */
struct decimal decimal(wide billionths);

/* A finite real rounded to `places` (0 to 15) decimals, all of them shown. */
struct decimal decimal_fixed(double value, int places);

/* A finite real to 15 significant digits, without trailing zeros; valid as a JSON number. */
struct decimal decimal_real(double value);

#endif
