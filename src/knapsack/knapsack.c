/* Depth-first branch and bound. It starts with cheap bounds, and builds a dynamic program to bound
 * with only once the search has cost as much as that table would. */
#include "knapsack/knapsack.h"

#include <math.h>
#include <stdlib.h>

#include "base/integer.h"
#include "knapsack/ceiling.h"

enum { STEP_WORK = 6, OFFER_WORK = 60, STEPS_BETWEEN_CHARGES = 4096 };

/* Upper limits on one offer or, once folded, on all the offers from it on. */
struct reach {
    struct offer offer;
    double per_width, per_piece, single, total;
    int64_t narrowest;
};

struct knapsack {
    struct problem problem;
    struct arena memory;
    struct ceiling ceiling;
    struct reach *reach; /* by falling value per width */
    struct offer *offers;
    struct cut *path, *best;

    int count, best_size;
    int64_t capacity;
    bool tabled;    /* the ceiling is filled */
    double to_beat; /* what a pattern must exceed to be kept */
    double bound, tolerance;
    int64_t steps, step_limit, charged;
    struct budget *budget;
};

/* A pattern under construction. */
struct partial {
    int size;
    int64_t room, pieces_left;
    double value;
};

struct knapsack *knapsack_new(const struct problem *problem, bool scalar)
{
    struct knapsack *knapsack = calloc(1, sizeof *knapsack);
    if (!knapsack) {
        return NULL;
    }
    knapsack->problem = *problem;
    knapsack->reach = ARENA_NEW(&knapsack->memory, struct reach, problem->m);
    knapsack->offers = ARENA_NEW(&knapsack->memory, struct offer, problem->m);
    knapsack->path = ARENA_NEW(&knapsack->memory, struct cut, problem->m);
    knapsack->best = ARENA_NEW(&knapsack->memory, struct cut, problem->m);
    ceiling_init(&knapsack->ceiling, problem, scalar, &knapsack->memory);
    if (knapsack->memory.failed) {
        knapsack_free(knapsack);
        return NULL;
    }
    return knapsack;
}

void knapsack_free(struct knapsack *knapsack)
{
    if (knapsack) {
        arena_free(&knapsack->memory);
        free(knapsack);
    }
}

/* The value is linear between these counts, so its extremes lie at them. */
static struct reach reach_of(struct offer offer, int64_t width)
{
    struct reach reach = {.offer = offer, .narrowest = width};
    const int64_t corners[] = {1, offer.full, capped_add(offer.full, 1)};
    for (int c = 0; c < 3; c++) {
        if (corners[c] >= 1 && corners[c] <= offer.most) {
            double value = offer_value(&offer, corners[c]);
            reach.single = value > reach.single ? value : reach.single;
            value /= (double)corners[c];
            reach.per_piece = value > reach.per_piece ? value : reach.per_piece;
        }
    }
    reach.total = reach.single;
    reach.per_width = reach.per_piece / (double)width;
    return reach;
}

static int richest_first(const void *a, const void *b)
{
    const struct reach *x = a;
    const struct reach *y = b;
    if (x->per_width != y->per_width) {
        return x->per_width < y->per_width ? 1 : -1;
    }
    return x->offer.item - y->offer.item;
}

/* Keeps the offers that can be of use. A worthless one is, when it fills up to min_used or when the
 * best pattern may be one piece that is worth nothing. */
static void gather(struct knapsack *knapsack, const struct offer *offers, int count, double floor)
{
    const struct problem *problem = &knapsack->problem;
    bool valuable = false;
    int kept = 0;
    for (int o = 0; o < count; o++) {
        struct offer offer = offers[o];
        int64_t width = problem->width[offer.item];
        offer.most = min64(min64(offer.most, problem->max_pieces), knapsack->capacity / width);
        offer.full = min64(offer.full, offer.most);
        if (problem->min_used == 0) {
            offer.most = min64(offer.most, offer.full + (offer.last > 0 || offer.full == 0 ||
                                                         offer.first + offer.each < 0));
        }
        if (offer.most > 0) {
            knapsack->reach[kept] = reach_of(offer, width);
            valuable |= knapsack->reach[kept++].single > 0;
        }
    }
    knapsack->count = 0;
    for (int o = 0; o < kept; o++) {
        if (knapsack->reach[o].single > 0 || problem->min_used > 0 || (!valuable && floor < 0)) {
            knapsack->reach[knapsack->count++] = knapsack->reach[o];
        }
    }
    qsort(knapsack->reach, (size_t)knapsack->count, sizeof *knapsack->reach, richest_first);
}

/* Dantzig's bound; call it before fold(). */
static double fractional_bound(const struct knapsack *knapsack)
{
    double room = (double)knapsack->capacity;
    double bound = 0;
    for (int o = 0; o < knapsack->count && room > 0 && knapsack->reach[o].single > 0; o++) {
        const struct reach *reach = &knapsack->reach[o];
        double width = fmin(room, reach->single / reach->per_width);
        bound += width * reach->per_width;
        room -= width;
    }
    return bound;
}

static void fold(struct knapsack *knapsack)
{
    for (int o = knapsack->count - 1; o >= 0; o--) {
        struct reach *reach = &knapsack->reach[o];
        knapsack->offers[o] = reach->offer;
        if (o + 1 < knapsack->count) {
            reach->per_piece = fmax(reach->per_piece, reach[1].per_piece);
            reach->single = fmax(reach->single, reach[1].single);
            reach->total += reach[1].total;
            reach->narrowest = min64(reach->narrowest, reach[1].narrowest);
        }
    }
}

static bool worth_going_on(const struct knapsack *knapsack, const struct partial *at, int position)
{
    const struct reach *reach = &knapsack->reach[position];
    int64_t distinct_left = knapsack->problem.max_distinct - at->size;
    double wanted = knapsack->to_beat + knapsack->tolerance - at->value;
    if (at->room < reach->narrowest || at->pieces_left == 0 || distinct_left == 0) {
        return false;
    }
    if (knapsack->tabled && ceiling_at(&knapsack->ceiling, position, at->room, at->pieces_left,
                                       distinct_left) <= wanted) {
        return false;
    }
    return reach->per_width * (double)at->room > wanted && reach->total > wanted &&
           reach->per_piece * (double)at->pieces_left > wanted &&
           reach->single * (double)distinct_left > wanted;
}

static void charge(struct knapsack *knapsack)
{
    if (!budget_spend(knapsack->budget, STEP_WORK * (knapsack->steps - knapsack->charged))) {
        knapsack->step_limit = 0;
    }
    knapsack->charged = knapsack->steps;
}

static bool finished(const struct knapsack *knapsack)
{
    return knapsack->to_beat + knapsack->tolerance >= knapsack->bound;
}

static void keep_if_best(struct knapsack *knapsack, const struct partial *at)
{
    const struct problem *problem = &knapsack->problem;
    int64_t pieces = problem->max_pieces - at->pieces_left;
    if (at->value > knapsack->to_beat &&
        knapsack->capacity - at->room - pieces * problem->kerf >= problem->min_used) {
        knapsack->to_beat = at->value;
        knapsack->best_size = at->size;
        for (int c = 0; c < at->size; c++) {
            knapsack->best[c] = knapsack->path[c];
        }
    }
}

/* Adds each offer from `position` on in turn, most pieces first. False if it was cut short. */
static bool descend(struct knapsack *knapsack, const struct partial *at, int position)
{
    for (int o = position; o < knapsack->count && worth_going_on(knapsack, at, o); o++) {
        const struct offer *offer = &knapsack->offers[o];
        int64_t width = knapsack->problem.width[offer->item];
        double rate = o + 1 < knapsack->count ? knapsack->reach[o + 1].per_width : 0;
        int64_t pieces = width > at->room ? 0 : min64(offer->most, at->pieces_left);
        knapsack->steps++;
        for (pieces = pieces * width > at->room ? at->room / width : pieces; pieces > 0; pieces--) {
            if (++knapsack->steps - knapsack->charged >= STEPS_BETWEEN_CHARGES) {
                charge(knapsack);
            }
            if (knapsack->steps > knapsack->step_limit) {
                return false;
            }
            struct partial next = {at->size + 1, at->room - pieces * width,
                                   at->pieces_left - pieces,
                                   at->value + offer_value(offer, pieces)};
            if (pieces <= offer->full && offer->each >= rate * (double)width &&
                next.value + rate * (double)next.room <= knapsack->to_beat) {
                break; /* fewer pieces only make room for poorer ones */
            }
            knapsack->path[at->size] = (struct cut){offer->item, pieces};
            keep_if_best(knapsack, &next);
            if (!descend(knapsack, &next, o + 1)) {
                return false;
            }
            if (finished(knapsack)) {
                return true;
            }
        }
    }
    return true;
}

/* Returns whether the search ended within `work`. */
static bool search(struct knapsack *knapsack, int64_t work)
{
    struct partial empty = {.room = knapsack->capacity,
                            .pieces_left = knapsack->problem.max_pieces};
    knapsack->step_limit = knapsack->steps + max64(work / STEP_WORK, 4 * (int64_t)knapsack->count);
    bool ended = finished(knapsack) || descend(knapsack, &empty, 0);
    charge(knapsack);
    return ended;
}

/* Where the table is exact it leads straight to a pattern of its own value. */
static void follow_table(struct knapsack *knapsack, int64_t work)
{
    double before = knapsack->to_beat;
    double aim = knapsack->bound - 3 * knapsack->tolerance;
    if (aim > before) {
        knapsack->to_beat = aim;
        search(knapsack, work);
        if (knapsack->to_beat == aim) {
            knapsack->to_beat = before;
        }
    }
}

static bool search_with_tables(struct knapsack *knapsack, int64_t effort)
{
    const struct problem *problem = &knapsack->problem;
    int64_t end = capped_add(knapsack->budget->spent, effort);
    for (enum counted counted = COUNT_NOTHING; counted <= COUNT_PIECES; counted++) {
        struct ceiling planned = knapsack->ceiling;
        int64_t work = ceiling_plan(&planned, problem, knapsack->capacity, knapsack->offers,
                                    knapsack->count, counted);
        if (work == 0 || work > end - knapsack->budget->spent) {
            continue;
        }
        if (search(knapsack, work / 2)) {
            return true;
        }
        if (!budget_spend(knapsack->budget, work)) {
            return false;
        }
        knapsack->ceiling = planned;
        ceiling_fill(&knapsack->ceiling, problem, knapsack->capacity, knapsack->offers,
                     knapsack->count);
        knapsack->tabled = true;
        knapsack->bound =
            fmin(knapsack->bound, ceiling_at(&planned, 0, knapsack->capacity, problem->max_pieces,
                                             problem->max_distinct));
        follow_table(knapsack, work);
    }
    return search(knapsack, end - knapsack->budget->spent);
}

static int by_item(const void *a, const void *b)
{
    return ((const struct cut *)a)->item - ((const struct cut *)b)->item;
}

struct packing knapsack_best(struct knapsack *knapsack, int stock, const struct offer *offers,
                             int count, double floor, int64_t effort, struct budget *budget)
{
    knapsack->capacity = knapsack->problem.stocks[stock].capacity;
    knapsack->budget = budget;
    knapsack->tabled = false;
    knapsack->to_beat = floor;
    knapsack->best_size = 0;
    budget_spend(budget, OFFER_WORK * ((int64_t)count + 1));
    gather(knapsack, offers, count, floor);
    knapsack->bound = fractional_bound(knapsack);
    knapsack->tolerance = 1e-13 * knapsack->bound + 1e-300;
    fold(knapsack);
    bool ended = search_with_tables(knapsack, effort);
    qsort(knapsack->best, (size_t)knapsack->best_size, sizeof *knapsack->best, by_item);
    double bound = ended ? knapsack->to_beat : fmax(knapsack->to_beat, knapsack->bound);
    return (struct packing){.pattern = {stock, knapsack->best_size, knapsack->best, 1},
                            .value = knapsack->best_size > 0 ? knapsack->to_beat : 0,
                            .bound = bound + 4 * knapsack->tolerance};
}
