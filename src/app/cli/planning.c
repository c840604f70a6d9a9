/* anlcp solve, front, reduce, check and read. */
#include <inttypes.h>
#include <string.h>

#include "api/stocking.h"
#include "app/cli/target.h"
#include "app/cli/terminal.h"
#include "base/error.h"
#include "io/write/facts.h"

/* Standard error names this many uncut rows; the plan lists them all. */
enum { MOST_UNCUT_NAMED = 20 };
/* Time is kept for writing a front of this many plans. */
enum { USUAL_FRONT_PLANS = 16 };

/* What one command reads and makes. Starts with only `call` and `options`. */
struct work {
    struct invocation *call;
    const anlcp_options *options;
    const struct format *format;
    anlcp_order *order;
    anlcp_plan *given, *plan;
    anlcp_front *front;
    anlcp_findings *findings;
    int notices_told;
};

/* The notices of a later step start with those of the steps before it. */
static void tell_notices(struct work *work, const anlcp_order *order)
{
    while (work->notices_told < order->notices.count) {
        terminal_say("notice: %s", order->notices.items[work->notices_told++].message);
    }
}

/* An option that shapes the output is refused where it would have no effect. */
static anlcp_code check_output(const struct work *work, anlcp_error *error)
{
    const anlcp_options *options = work->options;
    if (options_given(options, OPT_LABEL_SHEET) && strcmp(work->format->name, "labels") != 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "--label-sheet needs --format labels");
    }
    if (work->call->command->bit == FOR_READ) {
        return write_order_check(work->format, error);
    }
    if (work->call->command->bit != FOR_FRONT || options_given(options, OPT_PICK)) {
        return ANLCP_OK;
    }
    return options_given(options, OPT_STOCK_OUT)
               ? FAIL(error, ANLCP_BAD_INPUT,
                      "--stock-out needs one plan of the front; give --pick SETUPS")
               : write_front_check(work->format, error);
}

/* A format with a line for each piece has a limit, which is better met before the search. */
static anlcp_code check_pieces(const struct work *work, anlcp_error *error)
{
    struct rules rules;
    anlcp_code code = options_rules(work->options, work->order->unit, &rules, error);
    int64_t pieces = 0;
    bool limited = false;
    for (int r = 0; r < work->order->row_count; r++) {
        pieces += row_least(&work->order->rows[r], &rules);
    }
    for (int s = 0; s < work->order->stock_count; s++) {
        limited |= work->order->stocks[s].available != ANLCP_UNLIMITED;
    }
    /* A short plan, or one under rules of its own, may have fewer pieces. */
    return code != ANLCP_OK || limited || work->given
               ? code
               : write_pieces_check(work->format, pieces, error);
}

/* Reads the order and then its stock, which the search therefore need not read. */
static anlcp_code read_order_and_stock(struct work *work, anlcp_error *error)
{
    anlcp_order *order = NULL;
    anlcp_code code = anlcp_order_read_file(work->call->operands[0], work->options, &order, error);
    if (code == ANLCP_OK && order->stocked) {
        work->order = order;
        return code;
    }
    if (code == ANLCP_OK) {
        tell_notices(work, order);
        code = anlcp_order_with_stock(order, work->options, &work->order, error);
    }
    anlcp_order_free(order);
    return code;
}

static anlcp_code read_inputs(struct work *work, anlcp_error *error)
{
    const anlcp_options *options = work->options;
    anlcp_code code = target_format(options, &work->format, error);
    code = code == ANLCP_OK ? check_output(work, error) : code;
    code = code == ANLCP_OK ? target_check(work->call, error) : code;
    code = code == ANLCP_OK ? read_order_and_stock(work, error) : code;
    if (code == ANLCP_OK) {
        tell_notices(work, work->order);
    }
    if (code == ANLCP_OK && options_given(options, OPT_PLAN)) {
        code = anlcp_plan_read_file(options_text(options, OPT_PLAN), work->order, options,
                                    &work->given, error);
    }
    options_forget_stock(&work->call->options);
    return code == ANLCP_OK ? check_pieces(work, error) : code;
}

/* Reads the inputs, takes the command's step, and frees everything. */
static anlcp_code with_inputs(struct invocation *call,
                              anlcp_code (*step)(struct work *, anlcp_error *), anlcp_error *error)
{
    struct work work = {.call = call, .options = &call->options};
    anlcp_code code = read_inputs(&work, error);
    if (code == ANLCP_OK) {
        code = step(&work, error);
    }
    anlcp_findings_free(work.findings);
    anlcp_front_free(work.front);
    anlcp_plan_free(work.plan);
    anlcp_plan_free(work.given);
    anlcp_order_free(work.order);
    return code;
}

/* A short plan is a failure, after it has been written. */
static anlcp_code report_shortage(const anlcp_plan *plan, anlcp_error *error)
{
    if (plan->status != ANLCP_SHORT) {
        return ANLCP_OK;
    }
    int uncut_rows = 0;
    for (int r = 0; r < plan->order.row_count; r++) {
        const struct order_row *row = &plan->order.rows[r];
        if (facts_uncut(plan, r) > 0 && ++uncut_rows <= MOST_UNCUT_NAMED) {
            terminal_say(
                "%suncut: %" PRId64 " of the %" PRId64 " pieces of length %s%s%.200s%s%.200s",
                order_place(&plan->order, row->line).text, facts_uncut(plan, r), row->demand,
                row->typed ? row->typed : decimal(row->length).text, row->material ? ", " : "",
                or_empty(row->material), *row->label ? ", " : "", row->label);
        }
    }
    if (uncut_rows > MOST_UNCUT_NAMED) {
        terminal_say("and %d more rows, which the plan lists", uncut_rows - MOST_UNCUT_NAMED);
    }
    return anlcp_plan_require_whole(plan, error);
}

static anlcp_code write_stock_left(const struct work *work, const anlcp_plan *plan,
                                   anlcp_error *error)
{
    if (!options_given(work->options, OPT_STOCK_OUT)) {
        return ANLCP_OK;
    }
    struct document out = {0};
    anlcp_code code = write_stock(&out, plan, error);
    return code == ANLCP_OK
               ? target_deliver(options_text(work->options, OPT_STOCK_OUT), &out, error)
               : code;
}

/* The stock comes last, so that it is never booked for a plan that was not delivered. */
static anlcp_code deliver_plan(struct work *work, const anlcp_plan *plan, anlcp_error *error)
{
    tell_notices(work, &plan->order);
    struct document out = {0};
    anlcp_code code = write_plan(&out, plan, work->format, error);
    if (code == ANLCP_OK) {
        code = target_deliver(options_text(work->options, OPT_OUTPUT), &out, error);
    }
    if (code == ANLCP_OK) {
        code = write_stock_left(work, plan, error);
    }
    return code == ANLCP_OK ? report_shortage(plan, error) : code;
}

/* The time limit is the whole command's, so the search leaves time to write its plans. */
static void begin_search(const struct work *work, int plans)
{
    work->call->options.seconds_kept = work->format->row_seconds * work->order->row_count * plans;
    terminal_begin_search(work->call);
}

static anlcp_code solve(struct work *work, anlcp_error *error)
{
    begin_search(work, 1);
    anlcp_code code =
        work->given ? anlcp_solve_from(work->order, work->given, work->options, &work->plan, error)
                    : anlcp_solve(work->order, work->options, &work->plan, error);
    terminal_end_search();
    return code == ANLCP_OK ? deliver_plan(work, work->plan, error) : code;
}

static anlcp_code front(struct work *work, anlcp_error *error)
{
    begin_search(work, USUAL_FRONT_PLANS);
    anlcp_code code = anlcp_solve_front(work->order, work->options, &work->front, error);
    terminal_end_search();
    if (code != ANLCP_OK) {
        return code;
    }
    if (options_given(work->options, OPT_PICK)) {
        return deliver_plan(work, work->front->plans[0], error);
    }
    tell_notices(work, &work->front->plans[0]->order);
    struct document out = {0};
    code = write_front(&out, work->front, work->format, error);
    if (code == ANLCP_OK) {
        code = target_deliver(options_text(work->options, OPT_OUTPUT), &out, error);
    }
    return code == ANLCP_OK ? report_shortage(anlcp_front_plan(work->front, 0), error) : code;
}

static anlcp_code reduce(struct work *work, anlcp_error *error)
{
    begin_search(work, 1);
    anlcp_code code = anlcp_reduce(work->order, work->given, work->options, &work->plan, error);
    terminal_end_search();
    return code == ANLCP_OK ? deliver_plan(work, work->plan, error) : code;
}

/* Whether check writes the plan out, in which case its verdict is not the result. */
static bool wants_plan(const struct work *work)
{
    return options_given(work->options, OPT_FORMAT) || options_given(work->options, OPT_OUTPUT);
}

static anlcp_code reject(const struct work *work, anlcp_error *error)
{
    int count = anlcp_findings_count(work->findings);
    struct document list = {0};
    for (int i = 0; i < count; i++) {
        if (wants_plan(work)) {
            terminal_say("%s", anlcp_findings_message(work->findings, i));
        } else {
            document_printf(&list, "%s\n", anlcp_findings_message(work->findings, i));
        }
    }
    anlcp_code code = target_deliver(NULL, &list, error);
    return code != ANLCP_OK ? code
                            : FAIL(error, ANLCP_REJECTED, "the plan is rejected, with %d finding%s",
                                   count, count == 1 ? "" : "s");
}

static anlcp_code accept_plan(struct work *work, anlcp_error *error)
{
    const anlcp_plan *plan = work->plan;
    tell_notices(work, &plan->order);
    struct document verdict = {0};
    document_printf(&verdict,
                    "The plan meets the order and the rules: objects %" PRId64 ", setups %" PRId64
                    ", cost %s.",
                    plan->objects, plan->setups, facts_amount(plan->cost).text);
    if (wants_plan(work)) {
        terminal_say("%s", document_text(&verdict));
        document_clear(&verdict);
        return deliver_plan(work, work->plan, error);
    }
    document_puts(&verdict, "\n");
    anlcp_code code = target_deliver(NULL, &verdict, error);
    return code == ANLCP_OK ? write_stock_left(work, plan, error) : code;
}

static anlcp_code check(struct work *work, anlcp_error *error)
{
    anlcp_code code =
        anlcp_check(work->order, work->given, work->options, &work->plan, &work->findings, error);
    if (code == ANLCP_REJECTED) {
        return reject(work, error);
    }
    return code == ANLCP_OK ? accept_plan(work, error) : code;
}

static anlcp_code show_order(struct work *work, anlcp_error *error)
{
    struct document out = {0};
    anlcp_code code = write_order(&out, work->order, work->format, error);
    return code == ANLCP_OK ? target_deliver(options_text(work->options, OPT_OUTPUT), &out, error)
                            : code;
}

anlcp_code command_read(struct invocation *call, anlcp_error *error)
{
    return with_inputs(call, show_order, error);
}

anlcp_code command_solve(struct invocation *call, anlcp_error *error)
{
    return with_inputs(call, solve, error);
}

anlcp_code command_front(struct invocation *call, anlcp_error *error)
{
    return with_inputs(call, front, error);
}

anlcp_code command_reduce(struct invocation *call, anlcp_error *error)
{
    return with_inputs(call, reduce, error);
}

anlcp_code command_check(struct invocation *call, anlcp_error *error)
{
    return with_inputs(call, check, error);
}
