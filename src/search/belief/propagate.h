/* Belief propagation: how likely each frequency of each candidate is, among the plans that meet a
 * residual problem's quotas. A plan weighs exp(-setup_price x setups - loss_price x loss). */
#ifndef SEARCH_BELIEF_PROPAGATE_H
#define SEARCH_BELIEF_PROPAGATE_H

#include "search/belief/residual.h"

struct network;

/* NULL when memory runs out. */
struct network *network_new(struct residual *residual, struct arena *memory);

/* Forgets all messages, for a residual problem whose candidates are all new. */
void network_reset(struct network *network, double setup_price);

/* Takes in the candidates as they now are, and drops new ones for which it has no room. */
void network_connect(struct network *network);

/* Updates every message once, unless the budget ends, and with them the candidates' odds. The price
 * of loss moves toward that at which the expected loss is the slack. */
void network_sweep(struct network *network);

#endif
