/* A quota's message to a candidate is, for each frequency f, the weight with which the quota's
 * other candidates supply the rest, over that weight for f = 0. A candidate's odds are its prior
 * times the messages of its quotas, and it tells each quota its odds without that quota's message.
 *
 * The supply of several candidates is the convolution of what they tell, so leaving out each in
 * turn takes a pass forward and a pass back. Only the few likely candidates get that. The others
 * together supply a compound Poisson sum, in which one more or less makes no difference, so they
 * all get the same message. */
#include "search/belief/propagate.h"

#include <math.h>
#include <stddef.h>

#include "search/belief/tuning.h"

/* TABLE_SIZE is in numbers; MOST_LIKELY is for one quota. */
enum { RANGE = MOST_QUANTITY + 1, TABLE_SIZE = 1 << 19, MOST_LIKELY = 48 };

/* Odds and messages stay between its inverse and it, clear of overflow and of denormal numbers. */
static const double LARGEST = 1e60;
static const double FIRST_MESSAGE = 0.5;

struct edge {
    uint16_t candidate;
    uint8_t term, pieces;
};

struct network {
    struct residual *residual;
    double setup_price, loss_price;
    double fair_loss;                      /* that is aimed at, for each unit of value */
    double surplus_loss, surplus_variance; /* its mean and variance, summed in a sweep */
    int first_edge[MOST_QUOTAS + 1];
    struct edge edges[MOST_CANDIDATES * MOST_TERMS];
    int table_used;
    double table[TABLE_SIZE]; /* the candidates' odds and messages */

    /* For the quota in hand. Supplies are by the number of pieces. */
    int likely_count;
    struct edge likely[MOST_LIKELY];
    double told[MOST_LIKELY][RANGE];         /* by frequency, and summing to 1 */
    double supplies[MOST_LIKELY + 1][RANGE]; /* of the unlikely and the first so many likely */
};

struct network *network_new(struct residual *residual, struct arena *memory)
{
    struct network *network = arena_take_unset(memory, 1, sizeof *network);
    if (network != NULL) {
        network->residual = residual;
    }
    return network;
}

void network_reset(struct network *network, double setup_price)
{
    network->setup_price = setup_price;
    network->loss_price = 0;
    double value = residual_value(network->residual);
    network->fair_loss = value > 0 ? fmax(0, network->residual->slack) / value : 0;
    network->table_used = 0;
}

/* Also turns NaN into the least value. */
static inline double clamped(double value)
{
    double floored = value > 1 / LARGEST ? value : 1 / LARGEST;
    return floored < LARGEST ? floored : LARGEST;
}

static inline double *message_to(const struct belief_candidate *candidate, int term)
{
    return candidate->odds + (ptrdiff_t)(term + 1) * candidate->stride;
}

static bool give_place(struct network *network, struct belief_candidate *candidate)
{
    int size = (candidate->size + 1) * (candidate->most + 1);
    if (size > TABLE_SIZE - network->table_used) {
        return false;
    }
    candidate->stride = candidate->most + 1;
    candidate->odds = &network->table[network->table_used];
    network->table_used += size;
    for (int k = 0; k < size; k++) {
        candidate->odds[k] = FIRST_MESSAGE;
    }
    network->residual->work += size;
    return true;
}

void network_connect(struct network *network)
{
    struct residual *residual = network->residual;
    int ends[MOST_QUOTAS] = {0};
    for (int c = 0; c < residual->candidate_count; c++) {
        struct belief_candidate *candidate = &residual->candidates[c];
        if (candidate->stride == 0 && !give_place(network, candidate)) {
            residual->candidate_count = c;
            break;
        }
        for (int t = 0; t < candidate->size; t++) {
            ends[candidate->terms[t].quota]++;
        }
    }
    network->first_edge[0] = 0;
    for (int q = 0; q < residual->quota_count; q++) {
        network->first_edge[q + 1] = network->first_edge[q] + ends[q];
        ends[q] = network->first_edge[q];
    }
    for (int c = 0; c < residual->candidate_count; c++) {
        const struct belief_candidate *candidate = &residual->candidates[c];
        for (int t = 0; t < candidate->size; t++) {
            struct term term = candidate->terms[t];
            network->edges[ends[term.quota]++] =
                (struct edge){(uint16_t)c, (uint8_t)t, term.pieces};
        }
    }
    residual->work += 5 * (int64_t)network->first_edge[residual->quota_count];
}

/* What an object loses above its fair part. Pricing this in place of the loss comes to the same,
 * since the value cut is given, but a new price then hardly upsets the quotas. */
static double excess_loss(const struct network *network, const struct belief_candidate *candidate)
{
    double weight = network->residual->problem->stocks[candidate->stock].weight;
    return candidate->loss - network->fair_loss * (weight - candidate->loss);
}

/* Works the odds out afresh. */
static void weigh(const struct network *network, struct belief_candidate *candidate,
                  double setup_odds)
{
    double object_odds = exp(-network->loss_price * excess_loss(network, candidate));
    double prior = candidate->set_up ? 1 : setup_odds;
    double sum = 0;
    for (int f = 1; f <= candidate->most; f++) {
        prior = clamped(prior * object_odds);
        double odds = prior;
        for (int t = 0; t < candidate->size; t++) {
            odds *= message_to(candidate, t)[f];
        }
        candidate->odds[f] = odds = f < candidate->least ? 0 : clamped(odds);
        sum += odds;
    }
    candidate->likely = sum > BELIEF.likely_odds;
    network->residual->work += 12 + (int64_t)candidate->most * (2 + candidate->size) * 2 / 3;
}

static void listen_to_likely(struct network *network, struct edge edge)
{
    const struct belief_candidate *candidate = &network->residual->candidates[edge.candidate];
    const double *message = message_to(candidate, edge.term);
    double *told = network->told[network->likely_count];
    double sum = told[0] = 1;
    for (int f = 1; f <= candidate->most; f++) {
        sum += told[f] = candidate->odds[f] / message[f];
    }
    for (int f = 0; f <= candidate->most; f++) {
        told[f] /= sum;
    }
    network->likely[network->likely_count++] = edge;
}

/* Sorts the quota's candidates into likely and unlikely, and sets the supply of the latter by
 * Panjer's recursion. */
static void listen(struct network *network, int quota, int room)
{
    double rates[RANGE] = {0};
    network->likely_count = 0;
    for (int e = network->first_edge[quota]; e < network->first_edge[quota + 1]; e++) {
        struct edge edge = network->edges[e];
        const struct belief_candidate *candidate = &network->residual->candidates[edge.candidate];
        network->residual->work += 10 + 2 * (int64_t)candidate->most;
        if (candidate->likely && network->likely_count < MOST_LIKELY) {
            listen_to_likely(network, edge);
            continue;
        }
        const double *message = message_to(candidate, edge.term);
        for (int f = candidate->least; f <= candidate->most; f++) {
            rates[(ptrdiff_t)f * edge.pieces] += candidate->odds[f] / message[f];
        }
    }
    double *supply = network->supplies[0];
    supply[0] = 1;
    for (int made = 1; made <= room; made++) {
        double sum = 0;
        for (int last = 1; last <= made; last++) {
            sum += last * rates[last] * supply[made - last];
        }
        supply[made] = clamped(sum / made);
    }
}

static void pass_forward(struct network *network, int room)
{
    for (int k = 0; k < network->likely_count; k++) {
        struct edge edge = network->likely[k];
        int most = network->residual->candidates[edge.candidate].most;
        const double *before = network->supplies[k];
        double *after = network->supplies[k + 1];
        for (int made = 0; made <= room; made++) {
            double sum = 0;
            for (int f = 0, rest = made; f <= most && rest >= 0; f++, rest -= edge.pieces) {
                sum += network->told[k][f] * before[rest];
            }
            after[made] = clamped(sum);
        }
        network->residual->work += 30 + (int64_t)(room + 4) * (most + 4);
    }
}

/* What it weighs that the quota gets so many pieces. A shortfall is very unlikely rather than
 * impossible, so that the messages still guide where no plan meets every quota. */
static void weigh_outcomes(struct network *network, const struct quota *quota, double *outcomes)
{
    double piece_loss = quota->value * (1 + network->fair_loss);
    double surplus_odds = exp(-network->loss_price * piece_loss);
    double shortfall_odds = exp(-BELIEF.shortfall_price);
    outcomes[quota->need] = 1;
    for (int made = quota->need - 1; made >= 0; made--) {
        outcomes[made] = clamped(outcomes[made + 1] * shortfall_odds);
    }
    const double *supply = network->supplies[network->likely_count];
    double sum = supply[quota->need];
    double surplus = 0;
    double squares = 0;
    for (int made = quota->need + 1; made <= quota->room; made++) {
        outcomes[made] = clamped(outcomes[made - 1] * surplus_odds);
        sum += supply[made] * outcomes[made];
        surplus += supply[made] * outcomes[made] * (made - quota->need);
        squares += supply[made] * outcomes[made] * (made - quota->need) * (made - quota->need);
    }
    network->surplus_loss += piece_loss * surplus / sum;
    network->surplus_variance += piece_loss * piece_loss * squares / sum;
}

/* The weight of the quota's outcomes if `pieces` come on top of the supply. */
static double weight_with(const double *supply, const double *outcomes, int room, int pieces)
{
    double sum = 0;
    for (int made = 0; made + pieces <= room; made++) {
        sum += supply[made] * outcomes[made + pieces];
    }
    return sum;
}

/* `news` is by the number of pieces. Part of the old message stays, or they would oscillate. */
static inline void tell(struct belief_candidate *candidate, struct edge edge, const double *news)
{
    double *message = message_to(candidate, edge.term);
    double kept = BELIEF.damping;
    for (int f = candidate->least; f <= candidate->most; f++) {
        double mixed = kept * message[f] + (1 - kept) * news[(ptrdiff_t)f * edge.pieces];
        candidate->odds[f] *= mixed / message[f];
        message[f] = mixed;
    }
}

/* Tells the likely candidates from the last to the first, and folds each into the outcomes. */
static void pass_back(struct network *network, int room, double *outcomes)
{
    for (int k = network->likely_count - 1; k >= 0; k--) {
        struct edge edge = network->likely[k];
        struct belief_candidate *candidate = &network->residual->candidates[edge.candidate];
        double news[RANGE];
        double without = weight_with(network->supplies[k], outcomes, room, 0);
        for (int f = candidate->least; f <= candidate->most; f++) {
            int pieces = f * edge.pieces;
            news[pieces] =
                clamped(weight_with(network->supplies[k], outcomes, room, pieces) / without);
        }
        tell(candidate, edge, news);
        for (int made = 0; made <= room; made++) {
            double sum = 0;
            for (int f = 0, all = made; f <= candidate->most && all <= room;
                 f++, all += edge.pieces) {
                sum += network->told[k][f] * outcomes[all];
            }
            outcomes[made] = clamped(sum);
        }
    }
}

static void tell_unlikely(struct network *network, int quota, int room, const double *outcomes)
{
    double news[RANGE];
    double without = weight_with(network->supplies[0], outcomes, room, 0);
    for (int pieces = 1; pieces <= room; pieces++) {
        news[pieces] = clamped(weight_with(network->supplies[0], outcomes, room, pieces) / without);
    }
    int likely = 0;
    for (int e = network->first_edge[quota]; e < network->first_edge[quota + 1]; e++) {
        struct edge edge = network->edges[e];
        if (likely < network->likely_count && network->likely[likely].candidate == edge.candidate) {
            likely++;
        } else {
            tell(&network->residual->candidates[edge.candidate], edge, news);
        }
    }
    network->residual->work += 100 + (int64_t)room * (room + 10);
}

/* Where the last pattern cannot take up what the others did not lose, losing too little is a fault
 * as well, unless it saves whole objects. */
static double loss_to_aim_at(const struct residual *residual, double value, double expected)
{
    if (!isfinite(residual->most_loss)) {
        return BELIEF.slack_used * residual->slack;
    }
    double weight = residual->problem->stocks[0].weight;
    double saved = round((residual->slack - fmax(expected, weight / 2)) / weight);
    double aim = residual->slack - weight * fmax(0, saved);
    return fmin(aim, BELIEF.slack_used * residual->most_loss * (value + aim) / weight);
}

/* A step of Newton's method: the expected loss falls by its variance for each unit of price. */
static void adjust_loss_price(struct network *network)
{
    struct residual *residual = network->residual;
    double excess = network->surplus_loss;
    double variance = network->surplus_variance;
    for (int c = 0; c < residual->candidate_count; c++) {
        const struct belief_candidate *candidate = &residual->candidates[c];
        double sums[3] = {1, 0, 0};
        for (int f = candidate->least; f <= candidate->most; f++) {
            sums[0] += candidate->odds[f];
            sums[1] += candidate->odds[f] * f;
            sums[2] += candidate->odds[f] * f * f;
        }
        double each = excess_loss(network, candidate);
        excess += each * sums[1] / sums[0];
        variance += each * each * sums[2] / sums[0];
        residual->work += 6 + (int64_t)candidate->most;
    }
    double value = residual_value(residual);
    double expected = excess + network->fair_loss * value;
    double aim = loss_to_aim_at(residual, value, expected);
    /* Where nothing is lost, the variance is mere rounding error. */
    double deviation = sqrt(variance) + 1e-8 * value;
    double step = (expected - aim) / deviation;
    if (isfinite(step) && value > 0) {
        double price = network->loss_price +
                       fmax(-BELIEF.longest_step, fmin(BELIEF.longest_step, step)) / deviation;
        network->loss_price = isfinite(residual->most_loss) ? price : fmax(0, price);
        network->fair_loss = aim / value;
    }
}

void network_sweep(struct network *network)
{
    struct residual *residual = network->residual;
    double setup_odds = exp(-network->setup_price);
    for (int c = 0; c < residual->candidate_count; c++) {
        weigh(network, &residual->candidates[c], setup_odds);
    }
    network->surplus_loss = network->surplus_variance = 0;
    for (int q = 0; q < residual->quota_count && residual_charge(residual); q++) {
        if (network->first_edge[q] < network->first_edge[q + 1]) {
            int room = residual->quotas[q].room;
            double outcomes[RANGE];
            listen(network, q, room);
            pass_forward(network, room);
            weigh_outcomes(network, &residual->quotas[q], outcomes);
            pass_back(network, room, outcomes);
            tell_unlikely(network, q, room, outcomes);
        }
    }
    adjust_loss_price(network);
}
