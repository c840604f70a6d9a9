#include "methods/ladder.h"

#include <stdlib.h>
#include <string.h>

static bool covers(const struct score *a, const struct score *b)
{
    if (a->setups > b->setups || cost_below(b->material, a->material)) {
        return false;
    }
    if (a->setups < b->setups || cost_below(a->material, b->material)) {
        return true;
    }
    return a->remnant != b->remnant ? a->remnant > b->remnant : a->surplus <= b->surplus;
}

bool ladder_add(struct ladder *ladder, const struct solver *solver)
{
    if (!solver_feasible(solver)) {
        return true;
    }
    for (int r = 0; r < ladder->count; r++) {
        if (covers(&ladder->rungs[r].score, &solver->score)) {
            return true;
        }
    }
    struct rung rung = {.score = solver->score, .stage = solver->stage};
    if (!RESERVE(ladder->rungs, ladder->room, ladder->count + 1) ||
        !solution_copy(&rung.solution, &solver->best)) {
        return false;
    }
    int kept = 0;
    int at = 0;
    for (int r = 0; r < ladder->count; r++) {
        if (covers(&rung.score, &ladder->rungs[r].score)) {
            solution_clear(&ladder->rungs[r].solution);
        } else {
            at += ladder->rungs[r].score.setups < rung.score.setups;
            ladder->rungs[kept++] = ladder->rungs[r];
        }
    }
    memmove(ladder->rungs + at + 1, ladder->rungs + at, (size_t)(kept - at) * sizeof rung);
    ladder->rungs[at] = rung;
    ladder->count = kept + 1;
    return true;
}

const struct rung *ladder_below(const struct ladder *ladder, int64_t setups)
{
    int at = 0;
    while (at + 1 < ladder->count && ladder->rungs[at + 1].score.setups <= setups) {
        at++;
    }
    return &ladder->rungs[at];
}

void ladder_clear(struct ladder *ladder)
{
    for (int r = 0; r < ladder->count; r++) {
        solution_clear(&ladder->rungs[r].solution);
    }
    free(ladder->rungs);
    *ladder = (struct ladder){0};
}
