#include "io/write/notes.h"

#include <string.h>

#include "io/write/escape.h"

static bool is_taken(const struct note_names *names, const char *name)
{
    for (int k = 0; k < names->count && !names->names.text.failed; k++) {
        if (strcmp(note_name(names, k), name) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_among(const char *headings, const char *name)
{
    while (*headings != '\0') {
        size_t size = strcspn(headings, "|");
        size_t same = 0;
        while (same < size && name[same] != '\0' && (name[same] | ' ') == (headings[same] | ' ')) {
            same++;
        }
        if (same == size && name[same] == '\0') {
            return true;
        }
        headings += size + (headings[size] == '|');
    }
    return false;
}

struct note_names note_names_of(const struct order_table *table)
{
    return note_names_beside(table, "");
}

struct note_names note_names_beside(const struct order_table *table, const char *headings)
{
    struct note_names names = {0};
    struct document name = {0};
    for (int c = 0; c < table->count; c++) {
        const struct order_column *column = &table->columns[c];
        if (!column->carried) {
            continue;
        }
        document_rewind(&name);
        escape_plain(&name, column->header);
        if (name.size == 0) {
            document_printf(&name, "note %d", column->number);
        }
        while (!name.failed && (is_taken(&names, document_text(&name)) ||
                                is_among(headings, document_text(&name)))) {
            document_printf(&name, " %d", column->number);
        }
        listing_column(&names.names, document_text(&name));
        names.count++;
    }
    document_retire(&name, &names.names.text);
    names.count = names.names.text.failed ? 0 : names.count;
    return names;
}

const char *note_name(const struct note_names *names, int k)
{
    return listing_at(&names->names, 0, k);
}

void note_names_retire(struct note_names *names, struct document *whole)
{
    listing_retire(&names->names, whole);
    names->count = 0;
}

static bool share_a_column(const struct note_names *names)
{
    enum { MOST_COLUMNS = 4 };
    return names->folded && names->count > MOST_COLUMNS;
}

void notes_head(struct listing *listing, const struct note_names *names)
{
    if (share_a_column(names)) {
        listing_column(listing, "Notes");
        return;
    }
    for (int k = 0; k < names->count; k++) {
        listing_column(listing, note_name(names, k));
    }
}

void notes_list(struct listing *listing, const struct note_names *names, struct notes notes)
{
    if (share_a_column(names)) {
        struct document text = {0};
        notes_describe(&text, names, notes);
        listing_take(listing, &text);
        return;
    }
    for (int k = 0; k < names->count; k++) {
        listing_text(listing, notes_at(notes, k));
    }
}

void notes_describe(struct document *out, const struct note_names *names, struct notes notes)
{
    int told = 0;
    for (int k = 0; k < names->count; k++) {
        if (*notes_at(notes, k) != '\0') {
            document_printf(out, "%s%s: ", told++ > 0 ? ", " : "", note_name(names, k));
            escape_plain(out, notes_at(notes, k));
        }
    }
}
