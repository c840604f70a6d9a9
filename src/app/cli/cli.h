/* The commands, and a command line once it is parsed. */
#ifndef APP_CLI_CLI_H
#define APP_CLI_CLI_H

#include "api/options/options.h"

enum exit_status { EXIT_DONE = 0, EXIT_NO_PLAN = 1, EXIT_BAD_INPUT = 2, EXIT_SYSTEM = 3 };

/* Starts as {0}. */
struct invocation {
    const struct command *command;
    anlcp_options options;
    const char **operands;
    int operand_count;
    double start; /* on clock_seconds() */
};

struct example {
    const char *purpose, *arguments;
};

enum { MOST_EXAMPLES = 5 };

struct command {
    const char *name;
    unsigned bit; /* its FOR_ value */
    const char *usage, *summary, *details;
    const char *operand; /* what one is, in a message */
    int least_operands, most_operands;
    const char *required; /* the name of an option, or NULL */
    /* Leaves the cause of a failure in `error`, for the caller to print. */
    anlcp_code (*run)(struct invocation *call, anlcp_error *error);
    struct example examples[MOST_EXAMPLES + 1]; /* ending in {0} */
};

/* NULL past the last, or for an unknown name. The first is solve, whose name may be left out. */
const struct command *command_at(int index);
const struct command *command_find(const char *name);

/* Fills the invocation, which is to be cleared even after a failure. With --help or its like, it
 * asks for no operands. */
anlcp_code arguments_parse(struct invocation *call, int count, char **words, anlcp_error *error);
void arguments_clear(struct invocation *call);

anlcp_code command_solve(struct invocation *call, anlcp_error *error);
anlcp_code command_front(struct invocation *call, anlcp_error *error);
anlcp_code command_reduce(struct invocation *call, anlcp_error *error);
anlcp_code command_check(struct invocation *call, anlcp_error *error);
anlcp_code command_read(struct invocation *call, anlcp_error *error);
anlcp_code command_serve(struct invocation *call, anlcp_error *error);
anlcp_code command_gen(struct invocation *call, anlcp_error *error);
anlcp_code command_batch(struct invocation *call, anlcp_error *error);
anlcp_code command_report(struct invocation *call, anlcp_error *error);

#endif
