#include "app/serve/worker.h"

#include <microhttpd.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/serve/answer.h"
#include "app/serve/query.h"
#include "base/error.h"
#include "engine/budget.h"
#include "io/write/json_out.h"

/* None of it is freed, since the process ends with the task. */
struct labour {
    const struct http_task *task;
    struct query query;
    struct answer answer;
    struct answer_head head;
    double deadline;
    json_t *doubt;
    anlcp_order *order;
    anlcp_plan *given, *plan;
    anlcp_front *front;
    anlcp_findings *findings;
    char *body;
};

static volatile sig_atomic_t caught;

static void catch_signal(int number)
{
    caught = number;
}

static void listen_for_signals(void)
{
    struct sigaction action = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
    sigset_t both;
    sigemptyset(&both);
    sigaddset(&both, SIGNAL_STOP);
    sigaddset(&both, SIGNAL_SHUTDOWN);
    sigaction(SIGNAL_STOP, &action, NULL);
    sigaction(SIGNAL_SHUTDOWN, &action, NULL);
    sigprocmask(SIG_UNBLOCK, &both, NULL);
}

static int must_stop(void *user)
{
    struct labour *labour = user;
    bool late = !labour->query.timed && clock_seconds() > labour->deadline;
    if (caught || late) {
        snprintf(labour->head.stopped, sizeof labour->head.stopped, "%s",
                 caught == SIGNAL_STOP ? "asked"
                 : caught              ? "shutdown"
                                       : "max-time");
    }
    return caught || late;
}

static void keep_doubt(void *user, const anlcp_doubt *doubt)
{
    json_t *choices = json_array();
    for (int i = 0; i < anlcp_doubt_choices(doubt); i++) {
        choices = json_out_append(
            choices,
            json_pack("{so so so}", "text", json_out_text(anlcp_doubt_choice_text(doubt, i)),
                      "option", json_out_text(anlcp_doubt_choice_option(doubt, i)), "value",
                      json_out_text(anlcp_doubt_choice_value(doubt, i))));
    }
    ((struct labour *)user)->doubt = json_pack(
        "{so so}", "question", json_out_text(anlcp_doubt_question(doubt)), "choices", choices);
}

static bool does(const struct labour *labour, const char *command)
{
    return strcmp(labour->task->command, command) == 0;
}

static const char *name_of(const struct input *input, const char *otherwise)
{
    return input->name.size > 0 ? input->name.bytes : otherwise;
}

static anlcp_code check_inputs(const struct labour *labour, anlcp_error *error)
{
    const struct http_task *task = labour->task;
    bool has_plan = task->inputs[INPUT_PLAN].given;
    if (!task->inputs[INPUT_ORDER].given) {
        return FAIL(error, ANLCP_BAD_INPUT, "the form has no part 'order'");
    }
    if (!has_plan && (does(labour, "check") || does(labour, "reduce"))) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%s needs a multipart form with the parts 'order' and 'plan'", task->command);
    }
    if (has_plan && (does(labour, "read") || does(labour, "front"))) {
        return FAIL(error, ANLCP_BAD_INPUT, "--plan does not apply to %s", task->command);
    }
    return ANLCP_OK;
}

static anlcp_code read_inputs(struct labour *labour, anlcp_error *error)
{
    const struct input *order = &labour->task->inputs[INPUT_ORDER];
    const struct input *stock = &labour->task->inputs[INPUT_STOCK];
    const struct input *plan = &labour->task->inputs[INPUT_PLAN];
    const char *name = labour->query.order_name;
    anlcp_options *options = labour->query.options;
    anlcp_order *bare = NULL;
    anlcp_code code = anlcp_options_on_doubt(options, keep_doubt, labour);
    if (code == ANLCP_OK && stock->given) {
        code = anlcp_options_set_stock_memory(options, document_text(&stock->content),
                                              stock->content.size, name_of(stock, "stock"), error);
    }
    if (code == ANLCP_OK) {
        code =
            anlcp_order_read_memory(document_text(&order->content), order->content.size,
                                    name ? name : name_of(order, "order"), options, &bare, error);
    }
    code = code == ANLCP_OK ? anlcp_order_with_stock(bare, options, &labour->order, error) : code;
    anlcp_order_free(bare);
    if (code == ANLCP_OK && plan->given) {
        code = anlcp_plan_read_memory(document_text(&plan->content), plan->content.size,
                                      name_of(plan, "plan"), labour->order, options, &labour->given,
                                      error);
    }
    return code;
}

static anlcp_code search(struct labour *labour, anlcp_error *error)
{
    anlcp_options *options = labour->query.options;
    anlcp_options_on_stop(options, must_stop, labour);
    if (labour->task->streamed) {
        answer_stream(&labour->answer, options);
    }
    if (does(labour, "front")) {
        return anlcp_solve_front(labour->order, options, &labour->front, error);
    }
    if (does(labour, "reduce")) {
        return anlcp_reduce(labour->order, labour->given, options, &labour->plan, error);
    }
    return labour->given
               ? anlcp_solve_from(labour->order, labour->given, options, &labour->plan, error)
               : anlcp_solve(labour->order, options, &labour->plan, error);
}

static anlcp_code write_body(struct labour *labour, anlcp_error *error)
{
    static const char *const statuses[] = {
        [ANLCP_OPTIMAL] = "optimal", [ANLCP_FEASIBLE] = "feasible", [ANLCP_SHORT] = "short"};
    struct answer_head *head = &labour->head;
    const char *format = labour->query.format->name;
    const anlcp_plan *plan = labour->front ? anlcp_front_plan(labour->front, 0) : labour->plan;
    snprintf(head->type, sizeof head->type, "%s", labour->query.format->type);
    if (!plan) {
        return anlcp_order_write_memory(labour->order, format, &labour->body, &head->size, error);
    }
    int status = anlcp_plan_status(plan);
    bool several = labour->front && !labour->query.picks;
    snprintf(head->plan_status, sizeof head->plan_status, "%s",
             statuses[several && status == ANLCP_OPTIMAL ? ANLCP_FEASIBLE : status]);
    if (several) {
        return anlcp_front_write_memory(labour->front, format, &labour->body, &head->size, error);
    }
    return answer_format_write(labour->query.format, plan, &labour->body, &head->size, error);
}

/* A client gets the other formats of a plan from check, which a short plan does not pass. */
static void send_short_papers(const struct labour *labour)
{
    for (int i = 0; i < (labour->front ? anlcp_front_plans(labour->front) : 1); i++) {
        const anlcp_plan *plan = labour->front ? anlcp_front_plan(labour->front, i) : labour->plan;
        if (anlcp_plan_status(plan) == ANLCP_SHORT) {
            answer_papers(&labour->answer, i, plan);
        }
    }
}

static anlcp_code do_task(struct labour *labour, const struct site *site, anlcp_error *error)
{
    anlcp_code code = query_read(&labour->query, labour->task, site, error);
    code = code == ANLCP_OK ? check_inputs(labour, error) : code;
    code = code == ANLCP_OK ? read_inputs(labour, error) : code;
    if (code == ANLCP_OK && does(labour, "check")) {
        code = anlcp_check(labour->order, labour->given, labour->query.options, &labour->plan,
                           &labour->findings, error);
    } else if (code == ANLCP_OK && !does(labour, "read")) {
        code = search(labour, error);
    }
    if (code == ANLCP_OK && labour->answer.streaming) {
        send_short_papers(labour);
    }
    return code == ANLCP_OK ? write_body(labour, error) : code;
}

static unsigned status_of(const struct labour *labour, anlcp_code code)
{
    switch (code) {
    case ANLCP_BAD_INPUT:
        return labour->query.over_limit ? MHD_HTTP_CONTENT_TOO_LARGE : MHD_HTTP_BAD_REQUEST;
    case ANLCP_IMPOSSIBLE:
    case ANLCP_NOT_FOUND:
    case ANLCP_REJECTED:
        return MHD_HTTP_UNPROCESSABLE_CONTENT;
    case ANLCP_NO_MEMORY:
        return MHD_HTTP_SERVICE_UNAVAILABLE;
    default:
        return MHD_HTTP_INTERNAL_SERVER_ERROR;
    }
}

static json_t *describe_failure(const struct labour *labour, anlcp_code code, const char *message)
{
    json_t *failure =
        json_pack("{so ss}", "error", json_out_text(message), "code", anlcp_code_name(code));
    if (labour->doubt) {
        failure = json_out_with(failure, "doubt", labour->doubt);
    }
    if (labour->head.stopped[0]) {
        failure = json_out_with(failure, "stopped", json_string(labour->head.stopped));
    }
    if (labour->findings) {
        json_t *findings = json_array();
        for (int i = 0; i < anlcp_findings_count(labour->findings); i++) {
            findings = json_out_append(findings,
                                       json_out_text(anlcp_findings_message(labour->findings, i)));
        }
        failure = json_out_with(failure, "findings", findings);
    }
    return failure;
}

void worker_warm_up(void)
{
    static const char text[] = "length,quantity\n45,7\n36,9\n31,5\n14,8\n";
    anlcp_options *options = anlcp_options_new();
    anlcp_order *order = NULL;
    anlcp_plan *plan = NULL;
    if (anlcp_options_set(options, "stock", "100", NULL) == ANLCP_OK &&
        anlcp_options_set(options, "threads", "1", NULL) == ANLCP_OK &&
        anlcp_options_set(options, "method", "anlcp", NULL) == ANLCP_OK &&
        anlcp_order_read_memory(text, strlen(text), NULL, options, &order, NULL) == ANLCP_OK) {
        anlcp_solve(order, options, &plan, NULL);
    }
    anlcp_plan_free(plan);
    anlcp_order_free(order);
    anlcp_options_free(options);
}

void worker_main(const struct http_task *task, const struct site *site, int pipe)
{
    struct labour labour = {.task = task,
                            .answer = {.pipe = pipe},
                            .head = {.status = MHD_HTTP_OK},
                            .deadline = clock_seconds() + site->seconds};
    anlcp_error error = {{0}};
    listen_for_signals();
    anlcp_code code = do_task(&labour, site, &error);
    if (code == ANLCP_OK) {
        answer_result(&labour.answer, &labour.head, labour.body);
    } else {
        answer_failure(&labour.answer, status_of(&labour, code),
                       describe_failure(&labour, code, error.message));
    }
    _exit(EXIT_SUCCESS);
}
