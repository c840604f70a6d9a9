/* Lengths as people write them, read exactly: 72.16, 5 3/8, 4' 6", 1.2 m, 850 mm. */
#ifndef IO_READ_MEASURE_H
#define IO_READ_MEASURE_H

#include <stdbool.h>

#include "base/integer.h"
#include "model/order.h"

/* The decimal mark. The other of the two may group thousands. */
enum mark { MARK_AUTO, MARK_POINT, MARK_COMMA };

/* An exact fraction that is not negative. */
struct measure {
    wide numerator, denominator;
    enum unit unit; /* UNIT_NONE for a bare number; inches for feet and inches together */
};

enum measure_fault {
    MEASURE_OK,
    MEASURE_NOT_NUMBER,
    MEASURE_NEGATIVE,
    MEASURE_TOO_LARGE,
    MEASURE_TOO_HEAVY,
    MEASURE_AMBIGUOUS,  /* 1,200 or 1.200 under MARK_AUTO */
    MEASURE_OTHER_MARK, /* a number, but only with the other decimal mark */
    MEASURE_INEXACT,    /* needs more than nine decimals */
    MEASURE_NOT_WHOLE,
    MEASURE_NEEDS_UNIT /* has a unit, and the order has none */
};

enum measure_fault measure_parse(const char *text, enum mark mark, struct measure *measure);

/* For a value that stands alone, with no table around it to show the decimal mark: under MARK_AUTO
 * a point is decimal, and a comma, which may also separate two values, is ambiguous. */
enum measure_fault measure_parse_typed(const char *text, enum mark mark, struct measure *measure);

enum measure_fault measure_count(struct measure measure, int64_t *count);

/* A bare number is taken to be in `unit` already. */
enum measure_fault measure_convert(struct measure measure, enum unit unit, anlcp_length *length);

/* Turns feet into inches, and adds more of those. */
enum measure_fault measure_add_inches(struct measure *feet, struct measure inches);

/* How a text that is a measure is written: with feet, as 2' 5" is; with a fraction, as 8½ is. */
bool measure_is_in_feet(const char *text);
bool measure_has_fraction(const char *text);

/* Says what is wrong, in words that follow the quoted text: "is negative". */
const char *measure_fault_text(enum measure_fault fault);

/* Reads an option's value, which may be 0, by measure_parse_typed into `unit`, the order's. The
 * message starts with `what`, such as "--kerf". */
anlcp_code measure_read(const char *what, const char *text, enum mark mark, enum unit unit,
                        anlcp_length *length, anlcp_error *error);

/* In tenths of a millimetre. */
double measure_unit_size(enum unit unit);

/* The unit that a symbol or word names, in any case (mm, Inches, "), or UNIT_NONE. */
enum unit measure_unit(const char *word);

#endif
