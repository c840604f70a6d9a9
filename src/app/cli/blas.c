#include "app/cli/blas.h"

#include <sched.h>
#include <stdbool.h>

static cpu_set_t allowed;
static bool confined;

static void confine_to_one_core(void)
{
    int core = sched_getcpu();
    if (core >= 0 && core < CPU_SETSIZE && sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET((size_t)core, &one);
        confined = sched_setaffinity(0, sizeof one, &one) == 0;
    }
}

/* The loader calls this before any library's constructor. */
__attribute__((section(".preinit_array"),
               used)) static void (*before_libraries)(void) = confine_to_one_core;

void blas_release_cores(void)
{
    if (confined) {
        sched_setaffinity(0, sizeof allowed, &allowed);
    }
}
