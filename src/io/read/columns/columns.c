#include "io/read/columns/columns.h"

#include <stdlib.h>

#include "base/error.h"
#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"

/* Our own files have their columns in a fixed order, and notes after those. */
static void take_own(struct table_columns *columns)
{
    static const enum role roles[2][8] = {
        {ROLE_LENGTH, ROLE_QUANTITY, ROLE_LABEL, ROLE_MATERIAL, ROLE_LEAST, ROLE_MOST,
         ROLE_PRIORITY, ROLE_OTHER},
        {ROLE_LENGTH, ROLE_QUANTITY, ROLE_COST, ROLE_MATERIAL, ROLE_OTHER}};
    const enum role *role = roles[columns->wanted.stock];
    for (int column = 0; column < columns->table->width; column++, role += *role != ROLE_OTHER) {
        if (!columns_taken(columns, column) &&
            (*role == ROLE_OTHER || !choice_given(columns->wanted, *role))) {
            columns_take(columns, column, *role);
        }
    }
}

static anlcp_code by_header(struct table_columns *columns)
{
    anlcp_code code = length_choose(columns);
    if (code != ANLCP_OK) {
        return code;
    }
    columns_survey(columns);
    variants_find(columns);
    code = quantity_choose(columns);
    if (code != ANLCP_OK) {
        return code;
    }
    variants_choose(columns);
    return range_choose(columns);
}

static anlcp_code choose_roles(struct table_columns *columns)
{
    anlcp_code code = columns->header < 0 ? headless_choose(columns) : by_header(columns);
    code = code == ANLCP_OK ? others_choose(columns) : code;
    if (code == ANLCP_OK) {
        material_choose(columns);
        code = quantity_do_without(columns);
    }
    if (code == ANLCP_OK) {
        warnings_give(columns);
    }
    return code;
}

anlcp_code columns_find(struct table_columns *columns, const struct table *table,
                        struct wanted wanted)
{
    *columns = (struct table_columns){
        .table = table, .wanted = wanted, .header = -1, .described = -1, .factors = {-1, -1}};
    for (int role = 0; role < ROLE_COUNT; role++) {
        columns->of[role] = -1;
    }
    columns->all = calloc((size_t)table->width, sizeof *columns->all);
    anlcp_code code = columns->all ? header_find(columns) : FAIL_MEMORY(table->error);
    if (code != ANLCP_OK) {
        return code;
    }
    columns_survey(columns);
    code = choice_take_given(columns);
    if (code == ANLCP_OK && wanted.own) {
        take_own(columns);
    } else if (code == ANLCP_OK) {
        code = choose_roles(columns);
    }
    if (code == ANLCP_OK) {
        others_account(columns);
    }
    return code;
}

void columns_release(struct table_columns *columns)
{
    free(columns->all);
    columns->all = NULL;
    text_pool_free(&columns->names);
}

/* The names are public, and listed in docs/input.md. */
static const char *role_name(const struct table_columns *columns, int index)
{
    static const char *const names[ROLE_COUNT] = {
        [ROLE_LENGTH] = "length", [ROLE_QUANTITY] = "quantity",  [ROLE_LABEL] = "label",
        [ROLE_COST] = "cost",     [ROLE_UNIT] = "unit",          [ROLE_MATERIAL] = "material",
        [ROLE_LEAST] = "min",     [ROLE_MOST] = "max",           [ROLE_PRIORITY] = "priority",
        [ROLE_INCHES] = "length", [ROLE_MEMBERS] = "multiplier", [ROLE_QUANTITY_UNIT] = "unit",
        [ROLE_SWITCH] = "switch"};
    const struct table_column *column = &columns->all[index];
    if (index == columns->described) {
        return names[ROLE_MATERIAL];
    }
    if (index == columns->of[ROLE_LEAST] && index == columns->of[ROLE_MOST]) {
        return "tolerance";
    }
    return column->role < ROLE_COUNT ? names[column->role] : column->carried ? "note" : "unused";
}

anlcp_code columns_describe(const struct table_columns *columns, anlcp_order *order,
                            struct order_table *described)
{
    anlcp_code code = ANLCP_OK;
    for (int index = 0; index < columns->table->width && code == ANLCP_OK; index++) {
        const struct table_column *column = &columns->all[index];
        if (*column->name || column->content.first) {
            struct order_column entry = {column->name, index + 1, role_name(columns, index),
                                         column->carried};
            code = order_add_column(order, described, entry, columns->table->error);
        }
    }
    return code;
}
