/* From the options to the rules and the stock. */
#include <inttypes.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "api/options/options.h"
#include "base/decimal.h"
#include "base/error.h"

/* The options that each set one 64-bit field of the rules. */
static const struct {
    enum option_id id;
    size_t offset;
} fields[] = {{OPT_KERF, offsetof(struct rules, kerf)},
              {OPT_TRIM, offsetof(struct rules, trim)},
              {OPT_MIN_USED, offsetof(struct rules, min_used)},
              {OPT_REMNANT, offsetof(struct rules, remnant)},
              {OPT_KEEP_OFFCUTS, offsetof(struct rules, keep_offcuts)},
              {OPT_OVER, offsetof(struct rules, over)},
              {OPT_EXACT, offsetof(struct rules, over)},
              {OPT_UNDER, offsetof(struct rules, under)},
              {OPT_MIN_RUN, offsetof(struct rules, min_run)},
              {OPT_MAX_PIECES, offsetof(struct rules, max_pieces)},
              {OPT_MAX_DISTINCT, offsetof(struct rules, max_distinct)},
              {OPT_MAX_OBJECTS, offsetof(struct rules, max_objects)},
              {OPT_MAX_SETUPS, offsetof(struct rules, max_setups)},
              {OPT_MAX_OPEN, offsetof(struct rules, max_open)}};

static int64_t *field_in(struct rules *rules, size_t field)
{
    return (int64_t *)((char *)rules + fields[field].offset);
}

static anlcp_code read_length(const anlcp_options *options, enum option_id id, const char *text,
                              bool numeric, enum unit unit, anlcp_length *length,
                              anlcp_error *error)
{
    char flag[32];
    snprintf(flag, sizeof flag, "--%s", option_table[id].name);
    enum mark mark = numeric ? MARK_POINT : (enum mark)options_number(options, OPT_DECIMAL);
    anlcp_code code = measure_read(flag, text, mark, unit, length, error);
    if (code == ANLCP_OK && *length == 0 &&
        (id == OPT_REMNANT || id == OPT_KEEP_OFFCUTS || id == OPT_STOCK)) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: the length must be above 0", flag);
    }
    return code;
}

static anlcp_code read_field(const anlcp_options *options, enum option_id id, enum unit unit,
                             int64_t *value, anlcp_error *error)
{
    const struct option_value *given = &options->values[id];
    if (option_table[id].kind == KIND_LENGTH) {
        return read_length(options, id, given->text, given->numeric, unit, value, error);
    }
    *value =
        llround(given->number * (option_table[id].kind == KIND_WHOLE ? 1 : (double)ANLCP_UNIT));
    return ANLCP_OK;
}

/* A rule as it would be typed. */
struct flag {
    char text[96];
};

static struct flag flag_of(struct rules rules, size_t field)
{
    struct flag flag = {"--exact"};
    enum option_id id = fields[field].id == OPT_EXACT ? OPT_OVER : fields[field].id;
    if (id != OPT_OVER || !rules.exact) {
        wide value = *field_in(&rules, field);
        snprintf(flag.text, sizeof flag.text, "--%s %s", option_table[id].name,
                 decimal(option_table[id].kind == KIND_WHOLE ? value * ANLCP_UNIT : value).text);
    }
    return flag;
}

anlcp_code options_over_rules(const anlcp_options *options, enum unit unit, struct rules *rules,
                              const char *file, anlcp_findings *notices, anlcp_error *error)
{
    struct rules unset = rules_default();
    struct rules stored = *rules;
    rules->c1 = options_number(options, OPT_C1);
    rules->c2 = options_number(options, OPT_C2);
    rules->offcuts_first |= options_given(options, OPT_OFFCUTS_FIRST);
    rules->exact =
        options_given(options, OPT_EXACT) || (rules->exact && !options_given(options, OPT_OVER));
    for (size_t f = 0; f < sizeof fields / sizeof *fields; f++) {
        if (!options_given(options, fields[f].id)) {
            continue;
        }
        anlcp_code code = read_field(options, fields[f].id, unit, field_in(rules, f), error);
        if (code != ANLCP_OK) {
            return code;
        }
        int64_t before = *field_in(&stored, f);
        if (before != *field_in(&unset, f) && before != *field_in(rules, f) &&
            !notice_add(notices, "rule-replaced", file, 0, "%s replaces the plan's own %s",
                        flag_of(*rules, f).text, flag_of(stored, f).text)) {
            return FAIL_MEMORY(error);
        }
    }
    return ANLCP_OK;
}

anlcp_code options_rules(const anlcp_options *options, enum unit unit, struct rules *rules,
                         anlcp_error *error)
{
    *rules = rules_default();
    return options_over_rules(options, unit, rules, NULL, NULL, error);
}

anlcp_code options_stock(const anlcp_options *options, int index, enum unit unit,
                         struct order_stock *stock, anlcp_error *error)
{
    const struct option_stock *given = &options->stocks[index];
    bool plain = given->length[strspn(given->length, "0123456789.,")] == '\0';
    bool imperial = unit == UNIT_INCH || unit == UNIT_FOOT;
    *stock = (struct order_stock){.available = given->available,
                                  .cost = given->cost,
                                  .typed = imperial && !plain ? given->length : NULL};
    return read_length(options, OPT_STOCK, given->length, given->numeric, unit, &stock->length,
                       error);
}
