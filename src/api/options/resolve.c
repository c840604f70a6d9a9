/* From the options to the settings of the readers, the rules and the search. */
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "api/options/options.h"
#include "base/error.h"

static double number_or(const anlcp_options *options, enum option_id id, double otherwise)
{
    return options_given(options, id) ? options_number(options, id) : otherwise;
}

static int64_t count_or(const anlcp_options *options, enum option_id id, int64_t otherwise)
{
    return options_given(options, id) ? (int64_t)options_number(options, id) : otherwise;
}

struct read_options options_reading(const anlcp_options *options)
{
    return (struct read_options){
        .order = {.sheet = options_text(options, OPT_SHEET),
                  .length = options_text(options, OPT_LENGTH_COLUMN),
                  .quantity = options_text(options, OPT_QUANTITY_COLUMN),
                  .material = options_text(options, OPT_MATERIAL_COLUMN),
                  .label = options_text(options, OPT_LABEL_COLUMN),
                  .least = options_text(options, OPT_MIN_COLUMN),
                  .most = options_text(options, OPT_MAX_COLUMN),
                  .priority = options_text(options, OPT_PRIORITY_COLUMN)},
        .stock = {.sheet = options_text(options, OPT_STOCK_SHEET),
                  .length = options_text(options, OPT_STOCK_LENGTH_COLUMN),
                  .quantity = options_text(options, OPT_STOCK_QUANTITY_COLUMN),
                  .material = options_text(options, OPT_STOCK_MATERIAL_COLUMN),
                  .cost = options_text(options, OPT_STOCK_COST_COLUMN)},
        .stock_weight = options_given(options, OPT_STOCK_WEIGHT),
        .pick = count_or(options, OPT_PICK, 0),
        .layout = (enum layout)options_number(options, OPT_LAYOUT),
        .totals = (enum totals)options_number(options, OPT_TOTALS),
        .hidden_rows = (enum hidden)options_number(options, OPT_HIDDEN_ROWS),
        .encoding = options_text(options, OPT_ENCODING),
        .delimiter = options_text(options, OPT_DELIMITER),
        .decimal = (enum mark)options_number(options, OPT_DECIMAL),
        .unit = (enum unit)(UNIT_MM + count_or(options, OPT_UNIT, UNIT_NONE - UNIT_MM)),
        .more_files = options_given(options, OPT_STOCK_FILE) || options_given(options, OPT_PLAN)};
}

/* The cores' worth of time that the process's container may use, or 0 without a quota. */
static long quota_cores(void)
{
    char line[64] = "";
    FILE *file = fopen("/sys/fs/cgroup/cpu.max", "re");
    if (!file) {
        return 0;
    }
    char *rest = fgets(line, sizeof line, file);
    fclose(file);
    long quota = rest ? strtol(line, &rest, 10) : 0;
    long period = quota > 0 ? strtol(rest, NULL, 10) : 0;
    return period > 0 ? ceil_div(quota, period) : 0;
}

int options_core_count(void)
{
    cpu_set_t allowed;
    long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    long quota = quota_cores();
    cores = quota > 0 ? min64(cores, quota) : cores;
    return (int)max64(1, min64(cores, (int64_t)option_table[OPT_THREADS].most));
}

struct settings options_settings(const anlcp_options *options)
{
    struct settings settings = settings_default();
    settings.method = options_text(options, OPT_METHOD);
    settings.round = options_text(options, OPT_ROUND);
    settings.nlp = (enum nlp_mode)options_number(options, OPT_NLP);
    settings.pricing = (enum pricing_mode)count_or(options, OPT_PRICING, PRICING_DEFAULT);
    settings.starts = (int)options_number(options, OPT_STARTS);
    settings.penalty = number_or(options, OPT_PENALTY, settings.penalty);
    settings.time_limit = number_or(options, OPT_TIME_LIMIT, settings.time_limit);
    settings.time_limit -= fmin(settings.time_limit / 2, options->seconds_kept);
    settings.threads = options_given(options, OPT_THREADS)
                           ? (int)options_number(options, OPT_THREADS)
                           : options_core_count();
    settings.seed = (uint64_t)options_number(options, OPT_SEED);
    settings.skip = options_text(options, OPT_SKIP);
    settings.scalar_kernel = options_number(options, OPT_KERNEL) != 0;
    return settings;
}

static anlcp_code read_length(const anlcp_options *options, enum option_id id, const char *text,
                              enum unit unit, anlcp_length *length, anlcp_error *error)
{
    char flag[32];
    snprintf(flag, sizeof flag, "--%s", option_table[id].name);
    enum mark mark = (enum mark)options_number(options, OPT_DECIMAL);
    anlcp_code code = measure_read(flag, text, mark, unit, length, error);
    if (code == ANLCP_OK && *length == 0 &&
        (id == OPT_REMNANT || id == OPT_KEEP_OFFCUTS || id == OPT_STOCK)) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: the length must be above 0", flag);
    }
    return code;
}

static int64_t billionths(double percent)
{
    return llround(percent * (double)ANLCP_UNIT);
}

anlcp_code options_rules(const anlcp_options *options, enum unit unit, struct rules *rules,
                         anlcp_error *error)
{
    *rules = rules_default();
    rules->c1 = options_number(options, OPT_C1);
    rules->c2 = options_number(options, OPT_C2);
    if (options_given(options, OPT_EXACT) || options_given(options, OPT_OVER)) {
        rules->over = billionths(options_number(options, OPT_OVER));
    }
    rules->exact = options_given(options, OPT_EXACT);
    rules->offcuts_first = options_given(options, OPT_OFFCUTS_FIRST);
    rules->under = billionths(options_number(options, OPT_UNDER));
    rules->min_run = count_or(options, OPT_MIN_RUN, rules->min_run);
    rules->max_pieces = count_or(options, OPT_MAX_PIECES, rules->max_pieces);
    rules->max_distinct = count_or(options, OPT_MAX_DISTINCT, rules->max_distinct);
    rules->max_objects = count_or(options, OPT_MAX_OBJECTS, rules->max_objects);
    rules->max_setups = count_or(options, OPT_MAX_SETUPS, rules->max_setups);
    rules->max_open = count_or(options, OPT_MAX_OPEN, rules->max_open);

    const struct {
        enum option_id id;
        anlcp_length *length;
    } lengths[] = {{OPT_KERF, &rules->kerf},
                   {OPT_TRIM, &rules->trim},
                   {OPT_MIN_USED, &rules->min_used},
                   {OPT_REMNANT, &rules->remnant},
                   {OPT_KEEP_OFFCUTS, &rules->keep_offcuts}};
    anlcp_code code = ANLCP_OK;
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths && code == ANLCP_OK; i++) {
        const char *text = options_text(options, lengths[i].id);
        if (text) {
            code = read_length(options, lengths[i].id, text, unit, lengths[i].length, error);
        }
    }
    return code;
}

static anlcp_code add_stock_file(const anlcp_options *options, anlcp_order *order,
                                 anlcp_error *error)
{
    struct read_source source;
    anlcp_code code = read_load(&source, options_text(options, OPT_STOCK_FILE), error);
    if (code != ANLCP_OK) {
        return code;
    }
    struct read_options reading = options_reading(options);
    code = read_stock(order, &source, &reading, error);
    if (code == ANLCP_OK && order->stock_count == 0 && options->stock_count == 0) {
        code = FAIL(error, ANLCP_BAD_INPUT, "%s: the file lists no stock", source.name);
    }
    read_unload(&source);
    return code;
}

anlcp_code options_add_stock(const anlcp_options *options, anlcp_order *order, anlcp_error *error)
{
    anlcp_code code =
        options_given(options, OPT_STOCK_FILE) ? add_stock_file(options, order, error) : ANLCP_OK;
    for (int s = 0; s < options->stock_count && code == ANLCP_OK; s++) {
        const struct option_stock *given = &options->stocks[s];
        struct order_stock stock = {.available = given->available, .cost = given->cost};
        code = read_length(options, OPT_STOCK, given->length, order->unit, &stock.length, error);
        if (code == ANLCP_OK) {
            code = order_add_stock(order, stock, error);
        }
    }
    return code;
}
