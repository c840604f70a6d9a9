/* Checks of what the code itself must keep true, such as a running total against a recount. They
 * may be slow, and only the sanitizer builds evaluate them: the library that is installed never
 * aborts. */
#ifndef BASE_INVARIANT_H
#define BASE_INVARIANT_H

#ifdef ANLCP_INVARIANTS
#include <assert.h>
#define INVARIANT(condition) assert(condition)
#else
/* The condition is still compiled, so a function that only it calls does not count as unused. */
#define INVARIANT(condition) ((void)(0 && (condition)))
#endif

#endif
