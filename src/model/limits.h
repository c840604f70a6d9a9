/* The largest input accepted. Below these limits no sum or product overflows. */
#ifndef MODEL_LIMITS_H
#define MODEL_LIMITS_H

#include "anlcp.h"

#define LIMIT_ROWS 200000                          /* rows of an order */
#define LIMIT_LENGTHS 10000                        /* distinct lengths */
#define LIMIT_MATERIALS 5000                       /* of the rows of an order */
#define LIMIT_STOCKS 10000                         /* kinds of stock */
#define LIMIT_DEMAND INT64_C(1000000000)           /* one row's quantity, or any count in a rule */
#define LIMIT_MOST INT64_C(10000000000000)         /* the most that a row allows */
#define LIMIT_LENGTH INT64_C(2000000000000000000)  /* 2e9 units: a length as written */
#define LIMIT_SCALED_LENGTH INT64_C(1000000000000) /* a stock, in steps of the common divisor */
#define LIMIT_COST 1e12                            /* c1, c2 or a stock's cost */
#define LIMIT_FILE_BYTES (INT64_C(64) << 20)       /* a file, also once unzipped */

#endif
