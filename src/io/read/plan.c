#include "io/read/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/read/decode.h"
#include "model/limits.h"

#define REFUSE_AT(reader, line, ...)                                                               \
    REFUSE((reader)->error, (reader)->plan->order.source, (line), __VA_ARGS__)

static anlcp_code refuse_field(const struct plan_reader *reader, struct plan_field field,
                               const char *cause)
{
    return *field.text ? REFUSE_AT(reader, field.line, "the %s %s %s", field.name,
                                   text_quote(field.text).text, cause)
                       : REFUSE_AT(reader, field.line, "the %s is missing", field.name);
}

anlcp_code plan_read_format(const struct plan_reader *reader, struct plan_field field)
{
    if (strcmp(field.text, "anlcp-plan") == 0) {
        return ANLCP_OK;
    }
    return refuse_field(reader, field,
                        strcmp(field.text, "anlcp-front") == 0
                            ? "holds several plans; solve with --max-setups to get one of them"
                            : "is not `anlcp-plan`");
}

anlcp_code plan_read_version(const struct plan_reader *reader, struct plan_field field)
{
    int64_t version = 0;
    anlcp_code code = plan_read_count(reader, field, &version);
    return code == ANLCP_OK && version != 1
               ? refuse_field(reader, field, "is unknown; this release reads plans of version 1")
               : code;
}

anlcp_code plan_read_unit(struct plan_reader *reader, struct plan_field field)
{
    reader->written = measure_unit(field.text);
    return *field.text && reader->written == UNIT_NONE
               ? refuse_field(reader, field, "is not mm, cm, m, in or ft")
               : ANLCP_OK;
}

anlcp_code plan_read_length(const struct plan_reader *reader, struct plan_field field,
                            anlcp_length *length)
{
    struct measure measure;
    enum measure_fault fault = measure_parse(field.text, reader->mark, &measure);
    if (fault == MEASURE_OK) {
        measure.unit = measure.unit == UNIT_NONE ? reader->written : measure.unit;
        /* An order that names no unit is taken to be in the plan's. */
        fault = measure_convert(measure, reader->unit == UNIT_NONE ? reader->written : reader->unit,
                                length);
    }
    if (fault != MEASURE_OK) {
        return refuse_field(reader, field, measure_fault_text(fault));
    }
    return *length == 0 ? refuse_field(reader, field, "is zero") : ANLCP_OK;
}

anlcp_code plan_read_count(const struct plan_reader *reader, struct plan_field field,
                           int64_t *count)
{
    struct measure measure;
    enum measure_fault fault = measure_parse(field.text, reader->mark, &measure);
    fault = fault == MEASURE_OK ? measure_count(measure, count) : fault;
    return fault == MEASURE_OK ? ANLCP_OK : refuse_field(reader, field, measure_fault_text(fault));
}

anlcp_code plan_keep_stock(struct plan_reader *reader, anlcp_length length, long line)
{
    if (reader->plan->order.stock_count == LIMIT_STOCKS) {
        return REFUSE_AT(reader, line, "the plan is past the limit of %d stocks", LIMIT_STOCKS);
    }
    struct order_stock stock = {
        .length = length, .available = ANLCP_UNLIMITED, .cost = COST_BY_LENGTH};
    return order_add_stock(&reader->plan->order, stock, reader->error);
}

anlcp_code plan_keep_cut(struct plan_reader *reader, struct plan_cut cut)
{
    if (!RESERVE(reader->cuts, reader->cut_room, reader->cut_count + 1)) {
        return FAIL_MEMORY(reader->error);
    }
    reader->cuts[reader->cut_count++] = cut;
    return ANLCP_OK;
}

anlcp_code plan_keep_pattern(struct plan_reader *reader, int64_t stock, int64_t count, long line)
{
    if (reader->plan->pattern_count == LIMIT_ROWS) {
        return REFUSE_AT(reader, line, "the plan is past the limit of %d patterns", LIMIT_ROWS);
    }
    int cut_count = reader->cut_count;
    reader->cut_count = 0;
    return plan_add_pattern(reader->plan, (int)min64(stock, LIMIT_STOCKS), count, reader->cuts,
                            cut_count, line, reader->error);
}

anlcp_code read_plan(anlcp_plan *plan, const struct read_source *source, enum unit unit,
                     const struct read_options *options, anlcp_error *error)
{
    plan->order.source = strdup(source->name);
    if (!plan->order.source) {
        return FAIL_MEMORY(error);
    }
    if (decode_is_zip(source)) {
        return REFUSE(error, source->name, 0,
                      "a plan is read from JSON or CSV, not from a workbook; write it with "
                      "--format json or --format csv");
    }
    /* --encoding may be meant for the order alone, so it is the second choice. */
    struct text text = {0};
    anlcp_code code = decode(&text, source, NULL, error);
    if (code == ANLCP_BAD_INPUT && options->encoding) {
        text_free(&text);
        code = decode(&text, source, options->encoding, error);
    }
    struct plan_reader reader = {
        .plan = plan, .error = error, .unit = unit, .mark = options->decimal};
    if (code == ANLCP_OK) {
        char first = text.bytes[strspn(text.bytes, " \t\n")];
        code = first == '{' || first == '[' ? plan_read_json(&reader, text.bytes)
                                            : plan_read_csv(&reader, text.bytes);
    }
    free(reader.cuts);
    text_free(&text);
    return code;
}
