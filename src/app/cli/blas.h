/* Keeping OpenBLAS to one thread from the moment that it loads.
 *
 * A threaded OpenBLAS starts a worker for each core before main. Each spins for a while and maps
 * 128 MB, retrying for ever under a cap on memory. It is too late for main to prevent that, and too
 * early for setenv before it, so the process shows one core while the libraries load. */
#ifndef APP_CLI_BLAS_H
#define APP_CLI_BLAS_H

/* Gives the process its cores back. To be called first in main. */
void blas_release_cores(void);

#endif
