/* Some best plan has no run that is longer than it need be, and no piece that could be left out, so
 * only such runs are tried. */
#include "bound/branch/tree.h"

#include <math.h>

#include "base/invariant.h"
#include "bound/branch/arrange.h"
#include "bound/branch/trail.h"

enum { MOST_VISITS = 1 << 17, WORK_PER_VISIT = 4000 };

struct tree {
    struct trail trail;
    struct solver *solver;
    struct budget *budget;
    bool singly;  /* setups are free, so each object may be a run of its own */
    bool maximal; /* a pattern with room for a missing piece is no better than one that has it */
    enum outcome outcome;
    struct pattern runs[MOST_RUNS];
    struct cut cuts[MOST_RUNS][MOST_ITEMS];
};

/* The runs of one stock and one frequency at a node. */
struct branch {
    const struct trail_node *node;
    double paid; /* by the runs before */
    double slack;
    struct pattern *run;
    double pay;
    int64_t useful[MOST_ITEMS], most[MOST_ITEMS]; /* pieces */
    /* The most that the items from each one on can earn, in all and for a unit of width. */
    double worth[MOST_ITEMS + 1], density[MOST_ITEMS + 1];
};

/* A pattern in the making. */
struct partial {
    int64_t room, knives;
    int64_t used, most_used; /* as min_used counts; beyond the latter, a spare piece is needless */
    double earned;
    int size;
};

static void visit(struct tree *tree, struct trail_node node, double paid);

static bool goes_on(struct tree *tree, int64_t work)
{
    return budget_spend(tree->budget, work) && tree->outcome != OUTCOME_NO_MEMORY;
}

static double earnings(const struct trail *trail, int item, int64_t pieces)
{
    if (!trail->duals || pieces == 0) {
        return 0;
    }
    if (pieces >= trail_missing(trail, item)) {
        return trail_worth(trail, item);
    }
    return trail->duals->per_piece[item] * (double)pieces +
           (trail->made[item] == 0 ? trail->duals->per_item[item] / 2 : 0);
}

/* Adds the run to the trail, or with -1 takes it back. */
static void count_run(struct trail *trail, const struct pattern *run, int64_t sign)
{
    trail->used[run->stock] += sign * run->count;
    for (int c = 0; c < run->size; c++) {
        trail->made[run->cuts[c].item] += sign * run->count * run->cuts[c].pieces;
    }
}

/* How many more pieces of the item are of use. */
static int64_t wanted_of(const struct trail *trail, const struct trail_node *node, int item)
{
    if (trail->extras) {
        return max64(0, max64(trail->problem->low[item], trail->problem->demand[item]) -
                            trail->made[item]);
    }
    return item < node->lead ? 0 : trail_missing(trail, item);
}

/* Whether a run with one more piece, or with one object fewer, is at least as good. */
static bool is_dominated(const struct tree *tree, const struct branch *branch,
                         struct partial partial)
{
    const struct problem *problem = tree->trail.problem;
    const struct pattern *run = branch->run;
    bool too_long = run->count > problem->min_run;
    for (int i = tree->trail.extras ? 0 : branch->node->lead, c = 0; i < problem->m; i++) {
        while (c < run->size && run->cuts[c].item < i) {
            c++;
        }
        int64_t pieces = c < run->size && run->cuts[c].item == i ? run->cuts[c].pieces : 0;
        if (tree->maximal && pieces < branch->useful[i] && problem->width[i] <= partial.room &&
            partial.knives > 0 && (pieces > 0 || run->size < problem->max_distinct)) {
            return true;
        }
        too_long &=
            pieces == 0 || (run->count - 1) * pieces >= wanted_of(&tree->trail, branch->node, i);
    }
    return too_long;
}

static void take_run(struct tree *tree, const struct branch *branch, struct partial partial)
{
    const struct problem *problem = tree->trail.problem;
    struct pattern *run = branch->run;
    run->size = partial.size;
    if (partial.used < problem->min_used || is_dominated(tree, branch, partial)) {
        return;
    }
    struct trail_node child = *branch->node;
    child.longest = run->count;
    score_add_run(problem, &child.score, run->stock,
                  problem->stocks[run->stock].capacity - partial.room, run->count);
    count_run(&tree->trail, run, 1);
    visit(tree, child, branch->paid + branch->pay);
    count_run(&tree->trail, run, -1);
}

/* Tries each of the items from `first` on as the pattern's next. */
static void extend(struct tree *tree, const struct branch *branch, int first,
                   struct partial partial)
{
    const struct problem *problem = tree->trail.problem;
    int lead = branch->node->lead;
    double wanted = branch->pay - branch->slack - partial.earned;
    int end = partial.size == problem->max_distinct ? 0 : first <= lead ? lead + 1 : problem->m;
    for (int i = first; i < end; i++) {
        int64_t width = problem->width[i];
        if (branch->worth[i] < wanted || branch->density[i] * (double)partial.room < wanted) {
            break;
        }
        int64_t pieces = width > partial.room ? 0 : min64(branch->most[i], partial.knives);
        for (pieces = pieces > 1 ? min64(pieces, partial.room / width) : pieces;
             pieces > 0 && goes_on(tree, 18); pieces--) {
            struct partial next = {partial.room - pieces * width,
                                   partial.knives - pieces,
                                   partial.used + pieces * (width - problem->kerf),
                                   partial.most_used,
                                   partial.earned +
                                       earnings(&tree->trail, i, pieces * branch->run->count),
                                   partial.size + 1};
            if (pieces > branch->useful[i]) {
                next.most_used = problem->min_used + width - problem->kerf - 1;
            }
            if (next.used <= next.most_used) {
                branch->run->cuts[partial.size] = (struct cut){i, pieces};
                extend(tree, branch, i + 1, next);
            }
        }
    }
    if (first > lead && wanted <= 0) {
        take_run(tree, branch, partial);
    }
}

static void list_pieces(const struct trail *trail, struct branch *branch)
{
    const struct problem *problem = trail->problem;
    int64_t count = branch->run->count;
    branch->worth[problem->m] = branch->density[problem->m] = 0;
    for (int i = problem->m - 1; i >= 0; i--) {
        int64_t missing = wanted_of(trail, branch->node, i);
        int64_t most = (problem->high[i] - trail->made[i]) / count;
        branch->useful[i] = min64(most, ceil_div(missing, count));
        branch->most[i] = problem->min_used > 0 ? most : branch->useful[i];
        double worth = earnings(trail, i, branch->useful[i] * count);
        int64_t needed = min64(branch->useful[i], ceil_div(trail_missing(trail, i), count));
        double each = worth > 0 ? fmax(earnings(trail, i, count), worth / (double)needed) : 0;
        branch->worth[i] = branch->worth[i + 1] + worth;
        branch->density[i] = fmax(branch->density[i + 1], each / (double)problem->width[i]);
    }
}

static void try_runs(struct tree *tree, struct branch *branch)
{
    const struct trail *trail = &tree->trail;
    const struct problem *problem = trail->problem;
    struct pattern *run = branch->run;
    list_pieces(trail, branch);
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (run->count <= stock->available - trail->used[s]) {
            run->stock = s;
            branch->pay = trail->duals ? trail->duals->per_object[s] * (double)run->count +
                                             trail->duals->per_setup
                                       : objective_run_cost(problem, s, (double)run->count);
            extend(tree, branch, problem->min_used > 0 || trail->extras ? 0 : branch->node->lead,
                   (struct partial){.room = stock->capacity,
                                    .knives = problem->max_pieces,
                                    .most_used = INT64_MAX});
        }
    }
}

static void branch_on_lead(struct tree *tree, const struct trail_node *node, double paid,
                           double slack)
{
    const struct problem *problem = tree->trail.problem;
    struct pattern *run = &tree->runs[node->score.setups];
    struct branch branch = {.node = node, .paid = paid, .slack = slack, .run = run};
    int64_t longest = problem->min_run;
    for (int i = 0; i < problem->m && !tree->singly; i++) {
        longest = max64(longest, wanted_of(&tree->trail, node, i));
    }
    run->cuts = tree->cuts[node->score.setups];
    for (run->count = min64(longest, node->longest);
         run->count >= problem->min_run &&
         goes_on(tree, 15 * problem->m + 6 * problem->stock_count);
         run->count--) {
        try_runs(tree, &branch);
    }
}

static void offer_plan(struct tree *tree, int runs)
{
    enum outcome outcome = arrange_and_offer(tree->solver, tree->runs, runs, tree->budget);
    if (outcome != OUTCOME_FOUND) {
        tree->outcome = outcome;
    }
    if (tree->solver->stage && score_better(&tree->solver->score, &tree->trail.rival)) {
        trail_set_rival(&tree->trail, tree->solver);
        budget_spend(tree->budget, 2000 * (int64_t)tree->trail.problem->stock_count);
    }
}

static void visit(struct tree *tree, struct trail_node node, double paid)
{
    struct trail *trail = &tree->trail;
    const struct problem *problem = trail->problem;
    while (node.lead < problem->m && trail_missing(trail, node.lead) == 0) {
        node.lead++;
        node.longest = INT64_MAX;
    }
    double slack = trail_slack(trail, &node, paid);
    if (!goes_on(tree, 50 + 5 * (problem->m + problem->stock_count)) || slack < 0) {
        return;
    }
    if (node.lead == problem->m) {
        offer_plan(tree, (int)node.score.setups);
    } else if (node.score.setups == MOST_RUNS) {
        tree->outcome = OUTCOME_UNKNOWN;
    } else if (goes_on(tree, 60 + 5 * problem->m) && !trail_seen(trail, &node)) {
        branch_on_lead(tree, &node, paid, slack);
        if (!trail->duals) {
            node.score.uncut += objective_uncut(problem, node.lead, trail->made[node.lead]);
            node.lead++;
            node.longest = INT64_MAX;
            visit(tree, node, paid);
        }
    }
}

double tree_size(const struct problem *problem)
{
    double size = 0;
    double pieces = 0;
    for (int i = 0; i < problem->m; i++) {
        size += log2((double)problem->low[i] + 1);
        pieces += (double)problem->low[i];
    }
    for (int s = 0; s < problem->stock_count; s++) {
        int64_t available = problem->stocks[s].available;
        size += (double)available < pieces ? log2((double)available + 1) : 0;
    }
    return size;
}

/* Under max_open the way to a state matters, so no state is recorded. */
static size_t count_visits(const struct problem *problem, const struct budget *budget)
{
    double useful =
        fmin(exp2(tree_size(problem) + 2), (double)budget_left(budget) / WORK_PER_VISIT);
    size_t count = 1;
    while (count < MOST_VISITS && (double)count < useful) {
        count *= 2;
    }
    return problem->max_open < problem->m ? 0 : count;
}

static void choose_shortcuts(struct tree *tree)
{
    const struct problem *problem = tree->trail.problem;
    bool may = tree->trail.aim == AIM_COST && problem->max_open >= problem->m;
    tree->singly = may && problem->c2 == 0 && problem->max_setups == ANLCP_UNLIMITED &&
                   problem->min_run == 1 && tree->trail.rival.objects < MOST_RUNS / 2;
    tree->maximal = may && (!(problem_features(problem) & FEATURE_HIGH) ||
                            (tree->singly && problem->min_used == 0));
}

static bool is_unwound(const struct trail *trail)
{
    bool unwound = true;
    for (int i = 0; i < trail->problem->m; i++) {
        unwound &= trail->made[i] == 0;
    }
    return unwound;
}

enum outcome tree_search(struct solver *solver, enum proof_aim aim, const struct run_duals *duals,
                         struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct arena arena = {0};
    struct tree *tree = ARENA_NEW(&arena, struct tree, 1);
    size_t visit_count = count_visits(problem, budget);
    struct trail trail = {.problem = problem,
                          .duals = duals,
                          .aim = aim,
                          .extras = aim == AIM_TIES && may_fall_short(problem),
                          .used = ARENA_NEW(&arena, int64_t, problem->stock_count),
                          .visits = ARENA_NEW(&arena, struct visit, visit_count),
                          .visit_count = visit_count};
    enum outcome outcome = OUTCOME_NO_MEMORY;
    if (tree && !arena.failed &&
        (duals || solver_offer(solver, &(struct solution){0}, "exact") == ANLCP_OK)) {
        trail_set_rival(&trail, solver);
        tree->trail = trail;
        tree->solver = solver;
        tree->budget = budget;
        choose_shortcuts(tree);
        budget_spend(budget, 5000 + 60 * (int64_t)visit_count);
        visit(tree, (struct trail_node){.longest = INT64_MAX}, 0);
        INVARIANT(is_unwound(&tree->trail));
        outcome = tree->outcome == OUTCOME_NONE && budget->over ? OUTCOME_UNKNOWN : tree->outcome;
    }
    arena_free(&arena);
    return outcome;
}
