#include "exact/levels.h"

#include <inttypes.h>
#include <math.h>

#include "base/integer.h"
#include "exact/arrange.h"
#include "exact/slots.h"

/* Below these, all sums are exact in a double. */
enum { MOST_DEMAND = 1000000, MOST_CAPACITY = 10000000 };

struct levels {
    struct run *run;
    struct budget *budget;
    struct slots *slots;
    int64_t fewest_objects;
};

bool levels_apply(const struct problem *problem, enum aim aim)
{
    bool applies = problem->stock_count == 1 && problem->c1 * problem->stocks[0].weight > 0 &&
                   problem->stocks[0].available > 0 && problem->min_run <= MOST_DEMAND &&
                   problem->stocks[0].capacity <= MOST_CAPACITY;
    for (int i = 0; i < problem->m; i++) {
        applies &= problem->low[i] <= MOST_DEMAND;
    }
    return applies && (aim == AIM_TIES ? problem->remnant == 0
                                       : problem->c2 > 0 || problem->max_setups <= MOST_SLOTS);
}

static double cost_of(const struct levels *levels, int64_t setups, int64_t objects)
{
    const struct problem *problem = levels->run->problem;
    return problem->c1 * (problem->stocks[0].weight * (double)objects) +
           problem->c2 * (double)setups;
}

/* The most objects with which so many setups cost less than the best plan, or with AIM_TIES no
 * more. No run need be longer than the largest demand. */
static int64_t most_objects(const struct levels *levels, enum aim aim, int64_t setups)
{
    const struct problem *problem = levels->run->problem;
    int64_t longest = problem->min_run;
    for (int i = 0; i < problem->m; i++) {
        longest = max64(longest, problem->low[i]);
    }
    int64_t most =
        min64(setups * longest, min64(problem->max_objects, problem->stocks[0].available));
    if (!run_feasible(levels->run)) {
        return most;
    }
    double best = levels->run->score.cost;
    int64_t fits = -1;
    while (fits < most) {
        int64_t middle = most - (most - fits) / 2;
        double cost = cost_of(levels, setups, middle);
        if (aim == AIM_COST ? cost_below(cost, best) : !cost_below(best, cost)) {
            fits = middle;
        } else {
            most = middle - 1;
        }
    }
    return fits;
}

/* Whether a run can be one object shorter and still leave the order met. */
static bool can_shorten(const struct layout *layout, const struct problem *problem, int slot)
{
    bool can = layout->run[slot] > problem->min_run;
    for (int i = 0; i < problem->m && can; i++) {
        can = layout_made(layout, i) - layout->pieces[i][slot] >= problem->low[i];
    }
    return can;
}

static enum outcome offer_layout(struct levels *levels, struct layout *layout)
{
    const struct problem *problem = levels->run->problem;
    struct cut cuts[MOST_SLOTS][MOST_ITEMS];
    struct pattern runs[MOST_SLOTS];
    for (int j = 0; j < layout->slots; j++) {
        while (budget_spend(levels->budget, 200) && can_shorten(layout, problem, j)) {
            layout->run[j]--;
        }
        runs[j] = (struct pattern){.cuts = cuts[j], .count = layout->run[j]};
        for (int i = 0; i < problem->m; i++) {
            if (layout->pieces[i][j] > 0) {
                cuts[j][runs[j].size++] = (struct cut){i, layout->pieces[i][j]};
            }
        }
    }
    return arrange_and_offer(levels->run, runs, layout->slots, levels->budget);
}

/* OUTCOME_FOUND means that the run has a better plan. The slots know nothing of max_open, so a plan
 * that breaks it leaves the question open. */
static enum outcome ask(struct levels *levels, struct goal goal)
{
    struct run *run = levels->run;
    if (goal.most_objects < max64(goal.fewest_objects, goal.slots * run->problem->min_run)) {
        return OUTCOME_NONE;
    }
    struct score before = run_feasible(run) ? run->score : (struct score){.cost = HUGE_VAL};
    struct layout layout;
    enum outcome outcome = slots_search(levels->slots, &goal, &layout, levels->budget);
    run_log(run, "exact: %d setups and at most %" PRId64 " objects: %s", goal.slots,
            goal.most_objects,
            outcome == OUTCOME_FOUND  ? "found"
            : outcome == OUTCOME_NONE ? "none"
                                      : "undecided");
    if (outcome == OUTCOME_FOUND) {
        outcome = offer_layout(levels, &layout);
    }
    bool better = run_feasible(run) && score_better(&run->score, &before);
    return outcome == OUTCOME_FOUND && !better ? OUTCOME_UNKNOWN : outcome;
}

/* The first question is whether any plan is cheaper, as mostly none is. If one is, the fewest
 * objects are found by halving. */
static enum outcome lower_objects(struct levels *levels, int setups)
{
    struct goal goal = {setups, levels->fewest_objects, 0, ANLCP_UNLIMITED};
    for (bool first = true;; first = false) {
        int64_t most = most_objects(levels, AIM_COST, setups);
        goal.most_objects = first ? most : most - (most - goal.fewest_objects) / 2;
        enum outcome outcome = ask(levels, goal);
        if (outcome == OUTCOME_NONE && goal.most_objects < most) {
            goal.fewest_objects = goal.most_objects + 1;
        } else if (outcome != OUTCOME_FOUND) {
            return outcome;
        }
    }
}

static enum outcome lower_cost(struct levels *levels)
{
    struct run *run = levels->run;
    const struct problem *problem = run->problem;
    int64_t most_setups = min64(problem->max_setups, problem->max_objects / problem->min_run);
    for (int64_t setups = max64(1, run->least_setups); setups <= most_setups; setups++) {
        double least =
            cost_of(levels, setups, max64(levels->fewest_objects, setups * problem->min_run));
        if (run_feasible(run) && !cost_below(least, run->score.cost)) {
            break;
        }
        run_raise_bound(run, least);
        enum outcome outcome =
            setups <= MOST_SLOTS ? lower_objects(levels, (int)setups) : OUTCOME_UNKNOWN;
        if (outcome != OUTCOME_NONE) {
            return outcome;
        }
    }
    return OUTCOME_NONE;
}

/* The cost is proved, so each number of setups allows just one number of objects. */
static enum outcome break_ties(struct levels *levels)
{
    const struct run *run = levels->run;
    for (int64_t setups = max64(1, run->least_setups); setups <= run->score.setups;) {
        bool last = setups == run->score.setups;
        int64_t objects = last ? run->score.objects : most_objects(levels, AIM_TIES, setups);
        enum outcome outcome = OUTCOME_NONE;
        if (!cost_below(cost_of(levels, setups, objects), run->score.cost) &&
            !(last && run->score.surplus == 0)) {
            struct goal goal = {(int)setups, objects, objects,
                                last ? run->score.surplus - 1 : ANLCP_UNLIMITED};
            outcome = setups <= MOST_SLOTS ? ask(levels, goal) : OUTCOME_UNKNOWN;
        }
        if (outcome == OUTCOME_NONE) {
            setups++;
        } else if (outcome != OUTCOME_FOUND) {
            return outcome;
        }
    }
    return OUTCOME_NONE;
}

enum outcome levels_search(struct run *run, enum aim aim, struct budget *budget)
{
    const struct problem *problem = run->problem;
    struct arena arena = {0};
    struct levels levels = {
        .run = run,
        .budget = budget,
        .slots = slots_new(problem, run->prices, &arena, budget),
        .fewest_objects = (int64_t)ceil(run->least_material / problem->stocks[0].weight - 1e-6)};
    enum outcome outcome = OUTCOME_NO_MEMORY;
    if (levels.slots) {
        outcome = aim == AIM_COST ? lower_cost(&levels) : break_ties(&levels);
    }
    arena_free(&arena);
    return outcome;
}
