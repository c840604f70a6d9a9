/* anlcp gen. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "app/cli/target.h"
#include "base/decimal.h"
#include "base/error.h"
#include "io/generate/cutgen.h"
#include "io/generate/pgen.h"

/* The orders of one class, case or set of descriptors. */
struct series {
    bool is_pgen;
    struct cutgen cutgen;
    struct pgen pgen;
    char stem[32]; /* of its files' names */
};

static const enum option_id cutgen_descriptors[] = {OPT_M,  OPT_LENGTH, OPT_V1,
                                                    OPT_V2, OPT_DEMAND, OPTION_COUNT};
static const enum option_id pgen_descriptors[] = {OPT_N, OPT_V1, OPT_V2, OPT_DEMAND,
                                                  OPT_M, OPT_U1, OPT_U2, OPTION_COUNT};

static int64_t whole(const anlcp_options *options, enum option_id id)
{
    return (int64_t)options_number(options, id);
}

/* The name of the first of them that is given, or that is not; or NULL. */
static const char *first_of(const anlcp_options *options, const enum option_id *ids, bool given)
{
    while (*ids != OPTION_COUNT && options_given(options, *ids) != given) {
        ids++;
    }
    return *ids != OPTION_COUNT ? option_table[*ids].name : NULL;
}

static anlcp_code start_cutgen(struct series *series, const anlcp_options *options,
                               anlcp_error *error)
{
    struct cutgen_class kind = {.m = whole(options, OPT_M),
                                .length = whole(options, OPT_LENGTH),
                                .v1 = options_number(options, OPT_V1),
                                .v2 = options_number(options, OPT_V2),
                                .demand = whole(options, OPT_DEMAND)};
    const char *missing = first_of(options, cutgen_descriptors, false);
    *series = (struct series){.stem = "order"};
    if (cutgen_class(whole(options, OPT_CLASS), &kind)) {
        snprintf(series->stem, sizeof series->stem, "class%02d", (int)whole(options, OPT_CLASS));
    } else if (missing != NULL) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "gen needs --class, --pgen, or all of --m, --length, --v1, --v2 and --demand; "
                    "--%s is missing",
                    missing);
    }
    return cutgen_start(&series->cutgen, &kind, whole(options, OPT_GEN_SEED), error);
}

static anlcp_code check_pgen_descriptors(const anlcp_options *options, anlcp_error *error)
{
    const char *missing = first_of(options, pgen_descriptors, false);
    if (missing != NULL) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "gen --pgen needs --case, or --out for all the cases, or all of --n, --v1, "
                    "--v2, --demand, --m, --u1 and --u2; --%s is missing",
                    missing);
    }
    for (enum option_id id = OPT_V1; id <= OPT_V2; id++) {
        if (options_number(options, id) != floor(options_number(options, id))) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "with --pgen, --%s is a whole length, not a share of the stock",
                        option_table[id].name);
        }
    }
    return ANLCP_OK;
}

/* `number` is a case, or 0 for the descriptors given. */
static anlcp_code start_pgen(struct series *series, const anlcp_options *options, int number,
                             anlcp_error *error)
{
    struct pgen_case kind = {.n = whole(options, OPT_N),
                             .v1 = whole(options, OPT_V1),
                             .v2 = whole(options, OPT_V2),
                             .d = whole(options, OPT_DEMAND),
                             .m = whole(options, OPT_M),
                             .u1 = whole(options, OPT_U1),
                             .u2 = whole(options, OPT_U2)};
    const char *given = first_of(options, pgen_descriptors, true);
    anlcp_code code = ANLCP_OK;
    *series = (struct series){.is_pgen = true, .stem = "order"};
    if (!pgen_case(number, &kind)) {
        code = check_pgen_descriptors(options, error);
    } else if (given != NULL) {
        code =
            FAIL(error, ANLCP_BAD_INPUT, "--%s and --case contradict each other; give one", given);
    } else {
        snprintf(series->stem, sizeof series->stem, "case%02d", number);
    }
    return code == ANLCP_OK ? pgen_start(&series->pgen, &kind, whole(options, OPT_GEN_SEED), error)
                            : code;
}

/* In the Umetani layout. */
static void add_order(struct document *text, const anlcp_order *order)
{
    for (int s = 0; s < order->stock_count; s++) {
        document_printf(text, "L= %s", decimal(order->stocks[s].length).text);
        if (order->stocks[s].available != ANLCP_UNLIMITED) {
            document_printf(text, ":%" PRId64, order->stocks[s].available);
        }
        document_puts(text, "\n");
    }
    document_printf(text, "m= %d\n", order->row_count);
    for (int r = 0; r < order->row_count; r++) {
        document_printf(text, "%s\t%" PRId64 "\n", decimal(order->rows[r].length).text,
                        order->rows[r].demand);
    }
}

static anlcp_code write_next(struct series *series, const char *path, anlcp_error *error)
{
    anlcp_order order = {0};
    anlcp_code code = series->is_pgen ? pgen_next(&series->pgen, &order, error)
                                      : cutgen_next(&series->cutgen, &order, error);
    if (code == ANLCP_OK) {
        struct document text = {0};
        if (series->is_pgen) {
            document_puts(&text, "# Drawn from PGEN's descriptors with another random stream: "
                                 "not one of the published orders.\n");
        }
        add_order(&text, &order);
        code = target_deliver(path, &text, error);
    }
    order_clear(&order);
    return code;
}

/* The names sort in the order drawn: class07-001.txt, case07-001.txt or order-001.txt. */
static anlcp_code write_folder(struct series *series, const char *folder, int count,
                               anlcp_error *error)
{
    int digits = (int)max64(3, snprintf(NULL, 0, "%d", count));
    anlcp_code code = write_make_folder(folder, error);
    for (int i = 1; i <= count && code == ANLCP_OK; i++) {
        struct document path = {0};
        document_printf(&path, "%s/%s-%0*d.txt", folder, series->stem, digits, i);
        code = document_outcome(&path, error);
        code = code == ANLCP_OK ? write_next(series, document_text(&path), error) : code;
        document_clear(&path);
    }
    return code;
}

/* Each in a folder of its own, of which a report takes the mean. */
static anlcp_code write_all_cases(const anlcp_options *options, anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    for (int number = 1; number <= PGEN_CASES && code == ANLCP_OK; number++) {
        struct series series;
        struct document folder = {0};
        code = start_pgen(&series, options, number, error);
        document_printf(&folder, "%s/%s", options_text(options, OPT_GEN_OUT), series.stem);
        code = code == ANLCP_OK ? document_outcome(&folder, error) : code;
        if (code == ANLCP_OK) {
            code = write_folder(&series, document_text(&folder), (int)whole(options, OPT_GEN_COUNT),
                                error);
        }
        document_clear(&folder);
    }
    return code;
}

anlcp_code command_gen(struct invocation *call, anlcp_error *error)
{
    const anlcp_options *options = &call->options;
    const char *folder = options_text(options, OPT_GEN_OUT);
    int count = (int)whole(options, OPT_GEN_COUNT);
    int number = (int)whole(options, OPT_CASE);
    bool pgen = options_given(options, OPT_PGEN);
    if (pgen && options_given(options, OPT_LENGTH)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "--length does not apply to --pgen; give --u1 and --u2");
    }
    if (pgen && number == 0 && folder != NULL && !first_of(options, pgen_descriptors, true)) {
        return write_all_cases(options, error);
    }
    struct series series;
    anlcp_code code =
        pgen ? start_pgen(&series, options, number, error) : start_cutgen(&series, options, error);
    if (code != ANLCP_OK) {
        return code;
    }
    if (folder != NULL) {
        return write_folder(&series, folder, count, error);
    }
    return count > 1 ? FAIL(error, ANLCP_BAD_INPUT, "--count above 1 needs --out DIR")
                     : write_next(&series, NULL, error);
}
