/* From the options to the settings of the readers and the search. */
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "api/options/options.h"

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
        .totals = (enum total_rows)options_number(options, OPT_TOTALS),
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
