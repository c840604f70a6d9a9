/* What the annealer minimises: the cost in units of one object, with tolls for going over the
 * plan's limits. A toll rises while its limit is broken and falls while it is kept, so that the
 * search stays near a limit that binds. */
#ifndef SEARCH_LNS_ENERGY_H
#define SEARCH_LNS_ENERGY_H

#include "engine/solver.h"
#include "search/lns/draft.h"

struct energy {
    const struct problem *problem;
    double c1, c2;
    double object_toll, setup_toll;
    /* Where setups only break ties, material above the best plan's pays the toll of objects. */
    bool material_first;
    double most_material;
};

void energy_start(struct energy *energy, const struct solver *solver);

/* Of the draft's totals with that many setups. */
double energy_of(const struct energy *energy, const struct draft *draft, int setups);

/* The same with the tolls paid back below the limits. It is linear in material and setups, at the
 * two rates below, and no higher than energy_of(). */
double energy_line(const struct energy *energy, const struct draft *draft, int setups);

static inline double energy_material_rate(const struct energy *energy)
{
    return energy->c1 * (1 + energy->object_toll);
}

static inline double energy_setup_rate(const struct energy *energy)
{
    return energy->c2 + energy->setup_toll;
}

/* Moves the tolls one step. */
void energy_adapt(struct energy *energy, const struct solver *solver, const struct draft *draft);

#endif
