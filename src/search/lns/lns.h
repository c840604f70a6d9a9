/* The large neighbourhood search: one draft, and the move that ruins and rebuilds a part of it.
 * Functions that return bool fail only for memory; the search is then only fit to be freed. */
#ifndef SEARCH_LNS_LNS_H
#define SEARCH_LNS_LNS_H

#include "search/lns/rebuild.h"
#include "search/lns/reinsert.h"
#include "search/lns/ruin.h"

struct lns {
    struct solver *solver;
    struct budget *budget;
    const char *stage; /* that its plans are credited to */
    struct random random;
    struct draft draft;
    struct window window;
    struct energy energy;
    struct ruin ruin;
    struct wants wants;
    struct proposer proposer;
    struct rebuild rebuild;
    struct reinsert *reinsert; /* NULL until it is first used */
    uint64_t offered_pieces;   /* of the last plan offered */
    struct arena memory;
};

/* NULL when memory runs out. */
struct lns *lns_new(struct solver *solver, struct budget *budget, const char *stage);
void lns_free(struct lns *lns);

/* Makes a copy of the plan the draft, and starts the energy from the solver's best plan. */
bool lns_load(struct lns *lns, const struct solution *plan, enum lns_aim aim);

/* Tries one move, and takes it unless it raises the energy by more than `tolerated`. It offers
 * plans that may be the best so far, if the window shows the whole plan. */
bool lns_move(struct lns *lns, double tolerated);

/* The same with a move that makes one run a few objects longer or shorter. It lets a plan of few
 * runs use the ranges of its quantities. */
bool lns_nudge(struct lns *lns, double tolerated);

/* Makes the draft ready for lns_move_lengths(), after any other change to it. */
bool lns_survey(struct lns *lns);

/* As lns_move(), with the move by lengths, for a draft that reinsert_suits(). */
bool lns_move_lengths(struct lns *lns, double tolerated);

/* Offers the draft without its surplus. The window is to be drawn anew afterwards. */
bool lns_offer(struct lns *lns);

#endif
