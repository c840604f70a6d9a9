#include "app/serve/answer.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "app/serve/format.h"
#include "io/write/json_out.h"

/* Sheets of the best plan so far come no faster than a browser can lay them out. */
static const double SECONDS_BETWEEN_SHEETS = 0.5, SHEET_BYTES_A_SECOND = 200e3;

/* A worker that cannot be heard has nothing left to do. */
static void send_bytes(const struct answer *answer, const void *bytes, size_t size)
{
    for (size_t sent = 0; sent < size;) {
        ssize_t count = write(answer->pipe, (const char *)bytes + sent, size - sent);
        if (count < 0 && errno != EINTR) {
            _exit(EXIT_FAILURE);
        }
        sent += count > 0 ? (size_t)count : 0;
    }
}

static struct document json_line(json_t *value)
{
    struct document line = {0};
    json_out_add(&line, value);
    document_puts(&line, "\n");
    if (line.failed) {
        _exit(EXIT_FAILURE);
    }
    return line;
}

static void send_event(const struct answer *answer, const char *kind, json_t *event)
{
    struct document line = json_line(json_out_with(event, "event", json_string(kind)));
    send_bytes(answer, line.bytes, line.size);
    document_clear(&line);
}

static void keep_best(void *user, const anlcp_plan *plan)
{
    struct answer *answer = user;
    anlcp_plan_free(answer->best);
    anlcp_plan_copy(plan, &answer->best, NULL);
}

static void show_best(struct answer *answer, double seconds)
{
    const anlcp_plan *plan = answer->best;
    char *sheet = NULL;
    size_t size = 0;
    if (anlcp_plan_write_memory(plan, "html", &sheet, &size, NULL) == ANLCP_OK) {
        send_event(
            answer, "plan",
            json_pack("{sI sI so so so so so so}", "objects", (json_int_t)anlcp_plan_objects(plan),
                      "setups", (json_int_t)anlcp_plan_setups(plan), "cost",
                      json_out_real(anlcp_plan_cost(plan)), "lower_bound",
                      json_out_real(anlcp_plan_lower_bound(plan)), "waste",
                      json_out_real(anlcp_plan_waste_length(plan)), "surplus_length",
                      json_out_real(anlcp_plan_surplus_length(plan)), "stock_length",
                      json_out_real(anlcp_plan_stock_length(plan)), "sheet", json_out_text(sheet)));
    }
    anlcp_free(sheet);
    anlcp_plan_free(answer->best);
    answer->best = NULL;
    answer->next_plan = seconds + fmax(SECONDS_BETWEEN_SHEETS, (double)size / SHEET_BYTES_A_SECOND);
}

static void report_progress(void *user, double cost, double lower_bound, double seconds)
{
    struct answer *answer = user;
    if (answer->best && seconds >= answer->next_plan) {
        show_best(answer, seconds);
    }
    send_event(answer, "progress",
               json_pack("{so so so}", "cost", json_out_real(cost), "lower_bound",
                         json_out_real(lower_bound), "seconds", json_out_real(seconds)));
}

void answer_stream(struct answer *answer, anlcp_options *options)
{
    static const struct answer_head head = {.status = 200, .streamed = true, .type = EVENTS_TYPE};
    send_bytes(answer, &head, sizeof head);
    send_event(answer, "start", json_object());
    answer->streaming = true;
    anlcp_options_on_plan(options, keep_best, answer);
    anlcp_options_on_progress(options, report_progress, answer);
}

static json_t *base64_of(const char *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    struct document text = {0};
    for (size_t at = 0; at < size; at += 3) {
        size_t taken = size - at < 3 ? size - at : 3;
        unsigned char three[3] = {0};
        memcpy(three, bytes + at, taken);
        int bits = three[0] << 16 | three[1] << 8 | three[2];
        char four[] = "====";
        for (size_t i = 0; i <= taken; i++) {
            four[i] = digits[bits >> (18 - 6 * i) & 63];
        }
        document_add(&text, four, 4);
    }
    json_t *value = text.failed ? NULL : json_string(document_text(&text));
    document_clear(&text);
    return value;
}

void answer_papers(const struct answer *answer, int index, const anlcp_plan *plan)
{
    for (int i = 0; answer_format_at(i); i++) {
        char *bytes = NULL;
        size_t size = 0;
        if (answer_format_write(answer_format_at(i), plan, &bytes, &size, NULL) == ANLCP_OK) {
            send_event(answer, "paper",
                       json_pack("{si ss so}", "plan", index, "format", answer_format_at(i)->name,
                                 "base64", base64_of(bytes, size)));
        }
        anlcp_free(bytes);
    }
}

void answer_result(struct answer *answer, const struct answer_head *head, const char *body)
{
    if (answer->streaming) {
        send_event(answer, "result",
                   json_pack("{so so so}", "status", json_out_text(head->plan_status), "stopped",
                             json_out_text(head->stopped[0] ? head->stopped : NULL), "body",
                             json_out_text(body)));
    } else {
        send_bytes(answer, head, sizeof *head);
        send_bytes(answer, body, head->size);
    }
}

void answer_failure(struct answer *answer, unsigned status, json_t *failure)
{
    if (answer->streaming) {
        send_event(answer, "error", failure);
        return;
    }
    struct document line = json_line(failure);
    struct answer_head head = {.status = status, .size = line.size, .type = "application/json"};
    answer_result(answer, &head, line.bytes);
    document_clear(&line);
}
