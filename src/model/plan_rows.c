#include "model/plan_rows.h"

#include "base/random.h"

static int *slot_of(const struct row_index *index, anlcp_length length)
{
    size_t at = random_mix((uint64_t)length) & index->mask;
    while (index->slots[at] != 0 && index->order->rows[index->slots[at] - 1].length != length) {
        at = (at + 1) & index->mask;
    }
    return &index->slots[at];
}

bool row_index_build(struct row_index *index, const anlcp_order *order, struct arena *arena)
{
    size_t size = 2;
    while (size < 2 * (size_t)order->row_count) {
        size *= 2;
    }
    *index = (struct row_index){.order = order, .mask = size - 1};
    index->next = ARENA_NEW(arena, int, order->row_count);
    index->slots = ARENA_NEW(arena, int, size);
    if (!index->next || !index->slots) {
        return false;
    }
    for (int r = order->row_count - 1; r >= 0; r--) {
        int *slot = slot_of(index, order->rows[r].length);
        index->next[r] = *slot - 1;
        *slot = r + 1;
    }
    return true;
}

int row_index_find(const struct row_index *index, anlcp_length length)
{
    return *slot_of(index, length) - 1;
}

bool tally_plan(struct tally *tally, const anlcp_plan *plan, const struct row_index *index,
                struct arena *arena)
{
    *tally = (struct tally){.made = ARENA_NEW(arena, int64_t, index->order->row_count)};
    int *latest = ARENA_NEW(arena, int, index->order->row_count);
    int *change = ARENA_NEW(arena, int, plan->pattern_count);
    if (!tally->made || !latest || !change) {
        return false;
    }
    for (int p = 0; p < plan->pattern_count; p++) {
        const struct plan_pattern *pattern = &plan->patterns[p];
        for (int c = 0; c < pattern->cut_count && pattern->count > 0; c++) {
            const struct plan_cut *cut = &pattern->cuts[c];
            int row = row_index_find(index, cut->length);
            if (row < 0 || cut->pieces < 1) {
                continue;
            }
            if (tally->made[row] > 0) { /* so it has been open since its latest run */
                change[latest[row]]++;
                change[p]--;
            }
            latest[row] = p;
            tally->made[row] =
                capped_add(tally->made[row], capped_mul(cut->pieces, pattern->count));
        }
    }
    int64_t open = 0;
    for (int p = 0; p < plan->pattern_count; p++) {
        open += change[p];
        if (open > tally->most_open) {
            tally->most_open = open;
            tally->peak = p;
        }
    }
    return true;
}
