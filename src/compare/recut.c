/* For each way to share the group's objects among the new runs, a depth-first search deals out the
 * items, widest first. Surplus elsewhere in the plan counts toward an item's low, and new surplus
 * is paid for from the width that the group wastes. */
#include "compare/recut.h"

#include <stdlib.h>

#include "base/integer.h"

enum {
    RUNS = GROUP_MOST - 1,
    MOST_ITEMS = 256,          /* in a group */
    MOST_DEALS = 48,           /* kept for an item */
    MOST_COUNTS = 12,          /* piece counts tried for an item in a run */
    MOST_LENGTHS = 200,        /* frequencies tried */
    MOST_LENGTHS_OF_FOUR = 12, /* up to which a group of four tries them all */
    MOST_NODES = 8000,         /* of the search, for one choice of frequencies */
};

/* One item's pieces in each new run. */
struct deal {
    int64_t pieces[RUNS];
    wide surplus; /* as width */
};

struct want {
    int item;
    int64_t width, least, most, fit;
    struct deal deals[MOST_DEALS]; /* by rising surplus */
    int deal_count;
    const struct deal *chosen;
};

struct load {
    int64_t room[RUNS], places[RUNS], lengths[RUNS]; /* what each new pattern can still take */
};

struct recut {
    const struct problem *problem;
    const int64_t *made;
    struct want *wants;
    int want_count, run_count;
    int64_t capacity, objects;
    wide waste; /* the group's width less that of the pieces wanted */
    int64_t lengths[MOST_LENGTHS];
    int length_count;
    struct pattern runs[RUNS];
    int64_t work, nodes_left;
};

struct recut *recut_new(const struct problem *problem, const int64_t *made, struct arena *arena)
{
    struct recut *recut = ARENA_NEW(arena, struct recut, 1);
    if (!recut) {
        return NULL;
    }
    recut->problem = problem;
    recut->made = made;
    recut->wants = ARENA_NEW(arena, struct want, min64(problem->m, MOST_ITEMS));
    for (int r = 0; r < RUNS; r++) {
        recut->runs[r].cuts = ARENA_NEW(arena, struct cut, MOST_ITEMS);
    }
    return arena->failed ? NULL : recut;
}

/* Takes the group's next item from the cuts at `next`, adding up its pieces; -1 after the last. */
static int next_item(const struct pattern *const *group, int size, int *next, int64_t *pieces)
{
    int item = -1;
    for (int g = 0; g < size; g++) {
        if (next[g] < group[g]->size && (item < 0 || group[g]->cuts[next[g]].item < item)) {
            item = group[g]->cuts[next[g]].item;
        }
    }
    *pieces = 0;
    for (int g = 0; g < size; g++) {
        if (next[g] < group[g]->size && group[g]->cuts[next[g]].item == item) {
            *pieces += group[g]->count * group[g]->cuts[next[g]++].pieces;
        }
    }
    return item;
}

/* Lists what the group must cut. False if one piece of each is already too much. */
static bool gather(struct recut *recut, const struct pattern *const *group, int size)
{
    const struct problem *problem = recut->problem;
    int next[GROUP_MOST] = {0};
    int64_t room = recut->run_count * recut->capacity;
    int64_t pieces = 0;
    recut->want_count = 0;
    recut->waste = (wide)recut->objects * recut->capacity;
    for (int item; (item = next_item(group, size, next, &pieces)) >= 0;) {
        int64_t elsewhere = recut->made[item] - pieces;
        recut->work += 12;
        if (elsewhere >= problem->low[item]) {
            continue;
        }
        room -= problem->width[item];
        if (room < 0 || recut->want_count == MOST_ITEMS) {
            return false;
        }
        struct want *want = &recut->wants[recut->want_count++];
        want->item = item;
        want->width = problem->width[item];
        want->least = problem->low[item] - elsewhere;
        want->most = problem->high[item] - elsewhere;
        want->fit = min64(recut->capacity / want->width, problem->max_pieces);
        recut->waste -= (wide)want->least * want->width;
    }
    return true;
}

static void keep_deal(struct want *want, const struct deal *deal)
{
    if (want->deal_count == MOST_DEALS && want->deals[MOST_DEALS - 1].surplus <= deal->surplus) {
        return;
    }
    want->deal_count += want->deal_count < MOST_DEALS;
    int at = want->deal_count - 1;
    for (; at > 0 && want->deals[at - 1].surplus > deal->surplus; at--) {
        want->deals[at] = want->deals[at - 1];
    }
    want->deals[at] = *deal;
}

/* Lists the deals that cut `missing` more pieces in the runs up to `run`, with no piece to spare.
 * Runs are by rising length, so the shortest makes up what the others leave. */
static void list_deals(struct recut *recut, struct want *want, struct deal *deal, int run,
                       int64_t missing, wide waste)
{
    int64_t length = recut->runs[run].count;
    int64_t enough = missing > 0 ? ceil_div(missing, length) : 0;
    recut->work += 8;
    if (run == 0) {
        int64_t surplus = enough * length - missing;
        deal->pieces[0] = enough;
        deal->surplus = (wide)surplus * want->width;
        if (enough <= want->fit && surplus <= want->most - want->least && deal->surplus <= waste) {
            keep_deal(want, deal);
        }
        return;
    }
    int64_t most = min64(enough, want->fit);
    int64_t counts = min64(most, MOST_COUNTS);
    for (int64_t k = counts; k >= 0; k--) {
        deal->pieces[run] = most == counts ? k : most * k / counts;
        list_deals(recut, want, deal, run - 1, missing - deal->pieces[run] * length, waste);
    }
}

static bool take_deal(const struct recut *recut, const struct want *want, struct load *load)
{
    for (int r = 0; r < recut->run_count; r++) {
        int64_t pieces = want->chosen->pieces[r];
        load->room[r] -= pieces * want->width;
        load->places[r] -= pieces;
        load->lengths[r] -= pieces > 0;
        if (load->room[r] < 0 || load->places[r] < 0 || load->lengths[r] < 0) {
            return false;
        }
    }
    return true;
}

/* `waste` is what is left once each item from `index` on has had its least surplus. */
static bool deal_from(struct recut *recut, int index, const struct load *load, wide waste)
{
    if (index == recut->want_count) {
        return true;
    }
    struct want *want = &recut->wants[index];
    wide unusable = 0;
    for (int r = 0; r < recut->run_count; r++) {
        if (load->room[r] < recut->wants[recut->want_count - 1].width) {
            unusable += (wide)load->room[r] * recut->runs[r].count;
        }
    }
    for (int d = 0; d < want->deal_count && recut->nodes_left-- > 0; d++) {
        wide left = waste - (want->deals[d].surplus - want->deals[0].surplus);
        struct load next = *load;
        want->chosen = &want->deals[d];
        recut->work += 10;
        if (left < unusable) {
            break;
        }
        if (take_deal(recut, want, &next) && deal_from(recut, index + 1, &next, left)) {
            return true;
        }
    }
    return false;
}

/* With the frequencies set. */
static bool deal_items(struct recut *recut)
{
    wide waste = recut->waste;
    for (int w = 0; w < recut->want_count; w++) {
        struct want *want = &recut->wants[w];
        struct deal deal = {0};
        want->deal_count = 0;
        list_deals(recut, want, &deal, recut->run_count - 1, want->least, waste);
        if (want->deal_count == 0) {
            return false;
        }
        waste -= want->deals[0].surplus;
    }
    struct load load;
    for (int r = 0; r < RUNS; r++) {
        load.room[r] = recut->capacity;
        load.places[r] = recut->problem->max_pieces;
        load.lengths[r] = recut->problem->max_distinct;
    }
    recut->nodes_left = recut->want_count + MOST_NODES;
    return deal_from(recut, 0, &load, waste);
}

static void add_length(struct recut *recut, int64_t length)
{
    int at = 0;
    while (at < recut->length_count && recut->lengths[at] < length) {
        at++;
    }
    recut->work += at;
    if (length < 1 || length >= recut->objects || recut->length_count == MOST_LENGTHS ||
        (at < recut->length_count && recut->lengths[at] == length)) {
        return;
    }
    for (int k = recut->length_count++; k > at; k--) {
        recut->lengths[k] = recut->lengths[k - 1];
    }
    recut->lengths[at] = length;
}

/* Every frequency if there are few. Otherwise the group's own, their sums, and those at which one
 * piece in each object would finish an item. */
static void list_lengths(struct recut *recut, const struct pattern *const *group, int size)
{
    int64_t halves = recut->objects / 2;
    recut->length_count = 0;
    if (halves <= (size == GROUP_MOST ? MOST_LENGTHS_OF_FOUR : MOST_LENGTHS)) {
        for (; recut->length_count < halves; recut->length_count++) {
            recut->lengths[recut->length_count] = recut->length_count + 1;
        }
        return;
    }
    for (int g = 0; g < size; g++) {
        add_length(recut, group[g]->count);
        for (int h = 0; h < g; h++) {
            add_length(recut, group[g]->count + group[h]->count);
        }
    }
    for (int w = 0; w < recut->want_count; w++) {
        add_length(recut, recut->wants[w].least);
    }
}

static bool try_lengths(struct recut *recut, int64_t a, int64_t b, int64_t c)
{
    int64_t shortest = min64(a, min64(b, c));
    int64_t longest = max64(a, max64(b, c));
    int64_t sorted[RUNS] = {shortest, a + b + c - shortest - longest, longest};
    for (int r = 0; r < recut->run_count; r++) {
        recut->runs[r].count = sorted[r + RUNS - recut->run_count];
    }
    return recut->runs[0].count > 0 && deal_items(recut);
}

static bool share_objects(struct recut *recut, struct budget *budget)
{
    for (int a = 0; a < recut->length_count; a++) {
        int64_t first = recut->lengths[a];
        if (recut->run_count == 2 && try_lengths(recut, 0, first, recut->objects - first)) {
            return true;
        }
        for (int b = a; recut->run_count == 3 && b < recut->length_count; b++) {
            int64_t second = recut->lengths[b];
            if (try_lengths(recut, first, second, recut->objects - first - second)) {
                return true;
            }
            if (!budget_spend(budget, recut->work)) {
                return false;
            }
            recut->work = 0;
        }
    }
    return false;
}

const struct pattern *recut_group(struct recut *recut, const struct pattern *const *group, int size,
                                  struct budget *budget)
{
    recut->run_count = size - 1;
    recut->capacity = recut->problem->stocks[group[0]->stock].capacity;
    recut->objects = 0;
    recut->work = 20;
    for (int g = 0; g < size; g++) {
        recut->objects += group[g]->count;
    }
    bool found = gather(recut, group, size);
    if (found && size == 2) {
        found = try_lengths(recut, 0, 0, recut->objects);
    } else if (found) {
        list_lengths(recut, group, size);
        found = share_objects(recut, budget);
    }
    budget_spend(budget, recut->work);
    for (int r = 0; found && r < recut->run_count; r++) {
        struct pattern *run = &recut->runs[r];
        run->stock = group[0]->stock;
        run->size = 0;
        for (int w = 0; w < recut->want_count; w++) {
            const struct want *want = &recut->wants[w];
            if (want->chosen->pieces[r] > 0) {
                run->cuts[run->size++] = (struct cut){want->item, want->chosen->pieces[r]};
            }
        }
    }
    return found ? recut->runs : NULL;
}
