/* A depth-first search over the sets of patterns that are cut so far, for an order below the best
 * one's peak. It remembers the sets that lead nowhere, and starts afresh from time to time. */
#include "sequence/stacks.h"

#include <string.h>

#include "base/random.h"

enum {
    DEAD_BITS = 16,      /* of the table of dead sets, which is filled to a half */
    FIRST_RETREATS = 30, /* before the first fresh start; each later one allows one more */
    LONGEST_DETOUR = 3,
    STEP_WORK = 40,
    CUT_WORK = 8,
    USER_WORK = 14,
    LOOK_WORK = 6,
};

/* A pattern, or the head of a circular list of the waiting patterns of one rank. */
struct node {
    int next, previous;
    int rise;    /* of the open lengths, if the pattern were cut now */
    int touched; /* its lengths that are begun */
    bool cut;
};

struct stacks {
    const struct solution *plan;
    const bool *may_lead;
    int *first_user, *users; /* the patterns of each item */
    int *waiting;            /* for each item: its patterns that are not cut */
    struct node *nodes;
    int widest; /* the most lengths in a pattern */
    int detour; /* added to the rank of a pattern that shares nothing with those that are cut */
    int depth;
    int *path, *open; /* open[d] is the count after d runs */
    uint64_t key;     /* of the set that is cut */
    uint64_t *dead;
    size_t dead_mask, dead_count;
    struct random random;
    int64_t work; /* not yet charged */
};

/* Sets of up to 64 patterns have distinct keys. */
static uint64_t key_of(int pattern)
{
    return pattern < 64 ? UINT64_C(1) << pattern : random_mix((uint64_t)pattern);
}

static uint64_t *dead_slot(const struct stacks *stacks, uint64_t key)
{
    size_t at = random_mix(key) & stacks->dead_mask;
    while (stacks->dead[at] != 0 && stacks->dead[at] != key) {
        at = (at + 1) & stacks->dead_mask;
    }
    return &stacks->dead[at];
}

static int head_of(const struct stacks *stacks, int rank)
{
    return stacks->plan->size + stacks->widest + rank;
}

static void enlist(struct stacks *stacks, int pattern)
{
    struct node *node = &stacks->nodes[pattern];
    bool apart = node->touched == 0 && node->rise > 0;
    node->previous = head_of(stacks, node->rise + (apart ? stacks->detour : 0));
    node->next = stacks->nodes[node->previous].next;
    stacks->nodes[node->next].previous = pattern;
    stacks->nodes[node->previous].next = pattern;
}

static void delist(struct stacks *stacks, int pattern)
{
    const struct node *node = &stacks->nodes[pattern];
    stacks->nodes[node->next].previous = node->previous;
    stacks->nodes[node->previous].next = node->next;
}

/* What an item adds to the rise of each pattern that waits for it. */
static int rise_by(int users, int waiting)
{
    return (waiting == users) - (waiting <= 1);
}

static void count_waiting(struct stacks *stacks, int pattern, int change)
{
    const struct pattern *cuts = &stacks->plan->patterns[pattern];
    for (int c = 0; c < cuts->size; c++) {
        int item = cuts->cuts[c].item;
        int users = stacks->first_user[item + 1] - stacks->first_user[item];
        int before = stacks->waiting[item];
        int after = stacks->waiting[item] += change;
        int rise = rise_by(users, after) - rise_by(users, before);
        for (int u = 0; u < users && rise != 0; u++) {
            int other = stacks->users[stacks->first_user[item] + u];
            if (!stacks->nodes[other].cut) {
                delist(stacks, other);
                stacks->nodes[other].rise += rise;
                stacks->nodes[other].touched += (before == users) - (after == users);
                enlist(stacks, other);
            }
            stacks->work += USER_WORK;
        }
    }
    stacks->key ^= key_of(pattern);
    stacks->work += STEP_WORK + CUT_WORK * (int64_t)cuts->size;
}

static void advance(struct stacks *stacks, int pattern)
{
    stacks->open[stacks->depth + 1] = stacks->open[stacks->depth] + stacks->nodes[pattern].rise;
    stacks->path[stacks->depth++] = pattern;
    delist(stacks, pattern);
    stacks->nodes[pattern].cut = true;
    count_waiting(stacks, pattern, -1);
}

static void retreat(struct stacks *stacks)
{
    int pattern = stacks->path[--stacks->depth];
    count_waiting(stacks, pattern, 1);
    stacks->nodes[pattern].cut = false;
    enlist(stacks, pattern);
}

/* The pattern to try next with at most `limit` open, or -1. The count of open lengths is submodular
 * in the set, so a pattern that does not raise it may as well be cut at once. */
static int next_pattern(struct stacks *stacks, int limit)
{
    int room = limit - stacks->open[stacks->depth];
    bool leading = stacks->depth == 0 && stacks->may_lead;
    int last_rank = (int)min64(room, stacks->widest) + stacks->detour;
    stacks->work += stacks->widest;
    for (int rank = -stacks->widest; rank <= last_rank; rank++) {
        int head = head_of(stacks, rank);
        for (int p = stacks->nodes[head].next; p != head; p = stacks->nodes[p].next) {
            stacks->work += LOOK_WORK;
            if (stacks->nodes[p].rise > room || (leading && !stacks->may_lead[p])) {
                continue;
            }
            stacks->work += LOOK_WORK;
            if (*dead_slot(stacks, stacks->key ^ key_of(p)) == 0) {
                return p;
            }
            if (rank <= 0 && !leading) {
                return -1;
            }
        }
    }
    return -1;
}

/* Empties the path, and lists the patterns in a new random order. */
static void start_afresh(struct stacks *stacks, int m)
{
    const struct solution *plan = stacks->plan;
    stacks->depth = 0;
    stacks->key = 0;
    stacks->detour = random_index(&stacks->random, LONGEST_DETOUR + 1);
    for (int h = plan->size; h <= head_of(stacks, stacks->widest + LONGEST_DETOUR); h++) {
        stacks->nodes[h] = (struct node){.next = h, .previous = h};
    }
    for (int i = 0; i < m; i++) {
        stacks->waiting[i] = stacks->first_user[i + 1] - stacks->first_user[i];
    }
    for (int p = 0; p < plan->size; p++) {
        int other = random_index(&stacks->random, p + 1);
        stacks->path[p] = stacks->path[other];
        stacks->path[other] = p;
    }
    for (int k = 0; k < plan->size; k++) {
        const struct pattern *pattern = &plan->patterns[stacks->path[k]];
        struct node node = {0};
        for (int c = 0; c < pattern->size; c++) {
            node.rise += stacks->waiting[pattern->cuts[c].item] > 1;
        }
        stacks->nodes[stacks->path[k]] = node;
        enlist(stacks, stacks->path[k]);
    }
    stacks->work += m + STEP_WORK * (int64_t)plan->size + 2 * (int64_t)stacks->first_user[m];
}

enum descent { DESCENT_FOUND, DESCENT_RESTLESS, DESCENT_OVER };

static enum descent descend(struct stacks *stacks, int limit, int retreats, struct budget *budget)
{
    while (stacks->depth < stacks->plan->size) {
        bool go_on = budget_spend(budget, stacks->work) || stacks->plan->size <= STACKS_EXACT;
        stacks->work = 0;
        if (!go_on || stacks->dead_count > stacks->dead_mask / 2) {
            return DESCENT_OVER;
        }
        int pattern = next_pattern(stacks, limit);
        if (pattern >= 0) {
            advance(stacks, pattern);
            continue;
        }
        if (stacks->open[stacks->depth] == 0) { /* the rest fails whatever comes before it */
            return DESCENT_OVER;
        }
        *dead_slot(stacks, stacks->key) = stacks->key;
        stacks->dead_count++;
        if (retreats-- == 0) {
            return DESCENT_RESTLESS;
        }
        retreat(stacks);
    }
    return DESCENT_FOUND;
}

static int peak_of(const struct stacks *stacks)
{
    int peak = 0;
    for (int d = 1; d <= stacks->depth; d++) {
        peak = (int)max64(peak, stacks->open[d]);
    }
    return peak;
}

static bool stacks_start(struct stacks *stacks, int m, struct arena *arena)
{
    const struct solution *plan = stacks->plan;
    size_t cuts = 0;
    for (int p = 0; p < plan->size; p++) {
        cuts += (size_t)plan->patterns[p].size;
        stacks->widest = (int)max64(stacks->widest, plan->patterns[p].size);
    }
    stacks->dead_mask = ((size_t)1 << min64(plan->size + 2, DEAD_BITS)) - 1;
    stacks->dead = ARENA_NEW(arena, uint64_t, stacks->dead_mask + 1);
    stacks->first_user = ARENA_NEW(arena, int, m + 1);
    stacks->users = ARENA_NEW(arena, int, cuts);
    stacks->waiting = ARENA_NEW(arena, int, m);
    stacks->nodes =
        ARENA_NEW(arena, struct node, head_of(stacks, stacks->widest + LONGEST_DETOUR) + 1);
    stacks->path = ARENA_NEW(arena, int, plan->size);
    stacks->open = ARENA_NEW(arena, int, plan->size + 1);
    if (arena->failed) {
        return false;
    }
    for (int p = 0; p < plan->size; p++) {
        for (int c = 0; c < plan->patterns[p].size; c++) {
            stacks->waiting[plan->patterns[p].cuts[c].item]++;
        }
    }
    for (int i = 0; i < m; i++) {
        stacks->first_user[i + 1] = stacks->first_user[i] + stacks->waiting[i];
    }
    for (int p = 0; p < plan->size; p++) {
        for (int c = 0; c < plan->patterns[p].size; c++) {
            int item = plan->patterns[p].cuts[c].item;
            stacks->users[stacks->first_user[item] + --stacks->waiting[item]] = p;
        }
    }
    return true;
}

static void bring_leader_forward(const bool *may_lead, int *order)
{
    int place = 0;
    while (!may_lead[order[place]]) {
        place++;
    }
    int leader = order[place];
    memmove(order + 1, order, (size_t)place * sizeof *order);
    order[0] = leader;
}

int stacks_sort(const struct solution *plan, int m, const bool *may_lead, int *order,
                struct budget *budget)
{
    struct arena arena = {0};
    struct stacks stacks = {.plan = plan, .may_lead = may_lead};
    if (!stacks_start(&stacks, m, &arena)) {
        arena_free(&arena);
        return -1;
    }
    if (may_lead) {
        bring_leader_forward(may_lead, order);
    }
    start_afresh(&stacks, m);
    for (int k = 0; k < plan->size; k++) {
        advance(&stacks, order[k]);
    }
    int peak = peak_of(&stacks);
    enum descent descent = DESCENT_RESTLESS;
    for (int retreats = FIRST_RETREATS; peak > 0 && descent != DESCENT_OVER; retreats++) {
        start_afresh(&stacks, m);
        descent = descend(&stacks, peak - 1, retreats, budget);
        if (descent == DESCENT_FOUND) {
            peak = peak_of(&stacks);
            memcpy(order, stacks.path, (size_t)plan->size * sizeof *order);
        }
    }
    arena_free(&arena);
    return peak;
}
