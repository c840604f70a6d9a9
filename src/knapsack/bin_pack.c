/* Bin completion: each object takes the widest piece left and then, in turn, every undominated
 * choice of others that wastes no more than the objects allowed have to spare. */
#include "knapsack/bin_pack.h"

#include "base/integer.h"
#include "knapsack/first_fit.h"

enum { MOST_BINS = 256, MOST_CUTS = 2048, STEP_WORK = 3, NODE_WORK = 20 };

struct packer {
    const struct problem *problem;
    struct budget *budget;
    int64_t capacity;
    int count; /* of the items that are wanted; the cuts hold indexes of these */
    int *item;
    int64_t *width, *left;
    struct cut *cuts; /* of all the objects so far */
    int *starts;      /* each object's first cut */
    int bins, used;   /* allowed, and those of the packing found */
};

/* The object being filled. */
struct bin {
    int index, end; /* among the objects; past its last cut */
    int64_t room, places;
    int64_t unpacked;                /* the width of all the pieces left */
    int64_t least_waste, most_waste; /* of the fillings to try now */
};

static bool open_bin(struct packer *packer, int index, int64_t unpacked);

/* Whether a piece left could be added, or take the place of a narrower one. */
static bool dominated(const struct packer *packer, const struct bin *bin)
{
    int start = packer->starts[bin->index];
    if (packer->problem->max_distinct != ANLCP_UNLIMITED) {
        return false;
    }
    for (int i = packer->count - 1; bin->places > 0 && i >= 0 && packer->width[i] <= bin->room;
         i--) {
        if (packer->left[i] > 0) {
            return true;
        }
    }
    for (int c = start + 1; c < bin->end; c++) {
        int64_t widest = packer->width[packer->cuts[c].item] + bin->room;
        for (int i = packer->cuts[c].item - 1; i >= 0 && packer->width[i] <= widest; i--) {
            if (packer->left[i] > 0) {
                return true;
            }
        }
    }
    return false;
}

static bool fill(struct packer *packer, const struct bin *bin, int from, int64_t on_offer);

/* Tries each number of pieces of item i; `behind` is the width left of the narrower items. */
static bool fill_with(struct packer *packer, const struct bin *bin, int i, int64_t behind)
{
    int64_t pieces = min64(packer->left[i], bin->places);
    if (pieces * packer->width[i] > bin->room) {
        pieces = bin->room / packer->width[i];
    }
    for (; pieces > 0 && budget_spend(packer->budget, NODE_WORK); pieces--) {
        struct bin next = *bin;
        next.room -= pieces * packer->width[i];
        next.unpacked -= pieces * packer->width[i];
        next.places -= pieces;
        if (next.room - behind > bin->most_waste) {
            break;
        }
        packer->cuts[next.end++] = (struct cut){i, pieces};
        packer->left[i] -= pieces;
        bool found = fill(packer, &next, i + 1, behind);
        packer->left[i] += pieces;
        if (found) {
            return true;
        }
    }
    return false;
}

/* Goes on with the items from `from`, whose pieces left are `on_offer` wide in all. */
static bool fill(struct packer *packer, const struct bin *bin, int from, int64_t on_offer)
{
    if (bin->room < bin->least_waste) {
        return false;
    }
    if (bin->end < MOST_CUTS - MOST_BINS && bin->room >= packer->width[packer->count - 1] &&
        bin->end - packer->starts[bin->index] < packer->problem->max_distinct) {
        budget_spend(packer->budget, STEP_WORK * (int64_t)(packer->count - from));
        for (int i = from; i < packer->count && bin->room - on_offer <= bin->most_waste; i++) {
            on_offer -= packer->left[i] * packer->width[i];
            if (packer->width[i] <= bin->room && packer->left[i] > 0 &&
                fill_with(packer, bin, i, on_offer)) {
                return true;
            }
        }
    }
    if (bin->room > bin->most_waste || packer->budget->over || dominated(packer, bin)) {
        return false;
    }
    packer->starts[bin->index + 1] = bin->end;
    return open_bin(packer, bin->index + 1, bin->unpacked);
}

/* Fillings that waste no more than their share come first. */
static bool open_bin(struct packer *packer, int index, int64_t unpacked)
{
    int64_t spare = (packer->bins - index) * packer->capacity - unpacked;
    if (unpacked == 0 || spare < 0) {
        packer->used = index;
        return unpacked == 0;
    }
    int widest = index > 0 ? packer->cuts[packer->starts[index - 1]].item : 0;
    while (packer->left[widest] == 0) {
        widest++;
    }
    int64_t behind = unpacked - packer->left[widest] * packer->width[widest];
    struct bin bin = {.index = index,
                      .end = packer->starts[index],
                      .room = packer->capacity,
                      .places = packer->problem->max_pieces,
                      .unpacked = unpacked,
                      .most_waste = spare / (packer->bins - index)};
    if (fill_with(packer, &bin, widest, behind)) {
        return true;
    }
    bin.least_waste = bin.most_waste + 1;
    bin.most_waste = spare;
    return bin.least_waste <= spare && fill_with(packer, &bin, widest, behind);
}

static bool read_packing(struct packer *packer, int stock, struct solution *packing)
{
    solution_clear(packing);
    for (int c = 0; c < packer->starts[packer->used]; c++) {
        packer->cuts[c].item = packer->item[packer->cuts[c].item];
    }
    for (int b = 0; b < packer->used; b++) {
        struct pattern pattern = {stock, packer->starts[b + 1] - packer->starts[b],
                                  packer->cuts + packer->starts[b], 1};
        if (!solution_add(packing, &pattern)) {
            return false;
        }
    }
    return true;
}

/* Replaces `packing` by each one with fewer objects that it finds, from `bins` downward. */
static bool improve(const struct problem *problem, const int64_t *wanted, struct bin_goal goal,
                    int bins, struct solution *packing, struct budget *budget)
{
    struct arena arena = {0};
    struct budget part = budget_part(budget, 1, goal.effort);
    struct packer packer = {.problem = problem,
                            .budget = &part,
                            .capacity = problem->stocks[goal.stock].capacity,
                            .item = ARENA_NEW(&arena, int, problem->m),
                            .width = ARENA_NEW(&arena, int64_t, problem->m),
                            .left = ARENA_NEW(&arena, int64_t, problem->m),
                            .cuts = ARENA_NEW(&arena, struct cut, MOST_CUTS),
                            .starts = ARENA_NEW(&arena, int, MOST_BINS + 1),
                            .bins = bins};
    bool enough = !arena.failed;
    int64_t total = 0;
    for (int i = 0; enough && i < problem->m; i++) {
        if (wanted[i] > 0 && problem->width[i] <= packer.capacity) {
            packer.item[packer.count] = i;
            packer.width[packer.count] = problem->width[i];
            packer.left[packer.count++] = wanted[i];
            total += wanted[i] * problem->width[i];
        }
    }
    while (enough && packer.bins >= max64(goal.least, 1) && open_bin(&packer, 0, total)) {
        enough = read_packing(&packer, goal.stock, packing);
        packer.bins = packer.used - 1;
    }
    arena_free(&arena);
    return enough;
}

bool bin_pack(const struct problem *problem, const int64_t *wanted, struct bin_goal goal,
              struct solution *plan, struct budget *budget)
{
    struct solution packing = {0};
    bool enough = first_fit(problem, goal.stock, wanted, &packing);
    int64_t objects = 0;
    for (int p = 0; p < packing.size; p++) {
        objects += packing.patterns[p].count;
    }
    budget_spend(budget, 10 * (int64_t)problem->m + 200 * (int64_t)packing.size);
    int64_t bins = min64(objects - 1, goal.most);
    if (enough && goal.effort > 0 && bins >= max64(goal.least, 1) && objects <= MOST_BINS) {
        enough = improve(problem, wanted, goal, (int)bins, &packing, budget);
    }
    for (int p = 0; enough && p < packing.size; p++) {
        enough = solution_append(plan, &packing.patterns[p]);
    }
    solution_clear(&packing);
    return enough && solution_tidy(plan);
}
