#include "io/read/plan.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "model/limits.h"

/* Many cells of a workbook can share one long list of widths. */
enum { MOST_CUTS = 4000000 };

anlcp_code plan_refuse_field(const struct plan_reader *reader, struct plan_field field,
                             const char *cause)
{
    return *field.text ? PLAN_REFUSE(reader, field.line, "the %s %s %s", field.name,
                                     text_quote(field.text).text, cause)
                       : PLAN_REFUSE(reader, field.line, "the %s is missing", field.name);
}

anlcp_code plan_read_format(const struct plan_reader *reader, struct plan_field field, bool *front)
{
    *front = strcmp(field.text, "anlcp-front") == 0;
    return *front || strcmp(field.text, "anlcp-plan") == 0
               ? ANLCP_OK
               : plan_refuse_field(reader, field, "is not `anlcp-plan`");
}

anlcp_code plan_read_version(const struct plan_reader *reader, struct plan_field field)
{
    int64_t version = 0;
    anlcp_code code = plan_read_count(reader, field, &version);
    return code == ANLCP_OK && version != 1
               ? plan_refuse_field(reader, field,
                                   "is unknown; this release reads plans of version 1")
               : code;
}

anlcp_code plan_read_unit(struct plan_reader *reader, struct plan_field field)
{
    reader->written = measure_unit(field.text);
    return *field.text && reader->written == UNIT_NONE
               ? plan_refuse_field(reader, field, "is not mm, cm, m, in or ft")
               : ANLCP_OK;
}

anlcp_code plan_read_distance(const struct plan_reader *reader, struct plan_field field,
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
    return fault == MEASURE_OK ? ANLCP_OK
                               : plan_refuse_field(reader, field, measure_fault_text(fault));
}

anlcp_code plan_read_length(const struct plan_reader *reader, struct plan_field field,
                            anlcp_length *length)
{
    anlcp_code code = plan_read_distance(reader, field, length);
    return code == ANLCP_OK && *length == 0 ? plan_refuse_field(reader, field, "is zero") : code;
}

anlcp_code plan_read_count(const struct plan_reader *reader, struct plan_field field,
                           int64_t *count)
{
    struct measure measure;
    enum measure_fault fault = measure_parse(field.text, reader->mark, &measure);
    fault = fault == MEASURE_OK ? measure_count(measure, count) : fault;
    return fault == MEASURE_OK ? ANLCP_OK
                               : plan_refuse_field(reader, field, measure_fault_text(fault));
}

anlcp_code plan_keep_stock(struct plan_reader *reader, anlcp_length length, const char *material,
                           long line)
{
    enum { LONGEST_MATERIAL = 4096 };
    if (material && strnlen(material, LONGEST_MATERIAL + 1) > LONGEST_MATERIAL) {
        return PLAN_REFUSE(reader, line, "the material is past the limit of %d bytes",
                           LONGEST_MATERIAL);
    }
    if (reader->plan->order.stock_count == LIMIT_STOCKS) {
        return PLAN_REFUSE(reader, line, "the plan is past the limit of %d stocks", LIMIT_STOCKS);
    }
    struct order_stock stock = {.length = length,
                                .available = ANLCP_UNLIMITED,
                                .cost = COST_BY_LENGTH,
                                .line = line,
                                .material = material};
    return order_add_stock(&reader->plan->order, stock, reader->error);
}

anlcp_code plan_keep_cut(struct plan_reader *reader, struct plan_cut cut)
{
    if (++reader->all_cuts > MOST_CUTS) {
        return PLAN_REFUSE(reader, 0, "the plan is past the limit of %d cuts", MOST_CUTS);
    }
    if (!RESERVE(reader->cuts, reader->cut_room, reader->cut_count + 1)) {
        return FAIL_MEMORY(reader->error);
    }
    reader->cuts[reader->cut_count++] = cut;
    return ANLCP_OK;
}

anlcp_code plan_keep_pattern(struct plan_reader *reader, int64_t stock, int64_t count, long line)
{
    if (reader->plan->pattern_count == LIMIT_ROWS) {
        return PLAN_REFUSE(reader, line, "the plan is past the limit of %d patterns", LIMIT_ROWS);
    }
    int cut_count = reader->cut_count;
    reader->cut_count = 0;
    return plan_add_pattern(reader->plan, (int)min64(stock, LIMIT_STOCKS), count, reader->cuts,
                            cut_count, line, reader->error);
}

enum { MOST_OFFERED = sizeof((struct plan_choice){0}.offered) / sizeof(int64_t) };

bool plan_offer(const struct plan_reader *reader, struct plan_choice *choice, int64_t setups)
{
    if (choice->count < MOST_OFFERED) {
        choice->offered[choice->count] = setups;
    }
    choice->count++;
    bool better = setups <= reader->options->pick && setups > choice->best;
    choice->best = better ? setups : choice->best;
    return better;
}

static anlcp_code refuse_front(const struct plan_reader *reader, const struct plan_choice *choice)
{
    char setups[32];
    char list[MOST_OFFERED * sizeof setups] = "";
    char *end = list;
    doubt_ask(reader->options->doubt, "The file holds several plans. Which one is meant?");
    for (int i = 0; i < choice->count && i < MOST_OFFERED; i++) {
        snprintf(setups, sizeof setups, "%" PRId64, choice->offered[i]);
        end = stpcpy(stpcpy(end, i > 0 ? ", " : ""), setups);
        doubt_offer(reader->options->doubt, "pick", setups, "Setups: %s", setups);
    }
    stpcpy(end, choice->count > MOST_OFFERED ? ", ..." : "");
    if (reader->options->pick > 0) {
        return PLAN_REFUSE(reader, 0,
                           "no plan of this front has as few setups as --pick %" PRId64
                           "; its plans have %s",
                           reader->options->pick, list);
    }
    return PLAN_REFUSE(
        reader, 0,
        "this is a front, which may hold several plans; choose one with --pick SETUPS among %s",
        list);
}

anlcp_code plan_settle(const struct plan_reader *reader, const struct plan_choice *choice)
{
    if (!choice) {
        return reader->options->pick > 0
                   ? PLAN_REFUSE(reader, 0,
                                 "--pick takes a plan out of a front, but this is a single plan")
                   : ANLCP_OK;
    }
    if (choice->count == 0) {
        return PLAN_REFUSE(reader, 0, "the front holds no plan");
    }
    return choice->best > 0 ? ANLCP_OK : refuse_front(reader, choice);
}
