/* anlcp solve, front, reduce and check. */
#include <inttypes.h>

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
};

static anlcp_code read_inputs(struct work *work, anlcp_error *error)
{
    const anlcp_options *options = work->options;
    anlcp_code code = target_format(options, &work->format, error);
    if (code == ANLCP_OK) {
        code = target_check(work->call, error);
    }
    if (code == ANLCP_OK) {
        code = anlcp_order_read_file(work->call->operands[0], options, &work->order, error);
    }
    if (code == ANLCP_OK && options_given(options, OPT_PLAN)) {
        code = anlcp_plan_read_file(options_text(options, OPT_PLAN), work->order, options,
                                    &work->given, error);
    }
    return code;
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
            terminal_say("%suncut: %" PRId64 " of the %" PRId64 " pieces of length %s%s%.200s",
                         order_place(&plan->order, row->line).text, facts_uncut(plan, r),
                         row->demand, decimal(row->length).text, *row->label ? ", " : "",
                         row->label);
        }
    }
    if (uncut_rows > MOST_UNCUT_NAMED) {
        terminal_say("and %d more rows, which the plan lists", uncut_rows - MOST_UNCUT_NAMED);
    }
    if (plan->short_proved) {
        return FAIL(error, ANLCP_IMPOSSIBLE,
                    "the plan is short: it is proved that the stock cannot meet the order");
    }
    return FAIL(error, ANLCP_NOT_FOUND,
                "the plan is short: none was found that meets the order from this stock, but one "
                "may exist; try a longer --time-limit");
}

static anlcp_code write_stock_left(const struct work *work, anlcp_error *error)
{
    if (!options_given(work->options, OPT_STOCK_OUT)) {
        return ANLCP_OK;
    }
    struct document out = {0};
    anlcp_code code = write_stock(&out, work->plan, error);
    return code == ANLCP_OK
               ? target_deliver(options_text(work->options, OPT_STOCK_OUT), &out, error)
               : code;
}

/* The stock comes last, so that it is never booked for a plan that was not delivered. */
static anlcp_code deliver_plan(const struct work *work, anlcp_error *error)
{
    struct document out = {0};
    anlcp_code code = write_plan(&out, work->plan, work->format, error);
    if (code == ANLCP_OK) {
        code = target_deliver(options_text(work->options, OPT_OUTPUT), &out, error);
    }
    if (code == ANLCP_OK) {
        code = write_stock_left(work, error);
    }
    return code == ANLCP_OK ? report_shortage(work->plan, error) : code;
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
    anlcp_code code = anlcp_solve(work->order, work->options, &work->plan, error);
    terminal_end_search();
    return code == ANLCP_OK ? deliver_plan(work, error) : code;
}

static anlcp_code front(struct work *work, anlcp_error *error)
{
    begin_search(work, USUAL_FRONT_PLANS);
    anlcp_code code = anlcp_solve_front(work->order, work->options, &work->front, error);
    terminal_end_search();
    struct document out = {0};
    if (code == ANLCP_OK) {
        code = write_front(&out, work->front, work->format, error);
    }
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
    return code == ANLCP_OK ? deliver_plan(work, error) : code;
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

static anlcp_code accept_plan(const struct work *work, anlcp_error *error)
{
    const anlcp_plan *plan = work->plan;
    struct document verdict = {0};
    document_printf(&verdict,
                    "The plan meets the order and the rules: objects %" PRId64 ", setups %" PRId64
                    ", cost %s.",
                    plan->objects, plan->setups, facts_amount(plan->cost).text);
    if (wants_plan(work)) {
        terminal_say("%s", document_text(&verdict));
        document_clear(&verdict);
        return deliver_plan(work, error);
    }
    document_puts(&verdict, "\n");
    anlcp_code code = target_deliver(NULL, &verdict, error);
    return code == ANLCP_OK ? write_stock_left(work, error) : code;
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
