/* The tables that come straight from the records: methods, stages, and trials with no plan. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/study/conditions.h"
#include "app/study/exhibits.h"
#include "base/decimal.h"

static void add_releases(struct listing *listing, const json_t *entry)
{
    json_t *releases = json_object_get(entry, "releases");
    struct document text = {0};
    for (void *it = json_object_iter(releases); it != NULL;
         it = json_object_iter_next(releases, it)) {
        document_printf(&text, "%s%s", text.size > 0 ? ", " : "", json_object_iter_key(it));
    }
    document_puts(&text, text.size > 0 ? "" : json_string_value(json_object_get(entry, "program")));
    listing_take(listing, &text);
}

void exhibit_methods(struct listing *listing, const struct summary *summary,
                     const struct archive *archive)
{
    listing_head(listing, "Method|Release|Options");
    struct document options = {0};
    for (int method = 0; method < summary->own_count; method++) {
        const json_t *entry = json_object_get(archive->methods, summary->methods[method]);
        document_rewind(&options);
        conditions_write(&options, json_object_get(entry, "options"));
        listing_text(listing, summary->methods[method]);
        add_releases(listing, entry);
        listing_text(listing,
                     options.size > 0 && !options.failed ? options.bytes + 1 : "the defaults");
    }
    document_retire(&options, &listing->text);
}

static int by_stage(const void *left, const void *right)
{
    const struct trial_record *a = left;
    const struct trial_record *b = right;
    int order = strcmp(a->method, b->method);
    order = order != 0 ? order : (a->c2 > b->c2) - (a->c2 < b->c2);
    return order != 0 ? order : strcmp(a->stage, b->stage);
}

/* The trials are those of one method and c2, by stage. A method of one stage needs no rows. */
static void add_stages(struct listing *listing, const struct trial_record *trials, int count)
{
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && trials[end].stage == trials[first].stage) {
            end++;
        }
        if (end - first < count) {
            listing_text(listing, first == 0 ? trials->method : "");
            listing_number(listing, first == 0 ? decimal_real(trials->c2).text : "");
            listing_text(listing, trials[first].stage);
            listing_count(listing, end - first);
            listing_number(listing, decimal_fixed(100.0 * (end - first) / count, 1).text);
        }
    }
}

void exhibit_stages(struct listing *listing, const struct archive *archive)
{
    listing_head(listing, "Method|c2|Stage|Plans|%");
    struct trial_record *trials = calloc((size_t)archive->count, sizeof *trials);
    if (trials == NULL) {
        listing->text.failed = true;
        return;
    }
    int count = 0;
    for (int i = 0; i < archive->count; i++) {
        if (archive->records[i].state == RECORD_SOLVED) {
            trials[count++] = archive->records[i];
        }
    }
    qsort(trials, (size_t)count, sizeof *trials, by_stage);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && trials[end].method == trials[first].method &&
               trials[end].c2 == trials[first].c2) {
            end++;
        }
        add_stages(listing, trials + first, end - first);
    }
    free(trials);
}

/* Whether `next` is the instance after `last` in their class. */
static bool follows(const char *last, const char *next)
{
    size_t start = strcspn(last, "/") + 1;
    if (strncmp(last, next, start) != 0 || last[start - 1] == '\0') {
        return false;
    }
    char expected[32];
    snprintf(expected, sizeof expected, "%llu", strtoull(last + start, NULL, 10) + 1);
    return last[start + strspn(last + start, "0123456789")] == '\0' &&
           strcmp(next + start, expected) == 0;
}

static void add_stretch(struct listing *listing, const struct trial_record *first,
                        const struct trial_record *last)
{
    if (first == NULL) {
        return;
    }
    listing_text(listing, first->method);
    listing_number(listing, decimal_real(first->c2).text);
    listing_printf(listing, "%s%s%s", first->instance, last == first ? "" : " to ",
                   last == first ? "" : strchr(last->instance, '/') + 1);
    listing_text(listing, first->error != NULL ? first->error : "");
}

/* An archive keeps one copy of each text, so equal texts are equal pointers. */
static void add_stretches(struct listing *listing, const struct archive *archive,
                          const char *method, double c2, enum record_state state)
{
    const struct trial_record *first = NULL;
    const struct trial_record *last = NULL;
    for (int i = 0; i < archive->count; i++) {
        const struct trial_record *trial = &archive->records[i];
        if (trial->state != state || trial->c2 != c2 || strcmp(trial->method, method) != 0) {
            continue;
        }
        if (last == NULL || trial->error != last->error ||
            !follows(last->instance, trial->instance)) {
            add_stretch(listing, first, last);
            first = trial;
        }
        last = trial;
    }
    add_stretch(listing, first, last);
}

void exhibit_trials(struct listing *listing, const struct summary *summary,
                    const struct archive *archive, enum record_state state)
{
    listing_head(listing, "Method|c2|Instances|Cause");
    for (int method = 0; method < summary->own_count; method++) {
        for (int cost = 0; cost < summary->cost_count; cost++) {
            add_stretches(listing, archive, summary->methods[method], summary->costs[cost], state);
        }
    }
}
