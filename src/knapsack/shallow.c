#include "knapsack/shallow.h"

#include "base/integer.h"

enum { MOST_STEPS = 600, STEP_WORK = 6, OFFER_WORK = 16 };

struct option {
    const struct offer *offer;
    double density; /* the most value for a unit of width */
    int64_t width, most;
};

struct shallow {
    struct option options[SHALLOW_OFFERS + 1]; /* by falling density */
    /* From each option on: the least width, the most that a piece uses, and what all do. */
    int64_t narrowest[SHALLOW_OFFERS + 1], widest[SHALLOW_OFFERS + 1], all[SHALLOW_OFFERS + 1];
    int64_t kerf;
    struct cut path[SHALLOW_OFFERS], best[SHALLOW_OFFERS];
    int best_size, steps;
    double best_value;
};

static int gather(struct shallow *search, const struct problem *problem, const struct offer *offers,
                  int count, int64_t room)
{
    int kept = 0;
    for (const struct offer *offer = offers; offer < offers + count; offer++) {
        struct option option = {offer, 0, problem->width[offer->item],
                                min64(offer->most, capped_add(offer->full, 1))};
        if (option.width > room || option.most == 0) {
            continue;
        }
        option.most = option.most == 1 ? 1 : min64(option.most, room / option.width);
        double one = offer_value(offer, 1);
        double all = option.most == 1 ? one : offer_value(offer, option.most) / (double)option.most;
        option.density = (one > all ? one : all) / (double)option.width;
        int at = kept++;
        for (; at > 0 && search->options[at - 1].density < option.density; at--) {
            search->options[at] = search->options[at - 1];
        }
        search->options[at] = option;
    }
    search->options[kept] = (struct option){0};
    search->best_size = search->steps = 0;
    search->kerf = problem->kerf;
    search->narrowest[kept] = INT64_MAX;
    search->widest[kept] = search->all[kept] = 0;
    for (int o = kept - 1; o >= 0; o--) {
        const struct option *option = &search->options[o];
        int64_t used = option->width - problem->kerf;
        search->narrowest[o] = min64(search->narrowest[o + 1], option->width);
        search->widest[o] = max64(search->widest[o + 1], used);
        search->all[o] = min64(room, search->all[o + 1] + used * option->most);
    }
    return kept;
}

static bool may_fill(const struct shallow *search, int o, struct space space)
{
    return space.lack <= 0 || (space.lack <= search->all[o] &&
                               space.lack <= capped_mul(space.pieces, search->widest[o]));
}

/* Adds each option from `o` on in turn, most pieces first. */
static void descend(struct shallow *search, int o, int size, struct space space, double value)
{
    for (; space.width >= search->narrowest[o] && search->steps < MOST_STEPS &&
           value + search->options[o].density * (double)space.width > search->best_value &&
           may_fill(search, o, space);
         o++) {
        const struct option *option = &search->options[o];
        search->steps++;
        if (option->width > space.width) {
            continue;
        }
        int64_t pieces = min64(option->most, space.pieces);
        pieces = pieces * option->width > space.width ? space.width / option->width : pieces;
        for (; pieces > 0 && search->steps < MOST_STEPS; pieces--, search->steps++) {
            double worth = value + offer_value(option->offer, pieces);
            struct space rest = {space.width - pieces * option->width, space.pieces - pieces,
                                 space.distinct - 1,
                                 space.lack - pieces * (option->width - search->kerf)};
            search->path[size] = (struct cut){o, pieces};
            if (worth > search->best_value && rest.lack <= 0) {
                search->best_value = worth;
                search->best_size = size + 1;
                for (int c = 0; c <= size; c++) {
                    search->best[c] = search->path[c];
                }
            }
            if (rest.pieces > 0 && rest.distinct > 0 && rest.width >= search->narrowest[o + 1]) {
                descend(search, o + 1, size + 1, rest, worth);
            }
        }
    }
}

struct shallow_result shallow_pack(const struct problem *problem, const struct offer *offers,
                                   int count, struct space space, int64_t *pieces)
{
    struct shallow search;
    int kept = gather(&search, problem, offers, count, space.width);
    search.best_value = space.lack > 0 ? -1 : 0;
    if (space.pieces > 0 && space.distinct > 0) {
        descend(&search, 0, 0, space, 0);
    }
    for (int o = 0; o < count; o++) {
        pieces[o] = 0;
    }
    for (int c = 0; c < search.best_size; c++) {
        pieces[search.options[search.best[c].item].offer - offers] = search.best[c].pieces;
    }
    return (struct shallow_result){search.best_value >= 0, search.steps < MOST_STEPS,
                                   30 + 3 * count + (OFFER_WORK + kept / 3) * kept +
                                       STEP_WORK * search.steps};
}
