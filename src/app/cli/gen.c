/* anlcp gen. */
#include <inttypes.h>
#include <stdio.h>

#include "app/cli/target.h"
#include "base/decimal.h"
#include "base/error.h"
#include "io/generate/cutgen.h"

static anlcp_code choose_class(const anlcp_options *options, struct cutgen_class *kind,
                               anlcp_error *error)
{
    if (cutgen_class((int64_t)options_number(options, OPT_CLASS), kind)) {
        return ANLCP_OK;
    }
    for (enum option_id id = OPT_M; id <= OPT_DEMAND; id++) {
        if (!options_given(options, id)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "gen needs --class, or all of --m, --length, --v1, --v2 and --demand; "
                        "--%s is missing",
                        option_table[id].name);
        }
    }
    *kind = (struct cutgen_class){.m = (int64_t)options_number(options, OPT_M),
                                  .length = (int64_t)options_number(options, OPT_LENGTH),
                                  .v1 = options_number(options, OPT_V1),
                                  .v2 = options_number(options, OPT_V2),
                                  .demand = (int64_t)options_number(options, OPT_DEMAND)};
    return ANLCP_OK;
}

static anlcp_code write_next(struct cutgen *generator, const char *path, anlcp_error *error)
{
    anlcp_order order = {0};
    anlcp_code code = cutgen_next(generator, &order, error);
    if (code == ANLCP_OK) {
        struct document text = {0};
        document_printf(&text, "L= %s\nm= %d\n", decimal(order.stocks[0].length).text,
                        order.row_count);
        for (int r = 0; r < order.row_count; r++) {
            document_printf(&text, "%s\t%" PRId64 "\n", decimal(order.rows[r].length).text,
                            order.rows[r].demand);
        }
        code = target_deliver(path, &text, error);
    }
    order_clear(&order);
    return code;
}

/* The names sort in the order drawn: class07-001.txt, or order-001.txt without a class. */
static anlcp_code write_folder(struct cutgen *generator, const anlcp_options *options,
                               anlcp_error *error)
{
    const char *folder = options_text(options, OPT_GEN_OUT);
    int count = (int)options_number(options, OPT_GEN_COUNT);
    int digits = (int)max64(3, snprintf(NULL, 0, "%d", count));
    char stem[32] = "order";
    if (options_given(options, OPT_CLASS)) {
        snprintf(stem, sizeof stem, "class%02d", (int)options_number(options, OPT_CLASS));
    }
    anlcp_code code = write_make_folder(folder, error);
    for (int i = 1; i <= count && code == ANLCP_OK; i++) {
        struct document path = {0};
        document_printf(&path, "%s/%s-%0*d.txt", folder, stem, digits, i);
        code = document_outcome(&path, error);
        if (code == ANLCP_OK) {
            code = write_next(generator, document_text(&path), error);
        }
        document_clear(&path);
    }
    return code;
}

anlcp_code command_gen(struct invocation *call, anlcp_error *error)
{
    const anlcp_options *options = &call->options;
    struct cutgen_class kind;
    struct cutgen generator;
    anlcp_code code = choose_class(options, &kind, error);
    if (code == ANLCP_OK) {
        code =
            cutgen_start(&generator, &kind, (int64_t)options_number(options, OPT_GEN_SEED), error);
    }
    if (code != ANLCP_OK) {
        return code;
    }
    if (options_given(options, OPT_GEN_OUT)) {
        return write_folder(&generator, options, error);
    }
    if (options_number(options, OPT_GEN_COUNT) > 1) {
        return FAIL(error, ANLCP_BAD_INPUT, "--count above 1 needs --out DIR");
    }
    return write_next(&generator, NULL, error);
}
