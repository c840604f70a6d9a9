/* A table's columns: what each is called, what it holds, and the role that it has been given. */
#ifndef IO_READ_COLUMNS_SURVEY_H
#define IO_READ_COLUMNS_SURVEY_H

#include "io/read/cell.h"
#include "io/read/notices.h"
#include "io/read/read.h"
#include "io/read/words.h"

/* What is looked for, and who is told. */
struct wanted {
    const struct read_columns *given;
    bool stock;                    /* a stock file, as against an order */
    bool stock_weight;             /* rows may be ordered by weight */
    bool own;                      /* the file is as this program writes it */
    anlcp_doubt *doubt;            /* may be NULL */
    struct table_notices *notices; /* likewise */
};

/* What a sample of a column's cells holds. */
struct column_content {
    int numbers, texts;
    int fractional; /* of the numbers: those with a fraction or a unit */
    int weights;    /* of the numbers: those with a unit of weight */
    int percents;
    int units;         /* of the texts: those that name a unit of length */
    int amount_units;  /* or one of weight, or pieces */
    int sections;      /* cells that name a section or a material */
    int diameters;     /* cells that could be a reinforcing bar's */
    bool serial;       /* it counts 1, 2, 3 */
    bool varies;       /* over all rows */
    const char *first; /* NULL if the column is empty */
};

struct table_column {
    const char *name; /* its header, from one row or two; or "" */
    struct heading heading;
    struct column_content content;
    enum role role; /* ROLE_UNKNOWN while it has none, ROLE_OTHER if it is known to need none */
    const char *variant; /* the diameter or section that it is a column for, or NULL */
    bool carried;        /* to the output, as a note */
};

enum { MOST_LISTED = 32 };

struct column_list {
    int at[MOST_LISTED];
    int count;
};

struct table_columns {
    const struct table *table;
    struct wanted wanted;
    int header;               /* the index of its row, or -1 */
    int first;                /* the first row below it and its units */
    struct table_column *all; /* table->width of them */
    struct text_pool names;

    int of[ROLE_COUNT]; /* the first with each role; -1 where there is none */
    struct column_list labels, materials, notes;
    int described; /* the column whose text names each row's section among other words, or -1 */
    bool described_wholly; /* there are mostly no other words, so any that there are belong to it */
    bool cost_by_length;   /* the cost is that of one of the unit in its header */
    int factors[2];        /* the counts that the quantity should be the product of, or -1 */

    /* A column for each material. They hold its quantities, or else mark a row's material. */
    struct column_list variants;
    bool variants_count;
};

/* Fills each column's content: from the rows that have a length, once that column is known. */
void columns_survey(struct table_columns *columns);

/* A blank column for an index outside the table. */
const struct table_column *column_at(const struct table_columns *columns, int column);
const struct table_column *column_of(const struct table_columns *columns, enum role role);

bool column_is_numeric(const struct table_column *column);

/* Whether it has something in it, and no role yet. */
bool column_is_open(const struct table_column *column);

/* Does nothing for column -1. */
void columns_take(struct table_columns *columns, int column, enum role role);
bool columns_taken(const struct table_columns *columns, int column);

/* Does nothing to a list that is full. */
void column_list_add(struct column_list *list, int column);

/* The line that a message about the columns names. */
long columns_line(const struct table_columns *columns);

/* A cell's number, near enough to compare columns by; negative if it has none. */
double columns_value(const struct table_columns *columns, int row, int column);

/* The same for a length; negative also if neither its cell nor its header names a unit. */
double columns_millimetres(const struct table_columns *columns, int row, int column);

/* Whether the first column's number is at least the second's in that share of the sampled rows. */
bool columns_mostly_larger(const struct table_columns *columns, int first, int second,
                           double share);

#endif
