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
    int64_t narrowest[SHALLOW_OFFERS + 1];     /* from each option on */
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
    search->best_value = 0;
    search->narrowest[kept] = INT64_MAX;
    for (int o = kept - 1; o >= 0; o--) {
        search->narrowest[o] = min64(search->narrowest[o + 1], search->options[o].width);
    }
    return kept;
}

/* Adds each option from `o` on in turn, most pieces first. */
static void descend(struct shallow *search, int o, int size, struct space space, double value)
{
    for (; space.width >= search->narrowest[o] && search->steps < MOST_STEPS &&
           value + search->options[o].density * (double)space.width > search->best_value;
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
                                 space.distinct - 1};
            search->path[size] = (struct cut){o, pieces};
            if (worth > search->best_value) {
                search->best_value = worth;
                search->best_size = size + 1;
                for (int c = 0; c <= size; c++) {
                    search->best[c] = search->path[c];
                }
            }
            if (rest.pieces > 0 && rest.distinct > 0) {
                descend(search, o + 1, size + 1, rest, worth);
            }
        }
    }
}

int64_t shallow_pack(const struct problem *problem, const struct offer *offers, int count,
                     struct space space, int64_t *pieces)
{
    struct shallow search;
    int kept = gather(&search, problem, offers, count, space.width);
    if (space.pieces > 0 && space.distinct > 0) {
        descend(&search, 0, 0, space, 0);
    }
    for (int o = 0; o < count; o++) {
        pieces[o] = 0;
    }
    for (int c = 0; c < search.best_size; c++) {
        pieces[search.options[search.best[c].item].offer - offers] = search.best[c].pieces;
    }
    return 30 + 3 * count + (OFFER_WORK + kept / 3) * kept + STEP_WORK * search.steps;
}
