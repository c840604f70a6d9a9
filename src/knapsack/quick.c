#include "knapsack/quick.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/integer.h"
#include "knapsack/kernel.h"
#include "knapsack/shallow.h"

enum {
    TOP = 30000,     /* what the bound on a pattern's value is scaled to */
    NEVER = -32000,  /* pads each row on the left */
    SHORT_RUN = 4,   /* up to this many counts are tried one by one */
    FEW_OFFERS = 10, /* are searched sooner than tabled */
    EFFORT = 6000,   /* of the exact knapsack */
};

/* An offer in the table's terms. */
struct entry {
    int item, width, most, full;
    int first, each, last;
};

struct quick {
    struct problem problem;
    struct arena memory;
    struct knapsack *exact;
    struct kernel kernel;
    cell *table; /* row r: the most that the first r items are worth in each capacity */
    int cells;   /* of a row, without its padding */
    int64_t passes;
    struct entry entries[QUICK_ITEMS];
    struct offer offers[QUICK_ITEMS];
    struct cut cuts[QUICK_ITEMS];
};

static int whole_blocks(int capacity)
{
    return (capacity / CELL_BLOCK + 1) * CELL_BLOCK;
}

struct quick *quick_new(const struct problem *problem, bool scalar)
{
    struct quick *quick = calloc(1, sizeof *quick);
    if (!quick) {
        return NULL;
    }
    int stride = whole_blocks((int)min64(problem_capacity(problem), QUICK_CAPACITY)) + CELL_BLOCK;
    quick->problem = *problem;
    quick->kernel = kernel_choose(scalar);
    quick->exact = knapsack_new(problem, scalar);
    quick->table = ARENA_NEW(&quick->memory, cell, (min64(problem->m, QUICK_ITEMS) + 2) * stride);
    if (!quick->exact || !quick->table) {
        quick_free(quick);
        return NULL;
    }
    return quick;
}

void quick_free(struct quick *quick)
{
    if (quick) {
        knapsack_free(quick->exact);
        arena_free(&quick->memory);
        free(quick);
    }
}

static cell *row_at(const struct quick *quick, int row)
{
    return quick->table + (ptrdiff_t)row * (quick->cells + CELL_BLOCK) + CELL_BLOCK;
}

static cell *new_row(const struct quick *quick, int row)
{
    cell *start = row_at(quick, row);
    for (int c = -CELL_BLOCK; c < 0; c++) {
        start[c] = NEVER;
    }
    return start;
}

static void start_table(struct quick *quick, int capacity)
{
    quick->cells = whole_blocks(capacity);
    quick->passes = 1;
    memset(new_row(quick, 0), 0, (size_t)quick->cells * sizeof(cell));
}

/* to[c] = max(keep[c], from[c - shift] + value) */
static void relax(struct quick *quick, cell *to, const cell *keep, const cell *from, int shift,
                  int value)
{
    int start = shift / CELL_BLOCK * CELL_BLOCK;
    if (to != keep) {
        memcpy(to, keep, (size_t)start * sizeof(cell));
    }
    quick->kernel.cells(to + start, keep + start, from + start - shift, (cell)value,
                        quick->cells - start);
    quick->passes++;
}

static void charge(const struct quick *quick, int count, struct budget *budget)
{
    budget_spend(budget, 30 + 15 * count + quick->passes * (8 + quick->cells / 48));
}

static int entry_value(const struct entry *entry, int pieces)
{
    return entry->first +
           (pieces > entry->full ? entry->each * entry->full + entry->last : entry->each * pieces);
}

static void add_entry(struct quick *quick, const struct entry *entry, int row)
{
    const cell *before = row_at(quick, row);
    cell *after = new_row(quick, row + 1);
    const cell *keep = before;
    int pieces = 1;
    if (entry->full > SHORT_RUN) {
        /* Up to full - 1 pieces in powers of 2; the one that earns `first` comes on top. */
        cell *spare = new_row(quick, row + 2);
        const cell *from = before;
        for (int left = entry->full - 1, part = 1; left > 0; left -= part, part *= 2) {
            part = part < left ? part : left;
            relax(quick, spare, from, from, part * entry->width, part * entry->each);
            from = spare;
        }
        relax(quick, after, before, spare, entry->width, entry_value(entry, 1));
        keep = after;
        pieces = entry->full + 1;
    }
    for (; pieces <= entry->most; pieces++) {
        relax(quick, after, keep, before, pieces * entry->width, entry_value(entry, pieces));
        keep = after;
    }
}

static double positive(double value)
{
    return value > 0 ? value : 0;
}

/* Keeps the offers that fit and are worth something, scaled so that no pattern exceeds TOP. */
static int make_entries(struct quick *quick, const struct offer *offers, int count, int capacity)
{
    double total = 0;
    double rate = 0;
    int kept = 0;
    for (int o = 0; o < count; o++) {
        const struct offer *offer = &offers[o];
        int64_t width = quick->problem.width[offer->item];
        if (width > capacity || offer->most == 0) {
            continue;
        }
        int most =
            (int)min64(min64(offer->most, capped_add(offer->full, 1)), capacity / (int)width);
        int full = (int)min64(offer->full, most);
        double top = positive(offer->first) + positive(offer->each) * full +
                     (most > full ? positive(offer->last) : 0);
        double one = full > 0 ? positive(offer->first) + positive(offer->each) : 0;
        double best = (top > one * most ? top / most : one) / (double)width;
        rate = best > rate ? best : rate;
        total += top;
        quick->offers[kept] = *offer;
        quick->entries[kept++] = (struct entry){offer->item, (int)width, most, full, 0, 0, 0};
    }
    double scale = TOP / ((total < rate * capacity ? total : rate * capacity) + 1e-100);
    for (int e = 0; e < kept; e++) {
        struct entry *entry = &quick->entries[e];
        const struct offer *offer = &quick->offers[e];
        entry->first = (int)(scale * positive(offer->first));
        entry->each = entry->full > 0 ? (int)(scale * positive(offer->each)) : 0;
        entry->last = entry->most > entry->full ? (int)(scale * positive(offer->last)) : 0;
    }
    return kept;
}

static void add_cut(struct packing *packing, const struct offer *offer, int64_t pieces)
{
    struct cut *cuts = packing->pattern.cuts;
    int at = packing->pattern.size++;
    for (; at > 0 && cuts[at - 1].item > offer->item; at--) {
        cuts[at] = cuts[at - 1];
    }
    cuts[at] = (struct cut){offer->item, pieces};
    packing->value += offer_value(offer, pieces);
}

static void pack_by_table(struct quick *quick, const struct offer *offers, int count, int room,
                          struct packing *packing, struct budget *budget)
{
    int kept = make_entries(quick, offers, count, room);
    start_table(quick, room);
    for (int e = 0; e + 1 < kept; e++) {
        add_entry(quick, &quick->entries[e], e);
    }
    for (int e = kept - 1; e >= 0; e--) {
        const struct entry *entry = &quick->entries[e];
        const cell *before = row_at(quick, e);
        int best = before[room];
        int taken = 0;
        for (int pieces = 1; pieces <= entry->most && pieces * entry->width <= room; pieces++) {
            int value = before[room - pieces * entry->width] + entry_value(entry, pieces);
            if (value >= best) {
                best = value;
                taken = pieces;
            }
        }
        if (taken > 0) {
            add_cut(packing, &quick->offers[e], taken);
            room -= taken * entry->width;
        }
    }
    charge(quick, count, budget);
}

/* Whether it has the answer, which may be that no pattern reaches min_used. */
static bool pack_shallowly(const struct quick *quick, const struct offer *offers, int count,
                           struct space space, struct packing *packing, struct budget *budget)
{
    int64_t pieces[QUICK_ITEMS];
    struct shallow_result result = shallow_pack(&quick->problem, offers, count, space, pieces);
    budget_spend(budget, result.work);
    if (!result.found) {
        packing->pattern.size = 0;
        return result.complete;
    }
    for (int o = 0; o < count; o++) {
        if (pieces[o] > 0) {
            add_cut(packing, &offers[o], pieces[o]);
        }
    }
    return pattern_allowed(&quick->problem, &packing->pattern);
}

static struct packing pack_exactly(struct quick *quick, int stock, const struct offer *offers,
                                   int count, int64_t forced, struct budget *budget)
{
    memcpy(quick->offers, offers, (size_t)count * sizeof *offers);
    double prize = 0;
    if (forced > 0) {
        /* Worth more than all the rest, so that it is taken first and the floor demands it. */
        int64_t capacity = quick->problem.stocks[stock].capacity;
        double rate = 1e-100;
        for (int o = 1; o < count; o++) {
            double top =
                positive(offers[o].first) + positive(offers[o].each) + positive(offers[o].last);
            rate = fmax(rate, top / (double)quick->problem.width[offers[o].item]);
        }
        prize = 2 * rate * (double)capacity;
        quick->offers[0] = (struct offer){offers[0].item, forced, forced - 1, 0, 0, prize};
    }
    struct packing packing =
        knapsack_best(quick->exact, stock, quick->offers, count, 0.75 * prize, EFFORT, budget);
    packing.value += forced > 0 ? offer_value(offers, forced) - prize : 0;
    return packing;
}

struct packing quick_pack(struct quick *quick, int stock, const struct offer *offers, int count,
                          int64_t forced, struct budget *budget)
{
    const struct problem *problem = &quick->problem;
    int64_t room = problem->stocks[stock].capacity;
    struct packing packing = {.pattern = {stock, 0, quick->cuts, 1}, .bound = HUGE_VAL};
    if (forced > 0) {
        room -= forced * problem->width[offers[0].item];
        add_cut(&packing, offers, forced);
    }
    int first = forced > 0;
    if (room >= 0 && room <= QUICK_CAPACITY && problem->min_used == 0 && count > FEW_OFFERS) {
        struct packing tabled = packing;
        pack_by_table(quick, offers + first, count - first, (int)room, &tabled, budget);
        if (pattern_allowed(problem, &tabled.pattern)) {
            return tabled;
        }
        quick->cuts[0] = (struct cut){offers[0].item, forced};
    }
    if (room >= 0) {
        int64_t used = problem->stocks[stock].capacity - room - forced * problem->kerf;
        struct space space = {room, problem->max_pieces - forced, problem->max_distinct - first,
                              problem->min_used - used};
        if (pack_shallowly(quick, offers + first, count - first, space, &packing, budget)) {
            return packing;
        }
    }
    return pack_exactly(quick, stock, offers, count, forced, budget);
}

static int menu_value(const struct menu *menu, int pieces, float scale)
{
    return (int)(scale * (menu->values[pieces] - menu->values[0]));
}

static float menu_scale(const struct menu *menus, int count, int capacity)
{
    float rate = 1e-20F;
    for (int i = 0; i < count; i++) {
        for (int pieces = 1; pieces <= menus[i].most; pieces++) {
            float gain = menus[i].values[pieces] - menus[i].values[0];
            float width = (float)(pieces * menus[i].width);
            rate = gain > rate * width ? gain / width : rate;
        }
    }
    return TOP / (rate * (float)capacity);
}

void quick_choose(struct quick *quick, int capacity, const struct menu *menus, int count,
                  int *pieces, struct budget *budget)
{
    float scale = menu_scale(menus, count, capacity);
    const cell *rows[QUICK_ITEMS + 1];
    start_table(quick, capacity);
    rows[0] = row_at(quick, 0);
    for (int i = 0; i < count; i++) {
        cell *after = new_row(quick, i + 1);
        int best = 0;
        rows[i + 1] = rows[i];
        for (int taken = 1; taken <= menus[i].most; taken++) {
            int value = menu_value(&menus[i], taken, scale);
            if (value > best) {
                relax(quick, after, rows[i + 1], rows[i], taken * menus[i].width, value);
                rows[i + 1] = after;
                best = value;
            }
        }
    }
    int room = capacity;
    for (int i = count; i-- > 0;) {
        int taken = 0;
        while (rows[i][room - taken * menus[i].width] + menu_value(&menus[i], taken, scale) !=
               rows[i + 1][room]) {
            taken++;
        }
        pieces[i] = taken;
        room -= taken * menus[i].width;
    }
    charge(quick, 2 * count, budget);
}
