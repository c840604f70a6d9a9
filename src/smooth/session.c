#include "smooth/session.h"

#include <cblas.h>
#include <errno.h>
#include <sys/mman.h>
#include <time.h>

enum { WAIT_NANOSECONDS = 2000000, NANOSECONDS = 1000000000 };

/* OpenBLAS maps 128 MiB at its first matrix product; the rest is for IPOPT's own objects. */
static const size_t FIXED_BYTES = (size_t)160 << 20;

/* MUMPS keeps state in Fortran modules, and IPOPT 3.11 has no lock around it. */
static pthread_mutex_t turn = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;

static enum session_result wait_for_turn(struct budget *budget)
{
    int code = ETIMEDOUT;
    while (code == ETIMEDOUT) {
        if (budget_over(budget)) {
            return SESSION_STOPPED;
        }
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + WAIT_NANOSECONDS) / NANOSECONDS;
        until.tv_nsec = (until.tv_nsec + WAIT_NANOSECONDS) % NANOSECONDS;
        code = pthread_mutex_timedlock(&turn, &until);
    }
    return code == 0 ? SESSION_OPEN : SESSION_NESTED;
}

/* Short of memory, OpenBLAS retries for ever, and IPOPT or MUMPS may abort. So they are entered
 * only if the address space has room for them and for dense factors. No page is touched. */
static bool has_room(int order)
{
    size_t bytes = FIXED_BYTES + 2 * sizeof(double) * (size_t)order * (size_t)order;
    void *probe = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return probe != MAP_FAILED && munmap(probe, bytes) == 0;
}

enum session_result session_open(struct session *session, int order, struct budget *budget)
{
    enum session_result result = wait_for_turn(budget);
    if (result != SESSION_OPEN) {
        return result;
    }
    session->plain = has_room(order) ? newlocale(LC_ALL_MASK, "C", (locale_t)0) : (locale_t)0;
    if (!session->plain) {
        pthread_mutex_unlock(&turn);
        return SESSION_NO_MEMORY;
    }
    session->callers = uselocale(session->plain);
    session->blas_threads = openblas_get_num_threads();
    if (session->blas_threads > 1) {
        openblas_set_num_threads(1);
    }
    return SESSION_OPEN;
}

void session_close(const struct session *session)
{
    if (session->blas_threads > 1) {
        openblas_set_num_threads(session->blas_threads);
    }
    uselocale(session->callers);
    freelocale(session->plain);
    pthread_mutex_unlock(&turn);
}

bool session_spend(const struct session *session, struct budget *budget, int64_t work)
{
    uselocale(session->callers);
    bool go_on = budget_spend(budget, work);
    uselocale(session->plain);
    return go_on;
}
