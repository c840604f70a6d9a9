/* What must hold around every use of IPOPT: no other thread uses it, OpenBLAS has one thread and
 * room for its buffer, and numbers are read in the C locale. */
#ifndef SMOOTH_SESSION_H
#define SMOOTH_SESSION_H

#include <locale.h>

#include "engine/budget.h"

struct session {
    locale_t plain, callers;
    int blas_threads;
};

enum session_result {
    SESSION_OPEN,
    SESSION_STOPPED, /* the budget ended while it waited */
    SESSION_NO_MEMORY,
    SESSION_NESTED /* a callback of the caller's came back into the library */
};

/* `order` is the number of variables and constraints. Only an open session is closed. */
enum session_result session_open(struct session *session, int order, struct budget *budget);
void session_close(const struct session *session);

/* budget_spend, with the caller's own locale for any callbacks. */
bool session_spend(const struct session *session, struct budget *budget, int64_t work);

#endif
