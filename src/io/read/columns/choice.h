/* The options that name columns, and the refusals that ask for one. */
#ifndef IO_READ_COLUMNS_CHOICE_H
#define IO_READ_COLUMNS_CHOICE_H

#include "io/read/columns/survey.h"

/* What was given for a role, or NULL; and the option that gives it, without its dashes. */
const char *choice_given(struct wanted wanted, enum role role);
const char *choice_option(struct wanted wanted, enum role role);

/* The column that a number from 1 or a spreadsheet's letter stands for, or -1. */
int choice_position(const char *given);

/* But for case, punctuation and what the header has in brackets. */
bool choice_is_named(const char *header, const char *name);

/* The column of that name in a row: -1 if there is none, -2 if there are several. */
int choice_named(const struct table *table, int row, const char *name);

/* Gives their roles to the columns that options name. */
anlcp_code choice_take_given(struct table_columns *columns);

/* A column as a message calls it: its header in quotes, or its number. */
struct quoted choice_name(const struct table_columns *columns, int column);

/* Refuses with "CAUSE; give --OPTION 2 (`a`), 4 (`b`) or none", and raises the same as a doubt. */
anlcp_code choice_refuse(const struct table_columns *columns, enum role role,
                         const struct column_list *candidates, bool or_none, const char *cause);

#endif
