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

struct note_names note_names_of(const struct order_table *table)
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
        while (!name.failed && is_taken(&names, document_text(&name))) {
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

void notes_head(struct listing *listing, const struct note_names *names)
{
    for (int k = 0; k < names->count; k++) {
        listing_column(listing, note_name(names, k));
    }
}

void notes_list(struct listing *listing, const struct note_names *names, struct notes notes)
{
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
