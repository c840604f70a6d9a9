#include "io/read/rows/carry.h"

#include <string.h>

#include "model/limits.h"

enum { NOTE_BYTES = 16 << 20 };

/* Our CSV has an apostrophe before what a spreadsheet would take for a formula, at the start and
 * after each semicolon. */
static void remove_guards(char *text)
{
    char *end = text;
    bool starts = true;
    for (const char *at = text; *at; at++) {
        const char *next = starts && *at == '\'' ? at + 1 + strspn(at + 1, " \"") : "";
        starts = *at == ';';
        if (!*next || !strchr("=+-@", *next)) {
            *end++ = *at;
        }
    }
    *end = '\0';
}

static anlcp_code join_label(struct carried_text *carried, const struct records *records)
{
    const struct column_list *labels = &records->columns.labels;
    char *end = carried->label;
    *end = '\0';
    for (int i = 0; i < labels->count; i++) {
        struct cell cell = table_at(records->table, records->row, labels->at[i]);
        const char *space = end > carried->label && *cell.text ? " " : "";
        size_t size = strlen(space) + strnlen(cell.text, LONGEST_LABEL + 1);
        carried->label_bytes += (int64_t)size;
        if ((size_t)(end - carried->label) + size > LONGEST_LABEL ||
            carried->label_bytes > LIMIT_FILE_BYTES) {
            doubt_ask(records->wanted.doubt, "The labels are too long. Plan without them?");
            doubt_offer(records->wanted.doubt, "label-column", "none", "Yes, leave them out");
            return REFUSE_ROW(records->table, records->row,
                              "the labels are past the limit of %d bytes each or %d MB in all; "
                              "--label-column none leaves them out",
                              LONGEST_LABEL, (int)(LIMIT_FILE_BYTES >> 20));
        }
        if (cell.kind == CELL_UNCOMPUTED) {
            return cell_refuse(records->table, records->row, cell, "label", "");
        }
        end = stpcpy(stpcpy(end, space), cell.text);
    }
    return ANLCP_OK;
}

static void copy_notes(struct carried_text *carried, const struct records *records)
{
    const struct column_list *notes = &records->columns.notes;
    carried->notes = (struct notes){0};
    if (carried->note_bytes > NOTE_BYTES) {
        notices_note(records->wanted.notices, TOPIC_NOTES_DROPPED, records_line(records),
                     "this row's other columns do not reach the output: they are past the limit "
                     "of %d MB in all",
                     NOTE_BYTES >> 20);
        return;
    }
    for (int i = 0; i < notes->count; i++) {
        struct cell cell = table_at(records->table, records->row, notes->at[i]);
        char *copy = carried->cells[i];
        char *end =
            text_copy_start(copy, cell.kind == CELL_UNCOMPUTED ? "" : cell.text, LONGEST_NOTE);
        carried->note_bytes += end - copy + (int64_t)sizeof(char *);
        carried->pointers[i] = copy;
        carried->notes = (struct notes){carried->pointers, i + 1};
    }
}

anlcp_code carry_text(struct carried_text *carried, const struct records *records, char *material)
{
    carried->label_bytes += (int64_t)strlen(material);
    if (carried->label_bytes > LIMIT_FILE_BYTES) {
        return REFUSE_ROW(records->table, records->row,
                          "the labels and the materials' names are past the limit of %d MB in all",
                          (int)(LIMIT_FILE_BYTES >> 20));
    }
    anlcp_code code = join_label(carried, records);
    copy_notes(carried, records);
    if (records->wanted.own) {
        remove_guards(material);
        remove_guards(carried->label);
        for (int i = 0; i < carried->notes.count; i++) {
            remove_guards(carried->cells[i]);
        }
    }
    return code;
}
