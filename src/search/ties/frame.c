#include "search/ties/frame.h"

bool frame_takes(const struct frame *frame, int run)
{
    for (int t = 0; t < frame->taken_count; t++) {
        if (frame->taken[t] == run) {
            return true;
        }
    }
    return false;
}

/* Any run, or half the time one that shares an item with the run taken last. */
static int draw_run(const struct frame *frame, struct standing *standing)
{
    const struct solution *plan = &standing->plan;
    int first = random_index(&standing->random, plan->size);
    if (frame->size == 0 || random_index(&standing->random, 2) == 0) {
        return first;
    }
    const struct pattern *last = &frame->runs[frame->size - 1];
    int item = last->cuts[random_index(&standing->random, last->size)].item;
    for (int step = 0; step < plan->size; step++) {
        int run = (first + step) % plan->size;
        if (!frame_takes(frame, run) && pattern_pieces(&plan->patterns[run], item) > 0) {
            return run;
        }
    }
    return first;
}

static void take_runs(struct frame *frame, struct standing *standing)
{
    frame->taken_count = frame->size = 0;
    int fewest = random_index(&standing->random, 8) == 0 ? 1 : 2;
    for (int64_t left = random_between(&standing->random, fewest, TIES_MOST_TAKEN); left > 0;
         left--) {
        int run = draw_run(frame, standing);
        if (!frame_takes(frame, run)) {
            frame->taken[frame->taken_count++] = run;
            frame->runs[frame->size++] = standing->plan.patterns[run];
        }
    }
}

/* From 1 to `most`: one, all, or any number. */
static int64_t draw_objects(struct random *random, int64_t most)
{
    int kind = random_index(random, 3);
    return kind == 0 ? 1 : kind == 1 ? most : random_between(random, 1, most);
}

enum change { SHIFT, SPLIT, RESTOCK, LENGTHEN, SHORTEN, CHANGES };

static void change_frame(struct frame *frame, struct standing *standing)
{
    struct random *random = &standing->random;
    struct pattern *run = &frame->runs[random_index(random, frame->size)];
    int64_t objects = draw_objects(random, run->count);
    int stock = random_index(random, standing->problem->stock_count);
    switch (random_index(random, CHANGES)) {
    case SHIFT:
        run->count -= objects;
        frame->runs[random_index(random, frame->size)].count += objects;
        break;
    case SPLIT:
        frame->runs[frame->size] = *run;
        frame->runs[frame->size].stock = random_index(random, 2) == 0 ? stock : run->stock;
        frame->runs[frame->size++].count = objects;
        run->count -= objects;
        break;
    case RESTOCK:
        run->stock = stock;
        break;
    case LENGTHEN:
        run->count += objects;
        break;
    default:
        run->count -= objects;
    }
    if (run->count == 0) {
        *run = frame->runs[--frame->size];
    }
}

static bool is_on_hand(const struct frame *frame, const struct standing *standing, int stock)
{
    int64_t used = standing->used[stock];
    for (int t = 0; t < frame->taken_count; t++) {
        const struct pattern *run = &standing->plan.patterns[frame->taken[t]];
        used -= run->stock == stock ? run->count : 0;
    }
    for (int r = 0; r < frame->size; r++) {
        used += frame->runs[r].stock == stock ? frame->runs[r].count : 0;
    }
    return used <= standing->problem->stocks[stock].available;
}

static bool is_admissible(const struct frame *frame, const struct standing *standing)
{
    const struct problem *problem = standing->problem;
    struct score before = {0};
    struct score after = {0};
    for (int t = 0; t < frame->taken_count; t++) {
        const struct pattern *run = &standing->plan.patterns[frame->taken[t]];
        score_add_run(problem, &before, run->stock, 0, run->count);
    }
    for (int r = 0; r < frame->size; r++) {
        const struct pattern *run = &frame->runs[r];
        if (run->count < problem->min_run || !is_on_hand(frame, standing, run->stock)) {
            return false;
        }
        score_add_run(problem, &after, run->stock, 0, run->count);
    }
    bool same = after.setups == before.setups && cost_equal(after.material, before.material);
    return frame->size > 0 && !cost_below(before.bought, after.bought) &&
           (standing->in_place ? same : !cost_below(before.cost, after.cost)) &&
           objective_excess(problem, standing->score.objects - before.objects + after.objects,
                            standing->score.setups - before.setups + after.setups) == 0;
}

void frame_draw(struct frame *frame, struct standing *standing)
{
    take_runs(frame, standing);
    int draws = random_index(&standing->random, 2) == 0 ? TIES_FRAME_DRAWS : 0;
    for (; draws > 0; draws--) {
        struct frame changed = *frame;
        for (int64_t left = random_between(&standing->random, 1, TIES_MOST_CHANGES);
             left > 0 && changed.size > 0; left--) {
            change_frame(&changed, standing);
        }
        if (is_admissible(&changed, standing)) {
            *frame = changed;
            return;
        }
    }
}
