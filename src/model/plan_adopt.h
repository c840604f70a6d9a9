/* Restates a plan of the user's in terms of an order. */
#ifndef MODEL_PLAN_ADOPT_H
#define MODEL_PLAN_ADOPT_H

#include "model/plan.h"

/* Gives `plan`, which has an order and no patterns, the patterns of `given`.
 *
 * Stocks are matched by length. Among equal lengths a run takes the stock that it names, or one
 * that has enough left, or is split over several. A stock that the order lacks gets an index below
 * 0. A pattern that is listed again joins its first run, and one that cuts nothing is left out. */
anlcp_code plan_adopt(anlcp_plan *plan, const anlcp_plan *given, anlcp_error *error);

#endif
