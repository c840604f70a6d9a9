/* The smoothed problem over runs, handed to IPOPT. */
#ifndef SMOOTH_SETUPS_INTERIOR_H
#define SMOOTH_SETUPS_INTERIOR_H

#include "smooth/ipopt.h"
#include "smooth/setups/smoothed.h"

/* After smoothed_relax, follows the rising k from a point at which every run has a share. If that
 * is solved, it sets the shares. */
enum ipopt_result interior_solve(struct smoothed *smoothed, struct budget *budget);

#endif
