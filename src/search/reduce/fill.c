/* The runs are filled from the longest down, since few items are wanted in such numbers.
 *
 * The search lives on one bound. Whatever its frequency, a pattern holds one object's width. An
 * item needs some least number of places in the patterns that are left, as an amount needs a least
 * number of coins, the frequencies being the coins. The widths of these places must fit. */
#include "search/reduce/fill.h"

#include <stdlib.h>

#include "base/random.h"

enum {
    TABLE_SIZE = 1024, /* larger quantities get a weaker bound */
    NO_CHANGE = 30000, /* in a table: the amount is no sum of frequencies */
    CHOICES = 16       /* piece counts tried for one item in one pattern */
};

#define TOO_WIDE (INT64_MAX / 4)

/* A piece count, with what it adds to the pattern's width and to the bound. */
struct choice {
    int64_t pieces, width, loss;
};

/* An item that has several choices. The first is the least, and is taken unless another is. */
struct option {
    int want, size;
    int64_t reach; /* the most width that this option and the later ones can add */
    int64_t loss;  /* of the first choices of this option and the later ones */
    struct choice choices[CHOICES];
};

/* The state in which one run is filled. */
struct level {
    int64_t need[GROUP_ITEMS], room[GROUP_ITEMS];
    int64_t places[GROUP_ITEMS]; /* the least that each item takes in this run and the later ones */
    int64_t span;                /* the capacities of this run's stock and the later ones' */
    wide length;                 /* of all their objects */
    wide least_length;           /* that min_used asks of the later ones */
    int64_t least_width, most_width;
    int option_count;
    struct option options[GROUP_ITEMS + 1];
};

struct filler {
    const struct problem *problem;
    const struct run_group *group;
    const struct lineup *lineup;
    uint64_t known;
    int64_t work, effort;
    int table_size;
    uint16_t tables[GROUP_RUNS][TABLE_SIZE]; /* fewest of the runs from this one on, by their sum */
    struct level levels[GROUP_RUNS];
    struct filling filling;
};

struct filler *filler_new(const struct problem *problem)
{
    struct filler *filler = calloc(1, sizeof *filler);
    if (filler != NULL) {
        filler->problem = problem;
    }
    return filler;
}

uint64_t fill_mark(int item, int64_t pieces)
{
    return random_mix((uint64_t)item + 1) * (uint64_t)pieces;
}

uint64_t fill_print(struct slot slot, uint64_t marks)
{
    return random_mix(marks + (uint64_t)slot.stock) * (uint64_t)slot.count;
}

static void build_tables(struct filler *filler)
{
    const struct lineup *lineup = filler->lineup;
    int size = 0;
    for (int i = 0; i < filler->group->want_count; i++) {
        const struct group_want *want = &filler->group->wants[i];
        if (want->room - want->need < lineup->slots[0].count && want->room >= size) {
            size = (int)min64(want->room + 1, TABLE_SIZE);
        }
    }
    filler->table_size = size;
    for (int run = lineup->size - 1; run >= 0 && size > 0; run--) {
        uint16_t *table = filler->tables[run];
        for (int sum = 0; sum < size; sum++) {
            table[sum] = run + 1 < lineup->size ? filler->tables[run + 1][sum] : NO_CHANGE;
        }
        table[0] = 0;
        int coin = (int)min64(lineup->slots[run].count, size);
        for (int sum = coin; sum < size; sum++) {
            table[sum] = (uint16_t)min64(table[sum], table[sum - coin] + 1);
        }
    }
    filler->work += (int64_t)size * lineup->size * 3 / 2;
}

/* A lower bound on the width of the places that an item takes in the runs from `run` on. */
static inline int64_t least_places(const struct filler *filler, int run, int64_t width,
                                   int64_t need, int64_t room)
{
    if (need <= 0) {
        return 0;
    }
    int64_t coin = filler->lineup->slots[run].count;
    if (room < filler->table_size && room - need < coin) {
        int64_t fewest = filler->tables[run][need];
        for (int64_t sum = need + 1; sum <= room; sum++) {
            fewest = min64(fewest, filler->tables[run][sum]);
        }
        return fewest == NO_CHANGE ? TOO_WIDE : fewest * width;
    }
    int64_t fewest = ceil_div(need, coin);
    if (run + 1 == filler->lineup->size && fewest * coin > room) {
        return TOO_WIDE;
    }
    return min64(capped_mul(fewest, width), TOO_WIDE);
}

static int64_t capacity_of(const struct filler *filler, int run)
{
    return filler->lineup->slots[run].capacity;
}

/* Whether a pattern that is known to fit keeps the other pattern rules. */
static bool keeps_rules(struct filler *filler, int run, int64_t width)
{
    const struct problem *problem = filler->problem;
    int64_t pieces = 0;
    int64_t distinct = 0;
    for (int i = 0; i < filler->group->want_count; i++) {
        pieces += filler->filling.pieces[run][i];
        distinct += filler->filling.pieces[run][i] > 0;
    }
    filler->work += filler->group->want_count;
    return pieces > 0 && pieces <= problem->max_pieces && distinct <= problem->max_distinct &&
           width - pieces * problem->kerf >= problem->min_used;
}

static bool finish(struct filler *filler, int size)
{
    uint64_t print = 0;
    for (int run = 0; run < size; run++) {
        uint64_t marks = 0;
        for (int i = 0; i < filler->group->want_count; i++) {
            marks += fill_mark(filler->group->wants[i].item, filler->filling.pieces[run][i]);
        }
        print += fill_print(filler->lineup->slots[run], marks);
    }
    filler->work += (int64_t)2 * size * filler->group->want_count;
    filler->filling.size = size;
    return print != filler->known;
}

/* The bound is exact for the last run, so its pattern fits. */
static bool fill_last(struct filler *filler, int run)
{
    const struct level *level = &filler->levels[run];
    int64_t width = 0;
    for (int i = 0; i < filler->group->want_count; i++) {
        filler->filling.pieces[run][i] = level->places[i] / filler->group->wants[i].width;
        width += level->places[i];
    }
    return keeps_rules(filler, run, width) && finish(filler, run + 1);
}

/* Lists the piece counts from `least` to `most` that lose no more than `slack`. Of many, it takes
 * those nearest to an even share. */
static void list_choices(struct filler *filler, int run, int i, int64_t least, int64_t most,
                         int64_t slack, struct option *option)
{
    const struct level *level = &filler->levels[run];
    int64_t count = filler->lineup->slots[run].count;
    int64_t width = filler->group->wants[i].width;
    if (most >= CHOICES) {
        int64_t share = (int64_t)((wide)level->need[i] * capacity_of(filler, run) / level->length);
        least = max64(least, min64(share - CHOICES / 2, most - CHOICES + 1));
        most = least + CHOICES - 1;
    }
    option->want = i;
    option->size = 0;
    for (int64_t pieces = least; pieces <= most; pieces++) {
        int64_t later = least_places(filler, run + 1, width, level->need[i] - pieces * count,
                                     level->room[i] - pieces * count);
        int64_t loss = pieces * width + later - level->places[i];
        if (loss <= slack) {
            option->choices[option->size++] = (struct choice){pieces, pieces * width, loss};
        }
    }
    filler->work += 4 + 3 * (most - least + 1);
}

static int64_t most_pieces(const struct filler *filler, int run, int i)
{
    const struct level *level = &filler->levels[run];
    int64_t count = filler->lineup->slots[run].count;
    if (level->room[i] < count) {
        return 0;
    }
    int64_t most = level->room[i] / count;
    if (filler->problem->min_used == 0 && level->room[i] > level->need[i]) {
        most = min64(most, ceil_div(level->need[i], count));
    }
    most = min64(most, filler->problem->max_pieces);
    return min64(most, level->most_width / filler->group->wants[i].width);
}

/* Equal runs are filled in the order of their first items. */
static int first_allowed(const struct filler *filler, int run)
{
    int first = 0;
    if (run > 0 && slot_same(filler->lineup->slots[run - 1], filler->lineup->slots[run])) {
        while (filler->filling.pieces[run - 1][first] == 0) {
            first++;
        }
    }
    return first;
}

static void sum_options(struct level *level)
{
    level->options[level->option_count].reach = 0;
    level->options[level->option_count].loss = 0;
    for (int k = level->option_count - 1; k >= 0; k--) {
        struct option *option = &level->options[k];
        option->reach =
            option[1].reach + option->choices[option->size - 1].width - option->choices[0].width;
        option->loss = option[1].loss + option->choices[0].loss;
    }
}

/* Gives each item its least choice, and lists those that have others. Returns the width so far, or
 * TOO_WIDE. *slack loses what the items without a choice lose. */
static int64_t list_options(struct filler *filler, int run, int64_t *slack)
{
    struct level *level = &filler->levels[run];
    const struct lineup *lineup = filler->lineup;
    int first = first_allowed(filler, run);
    /* If all the runs that are left are equal, this one may as well take the first item. */
    bool leads = slot_same(lineup->slots[run], lineup->slots[lineup->size - 1]);
    int64_t width = 0;
    level->option_count = 0;
    for (int i = 0; i < filler->group->want_count; i++) {
        filler->filling.pieces[run][i] = 0;
        if (level->room[i] == 0) {
            continue;
        }
        struct option *option = &level->options[level->option_count];
        list_choices(filler, run, i, leads && level->need[i] > 0,
                     i < first ? 0 : most_pieces(filler, run, i), *slack, option);
        leads = leads && level->need[i] == 0 && filler->problem->min_used == 0;
        if (option->size == 0) {
            return TOO_WIDE;
        }
        filler->filling.pieces[run][i] = option->choices[0].pieces;
        width += option->choices[0].width;
        if (option->size == 1) {
            *slack -= option->choices[0].loss;
        } else {
            level->option_count++;
        }
    }
    sum_options(level);
    return width;
}

static bool fill_from(struct filler *filler, int run);

static bool descend(struct filler *filler, int run)
{
    const struct level *level = &filler->levels[run];
    struct level *next = &filler->levels[run + 1];
    int64_t count = filler->lineup->slots[run].count;
    for (int i = 0; i < filler->group->want_count; i++) {
        int64_t made = filler->filling.pieces[run][i] * count;
        next->need[i] = max64(0, level->need[i] - made);
        next->room[i] = level->room[i] - made;
    }
    return fill_from(filler, run + 1);
}

/* Tries every way to raise the options from `from` on above their first choices. */
static bool extend(struct filler *filler, int run, int from, int64_t width, int64_t slack)
{
    const struct level *level = &filler->levels[run];
    int64_t unused = capacity_of(filler, run) - width;
    if (width >= level->least_width && slack >= level->options[from].loss + unused &&
        keeps_rules(filler, run, width) && descend(filler, run)) {
        return true;
    }
    for (int k = from; k < level->option_count && slack >= 0; k++) {
        const struct option *option = &level->options[k];
        filler->work += 4;
        if (width + option->reach < level->least_width || filler->work > filler->effort) {
            return false;
        }
        int64_t *pieces = &filler->filling.pieces[run][option->want];
        for (int c = 1; c < option->size; c++) {
            const struct choice *choice = &option->choices[c];
            int64_t wider = width + choice->width - option->choices[0].width;
            if (wider > level->most_width) {
                break;
            }
            *pieces = choice->pieces;
            filler->work += 4;
            if (choice->loss <= slack && extend(filler, run, k + 1, wider, slack - choice->loss)) {
                return true;
            }
        }
        *pieces = option->choices[0].pieces;
        slack -= option->choices[0].loss;
    }
    return false;
}

/* The pattern may waste only what the objects have to spare, and must leave enough for the later
 * ones to reach min_used. */
static void set_window(struct filler *filler, int run, wide needed, wide allowed, int64_t slack)
{
    struct level *level = &filler->levels[run];
    int64_t count = filler->lineup->slots[run].count;
    int64_t capacity = capacity_of(filler, run);
    wide spare = level->length - needed;
    wide free_length = allowed - level->least_length;
    int64_t waste = spare < TOO_WIDE ? min64(slack, (int64_t)spare / count) : slack;
    level->least_width = max64(capacity - waste, filler->problem->min_used);
    level->most_width = free_length < 0          ? 0
                        : free_length < TOO_WIDE ? min64(capacity, (int64_t)free_length / count)
                                                 : capacity;
}

static bool fill_from(struct filler *filler, int run)
{
    struct level *level = &filler->levels[run];
    int64_t slack = level->span;
    wide needed = 0;
    wide allowed = 0;
    filler->work += 25 + 5 * (int64_t)filler->group->want_count;
    for (int i = 0; i < filler->group->want_count; i++) {
        int64_t width = filler->group->wants[i].width;
        level->places[i] = least_places(filler, run, width, level->need[i], level->room[i]);
        slack -= level->places[i];
        if (slack < 0) {
            return false;
        }
        needed += (wide)level->need[i] * width;
        allowed += (wide)level->room[i] * width;
    }
    if (needed == 0) {
        return finish(filler, run);
    }
    if (run + 1 == filler->lineup->size) {
        return fill_last(filler, run);
    }
    if (needed > level->length) {
        return false;
    }
    set_window(filler, run, needed, allowed, slack);
    int64_t width = list_options(filler, run, &slack);
    return width <= level->most_width && extend(filler, run, 0, width, slack);
}

const struct filling *fill_lineup(struct filler *filler, const struct run_group *group,
                                  const struct lineup *lineup, uint64_t known, int64_t effort,
                                  int64_t *work)
{
    filler->group = group;
    filler->lineup = lineup;
    filler->known = known;
    filler->effort = effort;
    filler->work = 30;
    int64_t span = 0;
    wide length = 0;
    wide least_length = 0;
    for (int run = lineup->size - 1; run >= 0; run--) {
        struct level *level = &filler->levels[run];
        level->span = span += capacity_of(filler, run);
        level->length = length += (wide)capacity_of(filler, run) * lineup->slots[run].count;
        level->least_length = least_length;
        least_length += (wide)filler->problem->min_used * lineup->slots[run].count;
    }
    for (int i = 0; i < group->want_count; i++) {
        filler->levels[0].need[i] = group->wants[i].need;
        filler->levels[0].room[i] = group->wants[i].room;
    }
    build_tables(filler);
    bool found = fill_from(filler, 0);
    *work += filler->work;
    return found ? &filler->filling : NULL;
}
