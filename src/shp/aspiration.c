#include "shp/aspiration.h"

#include <stdlib.h>

#include "base/integer.h"

enum { SORT_WORK = 100, CANDIDATE_WORK = 8, STEP_WORK = 5 };

/* A pattern under construction. */
struct filling {
    int size;
    int64_t room, pieces;
};

void aspiration_init(struct aspiration_search *search, const struct problem *problem,
                     struct arena *memory)
{
    *search = (struct aspiration_search){.problem = problem,
                                         .candidates =
                                             ARENA_NEW(memory, struct shp_candidate, problem->m),
                                         .path = ARENA_NEW(memory, int, problem->m),
                                         .pattern.cuts = ARENA_NEW(memory, struct cut, problem->m)};
}

static int most_wanted_first(const void *a, const void *b)
{
    const struct shp_candidate *x = a;
    const struct shp_candidate *y = b;
    return x->rest != y->rest ? (x->rest < y->rest) - (x->rest > y->rest) : x->item - y->item;
}

void aspiration_prepare(struct aspiration_search *search, const int64_t *rest,
                        struct budget *budget)
{
    search->count = 0;
    for (int i = 0; i < search->problem->m; i++) {
        if (rest[i] > 0) {
            search->candidates[search->count++] =
                (struct shp_candidate){.item = i, .rest = rest[i]};
        }
    }
    qsort(search->candidates, (size_t)search->count, sizeof *search->candidates, most_wanted_first);
    budget_spend(budget, search->problem->m + (int64_t)SORT_WORK * search->count);
}

/* Returns how many candidates can stand in a pattern that is cut this often. */
static int limit_candidates(struct aspiration_search *search, int64_t least_repeats)
{
    const struct problem *problem = search->problem;
    int count = 0;
    while (count < search->count && search->candidates[count].rest >= least_repeats) {
        count++;
    }
    int64_t reach = 0;
    for (int c = count - 1; c >= 0; c--) {
        struct shp_candidate *candidate = &search->candidates[c];
        int64_t width = problem->width[candidate->item];
        candidate->most =
            min64(candidate->rest / least_repeats, problem->stocks[0].capacity / width);
        reach += candidate->most * width;
        candidate->reach = reach;
    }
    return count;
}

/* Adds as many as fit of each candidate from `next` on, while the level is within reach. Returns
 * how many it looked at. */
static int fill(struct aspiration_search *search, struct filling *at, int next, int count,
                int64_t most_trim)
{
    const struct problem *problem = search->problem;
    int c = next;
    for (; c < count && at->size < problem->max_distinct && at->pieces < problem->max_pieces &&
           at->room - search->candidates[c].reach <= most_trim;
         c++) {
        struct shp_candidate *candidate = &search->candidates[c];
        int64_t width = problem->width[candidate->item];
        if (width <= at->room) {
            candidate->pieces =
                min64(min64(candidate->most, at->room / width), problem->max_pieces - at->pieces);
            at->room -= candidate->pieces * width;
            at->pieces += candidate->pieces;
            search->path[at->size++] = c;
        }
    }
    return c - next;
}

/* Takes out one piece of the last candidate that has any, and returns that candidate. */
static int step_back(struct aspiration_search *search, struct filling *at)
{
    int last = search->path[at->size - 1];
    struct shp_candidate *candidate = &search->candidates[last];
    at->room += search->problem->width[candidate->item];
    at->pieces--;
    at->size -= --candidate->pieces == 0;
    return last;
}

static bool meets(const struct problem *problem, const struct filling *at,
                  const struct aspiration *level)
{
    int64_t used = problem->stocks[0].capacity - at->room - at->pieces * problem->kerf;
    return at->size > 0 && at->room <= level->most_trim && at->pieces >= level->least_pieces &&
           used >= problem->min_used;
}

static int by_item(const void *a, const void *b)
{
    return ((const struct cut *)a)->item - ((const struct cut *)b)->item;
}

static void keep(struct aspiration_search *search, int size)
{
    search->pattern.size = size;
    for (int p = 0; p < size; p++) {
        const struct shp_candidate *candidate = &search->candidates[search->path[p]];
        search->pattern.cuts[p] = (struct cut){candidate->item, candidate->pieces};
    }
    qsort(search->pattern.cuts, (size_t)size, sizeof *search->pattern.cuts, by_item);
}

/* The paper's search: after each miss, the most wanted item that still has pieces gives one up, and
 * the rest of the pattern is filled afresh. */
static int search_by_lead(struct aspiration_search *search, const struct aspiration *level,
                          int64_t effort, int64_t *work)
{
    int count = limit_candidates(search, level->least_repeats);
    *work += (int64_t)CANDIDATE_WORK * count;
    for (int first = 0; first < count && *work <= effort; first++) {
        for (int64_t *most = &search->candidates[first].most; *most > 0 && *work <= effort;
             --*most) {
            struct filling at = {.room = search->problem->stocks[0].capacity};
            *work += STEP_WORK * (1 + (int64_t)fill(search, &at, first, count, level->most_trim));
            if (meets(search->problem, &at, level)) {
                return at.size;
            }
        }
    }
    return 0;
}

/* Haessler's search: all patterns, in lexicographically falling order. */
static int search_all(struct aspiration_search *search, const struct aspiration *level,
                      int64_t effort, int64_t *work)
{
    int count = limit_candidates(search, level->least_repeats);
    *work += (int64_t)CANDIDATE_WORK * count;
    struct filling at = {.room = search->problem->stocks[0].capacity};
    for (int next = 0;; next = step_back(search, &at) + 1) {
        *work += STEP_WORK * (1 + (int64_t)fill(search, &at, next, count, level->most_trim));
        if (meets(search->problem, &at, level)) {
            return at.size;
        }
        if (at.size == 0 || *work > effort) {
            return 0;
        }
    }
}

bool aspiration_meet(struct aspiration_search *search, const struct aspiration *level,
                     int64_t effort, struct budget *budget)
{
    int64_t work = 0;
    int size = search_by_lead(search, level, effort / 2, &work);
    size = size > 0 ? size : search_all(search, level, effort, &work);
    if (size > 0) {
        keep(search, size);
    }
    budget_spend(budget, work);
    return size > 0;
}
