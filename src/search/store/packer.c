#include "search/store/packer.h"

enum { EFFORT = 15000, EFFORT_PER_WANT = 300, THOROUGH_EFFORT = 3000000 };

/* The knapsack tries items by falling worth per width. A tilt below its tolerance sets that order,
 * and still lets it stop at the first pattern without waste. */
static const double TILT = 5e-14;

bool packer_start(struct packer *packer, const struct solver *solver)
{
    struct problem copy = *solver->problem;
    *packer = (struct packer){.problem = solver->problem};
    packer->stocks = ARENA_NEW(&packer->memory, struct stock, copy.stock_count);
    packer->offers = ARENA_NEW(&packer->memory, struct offer, copy.m);
    if (packer->memory.failed) {
        return false;
    }
    for (int s = 0; s < copy.stock_count; s++) {
        packer->stocks[s] = copy.stocks[s];
    }
    copy.stocks = packer->stocks;
    packer->knapsack = knapsack_new(&copy, solver->settings->scalar_kernel);
    return packer->knapsack != NULL;
}

void packer_free(struct packer *packer)
{
    knapsack_free(packer->knapsack);
    arena_free(&packer->memory);
}

struct pattern packer_fill(struct packer *packer, struct slot slot, const struct want *wants,
                           int count, struct worth worth, struct budget *budget)
{
    int offered = 0;
    for (int i = 0; i < count; i++) {
        const struct want *want = &wants[i];
        if (want->room < slot.count || (want->need == 0 && packer->problem->min_used == 0)) {
            continue;
        }
        double each = (double)(want->width - worth.kerf) * (1 - TILT * i / count) *
                      (worth.factors != NULL ? worth.factors[i] : 1);
        packer->offers[offered++] =
            (struct offer){.item = want->item,
                           .most = want->room / slot.count,
                           .full = want->need / slot.count,
                           .each = each,
                           .last = each * (double)(want->need % slot.count) / (double)slot.count};
    }
    int64_t effort = worth.thorough ? THOROUGH_EFFORT : EFFORT + (int64_t)EFFORT_PER_WANT * offered;
    packer->stocks[slot.stock].capacity = slot.capacity;
    struct pattern pattern =
        knapsack_best(packer->knapsack, slot.stock, packer->offers, offered, 0, effort, budget)
            .pattern;
    pattern.count = slot.count;
    return pattern;
}
