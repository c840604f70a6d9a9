#include "model/plan.h"

#include <stdlib.h>

#include "base/error.h"

/* The new pattern has room for its cuts, which the caller fills in. NULL when memory runs out. */
static struct plan_pattern *new_pattern(anlcp_plan *plan, int stock, int64_t count, int cut_count)
{
    if (!RESERVE(plan->patterns, plan->pattern_room, plan->pattern_count + 1)) {
        return NULL;
    }
    struct plan_cut *cuts = calloc((size_t)max64(1, cut_count), sizeof *cuts);
    if (!cuts) {
        return NULL;
    }
    struct plan_pattern *pattern = &plan->patterns[plan->pattern_count++];
    *pattern = (struct plan_pattern){.stock = stock,
                                     .count = count,
                                     .cuts = cuts,
                                     .cut_count = cut_count,
                                     .number = plan->pattern_count};
    return pattern;
}

anlcp_code plan_add_pattern(anlcp_plan *plan, int stock, int64_t count, const struct plan_cut *cuts,
                            int cut_count, long line, anlcp_error *error)
{
    struct plan_pattern *pattern = new_pattern(plan, stock, count, cut_count);
    if (!pattern) {
        return FAIL_MEMORY(error);
    }
    pattern->line = line;
    for (int c = 0; c < cut_count; c++) {
        pattern->cuts[c] = cuts[c];
    }
    return ANLCP_OK;
}

void plan_clear(anlcp_plan *plan)
{
    for (int p = 0; p < plan->pattern_count; p++) {
        free(plan->patterns[p].cuts);
        free(plan->patterns[p].shares);
    }
    free(plan->patterns);
    for (int k = 0; k < plan->part_count; k++) {
        if (plan->parts[k].plan) {
            plan_clear(plan->parts[k].plan);
        }
        free(plan->parts[k].plan);
        free(plan->parts[k].rows);
        free(plan->parts[k].stocks);
    }
    free(plan->parts);
    free(plan->title);
    free(plan->failure);
    free(plan->stock_cost);
    free(plan->kept);
    free(plan->produced);
    free(plan->used);
    order_clear(&plan->order);
    *plan = (anlcp_plan){0};
}

anlcp_code plan_from_solution(anlcp_plan *plan, const anlcp_order *order, const struct rules *rules,
                              const struct problem *problem, const struct solution *solution,
                              anlcp_error *error)
{
    plan->rules = *rules;
    for (int p = 0; p < solution->size; p++) {
        const struct pattern *from = &solution->patterns[p];
        struct plan_pattern *to = new_pattern(plan, from->stock, from->count, from->size);
        if (!to) {
            return FAIL_MEMORY(error);
        }
        for (int c = 0; c < from->size; c++) {
            const struct cut *cut = &from->cuts[c];
            to->cuts[c] = (struct plan_cut){problem->length[cut->item], cut->pieces};
        }
    }
    return order_copy(&plan->order, order, error);
}

static int longest_cut_first(const void *a, const void *b)
{
    anlcp_length x = ((const struct plan_cut *)a)->length;
    anlcp_length y = ((const struct plan_cut *)b)->length;
    return (x < y) - (x > y);
}

/* Writes the pattern's cuts with each length once, longest first, and returns how many they are. */
static int sorted_cuts(const struct plan_pattern *pattern, struct plan_cut *sorted)
{
    for (int c = 0; c < pattern->cut_count; c++) {
        sorted[c] = pattern->cuts[c];
    }
    qsort(sorted, (size_t)pattern->cut_count, sizeof *sorted, longest_cut_first);
    int size = 0;
    for (int c = 0; c < pattern->cut_count; c++) {
        struct plan_cut cut = {sorted[c].length, max64(0, sorted[c].pieces)};
        if (size > 0 && sorted[size - 1].length == cut.length) {
            sorted[size - 1].pieces = capped_add(sorted[size - 1].pieces, cut.pieces);
        } else {
            sorted[size++] = cut;
        }
    }
    return size;
}

static size_t count_cuts(const anlcp_plan *plan)
{
    size_t count = 0;
    for (int p = 0; p < plan->pattern_count; p++) {
        count += (size_t)plan->patterns[p].cut_count;
    }
    return count;
}

anlcp_code plan_to_solution(const anlcp_plan *plan, const struct problem *problem,
                            struct solution *solution, anlcp_error *error)
{
    struct arena arena = {0};
    struct plan_cut *sorted = ARENA_NEW(&arena, struct plan_cut, count_cuts(plan));
    struct cut *cuts = ARENA_NEW(&arena, struct cut, problem->m);
    bool enough = sorted && cuts;
    for (int p = 0; p < plan->pattern_count && enough; p++) {
        const struct plan_pattern *from = &plan->patterns[p];
        struct pattern to = {from->stock, sorted_cuts(from, sorted), cuts, from->count};
        for (int c = 0; c < to.size; c++) {
            cuts[c] = (struct cut){problem_find(problem, sorted[c].length), sorted[c].pieces};
        }
        enough = solution_append(solution, &to);
    }
    arena_free(&arena);
    return enough ? ANLCP_OK : FAIL_MEMORY(error);
}

struct content {
    int pattern, stock, size;
    const struct plan_cut *cuts;
};

static int compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

static int compare_contents(const struct content *a, const struct content *b)
{
    int sign = a->stock != b->stock ? compare(a->stock, b->stock) : compare(a->size, b->size);
    for (int c = 0; sign == 0 && c < a->size; c++) {
        sign = compare(a->cuts[c].length, b->cuts[c].length);
        sign = sign != 0 ? sign : compare(a->cuts[c].pieces, b->cuts[c].pieces);
    }
    return sign;
}

static int by_content_then_place(const void *a, const void *b)
{
    const struct content *x = a;
    const struct content *y = b;
    int sign = compare_contents(x, y);
    return sign != 0 ? sign : compare(x->pattern, y->pattern);
}

bool plan_find_repeats(const anlcp_plan *plan, int *first)
{
    struct arena arena = {0};
    struct content *contents = ARENA_NEW(&arena, struct content, plan->pattern_count);
    struct plan_cut *cuts = ARENA_NEW(&arena, struct plan_cut, count_cuts(plan));
    bool enough = contents && cuts;
    if (enough) {
        for (int p = 0; p < plan->pattern_count; p++) {
            const struct plan_pattern *pattern = &plan->patterns[p];
            contents[p] = (struct content){p, pattern->stock, sorted_cuts(pattern, cuts), cuts};
            cuts += pattern->cut_count;
        }
        qsort(contents, (size_t)plan->pattern_count, sizeof *contents, by_content_then_place);
        for (int k = 0; k < plan->pattern_count; k++) {
            bool again = k > 0 && compare_contents(&contents[k - 1], &contents[k]) == 0;
            first[contents[k].pattern] =
                again ? first[contents[k - 1].pattern] : contents[k].pattern;
        }
    }
    arena_free(&arena);
    return enough;
}
