/* What the libFuzzer targets share. A target aborts where a reader breaks a promise. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "io/read/code_page.h"
#include "io/read/read.h"
#include "model/limits.h"

#define SOURCE_NAME "input"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool promise)
{
    if (!promise) {
        abort();
    }
}

/* iconv loads a module for each code page, and unloads those not in use. That would take nearly all
 * of a run's time, so a converter for each stays open. */
__attribute__((constructor)) static void keep_code_pages(void)
{
    enum { MOST_PAGES = 64 };
    static volatile iconv_t converters[MOST_PAGES];
    for (int i = 0; i < MOST_PAGES && code_page_name(i); i++) {
        converters[i] = iconv_open("UTF-8", code_page_name(i));
        require((intptr_t)converters[i] != -1);
    }
}

/* A refusal is one line that names the file and holds no control code. */
static inline void require_clear(anlcp_code code, const anlcp_error *error)
{
    require(code == ANLCP_OK || code == ANLCP_BAD_INPUT);
    if (code != ANLCP_OK) {
        require(strncmp(error->message, SOURCE_NAME, strlen(SOURCE_NAME)) == 0);
        for (const char *at = error->message; *at; at++) {
            require((unsigned char)*at >= ' ');
        }
    }
}

/* The last byte chooses the options; a line end leaves them all at their defaults. */
static inline struct read_options options_from(const uint8_t *data, size_t size)
{
    static const struct read_options choices[] = {
        {.decimal = MARK_AUTO},
        {.decimal = MARK_COMMA},
        {.decimal = MARK_POINT, .unit = UNIT_INCH},
        {.unit = UNIT_MM, .totals = TOTALS_SKIP, .hidden_rows = HIDDEN_SKIP},
        {.unit = UNIT_FOOT, .totals = TOTALS_KEEP, .hidden_rows = HIDDEN_KEEP},
        {.layout = LAYOUT_TABLE, .delimiter = "space"},
        {.layout = LAYOUT_BPPLIB},
        {.layout = LAYOUT_UMETANI},
        {.layout = LAYOUT_VBP},
        {.encoding = "windows-1251", .delimiter = ";"},
        {.pick = 5,
         .order = {.length = "2", .quantity = "none"},
         .stock = {.length = "B", .cost = "1"}},
        {.order = {.length = "size", .label = "A"}, .stock = {.quantity = "size"}},
        {.order = {.sheet = "2", .quantity = "3"}, .stock = {.sheet = "order", .cost = "none"}},
    };
    size_t choice = size > 0 ? data[size - 1] ^ (size_t)'\n' : 0;
    return choices[choice < sizeof choices / sizeof *choices ? choice : 0];
}

/* Reads the bytes as an order, as its stock file, and as a plan. */
static inline void read_all_ways(const void *bytes, size_t size, const struct read_options *options)
{
    struct read_source source = {SOURCE_NAME, bytes, size};
    anlcp_order order = {0};
    anlcp_error error = {0};
    anlcp_code code = read_order(&order, &source, options, &error);
    require_clear(code, &error);
    require(code != ANLCP_OK || order.row_count > 0);
    for (int i = 0; i < order.row_count; i++) {
        require(order.rows[i].line > 0);
    }
    require_clear(read_stock(&order, &source, options, &error), &error);
    order_clear(&order);
    anlcp_plan plan = {0};
    require_clear(read_plan(&plan, &source, options->unit, options, &error), &error);
    plan_clear(&plan);
}

#endif
