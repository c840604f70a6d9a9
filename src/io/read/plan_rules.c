#include "io/read/plan_rules.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#include "io/read/style.h"
#include "model/limits.h"

enum rule_kind { RULE_LENGTH, RULE_WHOLE, RULE_PERCENT, RULE_COST, RULE_SWITCH };

struct stored_rule {
    const char *key;
    size_t offset; /* in struct rules */
    enum rule_kind kind;
    int64_t least, most; /* as struct rules holds them; not for costs and switches */
};

#define RULE(key, kind, least, most)                                                               \
    {                                                                                              \
#key, offsetof(struct rules, key), kind, least, most                                       \
    }

static const struct stored_rule stored_rules[] = {
    RULE(c1, RULE_COST, 0, 0),
    RULE(c2, RULE_COST, 0, 0),
    RULE(kerf, RULE_LENGTH, 0, LIMIT_LENGTH),
    RULE(trim, RULE_LENGTH, 0, LIMIT_LENGTH),
    RULE(min_used, RULE_LENGTH, 0, LIMIT_LENGTH),
    RULE(remnant, RULE_LENGTH, 0, LIMIT_LENGTH),
    RULE(keep_offcuts, RULE_LENGTH, 0, LIMIT_LENGTH),
    RULE(offcuts_first, RULE_SWITCH, 0, 0),
    RULE(exact, RULE_SWITCH, 0, 0),
    RULE(over, RULE_PERCENT, 0, ANLCP_UNIT * 1000000),
    RULE(under, RULE_PERCENT, 0, ANLCP_UNIT * 100 - 1),
    RULE(min_run, RULE_WHOLE, 1, LIMIT_DEMAND),
    RULE(max_pieces, RULE_WHOLE, 1, LIMIT_DEMAND),
    RULE(max_distinct, RULE_WHOLE, 1, LIMIT_DEMAND),
    RULE(max_objects, RULE_WHOLE, 1, INT64_C(1000000000000000)),
    RULE(max_setups, RULE_WHOLE, 1, LIMIT_DEMAND),
    RULE(max_open, RULE_WHOLE, 0, LIMIT_DEMAND),
    {0},
};

static const struct stored_rule *find_rule(const char *key)
{
    const struct stored_rule *rule = stored_rules;
    while (rule->key && strcmp(rule->key, key) != 0) {
        rule++;
    }
    return rule;
}

bool plan_knows_rule(const char *key)
{
    return find_rule(key)->key != NULL;
}

static anlcp_code read_real(const struct plan_reader *reader, struct plan_field field, double most,
                            double *real)
{
    if (!style_parse_number(field.text, real)) {
        return plan_refuse_field(reader, field, "is not a number");
    }
    return *real >= 0 && *real <= most ? ANLCP_OK
                                       : plan_refuse_field(reader, field, "is out of range");
}

/* A double holds every count and percentage within the ranges exactly. */
static anlcp_code read_integer(const struct plan_reader *reader, struct plan_field field,
                               const struct stored_rule *rule, int64_t *value)
{
    anlcp_code code = ANLCP_OK;
    if (rule->kind == RULE_LENGTH) {
        code = plan_read_distance(reader, field, value);
    } else {
        double scale = rule->kind == RULE_PERCENT ? (double)ANLCP_UNIT : 1;
        double real = 0;
        code = read_real(reader, field, (double)rule->most / scale, &real);
        *value = code == ANLCP_OK ? llround(real * scale) : 0;
        if (code == ANLCP_OK && rule->kind == RULE_WHOLE && (double)*value != real) {
            return plan_refuse_field(reader, field, "is not a whole number");
        }
    }
    return code == ANLCP_OK && (*value < rule->least || *value > rule->most)
               ? plan_refuse_field(reader, field, "is out of range")
               : code;
}

anlcp_code plan_read_rule(struct plan_reader *reader, struct plan_field field)
{
    const struct stored_rule *rule = find_rule(field.name);
    void *value = (char *)&reader->plan->rules + rule->offset;
    if (strcmp(field.text, "null") == 0) {
        return ANLCP_OK;
    }
    if (rule->kind == RULE_SWITCH) {
        *(bool *)value = strcmp(field.text, "true") == 0;
        return *(bool *)value || strcmp(field.text, "false") == 0
                   ? ANLCP_OK
                   : plan_refuse_field(reader, field, "is not true or false");
    }
    return rule->kind == RULE_COST ? read_real(reader, field, LIMIT_COST, value)
                                   : read_integer(reader, field, rule, value);
}
