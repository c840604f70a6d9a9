#include "knapsack/last_run.h"

#include "base/integer.h"

/* Makes `run` cut all in that many objects, and returns whether it fits. */
static bool cover(const struct problem *problem, const int64_t *wanted, int64_t frequency,
                  struct pattern *run)
{
    int64_t room = problem->stocks[run->stock].capacity;
    int64_t knives = problem->max_pieces;
    run->size = 0;
    run->count = frequency;
    for (int i = 0; i < problem->m && room >= 0; i++) {
        if (wanted[i] > 0) {
            int64_t pieces = ceil_div(wanted[i], frequency);
            run->cuts[run->size++] = (struct cut){i, pieces};
            room -= capped_mul(pieces, problem->width[i]);
            knives -= pieces;
        }
    }
    return room >= 0 && knives >= 0;
}

bool last_run(const struct problem *problem, const int64_t *wanted, const int64_t *allowed,
              struct pattern *run, struct budget *budget)
{
    if (!cover(problem, wanted, ANLCP_UNLIMITED, run)) {
        return false;
    }
    int64_t low = problem->min_run;
    int64_t high = low;
    for (int c = 0; c < run->size; c++) {
        high = max64(high, wanted[run->cuts[c].item]);
    }
    while (low < high) {
        int64_t frequency = low + (high - low) / 2;
        if (cover(problem, wanted, frequency, run)) {
            high = frequency;
        } else {
            low = frequency + 1;
        }
        budget_spend(budget, 5 * (int64_t)run->size);
    }
    cover(problem, wanted, high, run);
    for (int c = 0; c < run->size; c++) {
        if (run->count > allowed[run->cuts[c].item] / run->cuts[c].pieces) {
            return false;
        }
    }
    return pattern_allowed(problem, run);
}
