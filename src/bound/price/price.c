/* The tree, best bound first. Each node owns its model, so the open nodes can be dealt to lanes
 * that work apart for a turn, and are then gathered in the order of the lanes. */
#include "bound/price/price.h"

#include <stdlib.h>

#include "base/error.h"
#include "bound/price/branching.h"
#include "bound/price/tuning.h"
#include "engine/team.h"
#include "model/objective.h"

enum { MOST_KINDS = 32, MOST_DEMAND = 10000 };
enum { LANES = 8, NODES_A_TURN = 8 };
/* With more in open nodes, the deepest comes first, which adds no more. */
static const int64_t MOST_BYTES = 64 << 20;

struct open_node {
    struct model model;
    int64_t bytes;
    int depth;
    double lp_bound; /* proved by the LPs on the way to it */
    double bound;    /* that or the solver's, rounded up */
};

struct lane {
    struct worker *worker;
    struct open_node *nodes;
    int count, room;
    bool deepest_first;
    double given_up; /* the least bound of the nodes that could not be finished, or HUGE_VAL */
    int64_t turn_work;
};

struct price_tree {
    struct lane open; /* holds the nodes between the turns, and has no worker */
    struct lane lanes[LANES];
    int64_t spent;
};

bool branch_and_price_applies(const struct solver *solver, const struct budget *budget)
{
    const struct problem *problem = solver->problem;
    bool applies = solver_feasible(solver) && solver->score.cost > 0 &&
                   problem->m <= PRICE_MOST_LENGTHS && problem->stock_count <= MOST_KINDS &&
                   problem->max_open >= problem->m && problem->min_run <= MOST_DEMAND &&
                   (objective_rates(problem).setup > 0 || problem->max_setups != ANLCP_UNLIMITED);
    for (int i = 0; i < problem->m; i++) {
        applies &= problem->low[i] <= MOST_DEMAND;
    }
    int64_t m = problem->m;
    return applies && 20 * columns_work(problem) + 100 * m * m * m < budget_left(budget);
}

static bool add_limit(struct model *model, struct row row, int64_t limit)
{
    row.sign = -1;
    row.limit = (double)limit;
    return limit == ANLCP_UNLIMITED || model_add_row(model, &row);
}

static bool build_root(const struct solver *solver, struct model *model, uint16_t *table)
{
    const struct problem *problem = solver->problem;
    bool enough =
        model_add_row(
            model,
            &(struct row){.kind = ROW_MATERIAL, .sign = 1, .limit = solver->least_material}) &&
        add_limit(model, (struct row){.kind = ROW_OBJECTS, .stock = ALL}, problem->max_objects) &&
        add_limit(model, (struct row){.kind = ROW_FREQUENCY, .item = ALL, .from = 1},
                  problem->max_setups);
    for (int s = 0; enough && s < problem->stock_count; s++) {
        enough = add_limit(model, (struct row){.kind = ROW_OBJECTS, .stock = s},
                           problem->stocks[s].available);
    }
    for (int i = 0; enough && i < problem->m; i++) {
        int64_t low = problem->low[i];
        for (int x = 0; x <= model_top(problem, i); x++) {
            table[x] = (uint16_t)min64(x, low);
        }
        enough = low == 0 || model_add_row(model, &(struct row){.kind = ROW_SUPPLY,
                                                                .sign = 1,
                                                                .limit = (double)low,
                                                                .item = i,
                                                                .table = table});
    }
    for (int p = 0; enough && p < solver->best.size; p++) {
        enough = model_add_column(model, &solver->best.patterns[p], false);
    }
    return enough;
}

/* Takes the node's model over, also when memory runs out. */
static bool push(struct lane *lane, struct open_node node)
{
    if (!RESERVE(lane->nodes, lane->room, lane->count + 1)) {
        model_clear(&node.model);
        return false;
    }
    node.bytes = node.bytes > 0 ? node.bytes : model_bytes(&node.model);
    lane->nodes[lane->count++] = node;
    return true;
}

/* Among equal bounds the deepest node is the likeliest to give a plan. */
static bool comes_before(const struct open_node *a, const struct open_node *b, bool deepest_first)
{
    return deepest_first || a->bound == b->bound ? a->depth >= b->depth : a->bound < b->bound;
}

static struct open_node pop(struct lane *lane)
{
    int best = 0;
    for (int n = 1; n < lane->count; n++) {
        best = comes_before(&lane->nodes[n], &lane->nodes[best], lane->deepest_first) ? n : best;
    }
    struct open_node node = lane->nodes[best];
    lane->nodes[best] = lane->nodes[--lane->count];
    return node;
}

/* A best plan has no run without a piece that is needed. */
static double most_runs(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    int64_t pieces = 0;
    for (int i = 0; i < problem->m; i++) {
        pieces += problem->low[i];
    }
    double most = (double)min64(pieces, min64(problem->max_setups, problem->max_objects));
    double spare = objective_tie_cutoff(solver->score.cost) -
                   objective_cost(problem, solver->least_material, 0);
    double setup = objective_rates(problem).setup;
    return setup > 0 ? fmin(most, floor(fmax(0, spare) / setup)) : most;
}

static bool offer_support(struct solver *solver, const struct lp_support *support)
{
    struct solution plan = {0};
    bool enough = true;
    for (int s = 0; enough && s < support->count; s++) {
        struct pattern run = *support->runs[s];
        run.count *= llround(support->values[s]);
        enough = solution_add(&plan, &run);
    }
    enough = enough && solver_offer(solver, &plan, "exact") == ANLCP_OK;
    solution_clear(&plan);
    return enough;
}

/* Keeps the node open, with the columns and cuts that it has gained. */
static bool push_again(struct lane *lane, struct open_node node)
{
    struct relaxation *lp = &lane->worker->lp;
    relaxation_save(lp);
    node.model = lp->model;
    node.bytes = 0;
    lp->model = (struct model){.problem = node.model.problem};
    return push(lane, node);
}

static bool push_children(struct lane *lane, struct open_node node)
{
    struct open_node down = {
        .depth = node.depth + 1, .lp_bound = node.lp_bound, .bound = node.bound};
    struct open_node up = down;
    bool enough = branching_split(lane->worker, &down.model, &up.model);
    enough &= push(lane, down);
    return push(lane, up) && enough;
}

/* False when memory runs out. */
static bool work_on(struct lane *lane, struct solver *solver, struct open_node node)
{
    struct worker *worker = lane->worker;
    double cost = solver->score.cost;
    model_clear(&worker->lp.model);
    worker->lp.model = node.model;
    worker->cutoff = objective_cutoff(solver->problem, cost);
    worker->most_runs = most_runs(solver);
    worker->bound = node.lp_bound;
    enum node_end end =
        node.bound > worker->cutoff ? NODE_CLOSED : node_solve(worker, node.depth == 0);
    if (end == NODE_CLOSED || end == NODE_NO_MEMORY) {
        return end == NODE_CLOSED;
    }
    node.lp_bound = worker->bound;
    node.bound = fmax(node.bound, objective_round_bound(solver->problem, worker->bound));
    if (end == NODE_SOLVED && support_is_whole(&worker->support)) {
        if (!offer_support(solver, &worker->support)) {
            return false;
        }
        if (cost_below(solver->score.cost, cost)) {
            return push_again(lane, node); /* it may hold a still cheaper plan */
        }
    } else if (end == NODE_STOPPED && worker->budget->over) {
        return push_again(lane, node);
    } else if (end == NODE_SOLVED && worker->lp.rows + MOST_SPLITS < MOST_MODEL_ROWS) {
        return push_children(lane, node);
    }
    lane->given_up = fmin(lane->given_up, node.bound);
    return true;
}

static anlcp_code take_turn(struct solver *solver, struct budget *budget, void *context)
{
    struct lane *lane = context;
    lane->worker = lane->worker ? lane->worker : worker_new(solver);
    bool enough = lane->worker != NULL;
    while (enough && lane->count > 0 && budget->spent < lane->turn_work &&
           budget_spend(budget, 3000)) {
        lane->worker->budget = budget;
        enough = work_on(lane, solver, pop(lane));
    }
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

/* While the lanes are few, each takes one node, so that they soon are more. */
static int64_t turn_work(const struct price_tree *tree, int lanes)
{
    int64_t work =
        PRICE_TUNING.least_turn + (int64_t)(PRICE_TUNING.turn_share * (double)tree->spent);
    return 2 * lanes < LANES ? 1 : min64(work, PRICE_TUNING.most_turn);
}

/* Deals the best open nodes out, lets the lanes take a turn, and gathers what they leave open. */
static anlcp_code play_round(struct solver *solver, struct price_tree *whole, struct budget *budget)
{
    struct lane *tree = &whole->open;
    struct lane *lanes = whole->lanes;
    int64_t bytes = 0;
    for (int n = 0; n < tree->count; n++) {
        bytes += tree->nodes[n].bytes;
    }
    budget_spend(budget, 50 * (int64_t)tree->count);
    tree->deepest_first = bytes > MOST_BYTES;
    int count = (int)min64(LANES, tree->count);
    bool enough = true;
    for (int n = 0; enough && n < NODES_A_TURN * count && tree->count > 0; n++) {
        enough = push(&lanes[n % count], pop(tree));
    }
    struct task tasks[LANES];
    int64_t work = budget->work == ANLCP_UNLIMITED ? ANLCP_UNLIMITED
                                                   : (budget->work - budget->spent) / count + 1;
    for (int l = 0; l < count; l++) {
        lanes[l].deepest_first = tree->deepest_first;
        lanes[l].turn_work = turn_work(whole, count);
        tasks[l] = (struct task){
            .stage = take_turn, .context = &lanes[l], .work = work, .seconds = HUGE_VAL};
    }
    int64_t before = budget->spent;
    anlcp_code code = enough ? team_run(solver, budget, tasks, count) : ANLCP_OK;
    whole->spent += budget->spent - before;
    for (int l = 0; l < count; l++) {
        tree->given_up = fmin(tree->given_up, lanes[l].given_up);
        while (lanes[l].count > 0) {
            enough &= push(tree, lanes[l].nodes[--lanes[l].count]);
        }
    }
    return enough ? code : FAIL_MEMORY(&solver->error);
}

static void raise_bound(struct solver *solver, const struct lane *tree)
{
    double bound = fmin(tree->given_up, solver->score.cost);
    for (int n = 0; n < tree->count; n++) {
        bound = fmin(bound, tree->nodes[n].bound);
    }
    solver_raise_bound(solver, bound);
}

static void free_lane(struct lane *lane)
{
    for (int n = 0; n < lane->count; n++) {
        model_clear(&lane->nodes[n].model);
    }
    free(lane->nodes);
    worker_free(lane->worker);
}

struct price_tree *price_tree_new(const struct solver *solver)
{
    struct price_tree *tree = calloc(1, sizeof *tree);
    if (!tree) {
        return NULL;
    }
    tree->open.given_up = HUGE_VAL;
    for (int l = 0; l < LANES; l++) {
        tree->lanes[l] = tree->open;
    }
    struct open_node root = {.model.problem = solver->problem, .bound = solver->bound};
    struct worker *worker = tree->lanes[0].worker = worker_new(solver);
    bool enough = worker && build_root(solver, &root.model, worker->table);
    if (!push(&tree->open, root) || !enough) {
        price_tree_free(tree);
        return NULL;
    }
    return tree;
}

void price_tree_free(struct price_tree *tree)
{
    if (tree) {
        free_lane(&tree->open);
        for (int l = 0; l < LANES; l++) {
            free_lane(&tree->lanes[l]);
        }
        free(tree);
    }
}

anlcp_code branch_and_price(struct solver *solver, struct price_tree *tree, struct budget *budget)
{
    anlcp_code code = ANLCP_OK;
    while (code == ANLCP_OK && tree->open.count > 0 && !solver_proved(solver) &&
           !budget_over(budget)) {
        code = play_round(solver, tree, budget);
        if (code == ANLCP_OK) {
            raise_bound(solver, &tree->open);
        }
    }
    return code;
}
