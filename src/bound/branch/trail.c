#include "bound/branch/trail.h"

#include <math.h>

#include "base/random.h"

void trail_set_rival(struct trail *trail, const struct solver *solver)
{
    if (trail->duals && !solver_feasible(solver)) {
        trail->rival = (struct score){.bought = trail->problem->offcuts_first ? HUGE_VAL : 0,
                                      .cost = HUGE_VAL};
        trail->cutoff = HUGE_VAL;
        return;
    }
    trail->rival = solver->score;
    trail->cutoff = trail->aim == AIM_TIES ? objective_tie_cutoff(solver->score.cost)
                                           : objective_cutoff(trail->problem, solver->score.cost);
}

double trail_worth(const struct trail *trail, int item)
{
    int64_t missing = trail_missing(trail, item);
    if (missing == 0 || !trail->duals) {
        return 0;
    }
    return trail->duals->per_piece[item] * (double)missing +
           trail->duals->per_item[item] * (trail->made[item] == 0 ? 1 : 0.5);
}

/* The stock that is left for further runs. */
struct supply {
    double width;
    int64_t capacity;    /* of the longest object */
    anlcp_length length; /* of the same */
    anlcp_length shortest;
    double weight, density; /* the least for an object, and for a unit of width */
};

static struct supply supply_left(const struct trail *trail)
{
    const struct problem *problem = trail->problem;
    struct supply supply = {.shortest = INT64_MAX, .weight = HUGE_VAL, .density = HUGE_VAL};
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        int64_t left = stock->available - trail->used[s];
        if (left >= problem->min_run && stock->capacity >= problem->width[problem->m - 1]) {
            double density = stock->weight / (double)stock->capacity;
            supply.width += (double)left * (double)stock->capacity;
            supply.capacity = max64(supply.capacity, stock->capacity);
            supply.length = max64(supply.length, stock->length);
            supply.shortest = min64(supply.shortest, stock->length);
            supply.weight = stock->weight < supply.weight ? stock->weight : supply.weight;
            supply.density = density < supply.density ? density : supply.density;
        }
    }
    return supply;
}

/* The missing pieces. Lengths are in steps, without the kerf. */
struct need {
    double lost; /* objective_uncut() of those that fit no stock; the rest is of the others */
    double width, length, worth;
    int64_t pieces, long_pieces; /* the latter take more than half an object */
    int64_t items, long_items, one_each;
    int64_t narrowest;
};

static struct need need_left(const struct trail *trail, int lead, int64_t capacity)
{
    const struct problem *problem = trail->problem;
    struct need need = {0};
    for (int i = lead; i < problem->m; i++) {
        int64_t missing = trail_missing(trail, i);
        int64_t width = problem->width[i];
        if (width > capacity) {
            need.lost += objective_uncut(problem, i, trail->made[i]);
        } else if (missing > 0) {
            need.width += (double)missing * (double)width;
            need.length += (double)missing * (double)(width - problem->kerf);
            need.worth += trail_worth(trail, i);
            need.pieces += missing;
            need.long_pieces += 2 * width > capacity ? missing : 0;
            need.items++;
            need.long_items += 2 * width > capacity;
            need.one_each += width;
            need.narrowest = width;
        }
    }
    return need;
}

/* Adds the least that it takes to cut what is needed, when `spared` of its length may stay uncut.
 */
static void add_rest(const struct problem *problem, const struct need *need,
                     const struct supply *supply, double spared, struct score *hope)
{
    double width = spared > 0 ? need->length - spared : need->width;
    if (width <= 0 || supply->capacity == 0) {
        return;
    }
    int64_t objects = (int64_t)ceil(width / (double)supply->capacity * (1 - 1e-14));
    int64_t setups = 1;
    if (spared <= 0) {
        setups = max64(need->long_items, ceil_div(need->one_each, supply->capacity));
        setups =
            max64(setups, ceil_div(need->items, min64(problem->max_pieces, problem->max_distinct)));
        objects =
            max64(objects, max64(need->long_pieces, ceil_div(need->pieces, problem->max_pieces)));
    }
    objects = max64(objects, setups * problem->min_run);
    double material = fmax(supply->weight * (double)objects, supply->density * width);
    hope->cost += objective_cost(problem, material, (double)setups);
    hope->stock_length += (wide)objects * supply->shortest;
    hope->setups += setups;
    hope->objects += objects;
}

/* The node's score with the pieces cut so far, which only the tie-breaks need. */
static struct score score_so_far(const struct trail *trail, const struct trail_node *node)
{
    struct score score = node->score;
    for (int i = 0; i < trail->problem->m && trail->aim == AIM_TIES; i++) {
        score_add_item(trail->problem, &score, i, trail->made[i]);
    }
    score.uncut = node->score.uncut;
    return score;
}

/* In each field, no plan through the node that cuts as much as the rival scores better. */
static struct score hope_at(const struct trail *trail, const struct trail_node *node, double *worth)
{
    const struct problem *problem = trail->problem;
    struct supply supply = supply_left(trail);
    struct need need = need_left(trail, node->lead, supply.capacity);
    struct score hope = score_so_far(trail, node);
    hope.uncut += need.lost;
    add_rest(problem, &need, &supply, trail->rival.uncut - hope.uncut, &hope);
    if (need.width > supply.width) {
        double share = 1 - (double)problem->kerf / (double)need.narrowest;
        hope.uncut += ceil((need.width - supply.width) * share * (1 - 1e-9));
    }
    if (need.items > 0) {
        anlcp_length most_left = supply.length - need.narrowest * problem->step;
        hope.remnant = problem->remnant > 0 ? max64(hope.remnant, most_left) : 0;
        hope.rack.longest = problem->keep_offcuts > 0 ? max64(hope.rack.longest, most_left) : 0;
        hope.shortfall = hope.rack.shortfall = 0;
    }
    hope.excess = objective_excess(problem, hope.objects, hope.setups);
    *worth = need.worth;
    return hope;
}

double trail_slack(const struct trail *trail, const struct trail_node *node, double paid)
{
    const struct score *rival = &trail->rival;
    double worth = 0;
    struct score hope = hope_at(trail, node, &worth);
    if (trail->aim == AIM_TIES) {
        hope.uncut = fmax(hope.uncut, rival->uncut);
        hope.excess = max64(hope.excess, rival->excess);
        hope.bought = fmax(hope.bought, rival->bought);
    }
    if (hope.uncut != rival->uncut || hope.excess != rival->excess ||
        !cost_equal(hope.bought, rival->bought)) {
        return score_better(&hope, rival) ? HUGE_VAL : -1;
    }
    if (hope.cost > trail->cutoff || (trail->aim == AIM_TIES && !score_wins_tie(&hope, rival))) {
        return -1;
    }
    double base = trail->duals ? trail->duals->base : 0;
    double error = trail->duals ? 1e-14 * (fabs(base) + fabs(paid) + worth) : 0;
    return trail->cutoff + error - (base + paid + worth);
}

/* Appends a digit from 0 to `most`. A number that grows too large becomes 0 and stays so. */
static wide append(wide state, int64_t digit, int64_t most)
{
    return state == 0 || __builtin_mul_overflow(state, (wide)most + 1, &state) ||
                   __builtin_add_overflow(state, digit, &state)
               ? 0
               : state;
}

/* All that the further runs depend on, as one number. */
static wide state_at(const struct trail *trail, const struct trail_node *node)
{
    const struct problem *problem = trail->problem;
    wide state = append(1, node->lead, problem->m);
    for (int i = 0; i < problem->m; i++) {
        int64_t most = trail->extras ? problem->demand[i] : problem->low[i];
        if (problem->min_used > 0) {
            most = problem->high[i] == ANLCP_UNLIMITED ? problem->demand[i] : problem->high[i];
        }
        bool matters = i >= node->lead || problem->min_used > 0 || trail->extras;
        state = append(state, matters ? min64(trail->made[i], most) : 0, most);
    }
    for (int s = 0; s < problem->stock_count; s++) {
        if (problem->stocks[s].available != ANLCP_UNLIMITED) {
            state = append(state, trail->used[s], problem->stocks[s].available);
        }
    }
    if (problem->max_setups != ANLCP_UNLIMITED) {
        state = append(state, node->score.setups, MOST_RUNS);
    }
    if (problem->max_objects != ANLCP_UNLIMITED) {
        state =
            node->score.objects <= INT32_MAX ? append(state, node->score.objects, INT32_MAX) : 0;
    }
    return state;
}

/* Whether `a` stays no worse than `b` when both go on in the same way. */
static bool is_no_worse(struct score a, struct score b, enum proof_aim aim)
{
    if (a.uncut != b.uncut) {
        return a.uncut < b.uncut;
    }
    if (!cost_equal(a.bought, b.bought)) {
        return a.bought < b.bought;
    }
    if (aim == AIM_COST || !cost_equal(a.cost, b.cost)) {
        return a.cost <= b.cost * (1 + 1e-15);
    }
    /* These two are maxima, so a later run may wipe out a lead in them. */
    if (a.remnant < b.remnant || a.rack.longest < b.rack.longest) {
        return false;
    }
    a.remnant = b.remnant;
    a.rack.longest = b.rack.longest;
    return !score_wins_tie(&b, &a);
}

bool trail_seen(struct trail *trail, const struct trail_node *node)
{
    wide state = trail->visit_count > 0 ? state_at(trail, node) : 0;
    if (state == 0) {
        return false;
    }
    uint64_t hash = random_mix((uint64_t)state + random_mix((uint64_t)(state >> 64)));
    struct visit *visit = &trail->visits[hash & (trail->visit_count - 1)];
    struct score score = score_so_far(trail, node);
    if (visit->state == state && visit->node.longest >= node->longest &&
        is_no_worse(visit->node.score, score, trail->aim)) {
        return true;
    }
    *visit = (struct visit){state, {node->lead, node->longest, score}};
    return false;
}
