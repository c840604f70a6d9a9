#include "search/reduce/walk.h"

#include <stdlib.h>

bool walk_suits(const struct problem *problem, const struct score *score)
{
    int64_t most_pieces = problem_capacity(problem) / problem->width[problem->m - 1];
    int64_t padding = problem->min_used > 0 ? capped_mul(score->objects, most_pieces) : 0;
    return max64(padding, score->surplus) < INT64_MAX / 16;
}

/* Enters `count` more objects of the pattern in the sums; it may be negative. */
static void book(struct walk *walk, const struct pattern *pattern, int64_t count)
{
    for (int c = 0; c < pattern->size; c++) {
        walk->made[pattern->cuts[c].item] += count * pattern->cuts[c].pieces;
    }
    walk->used[pattern->stock] += count;
    walk->objects += count;
    walk->work += 10 + 5 * (int64_t)pattern->size;
}

/* Summed afresh, so that rounding errors do not pile up. */
static void weigh(struct walk *walk)
{
    walk->material = 0;
    for (int s = 0; s < walk->problem->stock_count; s++) {
        walk->material += (double)walk->used[s] * walk->problem->stocks[s].weight;
    }
    walk->work += walk->problem->stock_count;
}

bool walk_start(struct walk *walk, const struct problem *problem, struct random random)
{
    *walk = (struct walk){.problem = problem, .random = random, .queue.problem = problem};
    walk->made = ARENA_NEW(&walk->memory, int64_t, problem->m);
    walk->used = ARENA_NEW(&walk->memory, int64_t, problem->stock_count);
    walk->want_of = ARENA_NEW(&walk->memory, int, problem->m);
    return !walk->memory.failed;
}

void walk_free(struct walk *walk)
{
    solution_clear(&walk->plan);
    queue_free(&walk->queue);
    arena_free(&walk->memory);
}

static bool queue_plan(struct walk *walk)
{
    struct queue *queue = &walk->queue;
    if (!queue_reset(queue, walk->plan.size + GROUP_RUNS)) {
        return false;
    }
    for (int p = 0; p < walk->plan.size; p++) {
        queue->patterns[queue->size++] = walk->plan.patterns[p];
    }
    queue->work = 3 * (int64_t)queue->size;
    return true;
}

bool walk_load(struct walk *walk, const struct solution *plan)
{
    for (int p = 0; p < plan->size; p++) {
        book(walk, &plan->patterns[p], plan->patterns[p].count);
    }
    weigh(walk);
    walk->work += 50 * (int64_t)plan->size;
    if (!solution_copy(&walk->plan, plan) || (walk_sequenced(walk) && !queue_plan(walk))) {
        return false;
    }
    walk->overflow = walk_sequenced(walk) ? queue_overflow(&walk->queue) : 0;
    return true;
}

bool walk_totals_hold(const struct walk *walk)
{
    int64_t objects = 0;
    uint64_t pieces = 0; /* a checksum */
    for (int p = 0; p < walk->plan.size; p++) {
        const struct pattern *pattern = &walk->plan.patterns[p];
        objects += pattern->count;
        for (int c = 0; c < pattern->size; c++) {
            pieces += random_mix((uint64_t)pattern->cuts[c].item + 1) *
                      (uint64_t)(pattern->count * pattern->cuts[c].pieces);
        }
    }
    for (int i = 0; i < walk->problem->m; i++) {
        pieces -= random_mix((uint64_t)i + 1) * (uint64_t)walk->made[i];
    }
    return objects == walk->objects && pieces == 0;
}

double walk_cost(const struct walk *walk)
{
    return objective_cost(walk->problem, walk->material, walk->plan.size);
}

void walk_open(struct walk *walk)
{
    walk->group.lineup.size = 0;
    walk->group.want_count = 0;
    walk->group.length = 0;
    walk->work += 50;
}

bool walk_has(const struct walk *walk, int pattern)
{
    for (int k = 0; k < walk->group.lineup.size; k++) {
        if (walk->members[k] == pattern) {
            return true;
        }
    }
    return false;
}

static void want_item(struct walk *walk, int item)
{
    struct run_group *group = &walk->group;
    if (walk->want_of[item] == 0 && group->want_count < GROUP_ITEMS) {
        group->wants[group->want_count++] =
            (struct group_want){.item = item, .width = walk->problem->width[item]};
        walk->want_of[item] = group->want_count;
        walk->work += 15;
    }
}

/* Until the group is closed, a want's need holds the pieces taken. */
void walk_take(struct walk *walk, int pattern, int64_t objects)
{
    struct run_group *group = &walk->group;
    const struct pattern *source = &walk->plan.patterns[pattern];
    if (group->want_count + source->size > GROUP_ITEMS || walk_has(walk, pattern)) {
        return;
    }
    for (int c = 0; c < source->size; c++) {
        struct cut cut = source->cuts[c];
        want_item(walk, cut.item);
        group->wants[walk->want_of[cut.item] - 1].need += cut.pieces * objects;
    }
    walk->members[group->lineup.size] = pattern;
    walk->taken[group->lineup.size] = objects;
    group->lineup.slots[group->lineup.size++] = slot_of(walk->problem, source->stock, objects);
    walk->work += 25 + 5 * (int64_t)source->size;
}

/* Works out what the rest of the plan leaves to the group, and shuffles the wants. */
void walk_close(struct walk *walk)
{
    const struct problem *problem = walk->problem;
    struct run_group *group = &walk->group;
    for (int i = 0; i < group->want_count; i++) {
        struct group_want want = group->wants[i];
        int64_t made = walk->made[want.item];
        int64_t low = problem->low[want.item];
        int64_t elsewhere = made - want.need;
        want.need = max64(0, min64(low, made) - elsewhere);
        want.room = problem->high[want.item] - elsewhere;
        group->length += (wide)want.need * want.width;
        walk->want_of[want.item] = 0;
        int other = random_index(&walk->random, i + 1);
        group->wants[i] = group->wants[other];
        group->wants[other] = want;
    }
    lineup_sort(&group->lineup);
}

bool walk_affords(const struct walk *walk, const struct lineup *lineup)
{
    for (int run = 0; run < lineup->size; run++) {
        int stock = lineup->slots[run].stock;
        int64_t available = walk->problem->stocks[stock].available;
        if (lineup->slots[run].count < walk->problem->min_run ||
            (available != ANLCP_UNLIMITED &&
             lineup_objects(lineup, stock) - lineup_objects(&walk->group.lineup, stock) >
                 available - walk->used[stock])) {
            return false;
        }
    }
    return true;
}

static void remove_taken(struct walk *walk)
{
    struct solution *plan = &walk->plan;
    for (int k = 0; k < walk->group.lineup.size; k++) {
        struct pattern *pattern = &plan->patterns[walk->members[k]];
        book(walk, pattern, -walk->taken[k]);
        pattern->count -= walk->taken[k];
    }
    int kept = 0;
    for (int p = 0; p < plan->size; p++) {
        if (plan->patterns[p].count > 0) {
            plan->patterns[kept++] = plan->patterns[p];
        } else {
            free(plan->patterns[p].cuts);
        }
    }
    plan->size = kept;
}

/* Fills `cuts` by rising item, and returns how many there are. */
static int list_cuts(const struct run_group *group, const int64_t *pieces, struct cut *cuts)
{
    int size = 0;
    for (int i = 0; i < group->want_count; i++) {
        if (pieces[i] > 0) {
            int at = size++;
            for (; at > 0 && cuts[at - 1].item > group->wants[i].item; at--) {
                cuts[at] = cuts[at - 1];
            }
            cuts[at] = (struct cut){group->wants[i].item, pieces[i]};
        }
    }
    return size;
}

static bool place_change(struct walk *walk)
{
    struct change *change = &walk->change;
    struct queue *queue = &walk->queue;
    if (!queue_plan(walk)) {
        return false;
    }
    for (int k = 0; k < walk->group.lineup.size; k++) {
        queue->patterns[walk->members[k]].count -= walk->taken[k];
    }
    queue->size = 0;
    for (int p = 0; p < walk->plan.size; p++) {
        if (queue->patterns[p].count > 0) {
            queue->patterns[queue->size++] = queue->patterns[p];
        }
    }
    for (int k = 0; k < change->size; k++) {
        change->places[k] = queue_insert(queue, &change->patterns[k]);
    }
    change->overflow = queue_overflow(queue);
    walk->work += queue->work;
    return true;
}

bool walk_prepare(struct walk *walk, const struct lineup *lineup, const struct filling *filling)
{
    struct change *change = &walk->change;
    change->size = 0;
    for (int run = 0; run < filling->size; run++) {
        struct slot slot = lineup->slots[run];
        struct cut *cuts = change->cuts[run];
        int size = list_cuts(&walk->group, filling->pieces[run], cuts);
        if (size > 0) {
            change->places[change->size] = -1;
            change->patterns[change->size++] = (struct pattern){slot.stock, size, cuts, slot.count};
        }
        walk->work += 20 + walk->group.want_count;
    }
    return !walk_sequenced(walk) || place_change(walk);
}

bool walk_replace(struct walk *walk)
{
    const struct change *change = &walk->change;
    remove_taken(walk);
    for (int k = 0; k < change->size; k++) {
        const struct pattern *pattern = &change->patterns[k];
        if (!solution_add(&walk->plan, pattern)) {
            return false;
        }
        if (change->places[k] >= 0) {
            queue_move_last(walk->plan.patterns, walk->plan.size, change->places[k]);
        }
        book(walk, pattern, pattern->count);
        walk->work += 100 + 3 * (int64_t)walk->plan.size;
    }
    walk->overflow = change->overflow;
    weigh(walk);
    return true;
}
