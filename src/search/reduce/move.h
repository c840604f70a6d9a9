/* One move of the annealing over frequencies. It takes a few related runs, proposes other
 * frequencies for them, and searches for patterns that supply the same pieces at those. The energy
 * depends on the frequencies alone, so a move is accepted or refused before that search. */
#ifndef SEARCH_REDUCE_MOVE_H
#define SEARCH_REDUCE_MOVE_H

#include "search/reduce/fill.h"
#include "search/reduce/walk.h"

struct mover {
    struct walk walk;
    struct filler *filler;
    double most_material;
    double material_energy;
    double mean_frequency;
    /* 0 for fewer setups. Otherwise the moves aim at no run shorter than this, which is above the
     * min_run of the walk's problem, and setups are free. */
    int64_t min_run;
    int lone_picks; /* groups of one run in a row */

    /* Of the move in hand. */
    double most_energy;
    uint64_t print;
};

/* Starts at the plan, which has that score, and allows no more material than it has. False when
 * memory runs out; the mover is to be freed in either case. */
bool mover_start(struct mover *mover, const struct problem *problem, const struct solution *plan,
                 const struct score *score, struct random random);
void mover_free(struct mover *mover);

enum move_end { MOVE_REFUSED, MOVE_MADE, MOVE_NO_MEMORY };

enum move_end mover_move(struct mover *mover);

#endif
