/* Every piece of a plan in the order of cutting, for the labels and the list of pieces. */
#ifndef IO_WRITE_PIECES_H
#define IO_WRITE_PIECES_H

#include "io/write/document.h"
#include "model/plan.h"

struct piece {
    int pattern, row;   /* indices in the plan */
    int64_t number;     /* these four count from 1: through the job, */
    int64_t object;     /* its object through the job, */
    int64_t place;      /* along that object, */
    int64_t of_row;     /* and among its row's pieces; above the demand it is surplus */
    anlcp_length start; /* from the end of the object */
};

typedef void piece_writer(struct document *out, const struct piece *piece, void *context);

/* Calls `write` for each. Fails for memory, or once `out` is past LIMIT_FILE_BYTES. */
anlcp_code pieces_write(struct document *out, const anlcp_plan *plan, piece_writer *write,
                        void *context, anlcp_error *error);

#endif
