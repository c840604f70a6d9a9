/* The first columns. Where the LP has several optima, they decide which one is reached. */
#include "base/integer.h"
#include "colgen/master_state.h"
#include "knapsack/first_fit.h"

/* Fills the pattern with as many pieces as fit of each item that is left, longest first. Returns
 * the cut whose item it uses up first. */
static struct cut fill_freely(const struct problem *problem, const double *left,
                              struct pattern *pattern)
{
    int64_t room = problem->stocks[pattern->stock].capacity;
    int64_t places = problem->max_pieces;
    struct cut scarcest = {0};
    pattern->size = 0;
    for (int i = 0; i < problem->m && places > 0 && pattern->size < problem->max_distinct; i++) {
        if (left[i] > MASTER_WHOLE && problem->width[i] <= room) {
            struct cut cut = {i, min64(places, room / problem->width[i])};
            if (pattern->size == 0 ||
                left[i] * (double)scarcest.pieces < left[scarcest.item] * (double)cut.pieces) {
                scarcest = cut;
            }
            pattern->cuts[pattern->size++] = cut;
            room -= cut.pieces * problem->width[i];
            places -= cut.pieces;
        }
    }
    return scarcest;
}

/* First fit with fractional runs, each of which finishes an item: the classic first basis. */
static bool fit_fractionally(const struct problem *problem, int stock, struct solution *fitted)
{
    struct arena arena = {0};
    double *left = ARENA_NEW(&arena, double, problem->m);
    struct pattern pattern = {stock, 0, ARENA_NEW(&arena, struct cut, problem->m), 1};
    bool enough = left && pattern.cuts;
    for (int i = 0; enough && i < problem->m; i++) {
        left[i] = (double)problem->low[i];
    }
    while (enough) {
        struct cut scarcest = fill_freely(problem, left, &pattern);
        if (pattern.size == 0) {
            break;
        }
        double run = left[scarcest.item] / (double)scarcest.pieces;
        for (int c = 0; c < pattern.size; c++) {
            left[pattern.cuts[c].item] -= run * (double)pattern.cuts[c].pieces;
        }
        left[scarcest.item] = 0;
        enough = solution_append(fitted, &pattern);
    }
    arena_free(&arena);
    return enough;
}

static bool add_usable(struct master *master, const struct pattern *pattern)
{
    return !pattern_allowed(master->problem, pattern) || master_bans(master, pattern) ||
           master_add(master, pattern);
}

static bool add_first_columns(struct master *master, const struct pool *known)
{
    const struct problem *problem = master->problem;
    struct solution fitted = {0};
    int stock = first_fit_stock(problem);
    bool enough = stock < 0 ||
                  (master->kind == MASTER_FREE ? fit_fractionally(problem, stock, &fitted)
                                               : first_fit(problem, stock, problem->low, &fitted));
    for (int p = 0; enough && p < fitted.size; p++) {
        enough =
            pool_find(known, &fitted.patterns[p]) >= 0 || add_usable(master, &fitted.patterns[p]);
    }
    solution_clear(&fitted);
    for (int p = 0; enough && p < known->size; p++) {
        enough = add_usable(master, &known->patterns[p]);
    }
    return enough;
}

struct master *master_new(const struct solver *solver, enum master_patterns patterns)
{
    struct master *master = master_empty(solver, patterns);
    if (master && !add_first_columns(master, &solver->columns)) {
        master_free(master);
        return NULL;
    }
    return master;
}
