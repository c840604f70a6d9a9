/* The user's own columns, which are carried from the order or the stock file to the output. */
#ifndef IO_WRITE_NOTES_H
#define IO_WRITE_NOTES_H

#include "io/write/listing.h"
#include "model/order.h"

/* Their names, in the order of notes_at(). No name is empty, and no two are equal. */
struct note_names {
    struct listing names; /* one row of headings */
    int count;
    bool folded; /* for a narrow page: many of them share one column of a listing */
};

/* After a failure there are none; note_names_retire then passes it on to `whole`. */
struct note_names note_names_of(const struct order_table *table);

/* The same, and none is one of these headings, in any case. They have '|' between them. */
struct note_names note_names_beside(const struct order_table *table, const char *headings);

const char *note_name(const struct note_names *names, int k);
void note_names_retire(struct note_names *names, struct document *whole);

/* A listing's column for each name, and a row's cells under them. */
void notes_head(struct listing *listing, const struct note_names *names);
void notes_list(struct listing *listing, const struct note_names *names, struct notes notes);

/* "Pos: A1, Customer: Ames", of the cells that are not empty. */
void notes_describe(struct document *out, const struct note_names *names, struct notes notes);

#endif
