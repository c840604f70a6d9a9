/* Lines for the user about a place in a file: the rules that a plan breaks, and the notices of what
 * was passed over or assumed. */
#ifndef MODEL_FINDINGS_H
#define MODEL_FINDINGS_H

#include "anlcp.h"
#include "base/text_pool.h"

struct finding {
    const char *message; /* one line that starts with the place */
    const char *kind;    /* static text, part of the public interface: "kerf", "unused-column" */
    const char *file;    /* or NULL */
    long line;           /* or 0 */
    int pattern;         /* its place from 1 in the plan as it was listed, or 0 */
};

/* Starts as {0}. */
struct anlcp_findings {
    struct finding *items;
    int count, room;
    struct text_pool text;
};

/* Copies the texts in, with the message's control characters made harmless. Fails only for
 * memory. */
bool findings_add(anlcp_findings *findings, struct finding finding);
bool findings_add_all(anlcp_findings *findings, const anlcp_findings *more);
bool findings_add_range(anlcp_findings *findings, const anlcp_findings *more, int first, int end);
void findings_clear(anlcp_findings *findings);

/* "file:line: ", "file: " or "", to start a message with. */
struct place {
    char text[512];
};
struct place place_in(const char *file, long line);

/* Adds the notice "file:line: text". Fails only for memory. */
bool notice_add(anlcp_findings *notices, const char *kind, const char *file, long line,
                const char *format, ...) __attribute__((format(printf, 5, 6)));

#endif
