/* A draw adds random pieces to a pattern, each item in proportion to its need. After each piece it
 * looks through all the ways to close the pattern with one or two more. */
#include "search/belief/sample.h"

#include <math.h>
#include <string.h>

#include "search/belief/tuning.h"

enum { PIECE_TRIES = 8 };

struct sampler {
    struct residual *residual;
    /* A bit for each hash. A pattern that shares its bit with another is merely left out. */
    uint64_t seen[MOST_CANDIDATES];
    uint8_t tickets[MOST_QUOTAS * MOST_QUANTITY]; /* a quota for each piece needed */
    int ticket_count;
    int open[MOST_QUOTAS]; /* the quotas that have room */
    int open_count;
    double mean_waste; /* that an object can afford, as a share of it */

    /* The pattern being drawn, which must be good for `frequency` objects. */
    int stock, frequency;
    int64_t most_waste, unused;
    int pieces[MOST_QUOTAS];
    int piece_count;
    int items[MOST_TERMS]; /* its quotas, before it is closed */
    int item_count, most_items;
};

static bool see(struct sampler *sampler, uint64_t hash)
{
    uint64_t *word = &sampler->seen[(hash >> 6) % MOST_CANDIDATES];
    uint64_t bit = UINT64_C(1) << (hash & 63);
    bool seen = *word & bit;
    *word |= bit;
    return seen;
}

static void survey(struct sampler *sampler)
{
    struct residual *residual = sampler->residual;
    double needed = 0;
    memset(sampler->seen, 0, sizeof sampler->seen);
    for (int c = 0; c < residual->candidate_count; c++) {
        see(sampler, residual->candidates[c].hash);
    }
    sampler->ticket_count = sampler->open_count = 0;
    for (int q = 0; q < residual->quota_count; q++) {
        const struct quota *quota = &residual->quotas[q];
        if (quota->room >= residual->problem->min_run) {
            sampler->open[sampler->open_count++] = q;
            memset(&sampler->tickets[sampler->ticket_count], q, (size_t)quota->need);
            sampler->ticket_count += quota->need;
            needed += quota->value * quota->need;
        }
    }
    sampler->mean_waste = needed > 0
                              ? fmax(0, residual->slack) / (needed + fmax(0, residual->slack))
                              : BELIEF.free_waste;
    residual->work += 2000 + 3 * (int64_t)residual->candidate_count;
}

static bool has_room(const struct sampler *sampler, int quota, int more)
{
    return (sampler->pieces[quota] + more) * sampler->frequency <=
           sampler->residual->quotas[quota].room;
}

static void propose(struct sampler *sampler)
{
    struct residual *residual = sampler->residual;
    struct cut cuts[MOST_QUOTAS];
    struct pattern pattern = {.stock = sampler->stock, .cuts = cuts};
    for (int k = 0; k < sampler->open_count; k++) {
        int quota = sampler->open[k];
        cuts[pattern.size] = (struct cut){residual->quotas[quota].item, sampler->pieces[quota]};
        pattern.size += sampler->pieces[quota] > 0;
    }
    residual->work += 40 + sampler->open_count;
    if (pattern_allowed(residual->problem, &pattern) && !see(sampler, pattern_hash(&pattern))) {
        residual_propose(residual, &pattern, false);
    }
}

/* Proposes the pattern with one more piece of `first`, and of `second` unless that is -1. */
static void propose_with(struct sampler *sampler, int first, int second)
{
    sampler->pieces[first]++;
    if (second < 0) {
        propose(sampler);
    } else {
        sampler->pieces[second]++;
        propose(sampler);
        sampler->pieces[second]--;
    }
    sampler->pieces[first]--;
}

/* Proposes one of the ways to close the pattern. Going up the widths for the narrower piece, the
 * widest one that fits beside it only moves down. */
static void close_pattern(struct sampler *sampler)
{
    struct residual *residual = sampler->residual;
    const struct quota *quotas = residual->quotas;
    int found = 0;
    int chosen[2] = {0};
    int wider = 0;
    for (int narrow = sampler->open_count; narrow >= wider; narrow--) {
        int second = narrow < sampler->open_count ? sampler->open[narrow] : -1;
        int64_t left = sampler->unused - (second < 0 ? 0 : quotas[second].width);
        while (wider < sampler->open_count && quotas[sampler->open[wider]].width > left) {
            wider++;
        }
        if (wider > narrow || wider == sampler->open_count) {
            break;
        }
        int first = sampler->open[wider];
        if (left - quotas[first].width <= sampler->most_waste &&
            has_room(sampler, first, 1 + (first == second)) &&
            (second < 0 || has_room(sampler, second, 1)) &&
            random_index(&residual->random, ++found) == 0) {
            chosen[0] = first;
            chosen[1] = second;
        }
    }
    residual->work += 10 + 3 * (int64_t)sampler->open_count;
    if (found > 0) {
        propose_with(sampler, chosen[0], chosen[1]);
    }
}

static void add_piece(struct sampler *sampler, int quota)
{
    if (sampler->pieces[quota]++ == 0) {
        sampler->items[sampler->item_count++] = quota;
    }
    sampler->piece_count++;
    sampler->unused -= sampler->residual->quotas[quota].width;
}

/* Pieces that are not needed serve only to reach min_used, as a last resort. */
static int draw_quota(struct sampler *sampler, bool last_resort)
{
    struct random *random = &sampler->residual->random;
    if (sampler->item_count == sampler->most_items) {
        return sampler->items[random_index(random, sampler->item_count)];
    }
    return last_resort && sampler->residual->problem->min_used > 0
               ? sampler->open[random_index(random, sampler->open_count)]
               : sampler->tickets[random_index(random, sampler->ticket_count)];
}

/* A piece after which the pattern can still be filled within max_pieces, or -1. */
static int draw_piece(struct sampler *sampler, int64_t widest)
{
    struct residual *residual = sampler->residual;
    int64_t later = capped_mul(residual->problem->max_pieces - sampler->piece_count - 1, widest);
    for (int tries = 0; tries < PIECE_TRIES; tries++) {
        int quota = draw_quota(sampler, tries >= PIECE_TRIES / 2);
        int64_t left = sampler->unused - residual->quotas[quota].width;
        residual->work += 10;
        if (left >= 0 && left - sampler->most_waste <= later && has_room(sampler, quota, 1)) {
            return quota;
        }
    }
    return -1;
}

/* `lenience` scales the waste that the pattern may have. */
static void draw_pattern(struct sampler *sampler, int first, double lenience)
{
    struct residual *residual = sampler->residual;
    const struct problem *problem = residual->problem;
    struct random *random = &residual->random;
    sampler->stock = random_index(random, problem->stock_count);
    int64_t capacity = problem->stocks[sampler->stock].capacity;
    double waste = lenience * sampler->mean_waste * -log(1 - random_unit(random));
    double share = random_unit(random);
    share *= random_unit(random);
    sampler->frequency =
        (int)max64(problem->min_run, 1 + (int)(share * residual->quotas[first].need));
    sampler->most_waste =
        min64((int64_t)(fmin(1, waste) * (double)capacity), capacity - problem->min_used);
    sampler->unused = capacity;
    sampler->piece_count = sampler->item_count = 0;
    /* Closing may add up to two items. */
    sampler->most_items =
        (int)max64(1, min64(problem->max_distinct, MOST_TERMS) - random_index(random, 3));
    memset(sampler->pieces, 0, (size_t)residual->quota_count * sizeof *sampler->pieces);
    residual->work += 60;
    if (residual->quotas[first].width > capacity || residual->stock_left[sampler->stock] <= 0) {
        return;
    }
    int64_t widest = residual->quotas[sampler->open[0]].width;
    for (int quota = first; quota >= 0; quota = draw_piece(sampler, widest)) {
        add_piece(sampler, quota);
        if (sampler->unused <= sampler->most_waste) {
            propose(sampler);
        }
        if (sampler->piece_count == problem->max_pieces) {
            return;
        }
        if (sampler->unused - sampler->most_waste <= 2 * widest &&
            sampler->unused >= residual->quotas[sampler->open[sampler->open_count - 1]].width) {
            close_pattern(sampler);
        }
    }
}

void sample_candidates(struct residual *residual, int wanted)
{
    struct sampler sampler;
    sampler.residual = residual;
    survey(&sampler);
    /* A round draws a pattern for each item. One that finds little makes the next more lenient. */
    double lenience = BELIEF.lenience;
    int poor_rounds = 0;
    while (sampler.ticket_count > 0 && !residual->budget->over &&
           residual->candidate_count < wanted && poor_rounds < BELIEF.poor_rounds) {
        int before = residual->candidate_count;
        int draws = 0;
        for (int k = 0; k < sampler.open_count && residual_charge(residual); k++) {
            if (residual->quotas[sampler.open[k]].need > 0) {
                draw_pattern(&sampler, sampler.open[k], lenience);
                draws++;
            }
        }
        if (residual->candidate_count - before < BELIEF.poor_yield * draws) {
            poor_rounds++;
            lenience *= BELIEF.lenience_factor;
        }
    }
}
