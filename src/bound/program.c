#include "bound/program.h"

#include <math.h>
#include <stdlib.h>

#include "base/random.h"

enum { COLUMNS_PER_ROW = 4 };
/* The cost of leaving a row unmet, in units of what a plan may roughly cost. */
static const double PENALTY = 1e3;
/* Unequal right-hand sides keep degenerate pivots from stalling. */
static const double JITTER = 1e-9;

bool program_init(struct program *program, const struct rows *rows)
{
    *program = (struct program){.rows = rows->count, .simplex = simplex_new(rows->count)};
    bool enough = program->simplex != NULL;
    struct random random = random_stream(0, 0);
    for (int r = 0; r < rows->count && enough; r++) {
        simplex_set_row(program->simplex, r, rows->rhs[r] - JITTER * random_unit(&random),
                        HUGE_VAL);
        enough = rows->rhs[r] < 0 || program_add(program, (struct label){.pattern = -1}, PENALTY,
                                                 &(struct entry){r, 1}, 1);
    }
    return enough;
}

void program_free(struct program *program)
{
    simplex_free(program->simplex);
    free(program->labels);
    free(program->marked);
    *program = (struct program){0};
}

bool program_add(struct program *program, struct label label, double cost,
                 const struct entry *entries, int size)
{
    if (!RESERVE(program->labels, program->room, program->count + 1) ||
        !simplex_add(program->simplex, cost, entries, size)) {
        return false;
    }
    program->labels[program->count++] = label;
    return true;
}

bool program_prune(struct program *program, struct budget *budget)
{
    if (program->count < (COLUMNS_PER_ROW + 1) * program->rows) {
        return true;
    }
    if (!RESERVE(program->marked, program->marked_room, program->count)) {
        return false;
    }
    double mean_root = 0;
    int runs = 0;
    for (int c = 0; c < program->count; c++) {
        if (program->labels[c].pattern >= 0) {
            mean_root += sqrt(fabs(simplex_reduced_cost(program->simplex, c)));
            runs++;
        }
    }
    mean_root /= runs;
    int kept = 0;
    for (int c = 0; c < program->count; c++) {
        program->marked[c] = program->labels[c].pattern >= 0 &&
                             !simplex_basic(program->simplex, c) &&
                             simplex_reduced_cost(program->simplex, c) >= mean_root * mean_root;
        program->labels[kept] = program->labels[c];
        kept += !program->marked[c];
    }
    simplex_remove(program->simplex, program->marked);
    budget_spend(budget, 50 * (int64_t)program->count);
    program->count = kept;
    return true;
}
