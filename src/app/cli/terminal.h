/* Standard error and the keyboard: messages, the log, the live line and Ctrl-C. */
#ifndef APP_CLI_TERMINAL_H
#define APP_CLI_TERMINAL_H

#include "app/cli/cli.h"

/* One line on standard error, after "anlcp: " and free of control codes. */
void terminal_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Sets the callbacks for a search, and charges the time since the start to its limit. From here on
 * Ctrl-C asks the search to stop, and a second one ends the process. */
void terminal_begin_search(struct invocation *call);

/* Erases the live line, and says so if the search was interrupted. */
void terminal_end_search(void);

#endif
