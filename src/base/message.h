/* Messages quote files and arguments, which may hold anything. */
#ifndef BASE_MESSAGE_H
#define BASE_MESSAGE_H

#include "anlcp.h"

/* Turns the text, in place, into one line of valid UTF-8 without control codes. */
void message_make_plain(char *text);

/* Ends a public function: makes a failure's message plain, and returns the code. */
anlcp_code message_return(anlcp_code code, anlcp_error *error);

#endif
