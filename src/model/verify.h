/* The verifier. It works on the user's own lengths, shares nothing with the normaliser or the
 * solvers, and takes any numbers in a plan. */
#ifndef MODEL_VERIFY_H
#define MODEL_VERIFY_H

#include "model/plan.h"

/* Verifies a plan against its own order and rules; with the status ANLCP_SHORT it may lack pieces.
 * ANLCP_REJECTED comes with every broken rule in `findings`, and the first of them in `error`.
 * `findings` is empty at the call and is to be cleared after it, or is NULL. */
anlcp_code plan_verify(const anlcp_plan *plan, anlcp_findings *findings, anlcp_error *error);

/* ANLCP_OK if no rule is `broken`, and else ANLCP_REJECTED with the first finding in `error`. */
anlcp_code findings_verdict(const anlcp_findings *findings, int64_t broken, anlcp_error *error);

/* As plan_verify, for a plan of the user's, of which only the source, the stocks' lengths and the
 * patterns are read. With ANLCP_OK the empty plan `checked` receives it, with the order's stocks,
 * each pattern once, and totals. `checked` is to be cleared even after a failure. */
anlcp_code plan_check(anlcp_plan *checked, const anlcp_plan *given, const anlcp_order *order,
                      const struct rules *rules, anlcp_findings *findings, anlcp_error *error);

#endif
