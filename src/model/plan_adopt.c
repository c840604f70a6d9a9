#include "model/plan_adopt.h"

#include <stdlib.h>

#include "base/error.h"

/* How many stocks of one length are searched for one that can take a whole run. */
enum { STOCKS_TRIED = 256 };

struct shelf {
    anlcp_length length;
    double cost;
    int stock;
    int first_stocked; /* at the first shelf of a length: those before this one are empty */
};

struct store {
    const anlcp_order *order;
    struct shelf *shelves; /* by length, then cheapest first */
    int64_t *left;         /* for each stock */
};

static int by_length_then_cost(const void *a, const void *b)
{
    const struct shelf *x = a;
    const struct shelf *y = b;
    if (x->length != y->length) {
        return x->length < y->length ? -1 : 1;
    }
    if (x->cost != y->cost) {
        return x->cost < y->cost ? -1 : 1;
    }
    return x->stock - y->stock;
}

static void fill_store(struct store *store)
{
    const anlcp_order *order = store->order;
    anlcp_length longest = order_longest_stock(order);
    for (int s = 0; s < order->stock_count; s++) {
        const struct order_stock *stock = &order->stocks[s];
        store->shelves[s] = (struct shelf){stock->length, order_stock_cost(stock, longest), s, 0};
        store->left[s] = stock->available;
    }
    qsort(store->shelves, (size_t)order->stock_count, sizeof *store->shelves, by_length_then_cost);
    for (int k = 0; k < order->stock_count; k++) {
        store->shelves[k].first_stocked = k;
    }
}

static bool holds(const struct store *store, int shelf, anlcp_length length)
{
    return shelf < store->order->stock_count && store->shelves[shelf].length == length;
}

/* The first shelf of that length, or NULL. */
static struct shelf *find_shelf(const struct store *store, anlcp_length length)
{
    int low = 0;
    for (int span = store->order->stock_count; span > 0;) {
        int half = span / 2;
        bool above = store->shelves[low + half].length < length;
        low += above ? half + 1 : 0;
        span = above ? span - half - 1 : half;
    }
    return holds(store, low, length) ? &store->shelves[low] : NULL;
}

/* The stock that the next of `count` objects come from, and in *taken how many. When the length has
 * run out they are all charged to one stock, for the verifier to find. */
static int take_stock(struct store *store, struct shelf *first, int named, int64_t count,
                      int64_t *taken)
{
    const anlcp_order *order = store->order;
    bool matches = named < order->stock_count && order->stocks[named].length == first->length;
    int stock = matches ? named : first->stock;
    while (holds(store, first->first_stocked, first->length) &&
           store->left[store->shelves[first->first_stocked].stock] == 0) {
        first->first_stocked++;
    }
    int start = first->first_stocked;
    for (int k = start;
         store->left[stock] < count && k < start + STOCKS_TRIED && holds(store, k, first->length);
         k++) {
        if (store->left[store->shelves[k].stock] > store->left[stock]) {
            stock = store->shelves[k].stock;
        }
    }
    *taken = store->left[stock] > 0 ? min64(count, store->left[stock]) : count;
    if (store->left[stock] > 0 && store->left[stock] != ANLCP_UNLIMITED) {
        store->left[stock] -= *taken;
    }
    return stock;
}

static anlcp_code adopt_pattern(anlcp_plan *plan, const anlcp_plan *given, int index,
                                struct store *store, anlcp_error *error)
{
    const struct plan_pattern *pattern = &given->patterns[index];
    if (pattern->stock < 0 || pattern->stock >= given->order.stock_count) {
        return ANLCP_OK;
    }
    struct shelf *shelf = find_shelf(store, given->order.stocks[pattern->stock].length);
    for (int64_t count = pattern->count; count > 0 && pattern->cut_count > 0;) {
        int64_t taken = count;
        int stock =
            shelf ? take_stock(store, shelf, pattern->stock, count, &taken) : -1 - pattern->stock;
        anlcp_code code = plan_add_pattern(plan, stock, taken, pattern->cuts, pattern->cut_count,
                                           pattern->line, error);
        if (code != ANLCP_OK) {
            return code;
        }
        plan->patterns[plan->pattern_count - 1].number = pattern->number;
        count -= taken;
    }
    return ANLCP_OK;
}

static bool join_repeats(anlcp_plan *plan, struct arena *arena)
{
    int *first = ARENA_NEW(arena, int, plan->pattern_count);
    if (!first || !plan_find_repeats(plan, first)) {
        return false;
    }
    struct plan_pattern *patterns = plan->patterns;
    for (int p = 0; p < plan->pattern_count; p++) {
        if (first[p] != p) {
            patterns[first[p]].count = capped_add(patterns[first[p]].count, patterns[p].count);
        }
    }
    int kept = 0;
    for (int p = 0; p < plan->pattern_count; p++) {
        if (first[p] == p) {
            patterns[kept++] = patterns[p];
        } else {
            free(patterns[p].cuts);
        }
    }
    plan->pattern_count = kept;
    return true;
}

anlcp_code plan_adopt(anlcp_plan *plan, const anlcp_plan *given, anlcp_error *error)
{
    struct arena arena = {0};
    struct store store = {.order = &plan->order};
    store.shelves = ARENA_NEW(&arena, struct shelf, plan->order.stock_count);
    store.left = ARENA_NEW(&arena, int64_t, plan->order.stock_count);
    anlcp_code code = store.shelves && store.left ? ANLCP_OK : FAIL_MEMORY(error);
    if (code == ANLCP_OK) {
        fill_store(&store);
    }
    for (int p = 0; p < given->pattern_count && code == ANLCP_OK; p++) {
        code = adopt_pattern(plan, given, p, &store, error);
    }
    if (code == ANLCP_OK && !join_repeats(plan, &arena)) {
        code = FAIL_MEMORY(error);
    }
    arena_free(&arena);
    return code;
}
