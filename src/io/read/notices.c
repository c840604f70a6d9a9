#include "io/read/notices.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/error.h"

/* The kinds are public, and listed in docs/input.md. */
static const char *const kinds[TOPIC_COUNT] = {
    [TOPIC_CHOSEN_LENGTH] = "assumed-column",
    [TOPIC_LONGER_LENGTH] = "assumed-column",
    [TOPIC_LENGTH_IN_TEXT] = "assumed-column",
    [TOPIC_DASHED_FEET] = "assumed-unit",
    [TOPIC_ROUNDED] = "assumed-length",
    [TOPIC_REMARK] = "assumed-length",
    [TOPIC_SHEET_GOODS] = "sheet-goods",
    [TOPIC_LEFTOVER] = "assumed-piece",
    [TOPIC_CHOSEN_QUANTITY] = "assumed-column",
    [TOPIC_UNUSED_COLUMNS] = "unused-column",
    [TOPIC_NOTES_DROPPED] = "unused-column",
    [TOPIC_ONE_PIECE] = "assumed-quantity",
    [TOPIC_ASSEMBLY] = "assumed-quantity",
    [TOPIC_MEMBERS_ABOVE] = "assumed-quantity",
    [TOPIC_TONS] = "assumed-unit",
    [TOPIC_STRANGE_UNIT] = "assumed-unit",
    [TOPIC_SECTIONS_USED] = "assumed-material",
    [TOPIC_SECTIONS_MIXED] = "mixed-sections",
    [TOPIC_GROUPS] = "assumed-material",
    [TOPIC_INHERITED] = "assumed-material",
    [TOPIC_NO_MATERIAL] = "assumed-material",
    [TOPIC_PRIORITY_WORDS] = "assumed-priority",
    [TOPIC_NO_LENGTH] = "skipped-row",
    [TOPIC_ZERO] = "skipped-row",
    [TOPIC_SETTING] = "skipped-row",
    [TOPIC_TEXT] = "skipped-row",
    [TOPIC_OTHER_TABLE] = "skipped-row",
    [TOPIC_SWITCHED_OFF] = "skipped-row",
    [TOPIC_POSSIBLE_TOTAL] = "total",
    [TOPIC_WRONG_TOTAL] = "total",
    [TOPIC_WRONG_PRODUCT] = "total",
    [TOPIC_UNLIMITED] = "unlimited-stock",
    [TOPIC_NO_PRICE] = "missing-price",
};

void notices_note(struct table_notices *notices, enum topic topic, long line, const char *format,
                  ...)
{
    if (!notices) {
        return;
    }
    struct like_notices *like = &notices->of[topic];
    if (like->count == 0) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(like->first, sizeof like->first, format, arguments);
        va_end(arguments);
    }
    if (like->count < NOTICE_LINES) {
        like->lines[like->count] = line;
    }
    like->count++;
}

struct line_list {
    char text[NOTICE_LINES * 24 + 64];
};

static struct line_list other_lines(const struct like_notices *like)
{
    struct line_list list = {""};
    size_t size = 0;
    for (int i = 1; i < like->count && i < NOTICE_LINES; i++) {
        const char *before = i > 1             ? ", "
                             : like->count > 2 ? " (likewise lines "
                                               : " (likewise line ";
        size += (size_t)snprintf(list.text + size, sizeof list.text - size, "%s%ld", before,
                                 like->lines[i]);
    }
    if (like->count > NOTICE_LINES) {
        snprintf(list.text + size, sizeof list.text - size, " and %d more)",
                 like->count - NOTICE_LINES);
    } else if (like->count > 1) {
        list.text[size] = ')';
    }
    return list;
}

anlcp_code notices_hand_over(const struct table_notices *notices, anlcp_findings *findings,
                             const char *file, anlcp_error *error)
{
    for (int topic = 0; topic < TOPIC_COUNT; topic++) {
        const struct like_notices *like = &notices->of[topic];
        if (like->count > 0 && !notice_add(findings, kinds[topic], file, like->lines[0], "%s%s",
                                           like->first, other_lines(like).text)) {
            return FAIL_MEMORY(error);
        }
    }
    return ANLCP_OK;
}
