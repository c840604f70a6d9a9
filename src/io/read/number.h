/* One decimal number, with or without groups of thousands and an exponent, as an exact fraction. */
#ifndef IO_READ_NUMBER_H
#define IO_READ_NUMBER_H

#include "io/read/measure.h"

/* Reads the number at *at, in lower-case ASCII, and moves past it, also on a fault other than
 * MEASURE_NOT_NUMBER. The binary noise of a spreadsheet, as in 72.16000000000001, is dropped. */
enum measure_fault number_scan(const char **at, enum mark mark, struct measure *number);

#endif
