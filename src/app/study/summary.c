#include "app/study/summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "app/study/conditions.h"
#include "app/study/published.h"
#include "base/error.h"
#include "io/generate/cutgen.h"

/* The records of one set, in order of instance and c2. */
struct span {
    const struct trial_record *first, *end;
};

/* Sums over the instances that both a method and the compared method solved. */
struct pairing {
    double own[OF_COUNT], compared[OF_COUNT];
};

struct mean *summary_mean(const struct summary *summary, int set, int cost, int method)
{
    size_t row = (size_t)set * (size_t)summary->cost_count + (size_t)cost;
    return &summary->means[row * (size_t)summary->method_count + (size_t)method];
}

static int by_cost(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

static int by_name(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static int by_trial(const void *left, const void *right)
{
    const struct trial_record *a = left;
    const struct trial_record *b = right;
    int order = strverscmp(a->instance, b->instance);
    order = order != 0 ? order : by_cost(&a->c2, &b->c2);
    return order != 0 ? order : strcmp(a->method, b->method);
}

static int method_index(const struct summary *summary, const char *name)
{
    for (int i = 0; i < summary->method_count; i++) {
        if (strcmp(summary->methods[i], name) == 0) {
            return i;
        }
    }
    return -1;
}

static int cost_index(const struct summary *summary, double c2)
{
    const double *found =
        bsearch(&c2, summary->costs, (size_t)summary->cost_count, sizeof c2, by_cost);
    return (int)(found - summary->costs);
}

static void list_costs(struct summary *summary, const struct archive *archive)
{
    for (int i = 0; i < archive->count; i++) {
        summary->costs[i] = archive->records[i].c2;
    }
    qsort(summary->costs, (size_t)archive->count, sizeof *summary->costs, by_cost);
    for (int i = 0; i < archive->count; i++) {
        if (i == 0 || summary->costs[i] != summary->costs[summary->cost_count - 1]) {
            summary->costs[summary->cost_count++] = summary->costs[i];
        }
    }
}

static struct instance_set make_set(struct summary *summary, const struct trial_record *record,
                                    size_t size)
{
    char *name = ARENA_NEW(&summary->memory, char, size + 1);
    struct instance_set set = {name == NULL ? "" : memcpy(name, record->instance, size), 0};
    for (int number = 1; number <= CUTGEN_CLASSES && record->input == NULL; number++) {
        if (record->instance[size] == '/' &&
            strncmp(record_instance(number, 1).text, record->instance, size + 1) == 0) {
            set.class_number = number;
        }
    }
    return set;
}

/* A set is the instances whose names agree up to the slash. */
static void list_sets(struct summary *summary, struct span *spans, const struct archive *archive,
                      bool by_instance)
{
    for (int i = 0; i < archive->count; i++) {
        const struct trial_record *record = &archive->records[i];
        size_t size = strcspn(record->instance, by_instance ? "" : "/");
        if (i == 0 || strncmp(record->instance, record[-1].instance, size + 1) != 0) {
            spans[summary->set_count].first = record;
            summary->sets[summary->set_count++] = make_set(summary, record, size);
        }
        spans[summary->set_count - 1].end = record + 1;
    }
    summary->has_overall = summary->set_count > 1;
    if (summary->has_overall) {
        summary->sets[summary->set_count++] = (struct instance_set){"mean", 0};
    }
}

static json_t *any_options(const struct archive *archive)
{
    return json_object_get(json_object_iter_value(json_object_iter(archive->methods)), "options");
}

static void list_methods(struct summary *summary, const struct archive *archive)
{
    json_t *methods = archive->methods;
    for (void *it = json_object_iter(methods); it != NULL;
         it = json_object_iter_next(methods, it)) {
        summary->methods[summary->own_count++] = json_object_iter_key(it);
    }
    qsort(summary->methods, (size_t)summary->own_count, sizeof *summary->methods, by_name);
    summary->method_count = summary->own_count;
    bool has_class = false;
    for (int g = 0; g < summary->set_count; g++) {
        has_class = has_class || summary->sets[g].class_number > 0;
    }
    for (int i = 0;
         i < PUBLISHED_COUNT && has_class && !conditions_have_rules(any_options(archive)); i++) {
        summary->methods[summary->method_count++] = published_names[i];
    }
}

static anlcp_code choose_compared(struct summary *summary, const char *name, anlcp_error *error)
{
    int found = method_index(summary, name != NULL ? name : "anlcp");
    if (found < 0 && name != NULL) {
        return FAIL(error, ANLCP_BAD_INPUT, "--compare: the results have no method '%s'", name);
    }
    found = found >= 0 ? found : method_index(summary, "auto");
    summary->compared = found >= 0 ? found : summary->own_count - 1;
    return ANLCP_OK;
}

static void add_values(double sums[OF_COUNT], const struct figures *figures)
{
    sums[OF_SETUPS] += figures->setups;
    sums[OF_OBJECTS] += figures->objects;
    sums[OF_COST] += figures->cost;
}

/* Adds up the trials of one instance at one c2. The published rows gather its best bound. */
static void add_trials(struct summary *summary, int set, struct span trials,
                       struct pairing *pairings, bool best_bound)
{
    int cost = cost_index(summary, trials.first->c2);
    const struct trial_record *compared = NULL;
    double best = -1;
    for (const struct trial_record *trial = trials.first; trial < trials.end; trial++) {
        if (trial->state == RECORD_SOLVED) {
            best = fmax(best, trial->figures.bound);
            compared = method_index(summary, trial->method) == summary->compared ? trial : compared;
        }
    }
    for (const struct trial_record *trial = trials.first; trial < trials.end; trial++) {
        int method = method_index(summary, trial->method);
        struct mean *mean = summary_mean(summary, set, cost, method);
        mean->present = true;
        mean->missing += trial->state == RECORD_MISSING;
        mean->failed += trial->state == RECORD_FAILED;
        if (trial->state != RECORD_SOLVED) {
            continue;
        }
        mean->solved++;
        mean->optimal += trial->figures.optimal > 0 || (best_bound && trial->figures.cost <= best);
        mean->bound += best_bound ? best : trial->figures.bound;
        mean->seconds += trial->figures.seconds;
        mean->cpu_seconds += trial->figures.cpu_seconds;
        add_values(mean->value, &trial->figures);
        if (compared != NULL) {
            struct pairing *pairing = &pairings[cost * summary->own_count + method];
            add_values(pairing->own, &trial->figures);
            add_values(pairing->compared, &compared->figures);
        }
    }
    for (int method = summary->own_count; method < summary->method_count && best >= 0; method++) {
        summary_mean(summary, set, cost, method)->solved++;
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

/* Its gap is known only against the bounds of the very instances that it is the mean of. */
static void set_published(struct mean *mean, struct published row, double c1, double c2,
                          bool same_instances)
{
    bool bounded = same_instances && mean->solved == PUBLISHED_INSTANCES;
    *mean = (struct mean){.present = true,
                          .unattainable = !row.attainable,
                          .value = {row.setups, row.objects, c1 * row.objects + c2 * row.setups},
                          .bound = bounded ? mean->bound / PUBLISHED_INSTANCES : NAN,
                          .seconds = NAN,
                          .cpu_seconds = NAN};
}

static void finish_means(struct summary *summary, int set, int cost, const struct pairing *pairings,
                         double c1, bool best_bound)
{
    struct mean *means = summary_mean(summary, set, cost, 0);
    int class_number = summary->sets[set].class_number;
    bool ran = false;
    for (int method = 0; method < summary->method_count; method++) {
        struct mean *mean = &means[method];
        if (method >= summary->own_count && class_number > 0 && ran) {
            set_published(mean, published_row(class_number, method - summary->own_count), c1,
                          summary->costs[cost], best_bound && summary->same_instances);
        } else {
            ran = ran || mean->present;
            divide(mean, mean->present ? mean->solved : 0);
        }
        mean->gap =
            mean->value[OF_COST] == 0 ? 0 : percent_above(mean->value[OF_COST], mean->bound);
    }
    for (int method = 0; method < summary->method_count; method++) {
        bool paired = method < summary->own_count && summary->compared < summary->own_count;
        for (int of = 0; of < OF_COUNT; of++) {
            means[method].change[of] =
                paired ? percent_above(pairings[method].compared[of], pairings[method].own[of])
                       : percent_above(means[summary->compared].value[of], means[method].value[of]);
        }
    }
}

static bool fill_set(struct summary *summary, int set, struct span span, double c1, bool best_bound)
{
    struct pairing *pairings =
        calloc((size_t)summary->cost_count * (size_t)summary->own_count + 1, sizeof *pairings);
    if (pairings == NULL) {
        return false;
    }
    for (struct span trials = {span.first, span.first}; trials.first < span.end;
         trials.first = trials.end) {
        while (trials.end < span.end && trials.end->instance == trials.first->instance &&
               trials.end->c2 == trials.first->c2) {
            trials.end++;
        }
        add_trials(summary, set, trials, pairings, best_bound);
    }
    for (int cost = 0; cost < summary->cost_count; cost++) {
        finish_means(summary, set, cost, pairings + (ptrdiff_t)cost * summary->own_count, c1,
                     best_bound);
    }
    free(pairings);
    return true;
}

/* A figure that one set lacks is lacking here too. */
static void fill_overall(struct summary *summary, int cost, int method)
{
    int sets = summary->set_count - 1;
    struct mean *all = summary_mean(summary, sets, cost, method);
    all->present = true;
    for (int set = 0; set < sets; set++) {
        const struct mean *mean = summary_mean(summary, set, cost, method);
        all->present = all->present && mean->present;
        all->unattainable = all->unattainable || mean->unattainable;
        all->solved += mean->solved;
        all->failed += mean->failed;
        all->missing += mean->missing;
        all->optimal += mean->optimal;
        all->bound += mean->bound;
        all->seconds += mean->seconds;
        all->cpu_seconds += mean->cpu_seconds;
        all->gap += mean->gap / sets;
        for (int of = 0; of < OF_COUNT; of++) {
            all->value[of] += mean->value[of];
            all->change[of] += mean->change[of] / sets;
        }
    }
    divide(all, sets);
}

/* Whether every class was asked for with just the published instances. */
static bool has_published_instances(const struct summary *summary, const struct span *spans,
                                    const struct archive *archive)
{
    bool same = json_object_get(any_options(archive), INSTANCE_SEED_OPTION) == NULL;
    for (int set = 0; set < summary->set_count; set++) {
        int number = summary->sets[set].class_number;
        same =
            same && (number == 0 || strcmp(spans[set].end[-1].instance,
                                           record_instance(number, PUBLISHED_INSTANCES).text) == 0);
    }
    return same;
}

static anlcp_code fill(struct summary *summary, const struct span *spans,
                       const struct archive *archive, bool best_bound, anlcp_error *error)
{
    summary->means = ARENA_NEW(&summary->memory, struct mean,
                               (size_t)summary->set_count * (size_t)summary->cost_count *
                                   (size_t)summary->method_count);
    const char *c1 = json_string_value(json_object_get(any_options(archive), "c1"));
    bool filled = !summary->memory.failed;
    for (int set = 0; set < summary->set_count - summary->has_overall && filled; set++) {
        filled = fill_set(summary, set, spans[set], c1 == NULL ? 1 : strtod(c1, NULL), best_bound);
    }
    for (int cost = 0; cost < summary->cost_count && summary->has_overall && filled; cost++) {
        for (int method = 0; method < summary->method_count; method++) {
            fill_overall(summary, cost, method);
        }
    }
    return filled ? ANLCP_OK : FAIL_MEMORY(error);
}

anlcp_code summary_make(struct summary *summary, struct archive *archive,
                        const struct report_request *request, anlcp_error *error)
{
    struct arena *memory = &summary->memory;
    summary->costs = ARENA_NEW(memory, double, archive->count);
    summary->sets = ARENA_NEW(memory, struct instance_set, archive->count + 1);
    summary->methods =
        ARENA_NEW(memory, const char *, json_object_size(archive->methods) + PUBLISHED_COUNT);
    struct span *spans = ARENA_NEW(memory, struct span, archive->count);
    if (memory->failed) {
        return FAIL_MEMORY(error);
    }
    qsort(archive->records, (size_t)archive->count, sizeof *archive->records, by_trial);
    list_costs(summary, archive);
    list_sets(summary, spans, archive, request->by_instance);
    list_methods(summary, archive);
    summary->same_instances = has_published_instances(summary, spans, archive);
    anlcp_code code = choose_compared(summary, request->compare, error);
    return code == ANLCP_OK ? fill(summary, spans, archive, request->best_bound, error) : code;
}

void summary_free(struct summary *summary)
{
    arena_free(&summary->memory);
}
