#include "io/read/aligned.h"

#include <string.h>

#include "io/read/text.h"
#include "io/read/words.h"

static bool split_at_gaps(struct aligned_line *split, const char *line, size_t size)
{
    split->count = 0;
    int place = 0;
    int spaces = 2;
    for (const char *at = line; at < line + size; at++) {
        if (*at != ' ' && spaces >= 2) {
            if (split->count == MOST_ALIGNED || *at == '#') {
                return false;
            }
            split->fields[split->count] =
                (struct aligned_field){.text = at, .from = place, .column = split->count};
            split->count++;
        }
        place += (*at & 0xC0) != 0x80;
        spaces = *at == ' ' ? spaces + 1 : 0;
        if (*at != ' ') {
            struct aligned_field *field = &split->fields[split->count - 1];
            field->size = (size_t)(at + 1 - field->text);
            field->to = place;
        }
    }
    return split->count > 1 && !memchr(line, '\t', size);
}

static bool is_header(const struct aligned_line *split)
{
    bool length = false;
    bool quantity = false;
    for (int i = 0; i < split->count; i++) {
        char text[64] = "";
        if (split->fields[i].size >= sizeof text || is_digit(*split->fields[i].text)) {
            return false;
        }
        struct heading heading =
            words_heading(memcpy(text, split->fields[i].text, split->fields[i].size), false);
        length |= heading.role == ROLE_LENGTH && heading.rank == RANK_EXACT;
        quantity |= heading.role == ROLE_QUANTITY && heading.rank == RANK_EXACT;
    }
    return length && quantity;
}

/* The one column of the header that the field stands under, or -1. Two numbers are two fields. */
static int column_under(const struct aligned_field *field, const struct aligned_line *header)
{
    int found = -1;
    for (int i = 0; i < header->count; i++) {
        if (field->from < header->fields[i].to && header->fields[i].from < field->to) {
            if (found >= 0) {
                return -1;
            }
            found = i;
        }
    }
    return strspn(field->text, DIGITS "., ") >= field->size && memchr(field->text, ' ', field->size)
               ? -1
               : found;
}

bool aligned_split(struct aligned_line *split, struct aligned_line *header, const char *line,
                   size_t size)
{
    if (!split_at_gaps(split, line, size)) {
        return false;
    }
    if (header->count == 0 && is_header(split)) {
        *header = *split;
    }
    for (int i = 0, last = -1; i < split->count && split->count != header->count; i++) {
        split->fields[i].column = column_under(&split->fields[i], header);
        if (split->fields[i].column <= last) {
            return false;
        }
        last = split->fields[i].column;
    }
    return true;
}
