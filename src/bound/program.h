/* The columns of the run-length LP that are known so far, in a simplex. Its answers are
 * approximate, so a bound must be proved from its duals by other means. */
#ifndef BOUND_PROGRAM_H
#define BOUND_PROGRAM_H

#include "bound/rows.h"

/* What a column stands for. */
struct label {
    int pattern; /* the caller's index; -1 for a column that meets one row at a penalty */
    int64_t frequency;
};

/* Starts as {0}. Functions that return bool fail only for memory. */
struct program {
    int rows;
    struct simplex *simplex;
    struct label *labels;
    int count, room;
    bool *marked;
    int marked_room;
};

/* The penalty columns see to it that there is always a solution. */
bool program_init(struct program *program, const struct rows *rows);
void program_free(struct program *program);

bool program_add(struct program *program, struct label label, double cost,
                 const struct entry *entries, int size);

/* Forgets the least promising columns once there are many. Column numbers change. */
bool program_prune(struct program *program, struct budget *budget);

#endif
