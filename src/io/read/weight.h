/* Weights as people write them, read exactly: 4000kg, 2.5 t, 8,800 lbs. */
#ifndef IO_READ_WEIGHT_H
#define IO_READ_WEIGHT_H

#include "io/read/measure.h"

enum weight_unit { WEIGHT_NONE, WEIGHT_KG, WEIGHT_TONNE, WEIGHT_POUND };

/* The unit that the `size` bytes at `word` name, in any case, or WEIGHT_NONE. "Ton" names none,
 * since it may be 1000 kg, 2000 lb or 2240 lb. */
enum weight_unit weight_unit_named(const char *word, size_t size);

/* A number as written, and the unit that followed it, if any. */
struct weighed {
    char number[96];
    enum weight_unit unit;
};
struct weighed weight_split(const char *text);

/* Rounds up to a billionth of a kilogram. */
enum measure_fault weight_convert(struct measure number, enum weight_unit unit,
                                  exact_weight *weight);

/* Reads an option's value, which must have a unit and be above 0. *unit is static text, "kg", "t"
 * or "lb", and *one_unit is what one of those weighs. The message starts with `what`. */
anlcp_code weight_read(const char *what, const char *text, enum mark mark, exact_weight *weight,
                       const char **unit, exact_weight *one_unit, anlcp_error *error);

#endif
