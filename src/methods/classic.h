/* The classic methods, which seek least material first: KOMBI234, the hybrid heuristic and the
 * rounding procedures. */
#ifndef METHODS_CLASSIC_H
#define METHODS_CLASSIC_H

#include "round/round.h"

#define CLASSIC_BASIC_HONOURS ROUND_BASIC_HONOURS
anlcp_code method_brusim(struct solver *solver, struct budget *budget);
anlcp_code method_brured(struct solver *solver, struct budget *budget);
anlcp_code method_brusuc(struct solver *solver, struct budget *budget);
anlcp_code method_bopt(struct solver *solver, struct budget *budget);

#define CLASSIC_RESIDUAL_HONOURS ROUND_RESIDUAL_HONOURS
anlcp_code method_ropt(struct solver *solver, struct budget *budget);
anlcp_code method_rffd(struct solver *solver, struct budget *budget);
anlcp_code method_rsuc(struct solver *solver, struct budget *budget);
anlcp_code method_cstaopt(struct solver *solver, struct budget *budget);
anlcp_code method_cstaffd(struct solver *solver, struct budget *budget);

#define CLASSIC_KOMBI_HONOURS ROUND_RESIDUAL_HONOURS
anlcp_code method_kombi(struct solver *solver, struct budget *budget);
anlcp_code method_hh(struct solver *solver, struct budget *budget);

#endif
