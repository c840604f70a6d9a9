/* A walk from pattern to pattern through the items that they share. */
#include "search/lns/kinship.h"

#include <string.h>

/* The walk goes on from one of this many patterns last placed. */
enum { RECENT = 6 };

struct link {
    int pattern;
    int next; /* the item's next link, or 0 */
};

struct kinship {
    int *heads; /* for each item: its first link, or 0 */
    struct link *links;
    bool *placed;
};

static void shuffle(struct solution *plan, struct random *random)
{
    for (int p = plan->size - 1; p > 0; p--) {
        int other = random_index(random, p + 1);
        struct pattern kept = plan->patterns[p];
        plan->patterns[p] = plan->patterns[other];
        plan->patterns[other] = kept;
    }
}

/* A pattern not yet placed that shares an item with this one, or -1. */
static int relative_of(struct kinship *kinship, const struct pattern *pattern,
                       struct random *random)
{
    int first = random_index(random, pattern->size);
    for (int c = 0; c < pattern->size; c++) {
        int *head = &kinship->heads[pattern->cuts[(first + c) % pattern->size].item];
        while (*head != 0 && kinship->placed[kinship->links[*head].pattern]) {
            *head = kinship->links[*head].next;
        }
        if (*head != 0) {
            return kinship->links[*head].pattern;
        }
    }
    return -1;
}

static void walk(struct kinship *kinship, const struct solution *plan, struct pattern *sorted,
                 struct random *random)
{
    int unplaced = 0;
    for (int at = 0; at < plan->size; at++) {
        int next = -1;
        for (int back = (int)min64(at, RECENT); back > 0 && next < 0; back--) {
            next = relative_of(kinship, &sorted[at - back], random);
        }
        while (kinship->placed[unplaced]) {
            unplaced++;
        }
        next = next < 0 ? unplaced : next;
        kinship->placed[next] = true;
        sorted[at] = plan->patterns[next];
    }
}

bool kinship_sort(struct solution *plan, int m, struct random *random)
{
    int64_t cuts = 0;
    for (int p = 0; p < plan->size; p++) {
        cuts += plan->patterns[p].size;
    }
    struct arena arena = {0};
    struct kinship kinship = {ARENA_NEW(&arena, int, m), ARENA_NEW(&arena, struct link, cuts + 1),
                              ARENA_NEW(&arena, bool, plan->size)};
    struct pattern *sorted = ARENA_NEW(&arena, struct pattern, plan->size);
    bool enough = kinship.heads && kinship.links && kinship.placed && sorted;
    if (enough && plan->size > 0) {
        shuffle(plan, random);
        int links = 0;
        for (int p = 0; p < plan->size; p++) {
            for (int c = 0; c < plan->patterns[p].size; c++) {
                int *head = &kinship.heads[plan->patterns[p].cuts[c].item];
                kinship.links[++links] = (struct link){p, *head};
                *head = links;
            }
        }
        walk(&kinship, plan, sorted, random);
        memcpy(plan->patterns, sorted, (size_t)plan->size * sizeof *sorted);
    }
    arena_free(&arena);
    return enough;
}
