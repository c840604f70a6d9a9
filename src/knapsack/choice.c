#include "knapsack/choice.h"

#include <string.h>

#include "base/integer.h"

enum { MOST_CELLS = 2048, MOST_STEPS = 20000, STEP_WORK = 4 };

static int shift_for(int64_t capacity)
{
    int shift = 0;
    while (capacity >> shift >= MOST_CELLS) {
        shift++;
    }
    return shift;
}

/* So many cells, in whole blocks, reach up to `room`. */
static int cells_for(const struct choice *choice, int64_t room)
{
    return (int)((room >> choice->shift) / WHOLE_BLOCK + 1) * WHOLE_BLOCK;
}

static int32_t *row_of(const struct choice *choice, int item)
{
    return choice->cells + (ptrdiff_t)item * choice->stride + WHOLE_BLOCK;
}

void choice_init(struct choice *choice, const struct problem *problem, int options, bool scalar,
                 struct arena *arena)
{
    int64_t capacity = problem_capacity(problem);
    *choice = (struct choice){.options = ARENA_NEW(arena, struct choice_option, options),
                              .first = ARENA_NEW(arena, int, problem->m + 1),
                              .problem = problem,
                              .kernel = kernel_choose(scalar),
                              .capacity = capacity,
                              .shift = shift_for(capacity),
                              .most = ARENA_NEW(arena, const int32_t *, problem->m + 1),
                              .path = ARENA_NEW(arena, struct cut, problem->m),
                              .best = ARENA_NEW(arena, struct cut, problem->m)};
    choice->stride = WHOLE_BLOCK + cells_for(choice, capacity);
    choice->cells = ARENA_NEW(arena, int32_t, (problem->m + 1) * choice->stride);
    /* Each row has a block before it that stands for a room below 0. */
    for (int i = 0; i <= problem->m && !arena->failed; i++) {
        for (int c = -WHOLE_BLOCK; c < 0; c++) {
            row_of(choice, i)[c] = -CHOICE_MOST_VALUE;
        }
    }
}

int64_t choice_work(const struct problem *problem, int64_t options)
{
    int64_t capacity = problem_capacity(problem);
    return options * (12 + (capacity >> shift_for(capacity)) / 32);
}

int64_t choice_fill(struct choice *choice)
{
    const struct problem *problem = choice->problem;
    int64_t work = 0;
    choice->most[problem->m] = row_of(choice, problem->m);
    for (int i = problem->m - 1; i > 0; i--) {
        /* The row is only read after a longer piece, so the rest of it is not needed. */
        int end = cells_for(choice, max64(0, choice->capacity - problem->width[i - 1]));
        const int32_t *without = choice->most[i + 1];
        const int32_t *keep = without;
        int32_t *row = row_of(choice, i);
        for (int o = choice->first[i]; o < choice->first[i + 1]; o++) {
            struct choice_option option = choice->options[o];
            int width = (int)(option.pieces * problem->width[i] >> choice->shift);
            int start = width / WHOLE_BLOCK * WHOLE_BLOCK;
            if (start < end && option.value > 0) {
                if (keep != row) {
                    memcpy(row, without, (size_t)start * sizeof *row);
                }
                choice->kernel.wholes(row + start, keep + start, without + start - width,
                                      option.value, end - start);
                keep = row;
                work += 12 + (end - start) / 32;
            }
        }
        choice->most[i] = keep;
    }
    return work + 3 * (int64_t)problem->m;
}

struct search {
    struct choice *choice;
    struct chosen found;
    int32_t to_beat;
    int64_t most_room; /* that min_used allows, less the kerfs */
    int steps;
};

/* A pattern under construction. */
struct partial {
    int size;
    int64_t room, pieces;
    int32_t value;
};

static void keep_if_best(struct search *search, struct partial at)
{
    struct choice *choice = search->choice;
    if (at.value <= search->to_beat ||
        at.room + at.pieces * choice->problem->kerf > search->most_room) {
        return;
    }
    struct pattern pattern = {search->found.pattern.stock, at.size, choice->path, 0};
    for (int p = 0; p < choice->penalty_count; p++) {
        const struct choice_penalty *penalty = &choice->penalties[p];
        if (penalty->pattern->cuts[0].item == pattern.cuts[0].item &&
            pattern_same(&pattern, penalty->pattern)) {
            at.value -= penalty->value;
        }
        if (at.value <= search->to_beat) {
            return;
        }
    }
    memcpy(choice->best, choice->path, (size_t)at.size * sizeof *choice->best);
    search->found.pattern.size = at.size;
    search->found.value = search->to_beat = at.value;
}

/* Tries each of the items from `item` to before `end` as the pattern's next. */
static void extend(struct search *search, struct partial at, int item, int end)
{
    const struct choice *choice = search->choice;
    const struct problem *problem = choice->problem;
    for (int i = item; i < end && at.size < problem->max_distinct && search->steps < MOST_STEPS;
         i++) {
        if (at.size > 0 &&
            at.value + choice->most[i][at.room >> choice->shift] <= search->to_beat) {
            return;
        }
        search->steps++;
        for (int o = choice->first[i]; o < choice->first[i + 1]; o++) {
            struct choice_option option = choice->options[o];
            struct partial next = {at.size + 1, at.room - option.pieces * problem->width[i],
                                   at.pieces + option.pieces, at.value + option.value};
            if (next.room < 0 || next.pieces > problem->max_pieces) {
                break;
            }
            search->steps++;
            if (next.value + choice->most[i + 1][next.room >> choice->shift] > search->to_beat) {
                choice->path[at.size] = (struct cut){i, option.pieces};
                keep_if_best(search, next);
                extend(search, next, i + 1, problem->m);
            }
        }
    }
}

struct chosen choice_best(struct choice *choice, int stock, int lead, int32_t floor,
                          struct budget *budget)
{
    const struct problem *problem = choice->problem;
    struct partial empty = {.room = problem->stocks[stock].capacity};
    int32_t ceiling = choice_bound(choice, empty.room, lead);
    /* Where the table is exact, asking for its own value leads straight to the pattern. */
    struct search search = {.choice = choice,
                            .found.pattern = {.stock = stock, .cuts = choice->best},
                            .to_beat = (int32_t)max64(floor, ceiling - 1),
                            .most_room = empty.room - problem->min_used};
    extend(&search, empty, lead, lead + 1);
    if (search.found.pattern.size == 0 && floor < search.to_beat) {
        search.to_beat = floor;
        extend(&search, empty, lead, lead + 1);
    }
    search.found.bound =
        search.steps < MOST_STEPS ? search.to_beat : (int32_t)max64(floor, ceiling);
    budget_spend(budget, 30 + STEP_WORK * (int64_t)search.steps);
    return search.found;
}
