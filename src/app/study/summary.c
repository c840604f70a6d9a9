#include "app/study/summary.h"

#include <stdlib.h>
#include <string.h>

#include "app/study/conditions.h"
#include "base/error.h"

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

int summary_method_index(const struct summary *summary, const char *name)
{
    for (int i = 0; i < summary->method_count; i++) {
        if (strcmp(summary->methods[i], name) == 0) {
            return i;
        }
    }
    return -1;
}

int summary_cost_index(const struct summary *summary, double c2)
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
    struct instance_set set = {.name = name == NULL ? "" : memcpy(name, record->instance, size),
                               .first = record};
    for (int number = 1; number <= CUTGEN_CLASSES && record->input == NULL; number++) {
        if (record->instance[size] == '/' &&
            strncmp(record_instance(number, 1).text, record->instance, size + 1) == 0) {
            set.class_number = number;
            summary->has_classes = true;
        }
    }
    return set;
}

/* A set is the instances whose names agree up to the slash. */
static void list_sets(struct summary *summary, const struct archive *archive, bool by_instance)
{
    for (int i = 0; i < archive->count; i++) {
        const struct trial_record *record = &archive->records[i];
        size_t size = strcspn(record->instance, by_instance ? "" : "/");
        if (i == 0 || strncmp(record->instance, record[-1].instance, size + 1) != 0) {
            summary->sets[summary->set_count++] = make_set(summary, record, size);
        }
        summary->sets[summary->set_count - 1].end = record + 1;
    }
    summary->has_overall = summary->set_count > 1;
    if (summary->has_overall) {
        summary->sets[summary->set_count++] = (struct instance_set){.name = "mean"};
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
    bool classic = summary->has_classes && !conditions_have_rules(any_options(archive));
    for (int i = 0; classic && i < PUBLISHED_COUNT; i++) {
        summary->methods[summary->method_count++] = published_means[i].name;
    }
}

static anlcp_code choose_compared(struct summary *summary, const char *name, anlcp_error *error)
{
    int found = summary_method_index(summary, name != NULL ? name : "anlcp");
    if (found < 0 && name != NULL) {
        return FAIL(error, ANLCP_BAD_INPUT, "--compare: the results have no method '%s'", name);
    }
    found = found >= 0 ? found : summary_method_index(summary, "auto");
    summary->compared = found >= 0 ? found : summary->own_count - 1;
    return ANLCP_OK;
}

anlcp_code summary_start(struct summary *summary, struct archive *archive,
                         const struct report_request *request, anlcp_error *error)
{
    struct arena *memory = &summary->memory;
    summary->costs = ARENA_NEW(memory, double, archive->count);
    summary->sets = ARENA_NEW(memory, struct instance_set, archive->count + 1);
    summary->methods =
        ARENA_NEW(memory, const char *, json_object_size(archive->methods) + PUBLISHED_COUNT);
    if (memory->failed) {
        return FAIL_MEMORY(error);
    }
    qsort(archive->records, (size_t)archive->count, sizeof *archive->records, by_trial);
    list_costs(summary, archive);
    list_sets(summary, archive, request->by_instance);
    list_methods(summary, archive);
    const char *c1 = json_string_value(json_object_get(any_options(archive), "c1"));
    summary->c1 = c1 == NULL ? 1 : strtod(c1, NULL);
    summary->published_seed = json_object_get(any_options(archive), INSTANCE_SEED_OPTION) == NULL;
    summary->means = ARENA_NEW(memory, struct mean,
                               (size_t)summary->set_count * (size_t)summary->cost_count *
                                   (size_t)summary->method_count);
    return memory->failed ? FAIL_MEMORY(error) : choose_compared(summary, request->compare, error);
}

const struct published *summary_published(const struct summary *summary, int method)
{
    return method < summary->own_count ? NULL : &published_means[method - summary->own_count];
}

bool summary_is_second_hand(const struct summary *summary, int method)
{
    return method >= summary->own_count + PUBLISHED_IN_PAPER;
}

const struct mean *summary_shown(const struct summary *summary, int set, int cost, int method)
{
    const struct mean *mean = summary_mean(summary, set, cost, method);
    return mean->present && (method < summary->own_count || mean->comparable) ? mean : NULL;
}

int summary_best_published(const struct summary *summary, int set, int cost,
                           enum published_scope scope)
{
    const struct mean *means = summary_mean(summary, set, cost, 0);
    int best = -1;
    for (int method = summary->own_count; method < summary->method_count; method++) {
        if (summary->sets[set].class_number > 0 && summary_shown(summary, set, cost, method) &&
            !means[method].unattainable &&
            (scope == IN_LITERATURE || !summary_is_second_hand(summary, method)) &&
            (best < 0 || means[method].value[OF_COST] < means[best].value[OF_COST])) {
            best = method;
        }
    }
    return best;
}

void summary_free(struct summary *summary)
{
    arena_free(&summary->memory);
}

bool summary_is_partial(const struct summary *summary, int set, int cost, int method)
{
    return summary->method_count > summary->own_count &&
           summary_shown(summary, set, cost, summary->own_count) != NULL &&
           !summary_mean(summary, set, cost, method)->comparable;
}
