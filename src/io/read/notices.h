/* What was passed over or assumed in one table. Like notices are gathered into one line, which
 * tells the first in full and lists the lines of the others. */
#ifndef IO_READ_NOTICES_H
#define IO_READ_NOTICES_H

#include "model/findings.h"

enum topic {
    TOPIC_CHOSEN_LENGTH,
    TOPIC_LONGER_LENGTH,
    TOPIC_LENGTH_IN_TEXT,
    TOPIC_DASHED_FEET,
    TOPIC_ROUNDED,
    TOPIC_REMARK,
    TOPIC_SHEET_GOODS,
    TOPIC_LEFTOVER,
    TOPIC_CHOSEN_QUANTITY,
    TOPIC_UNUSED_COLUMNS,
    TOPIC_NOTES_DROPPED,
    TOPIC_ONE_PIECE,
    TOPIC_ASSEMBLY,
    TOPIC_MEMBERS_ABOVE,
    TOPIC_TONS,
    TOPIC_STRANGE_UNIT,
    TOPIC_SECTIONS_USED,
    TOPIC_SECTIONS_MIXED,
    TOPIC_GROUPS,
    TOPIC_INHERITED,
    TOPIC_NO_MATERIAL,
    TOPIC_PRIORITY_WORDS,
    TOPIC_NO_LENGTH,
    TOPIC_ZERO,
    TOPIC_TEXT,
    TOPIC_SETTING,
    TOPIC_OTHER_TABLE,
    TOPIC_SWITCHED_OFF,
    TOPIC_POSSIBLE_TOTAL,
    TOPIC_WRONG_TOTAL,
    TOPIC_WRONG_PRODUCT,
    TOPIC_UNLIMITED,
    TOPIC_NO_PRICE,
    TOPIC_COUNT
};

enum { NOTICE_LINES = 8 };

/* Starts as {0}. */
struct table_notices {
    struct like_notices {
        char first[768];
        long lines[NOTICE_LINES];
        int count;
    } of[TOPIC_COUNT];
};

/* `notices` may be NULL. */
void notices_note(struct table_notices *notices, enum topic topic, long line, const char *format,
                  ...) __attribute__((format(printf, 4, 5)));

/* Adds a finding for each topic that was noted. */
anlcp_code notices_hand_over(const struct table_notices *notices, anlcp_findings *findings,
                             const char *file, anlcp_error *error);

#endif
