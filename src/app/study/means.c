#include "app/study/means.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "app/study/statistics.h"
#include "base/error.h"

/* Costs that are closer, as a share of either, are a tie. */
static const double SAME_COST = 1e-12;

/* Of one method in one set, at one c2. */
struct samples {
    struct paired_sample cost;             /* x alone: of all its plans */
    struct paired_sample paired[OF_COUNT]; /* x is its own, and y the compared method's */
};

/* The trials of one instance at one c2. */
struct same_problem {
    const struct trial_record *first, *end;
};

static double measure(const struct trial_record *trial, int of)
{
    const struct figures *figures = &trial->figures;
    return of == OF_SETUPS ? figures->setups : of == OF_OBJECTS ? figures->objects : figures->cost;
}

static void add_pair(struct mean *mean, struct samples *samples, const struct trial_record *own,
                     const struct trial_record *compared)
{
    for (int of = 0; of < OF_COUNT; of++) {
        sample_add(&samples->paired[of], measure(own, of), measure(compared, of));
    }
    double saved = own->figures.cost - compared->figures.cost;
    bool tie = fabs(saved) <= SAME_COST * own->figures.cost;
    mean->ties += tie;
    mean->wins += !tie && saved > 0;
    mean->losses += !tie && saved < 0;
}

/* The published rows gather the best bound. */
static void add_trials(struct summary *summary, int set, struct same_problem trials,
                       struct samples *all, bool best_bound)
{
    int cost = summary_cost_index(summary, trials.first->c2);
    const struct trial_record *compared = NULL;
    double best = -1;
    for (const struct trial_record *trial = trials.first; trial < trials.end; trial++) {
        if (trial->state == RECORD_SOLVED) {
            best = fmax(best, trial->figures.bound);
            compared = summary_method_index(summary, trial->method) == summary->compared ? trial
                                                                                         : compared;
        }
    }
    for (const struct trial_record *trial = trials.first; trial < trials.end; trial++) {
        int method = summary_method_index(summary, trial->method);
        struct mean *mean = summary_mean(summary, set, cost, method);
        struct samples *samples = &all[cost * summary->own_count + method];
        mean->present = true;
        mean->missing += trial->state == RECORD_MISSING;
        mean->failed += trial->state == RECORD_FAILED;
        mean->refused += trial->state == RECORD_REFUSED;
        if (trial->state != RECORD_SOLVED) {
            continue;
        }
        mean->solved++;
        mean->optimal += trial->figures.optimal > 0 || (best_bound && trial->figures.cost <= best);
        mean->bound += best_bound ? best : trial->figures.bound;
        mean->seconds += trial->figures.seconds;
        mean->cpu_seconds += trial->figures.cpu_seconds;
        for (int of = 0; of < OF_COUNT; of++) {
            mean->value[of] += measure(trial, of);
        }
        sample_add(&samples->cost, trial->figures.cost, 0);
        if (compared != NULL) {
            add_pair(mean, samples, trial, compared);
        }
    }
    for (int method = summary->own_count; method < summary->method_count && best >= 0; method++) {
        summary_mean(summary, set, cost, method)->bound += best;
    }
}

static double percent_above(double value, double base)
{
    return base > 0 ? 100 * (value - base) / base : NAN;
}

static void divide(struct mean *mean, int64_t count)
{
    double share = count > 0 ? 1 / (double)count : NAN;
    for (int of = 0; of < OF_COUNT; of++) {
        mean->value[of] *= share;
    }
    mean->bound *= share;
    mean->seconds *= share;
    mean->cpu_seconds *= share;
}

/* Whether the trials at that c2 have no instance but the published ones. */
static bool has_only_published(const struct summary *summary, int set, int cost)
{
    const struct instance_set *instances = &summary->sets[set];
    const struct trial_record *end = instances->end;
    while (end > instances->first && end[-1].c2 != summary->costs[cost]) {
        end--;
    }
    return summary->published_seed && instances->class_number > 0 && end > instances->first &&
           strcmp(end[-1].instance,
                  record_instance(instances->class_number, PUBLISHED_INSTANCES).text) == 0;
}

/* The paper's rows are present even beside other instances, for the CSV, and then have no change
 * and no gap. */
static void set_published(struct summary *summary, int set, int cost, int method, bool comparable,
                          bool best_bound)
{
    struct mean *mean = summary_mean(summary, set, cost, method);
    const struct published *row = summary_published(summary, method);
    int number = summary->sets[set].class_number;
    double setups = row->of_class[number - 1].setups;
    double objects = row->of_class[number - 1].objects;
    if (setups == 0 || (!comparable && summary_is_second_hand(summary, method))) {
        divide(mean, 0);
        return;
    }
    *mean = (struct mean){
        .present = true,
        .comparable = comparable,
        .unattainable = (row->unattainable >> number & 1) != 0,
        .value = {setups, objects, summary->c1 * objects + summary->costs[cost] * setups},
        .bound = comparable && best_bound ? mean->bound / PUBLISHED_INSTANCES : NAN,
        .seconds = NAN,
        .cpu_seconds = NAN};
}

static void take_means(struct summary *summary, int set, int cost, const struct samples *samples,
                       bool best_bound)
{
    bool published = has_only_published(summary, set, cost);
    bool ran = false;
    bool comparable = false;
    for (int method = 0; method < summary->method_count; method++) {
        struct mean *mean = summary_mean(summary, set, cost, method);
        bool own = method < summary->own_count;
        if (!own && ran && summary->sets[set].class_number > 0) {
            set_published(summary, set, cost, method, comparable, best_bound);
        } else {
            divide(mean, mean->solved);
            mean->comparable = published && mean->solved == PUBLISHED_INSTANCES;
            ran |= mean->present;
            comparable |= mean->comparable;
        }
        mean->cost_margin = own ? sample_mean_margin(&samples[method].cost) : NAN;
        mean->gap =
            mean->value[OF_COST] == 0 ? 0 : percent_above(mean->value[OF_COST], mean->bound);
    }
}

static void compare(struct summary *summary, int set, int cost, const struct samples *samples)
{
    struct mean *means = summary_mean(summary, set, cost, 0);
    const struct mean *compared = &means[summary->compared];
    for (int method = 0; method < summary->method_count; method++) {
        struct mean *mean = &means[method];
        bool paired = method < summary->own_count && summary->compared < summary->own_count;
        for (int of = 0; of < OF_COUNT; of++) {
            if (paired) {
                mean->change[of] =
                    percent_above(samples[method].paired[of].y, samples[method].paired[of].x);
            } else {
                mean->change[of] = mean->comparable && compared->comparable
                                       ? percent_above(compared->value[of], mean->value[of])
                                       : NAN;
            }
        }
        mean->change_margin =
            paired ? 100 * sample_ratio_margin(&samples[method].paired[OF_COST]) : NAN;
    }
}

static void take_leads(struct summary *summary, int set, int cost, enum published_scope scope)
{
    struct mean *means = summary_mean(summary, set, cost, 0);
    int best = summary_best_published(summary, set, cost, scope);
    for (int method = 0; method < summary->method_count; method++) {
        struct mean *mean = &means[method];
        mean->lead[scope] = best >= 0 && method < summary->own_count && mean->comparable
                                ? -percent_above(mean->value[OF_COST], means[best].value[OF_COST])
                                : NAN;
    }
}

static bool fill_set(struct summary *summary, int set, bool best_bound)
{
    const struct instance_set *instances = &summary->sets[set];
    struct samples *samples =
        calloc((size_t)summary->cost_count * (size_t)summary->own_count + 1, sizeof *samples);
    if (samples == NULL) {
        return false;
    }
    for (struct same_problem trials = {instances->first, instances->first};
         trials.first < instances->end; trials.first = trials.end) {
        while (trials.end < instances->end && trials.end->instance == trials.first->instance &&
               trials.end->c2 == trials.first->c2) {
            trials.end++;
        }
        add_trials(summary, set, trials, samples, best_bound);
    }
    for (int cost = 0; cost < summary->cost_count; cost++) {
        const struct samples *at_cost = samples + (ptrdiff_t)cost * summary->own_count;
        take_means(summary, set, cost, at_cost, best_bound);
        compare(summary, set, cost, at_cost);
        take_leads(summary, set, cost, IN_PAPER);
        take_leads(summary, set, cost, IN_LITERATURE);
    }
    free(samples);
    return true;
}

/* A figure that one set lacks is lacking here too. Classes share their random numbers, so their
 * errors are not independent; the mean of their margins holds however they are correlated. */
static void fill_overall(struct summary *summary, int cost, int method)
{
    int sets = summary->set_count - 1;
    struct mean *all = summary_mean(summary, sets, cost, method);
    all->present = all->comparable = true;
    for (int set = 0; set < sets; set++) {
        const struct mean *mean = summary_mean(summary, set, cost, method);
        all->present &= mean->present;
        all->comparable &= mean->comparable;
        all->unattainable |= mean->unattainable;
        all->solved += mean->solved;
        all->failed += mean->failed;
        all->refused += mean->refused;
        all->missing += mean->missing;
        all->optimal += mean->optimal;
        all->wins += mean->wins;
        all->ties += mean->ties;
        all->losses += mean->losses;
        all->bound += mean->bound;
        all->seconds += mean->seconds;
        all->cpu_seconds += mean->cpu_seconds;
        all->gap += mean->gap / sets;
        all->cost_margin += mean->cost_margin / sets;
        all->change_margin += mean->change_margin / sets;
        for (int of = 0; of < OF_COUNT; of++) {
            all->value[of] += mean->value[of];
            all->change[of] += mean->change[of] / sets;
        }
        for (int scope = 0; scope < SCOPE_COUNT; scope++) {
            all->lead[scope] += mean->lead[scope] / sets;
        }
    }
    divide(all, sets);
}

anlcp_code means_fill(struct summary *summary, bool best_bound, anlcp_error *error)
{
    for (int set = 0; set < summary->set_count - summary->has_overall; set++) {
        if (!fill_set(summary, set, best_bound)) {
            return FAIL_MEMORY(error);
        }
    }
    for (int cost = 0; cost < summary->cost_count && summary->has_overall; cost++) {
        for (int method = 0; method < summary->method_count; method++) {
            fill_overall(summary, cost, method);
        }
    }
    return ANLCP_OK;
}
