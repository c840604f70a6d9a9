/* anlcp: one-dimensional cutting plans that minimise c1 x objects + c2 x setups.
 *
 * The library keeps no state between calls and never prints, exits or aborts. Any number of threads
 * may call it at once; a handle may be shared among them as long as none changes it. */
#ifndef ANLCP_H
#define ANLCP_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define ANLCP_API __attribute__((visibility("default")))
#else
#define ANLCP_API
#endif

/* A length in billionths of the user's unit: 72.16 is 72160000000. */
typedef int64_t anlcp_length;
#define ANLCP_UNIT INT64_C(1000000000)

/* A count with no limit. */
#define ANLCP_UNLIMITED INT64_MAX

/* How a call ended. Later releases may add codes; any code but ANLCP_OK is a failure. */
typedef enum anlcp_code {
    ANLCP_OK = 0,
    ANLCP_BAD_INPUT = 1,  /* an argument, an option or a file's content is wrong */
    ANLCP_IMPOSSIBLE = 2, /* it is proved that no plan keeps the rules */
    ANLCP_NOT_FOUND = 3,  /* the search ended with no plan, but one may exist */
    ANLCP_REJECTED = 4,   /* the plan given breaks a rule */
    ANLCP_NO_MEMORY = 5,
    ANLCP_SYSTEM = 6 /* the system or a library failed */
} anlcp_code;

/* What is known about a plan. */
typedef enum anlcp_status {
    ANLCP_OPTIMAL = 0,  /* meets the order, and no plan costs less */
    ANLCP_FEASIBLE = 1, /* meets the order */
    ANLCP_SHORT = 2     /* the stock ran out; the best partial plan found */
} anlcp_status;

/* Receives the cause of a failure as UTF-8. Every `error` argument may be NULL. */
typedef struct anlcp_error {
    char message[1024];
} anlcp_error;

typedef struct anlcp_order anlcp_order;     /* the pieces wanted and the stock to cut them from */
typedef struct anlcp_options anlcp_options; /* costs, rules and search settings */
typedef struct anlcp_plan anlcp_plan;       /* patterns in cutting order, with their totals */
typedef struct anlcp_front anlcp_front;     /* the trade-off between material and setups */

/* Callbacks run on the thread that called the library, never on one of its workers. */

/* Returns nonzero to end the search; the best plan so far is then returned. */
typedef int anlcp_stop_callback(void *user);
/* Reports the best cost so far (HUGE_VAL before the first plan), the bound, and seconds spent. */
typedef void anlcp_progress_callback(void *user, double cost, double lower_bound, double seconds);
/* Receives one line of the iteration log, without a line end. */
typedef void anlcp_log_callback(void *user, const char *line);

#ifdef __cplusplus
}
#endif

#endif
