/* `anlcp batch`: find the shard's trials that the folder lacks, and run them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/options/options.h"
#include "app/study/archive.h"
#include "app/study/crew.h"
#include "base/error.h"
#include "base/random.h"

struct batch {
    const struct batch_request *request;
    struct agenda agenda;
    struct journal journal;
    struct progress progress;
    struct trial *trials;
    int trial_count, trial_room;
};

/* A failure or a refusal stands until --retry asks again, or until its file is mended. */
static bool is_settled(const struct trial_record *record, const struct instance *instance,
                       bool retry)
{
    if (record->state == RECORD_MISSING || record->state == RECORD_SOLVED) {
        return record->state == RECORD_SOLVED;
    }
    return !retry && (record->input == NULL || strcmp(record->input, instance->input.text) == 0);
}

static bool consider(struct batch *batch, const struct archive *archive, struct trial trial)
{
    const struct trial_record *record =
        archive_find(archive, trial.instance->name, trial.contender->method, trial.c2);
    batch->progress.total++;
    if (is_settled(record, trial.instance, batch->request->retry)) {
        batch->progress.done++;
        batch->progress.before++;
        batch->progress.failed += record->state == RECORD_FAILED;
        batch->progress.refused += record->state == RECORD_REFUSED;
        return true;
    }
    if (!RESERVE(batch->trials, batch->trial_room, batch->trial_count + 1)) {
        return false;
    }
    batch->trials[batch->trial_count++] = trial;
    return true;
}

/* The trials are dealt out instance by instance for each method and cost in turn, so that each
 * shard gets its part of every class and method. */
static bool choose_trials(struct batch *batch, const struct archive *archive)
{
    const struct agenda *agenda = &batch->agenda;
    int per_instance = agenda->contender_count * agenda->cost_count;
    for (int i = 0; i < agenda->instance_count; i++) {
        for (int k = 0; k < per_instance; k++) {
            int64_t turn = (int64_t)k * agenda->instance_count + i;
            struct trial trial = {&agenda->instances[i],
                                  &agenda->contenders[k / agenda->cost_count],
                                  agenda->costs[k % agenda->cost_count]};
            if (turn % agenda->shard_count == agenda->shard - 1 &&
                !consider(batch, archive, trial)) {
                return false;
            }
        }
    }
    return true;
}

/* Then the trials so far are a fair sample of those to come, and tell the time left. */
static void shuffle(struct trial *trials, int count)
{
    struct random random = random_stream(0, 0);
    for (int i = count - 1; i > 0; i--) {
        int other = random_index(&random, i + 1);
        struct trial trial = trials[i];
        trials[i] = trials[other];
        trials[other] = trial;
    }
}

/* Refuses a folder with results that this batch's must not be mixed with, and otherwise announces
 * the batch there. */
static anlcp_code join_folder(struct batch *batch, struct archive *archive, anlcp_error *error)
{
    const struct agenda *agenda = &batch->agenda;
    anlcp_code code = archive_read(archive, batch->request->out, error);
    for (int i = 0; i < agenda->instance_count && code == ANLCP_OK; i++) {
        const struct instance *instance = &agenda->instances[i];
        if (instance->path != NULL) {
            code = archive_check_input(archive, instance->name, instance->input.text,
                                       instance->path, error);
        }
    }
    struct document line = {0};
    agenda_write(&line, agenda);
    code = code == ANLCP_OK ? document_outcome(&line, error) : code;
    if (code == ANLCP_OK && (batch->journal.empty || !archive_has_batch(archive, line.bytes))) {
        code = archive_add(archive, line.bytes, line.size, "this batch", error);
        code = code == ANLCP_OK ? journal_append(&batch->journal, &line, error) : code;
    }
    document_clear(&line);
    return code;
}

static anlcp_code prepare(struct batch *batch, anlcp_error *error)
{
    struct archive archive;
    anlcp_code code = archive_start(&archive, error);
    code = code == ANLCP_OK ? join_folder(batch, &archive, error) : code;
    journal_admit_others(&batch->journal);
    if (code == ANLCP_OK && !choose_trials(batch, &archive)) {
        code = FAIL_MEMORY(error);
    }
    if (code == ANLCP_OK && archive.mixes_releases && batch->trial_count > 0) {
        fprintf(stderr,
                "anlcp: notice: another release began these results, and %s goes on with them; "
                "their plans may differ, and a report names both\n",
                anlcp_version());
    }
    archive_free(&archive);
    return code;
}

static anlcp_code run_shard(struct batch *batch, anlcp_error *error)
{
    const struct agenda *agenda = &batch->agenda;
    anlcp_code code = prepare(batch, error);
    if (code != ANLCP_OK) {
        return code;
    }
    int64_t threads = 1;
    for (int i = 0; i < agenda->contender_count; i++) {
        threads =
            max64(threads, (int64_t)options_number(agenda->contenders[i].options, OPT_THREADS));
    }
    int64_t jobs =
        batch->request->jobs > 0 ? batch->request->jobs : max64(1, options_core_count() / threads);
    shuffle(batch->trials, batch->trial_count);
    progress_start(&batch->progress);
    code = crew_run(agenda, batch->trials, batch->trial_count, (int)jobs, &batch->journal,
                    &batch->progress, error);
    progress_end(&batch->progress);
    return code;
}

anlcp_code study_batch(const struct batch_request *request, int64_t *failures, anlcp_error *error)
{
    if (request->out == NULL) {
        return FAIL(error, ANLCP_BAD_INPUT, "a batch needs --out, a folder for its results");
    }
    struct batch batch = {.request = request, .progress.quiet = request->quiet};
    anlcp_code code = agenda_make(&batch.agenda, request, error);
    if (code == ANLCP_OK) {
        code = journal_open(&batch.journal, request->out, batch.agenda.shard,
                            batch.agenda.shard_count, error);
        code = code == ANLCP_OK ? run_shard(&batch, error) : code;
        code = journal_close(&batch.journal, code, error);
    }
    *failures = batch.progress.failed;
    free(batch.trials);
    agenda_free(&batch.agenda);
    return code;
}
