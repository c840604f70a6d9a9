#include "search/belief/decimate.h"

#include "search/belief/sample.h"
#include "search/belief/tuning.h"

enum { MOST_PICKS = 16 };

struct pick {
    struct belief_candidate *candidate;
    int frequency;
    double merit;
};

/* Long runs go first, which leaves the short ones to meet the last quotas. */
static struct pick likeliest_run(struct residual *residual, struct belief_candidate *candidate)
{
    const double *odds = candidate->odds;
    double sum = 1;
    int best = candidate->least;
    for (int f = candidate->least; f <= candidate->most; f++) {
        sum += odds[f];
        best = odds[f] * f > odds[best] * best ? f : best;
    }
    residual->work += 8 + (int64_t)candidate->most;
    double noise = 1 + BELIEF.noise * random_unit(&residual->random);
    return (struct pick){candidate, best, noise * odds[best] * best / sum};
}

/* Cuts up to `count` of the best runs. Those that share a quota are not independent, so only the
 * first of them is cut. */
static bool cut_likeliest(struct residual *residual, int count, struct solution *plan)
{
    struct pick picks[MOST_PICKS + 1];
    int size = 0;
    for (int c = 0; c < residual->candidate_count; c++) {
        struct pick pick = likeliest_run(residual, &residual->candidates[c]);
        int at = size;
        for (; at > 0 && picks[at - 1].merit < pick.merit; at--) {
            picks[at] = picks[at - 1];
        }
        picks[at] = pick;
        size += size < count;
    }
    bool touched[MOST_QUOTAS] = {0};
    for (int k = 0; k < size; k++) {
        struct belief_candidate *candidate = picks[k].candidate;
        bool apart = residual_admits(residual, candidate) && picks[k].frequency <= candidate->most;
        for (int t = 0; t < candidate->size; t++) {
            apart = apart && !touched[candidate->terms[t].quota];
            touched[candidate->terms[t].quota] = true;
        }
        if (apart && !residual_cut(residual, candidate, picks[k].frequency, plan)) {
            return false;
        }
    }
    return true;
}

static int candidates_wanted(const struct residual *residual)
{
    int unmet = 0;
    for (int q = 0; q < residual->quota_count; q++) {
        unmet += residual->quotas[q].need > 0;
    }
    return (int)min64(MOST_CANDIDATES, (int64_t)BELIEF.candidates_a_quota * unmet);
}

bool decimate(struct residual *residual, struct network *network, double setup_price,
              struct solution *plan)
{
    network_reset(network, setup_price);
    int sampled = MOST_CANDIDATES; /* the candidates there were after the last sample */
    for (int sweeps = BELIEF.first_sweeps; residual_charge(residual); sweeps = BELIEF.sweeps) {
        residual_prune(residual);
        int before = residual->candidate_count;
        if (before <= BELIEF.resample_below * sampled) {
            sample_candidates(residual, candidates_wanted(residual));
            sampled = residual->candidate_count;
            /* Many new candidates take a while to settle. */
            sweeps += 5 * sampled > 6 * before ? BELIEF.sweeps : 0;
        }
        network_connect(network);
        if (residual->candidate_count == 0) {
            break;
        }
        for (int k = 0; k < sweeps && !residual->budget->over; k++) {
            network_sweep(network);
        }
        int count = (int)min64(MOST_PICKS, 1 + residual->candidate_count / BELIEF.candidates_a_run);
        if (!residual->budget->over && !cut_likeliest(residual, count, plan)) {
            return false;
        }
    }
    return true;
}
