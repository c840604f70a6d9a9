#include "search/reduce/lineup.h"

#include "search/reduce/tuning.h"

static bool goes_before(struct slot a, struct slot b)
{
    if (a.count != b.count) {
        return a.count > b.count;
    }
    return a.capacity != b.capacity ? a.capacity < b.capacity : a.stock < b.stock;
}

void lineup_sort(struct lineup *lineup)
{
    for (int run = 1; run < lineup->size; run++) {
        struct slot slot = lineup->slots[run];
        int at = run;
        for (; at > 0 && goes_before(slot, lineup->slots[at - 1]); at--) {
            lineup->slots[at] = lineup->slots[at - 1];
        }
        lineup->slots[at] = slot;
    }
}

bool lineup_same(const struct lineup *a, const struct lineup *b)
{
    bool same = a->size == b->size;
    for (int run = 0; same && run < a->size; run++) {
        same = slot_same(a->slots[run], b->slots[run]);
    }
    return same;
}

int64_t lineup_objects(const struct lineup *lineup, int stock)
{
    int64_t objects = 0;
    for (int run = 0; run < lineup->size; run++) {
        objects += stock < 0 || lineup->slots[run].stock == stock ? lineup->slots[run].count : 0;
    }
    return objects;
}

double lineup_material(const struct problem *problem, const struct lineup *lineup)
{
    double material = 0;
    for (int run = 0; run < lineup->size; run++) {
        struct slot slot = lineup->slots[run];
        material += (double)slot.count * problem->stocks[slot.stock].weight;
    }
    return material;
}

wide lineup_length(const struct lineup *lineup)
{
    wide length = 0;
    for (int run = 0; run < lineup->size; run++) {
        length += (wide)lineup->slots[run].count * lineup->slots[run].capacity;
    }
    return length;
}

struct slot *lineup_any(struct lineup *lineup, struct random *random)
{
    return &lineup->slots[random_index(random, lineup->size)];
}

/* A frequency that may suit in place of `count`. Where quantities are exact, the new frequencies
 * have to add up to the same amounts as the old. So they are mostly sums and differences of those,
 * or divide an item's quantity. */
static int64_t other_count(const struct run_group *group, int64_t count, struct random *random)
{
    double draw = random_unit(random);
    int64_t sign = random_bits(random) & 1 ? 1 : -1;
    if (draw < REDUCE.by_sum) {
        return count + sign * group->lineup.slots[random_index(random, group->lineup.size)].count;
    }
    if (draw < REDUCE.by_sum + REDUCE.by_quantity) {
        int64_t need = group->wants[random_index(random, group->want_count)].need;
        return sign > 0 ? need : ceil_div(need, random_between(random, 1, 3));
    }
    return count + sign * random_between(random, 1, count / 2 + 1);
}

/* Moves objects between this run and another. */
static void shift(const struct run_group *group, struct lineup *lineup, struct slot *slot,
                  struct random *random)
{
    for (int tries = 0; tries < 3; tries++) {
        struct slot *other = lineup_any(lineup, random);
        int64_t gain = other_count(group, slot->count, random) - slot->count;
        if (other != slot && gain < other->count && slot->count + gain > 0) {
            slot->count += gain;
            other->count -= gain;
            return;
        }
    }
}

struct lineup lineup_vary(const struct run_group *group, int size, struct random *random)
{
    struct lineup lineup = group->lineup;
    struct slot *slot = lineup_any(&lineup, random);
    if (size < lineup.size) {
        int64_t count = slot->count;
        *slot = lineup.slots[--lineup.size];
        lineup_any(&lineup, random)->count += count;
    } else if (size > lineup.size) {
        struct slot *added = &lineup.slots[lineup.size++];
        *added = (struct slot){slot->stock, 0, slot->capacity};
        shift(group, &lineup, added, random);
    } else {
        shift(group, &lineup, slot, random);
    }
    while (random_unit(random) < REDUCE.further_shift) {
        shift(group, &lineup, lineup_any(&lineup, random), random);
    }
    return lineup;
}
