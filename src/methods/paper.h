/* The methods of Salles Neto and Moretti (2010), as stages; docs/anlcp.md describes them. */
#ifndef METHODS_PAPER_H
#define METHODS_PAPER_H

#include "engine/solver.h"

#define PAPER_ANLCP_HONOURS                                                                        \
    (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT | FEATURE_MIN_USED | FEATURE_MIN_RUN)
#define PAPER_SHP_HONOURS (PAPER_ANLCP_HONOURS | FEATURE_HIGH)

/* Both add their patterns to solver->columns, and do nothing unless there is one unlimited stock.
 * They pay no heed to limits on the whole plan, which solver_offer judges. */

/* Offers the modified SHP's plan as "shp". */
anlcp_code method_shp(struct solver *solver, struct budget *budget);

/* Offers the SHP's plan, then each better one: as "screening" if the simplex method found its
 * point, and as "ipopt" if IPOPT did. Under a limit on surplus, or with more than 1,000 lengths, it
 * ends after the SHP. */
anlcp_code method_anlcp(struct solver *solver, struct budget *budget);

/* ANLCP as a stage of auto, for any problem. */
anlcp_code anlcp_stage(struct solver *solver, struct budget *budget);

/* What in the problem keeps method_anlcp from the smoothed problem, in words, or NULL. */
const char *paper_obstacle(const struct problem *problem);

/* method_shp, which also leaves its plan in an empty `plan`. That stays empty if there is none. */
anlcp_code paper_start(struct solver *solver, struct solution *plan, struct budget *budget);

#endif
