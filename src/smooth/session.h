/* What must hold while a thread is inside IPOPT: no other thread is, OpenBLAS has one thread and
 * room for its buffer, and numbers are read in the C locale.
 *
 * A solve leaves between two iterations, where MUMPS keeps nothing outside its own instance. Only
 * then does it run the caller's callbacks, so a callback may block or solve again. Threads enter in
 * the order in which they came, so a wait lasts one iteration of each other solve at most. */
#ifndef SMOOTH_SESSION_H
#define SMOOTH_SESSION_H

#include <locale.h>

#include "engine/budget.h"

struct session {
    locale_t plain, callers;
    int blas_threads;
};

/* `order` is the number of variables and constraints. Fails only for memory, and only an open
 * session is closed. */
bool session_open(struct session *session, int order);
void session_close(struct session *session);

/* budget_spend, outside the session. */
bool session_spend(struct session *session, struct budget *budget, int64_t work);

#endif
