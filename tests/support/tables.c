#include "support/tables.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "support/fixture.h"

static void tell_row(FILE *out, const struct order_row *row)
{
    fprintf(out, "%sx", decimal(row->length).text);
    bool weighed = row->ordered_weight > 0;
    wide scale = weighed ? 1 : ANLCP_UNIT;
    fprintf(out, "%s%s", decimal(scale * (row->ordered_weight + row->demand)).text,
            weighed ? "kg" : "");
    if (row->has_least || row->has_most) {
        fprintf(out, " %s..%s",
                row->has_least ? decimal(scale * (row->least + row->least_weight)).text : "",
                row->has_most ? decimal(scale * (row->most + row->most_weight)).text : "");
    }
    if (row->priority > 0) {
        fprintf(out, " p%" PRId64, row->priority);
    }
    if (row->material) {
        fprintf(out, " <%s>", row->material);
    }
}

static void tell_stock(FILE *out, const struct order_stock *stock)
{
    fprintf(out, "%sx%s", decimal(stock->length).text,
            stock->available == ANLCP_UNLIMITED
                ? "*"
                : decimal((wide)stock->available * ANLCP_UNIT).text);
    if (stock->cost != COST_BY_LENGTH) {
        fprintf(out, " $%s", decimal_real(stock->cost).text);
    }
    if (stock->material) {
        fprintf(out, " <%s>", stock->material);
    }
}

static void tell_order(FILE *out, const anlcp_order *order)
{
    for (int i = 0; i < order->row_count + order->stock_count; i++) {
        fputs(i > 0 ? ", " : "", out);
        if (i < order->row_count) {
            tell_row(out, &order->rows[i]);
        } else {
            tell_stock(out, &order->stocks[i - order->row_count]);
        }
    }
    for (int i = 0; i < order->notices.count; i++) {
        fprintf(out, " ! %s:%ld", order->notices.items[i].kind, order->notices.items[i].line);
    }
}

/* Repeats the expected part of the message if it is there, and else the whole message. */
static void tell_refusal(FILE *out, const char *message, const anlcp_doubt *doubt,
                         const char *expected)
{
    const char *part = strchrnul(expected, ' ');
    part += *part == ' ';
    const char *choices = strstr(part, " ? ");
    size_t size = choices ? (size_t)(choices - part) : strlen(part);
    bool found = memmem(message, strlen(message), part, size);
    fprintf(out, "refused %.*s", found ? (int)size : (int)strlen(message), found ? part : message);
    for (int i = 0; i < doubt->count; i++) {
        fprintf(out, " ? %s=%s", doubt->choices[i].option, doubt->choices[i].value);
    }
}

static bool is_understood(const struct table_case *tried, bool stock)
{
    static anlcp_doubt doubt;
    struct read_source source = {"t", tried->text, strlen(tried->text)};
    struct read_options options = tried->options;
    anlcp_order order = {.unit = stock ? UNIT_MM : UNIT_NONE};
    anlcp_error error;
    doubt.count = 0;
    options.doubt = &doubt;
    anlcp_code code = (stock ? read_stock : read_order)(&order, &source, &options, &error);

    char *told = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&told, &size);
    assert_non_null(out);
    if (code == ANLCP_OK) {
        tell_order(out, &order);
    } else {
        tell_refusal(out, error.message, &doubt, tried->understood);
    }
    fclose(out);
    bool same = strcmp(told, tried->understood) == 0;
    if (!same) {
        print_error("%s  gives: %s\n  not:   %s\n", tried->text, told, tried->understood);
    }
    free(told);
    order_clear(&order);
    return same;
}

static void assert_all(const struct table_case *cases, size_t count, bool stock)
{
    int wrong = 0;
    for (size_t i = 0; i < count; i++) {
        wrong += !is_understood(&cases[i], stock);
    }
    assert_int_equal(wrong, 0);
}

void assert_orders(const struct table_case *cases, size_t count)
{
    assert_all(cases, count, false);
}

void assert_stocks(const struct table_case *cases, size_t count)
{
    assert_all(cases, count, true);
}
