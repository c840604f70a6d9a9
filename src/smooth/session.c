#include "smooth/session.h"

#include <cblas.h>
#include <sys/mman.h>

/* OpenBLAS maps 128 MiB at its first matrix product; the rest is for IPOPT's own objects. */
static const size_t FIXED_BYTES = (size_t)160 << 20;

/* MUMPS works in Fortran modules, and IPOPT 3.11 has no lock around it. This is a ticket lock: a
 * plain mutex would go straight back to the solve that had just left it. */
static struct {
    pthread_mutex_t mutex;
    pthread_cond_t moved;
    unsigned issued, served;
} queue = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, 0, 0};

static void enter(struct session *session)
{
    pthread_mutex_lock(&queue.mutex);
    for (unsigned ticket = queue.issued++; ticket != queue.served;) {
        pthread_cond_wait(&queue.moved, &queue.mutex);
    }
    pthread_mutex_unlock(&queue.mutex);
    session->callers = uselocale(session->plain);
    session->blas_threads = openblas_get_num_threads();
    if (session->blas_threads > 1) {
        openblas_set_num_threads(1);
    }
}

static void leave(const struct session *session)
{
    if (session->blas_threads > 1) {
        openblas_set_num_threads(session->blas_threads);
    }
    uselocale(session->callers);
    pthread_mutex_lock(&queue.mutex);
    queue.served++;
    pthread_cond_broadcast(&queue.moved);
    pthread_mutex_unlock(&queue.mutex);
}

/* Short of memory, OpenBLAS retries for ever, and IPOPT or MUMPS may abort. So they are entered
 * only if the address space has room for them and for dense factors. No page is touched. */
static bool has_room(int order)
{
    size_t bytes = FIXED_BYTES + 2 * sizeof(double) * (size_t)order * (size_t)order;
    void *probe = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return probe != MAP_FAILED && munmap(probe, bytes) == 0;
}

bool session_open(struct session *session, int order)
{
    session->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!session->plain) {
        return false;
    }
    enter(session);
    if (!has_room(order)) {
        session_close(session);
        return false;
    }
    return true;
}

void session_close(struct session *session)
{
    leave(session);
    freelocale(session->plain);
}

bool session_spend(struct session *session, struct budget *budget, int64_t work)
{
    leave(session);
    bool go_on = budget_spend(budget, work);
    enter(session);
    return go_on;
}
