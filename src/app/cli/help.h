/* The three descriptions of the command, all made from the tables of options and commands. */
#ifndef APP_CLI_HELP_H
#define APP_CLI_HELP_H

#include "app/cli/cli.h"
#include "io/write/document.h"

void help_command(struct document *out, const struct command *command);
void help_manual(struct document *out);
void help_completion(struct document *out);

/* What --help and the manual page share. */
extern const char *const help_headings[GROUP_COUNT];
extern const char *const help_exit_statuses[EXIT_SYSTEM + 1];

/* An option's help, followed by its choices, the methods that take it, and its default. */
void help_describe(struct document *out, const struct option_spec *spec);

#endif
