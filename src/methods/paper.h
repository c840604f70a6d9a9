/* The methods of Salles Neto and Moretti (2010), as stages; docs/anlcp.md describes them. */
#ifndef METHODS_PAPER_H
#define METHODS_PAPER_H

#include "engine/solver.h"

#define PAPER_ANLCP_HONOURS                                                                        \
    (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT | FEATURE_MIN_USED | FEATURE_MIN_RUN)
#define PAPER_SHP_HONOURS (PAPER_ANLCP_HONOURS | FEATURE_HIGH)
#define SETUPS_ANLCP_HONOURS (PAPER_SHP_HONOURS | FEATURE_STOCKS | FEATURE_LIMITED_STOCK)

/* All add patterns to solver->columns, and pay no heed to limits on the whole plan, which
 * solver_offer judges. A plan of the smoothed problem is offered as "screening" if the simplex
 * method found its point, and as "ipopt" if IPOPT did. */

/* --method anlcp, with either pricing. It refuses what the paper's pricing cannot honour. */
anlcp_code method_anlcp(struct solver *solver, struct budget *budget);

/* ANLCP as a stage of auto, for any problem. It prices for setups unless --pricing or --round asks
 * for the paper's steps, and then goes on from solver->best and solver->columns. */
anlcp_code anlcp_stage(struct solver *solver, struct budget *budget);

/* What keeps the pricing that the settings choose from the smoothed problem, in words, or NULL. */
const char *anlcp_obstacle(const struct problem *problem, const struct settings *settings);

/* The rest do nothing unless there is one unlimited stock. */

/* Offers the modified SHP's plan as "shp". */
anlcp_code method_shp(struct solver *solver, struct budget *budget);

/* ANLCP as published. Under a limit on surplus, or with more lengths than this, it ends after the
 * SHP: a start would take too long to screen. */
enum { PAPER_MOST_ITEMS = 1000 };
anlcp_code paper_anlcp(struct solver *solver, struct budget *budget);

/* method_shp, which also leaves its plan in an empty `plan`. That stays empty if there is none. */
anlcp_code paper_start(struct solver *solver, struct solution *plan, struct budget *budget);

#endif
