/* A refusal that a choice would settle. The error's message names the options; a doubt says the
 * same as a question with answers, for a program that asks its user. */
#ifndef MODEL_DOUBT_H
#define MODEL_DOUBT_H

#include "anlcp.h"

enum { MOST_CHOICES = 64 };

struct doubt_choice {
    const char *option; /* static text: the option that settles it, without the dashes */
    char value[256];    /* its value, or "" if the user has to type one */
    char text[256];     /* the answer in a planner's words, naming no option */
};

/* Starts as {0}, which is no doubt. */
struct anlcp_doubt {
    char question[512]; /* in a planner's words, naming no option */
    struct doubt_choice choices[MOST_CHOICES];
    int count;
};

/* Starts the doubt anew. In both functions `doubt` may be NULL. */
void doubt_ask(anlcp_doubt *doubt, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Adds an answer, unless there are MOST_CHOICES or the value is too long to keep. */
void doubt_offer(anlcp_doubt *doubt, const char *option, const char *value, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
