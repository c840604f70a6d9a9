/* What the search minimises, in units of one object: the cost, with a penalty for each rule on the
 * whole plan. A penalty rises while its rule is broken and falls while it is kept, so that the
 * search stays near a limit that binds. */
#ifndef SEARCH_LNS_ENERGY_H
#define SEARCH_LNS_ENERGY_H

#include "engine/solver.h"
#include "search/lns/draft.h"

/* The last three gather trim: their moves take single objects out of runs, and their
 * energy prefers a few long offcuts to many short ones. Only a long offcut can take an uncut piece,
 * empty an object or become the remnant. */
enum lns_aim {
    AIM_COST,    /* few objects and setups */
    AIM_SETUPS,  /* few objects within max_setups, by way of plans that leave pieces uncut */
    AIM_STORE,   /* the least uncut length or, once all is cut, the least material */
    AIM_WITHIN,  /* the least uncut length, never over the plan's limits */
    AIM_REMNANT, /* the longest offcut, never at a higher cost */
};

static inline bool aim_gathers(enum lns_aim aim)
{
    return aim >= AIM_STORE;
}

struct energy {
    const struct problem *problem;
    enum lns_aim aim;
    bool scarce;        /* it gathers trim to cut more, and material does not count */
    struct rates rates; /* the problem's, scaled */
    double offcut;      /* the best plan's mean offcut, as a share of the longest stock */
    double capacity;    /* of the longest stock */
    double scatter_rate;

    /* For each object, setup and open stack too many; and a factor on the price of uncut pieces. */
    double object_penalty, setup_penalty, open_penalty, uncut_penalty;
    double most_material; /* where setups only break ties, any more pays the objects' penalty */
    double most_cost;     /* at the problem's rates */
    wide uncut_before;    /* the move; the energy counts from there, to keep its precision */
};

/* The price of a setup in objects, held within the range in which searches work well. */
double energy_setup_price(const struct solver *solver);

/* Whether setups are so cheap that they only break ties. */
bool energy_material_first(const struct solver *solver);

void energy_start(struct energy *energy, const struct solver *solver, enum lns_aim aim);

/* HUGE_VAL for totals that the aim forbids. It rises with every total but `offcut`. */
double energy_of(const struct energy *energy, const struct draft_totals *totals);

/* The rates with the penalties added. */
static inline struct rates energy_rates(const struct energy *energy)
{
    return (struct rates){energy->rates.material * (1 + energy->object_penalty),
                          energy->rates.setup + energy->setup_penalty};
}

/* The rise in energy that is usual between good plans: the unit of temperature. */
double energy_roughness(const struct energy *energy, const struct draft_totals *totals);

/* Moves the penalties one step. */
void energy_adapt(struct energy *energy, const struct solver *solver,
                  const struct draft_totals *totals);

#endif
