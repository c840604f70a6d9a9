#include "search/lns/cooling.h"

#include "base/invariant.h"
#include "search/lns/tuning.h"

/* A window gets this many moves, and more as the plan is longer and dearer to offer. */
enum { MOVES_A_WINDOW = 24 };

static double draw_rise(struct lns *lns, double temperature)
{
    return -temperature * log(1 - random_unit(&lns->random));
}

static bool window_is_full(const struct window *window)
{
    return window->ordered && window_end(window) - window->from + REBUILD_RUNS >= WINDOW_ROOM;
}

static bool step(struct lns *lns, double temperature)
{
    for (int move = 0; move < MOVES_A_STEP && !lns->budget->over && !window_is_full(&lns->window);
         move++) {
        for (int k = 0; k < REORDERS_A_MOVE && lns->window.ordered; k++) {
            window_reorder(&lns->window, draw_rise(lns, temperature) / lns->energy.open_penalty,
                           &lns->random);
        }
        for (int k = 0; k < NUDGES_A_MOVE && lns->energy.aim == AIM_SETUPS && !lns->window.ordered;
             k++) {
            if (!lns_nudge(lns, draw_rise(lns, NUDGE_HEAT * temperature))) {
                return false;
            }
        }
        if (!lns_move(lns, draw_rise(lns, temperature))) {
            return false;
        }
    }
    return true;
}

static bool step_by_lengths(struct lns *lns, double temperature)
{
    bool enough = lns_survey(lns);
    for (int move = 0;
         enough && move < MOVES_A_SURVEY && !lns->budget->over && reinsert_suits(&lns->draft);
         move++) {
        enough = lns_move_lengths(lns, draw_rise(lns, temperature));
    }
    return enough;
}

bool cool(struct lns *lns, double heat, double share, lns_done *done)
{
    struct gauge gauge = gauge_start(lns->budget);
    struct window *window = &lns->window;
    bool enough = true;
    int64_t moves = 0; /* left for this window */
    double left = 1;
    double lengths_share =
        lns->energy.aim == AIM_COST ? reinsert_share(lns->draft.problem, &lns->draft.plan) : 0;
    double owed = 0; /* work, to the moves by lengths */
    while (enough && left > 0 && !done(lns->solver) && !budget_over(lns->budget)) {
        if (window->ordered && (moves <= 0 || window_is_full(window))) {
            enough = lns_offer(lns);
            window_draw(window, &lns->random);
            moves = MOVES_A_WINDOW + lns->draft.plan.size;
        }
        double open_penalty = lns->energy.open_penalty;
        energy_adapt(&lns->energy, lns->solver, &lns->draft.totals);
        if (!window_is_whole(window)) { /* nothing shows that the rest keeps the limit */
            lns->energy.open_penalty = fmax(open_penalty, lns->energy.open_penalty);
        }
        double roughness = energy_roughness(&lns->energy, &lns->draft.totals);
        double temperature = roughness * COLD * pow(HOT / COLD, heat * left);
        int64_t spent = lns->budget->spent;
        bool by_lengths = owed > 0 && reinsert_suits(&lns->draft);
        enough = enough && (by_lengths ? step_by_lengths : step)(lns, temperature);
        owed += (double)(lns->budget->spent - spent) * (lengths_share - by_lengths);
        moves -= MOVES_A_STEP;
        left = 1 - (1 - gauge_left(&gauge)) / share;
    }
    INVARIANT(!enough || draft_is_consistent(&lns->draft));
    return enough && (!window->ordered || lns_offer(lns));
}
