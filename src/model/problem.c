#include "model/problem.h"

#include "base/integer.h"

void problem_free(struct problem *problem)
{
    arena_free(&problem->memory);
}

int problem_find(const struct problem *problem, anlcp_length length)
{
    int first = 0;
    int end = problem->m;
    while (first < end) {
        int middle = first + (end - first) / 2;
        if (problem->length[middle] > length) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first < problem->m && problem->length[first] == length ? first : -1;
}

int64_t problem_capacity(const struct problem *problem)
{
    int64_t capacity = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        if (problem->stocks[s].available > 0) {
            capacity = max64(capacity, problem->stocks[s].capacity);
        }
    }
    return capacity;
}

bool problem_needs_nothing(const struct problem *problem)
{
    bool nothing = true;
    for (int i = 0; i < problem->m; i++) {
        nothing &= problem->low[i] == 0;
    }
    return nothing;
}

static unsigned when(bool holds, enum feature feature)
{
    return holds ? (unsigned)feature : 0;
}

unsigned problem_features(const struct problem *problem)
{
    unsigned features = when(problem->stock_count > 1, FEATURE_STOCKS) |
                        when(problem->max_pieces != ANLCP_UNLIMITED, FEATURE_MAX_PIECES) |
                        when(problem->max_distinct != ANLCP_UNLIMITED, FEATURE_MAX_DISTINCT) |
                        when(problem->min_used > 0, FEATURE_MIN_USED) |
                        when(problem->min_run > 1, FEATURE_MIN_RUN) |
                        when(problem->max_objects != ANLCP_UNLIMITED, FEATURE_MAX_OBJECTS) |
                        when(problem->max_setups != ANLCP_UNLIMITED, FEATURE_MAX_SETUPS) |
                        when(problem->max_open != ANLCP_UNLIMITED, FEATURE_MAX_OPEN) |
                        when(problem->remnant > 0, FEATURE_REMNANT) |
                        when(problem->keep_offcuts > 0, FEATURE_KEEP_OFFCUTS) |
                        when(problem->offcuts_first, FEATURE_OFFCUTS_FIRST) |
                        when(problem->tiers != NULL, FEATURE_PRIORITY);
    for (int s = 0; s < problem->stock_count; s++) {
        features |= when(problem->stocks[s].available != ANLCP_UNLIMITED, FEATURE_LIMITED_STOCK);
    }
    for (int i = 0; i < problem->m; i++) {
        features |= when(problem->high[i] != ANLCP_UNLIMITED, FEATURE_HIGH);
    }
    return features;
}

const char *feature_name(unsigned features)
{
    static const char *const names[] = {"more than one --stock",
                                        "a --stock with a count",
                                        "--max-pieces",
                                        "--max-distinct",
                                        "--min-used",
                                        "--min-run",
                                        "--exact or --over",
                                        "--max-objects",
                                        "--max-setups",
                                        "--max-open",
                                        "--remnant",
                                        "--keep-offcuts",
                                        "--offcuts-first",
                                        "the rows' priorities"};
    return features & FEATURE_ALL ? names[__builtin_ctz(features)] : "";
}

const char *problem_feature_name(const struct problem *problem, unsigned features)
{
    bool by_rows = problem->high_by_rows && (features & -features) == FEATURE_HIGH;
    return by_rows ? "a row's maximum" : feature_name(features);
}
