/* Writing plans, fronts and stock to files and to memory. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "api/api.h"

/* Whether the path's ending promises a kind of file that plain text would not open as. */
static bool names_other_format(const char *path)
{
    static const char *const endings[] = {".pdf", ".xls",  ".xlsm", ".ods", ".tsv", ".xml",
                                          ".doc", ".docx", ".svg",  ".png", ".jpg", ".dxf"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < sizeof endings / sizeof *endings; i++) {
        if (strcasecmp(dot, endings[i]) == 0) {
            return true;
        }
    }
    return false;
}

anlcp_code api_format(const char *name, const char *path, const struct format **format,
                      anlcp_error *error)
{
    if (name) {
        *format = write_format_named(name);
        return *format ? ANLCP_OK
                       : FAIL(error, ANLCP_BAD_INPUT, "the format '%.80s' is not one of %s", name,
                              option_range(&option_table[OPT_FORMAT]).text);
    }
    if (path && names_other_format(path)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%.400s: anlcp does not write this kind of file; use another ending, such as "
                    ".html or .csv, or name a --format",
                    path);
    }
    const struct format *ending = path ? write_format_of_file(path) : NULL;
    *format = ending ? ending : write_format_at(0);
    return ANLCP_OK;
}

anlcp_code api_require_totals(const anlcp_plan *plan, anlcp_error *error)
{
    return api_totalled(plan)
               ? ANLCP_OK
               : FAIL(error, ANLCP_BAD_INPUT, "a plan that was read must pass anlcp_check first");
}

static anlcp_code render_plan(struct document *out, const anlcp_plan *plan, const char *name,
                              const char *path, anlcp_error *error)
{
    const struct format *format = NULL;
    anlcp_code code = api_require_totals(plan, error);
    if (code == ANLCP_OK) {
        code = api_format(name, path, &format, error);
    }
    return code == ANLCP_OK ? write_plan(out, plan, format, error) : code;
}

static anlcp_code render_front(struct document *out, const anlcp_front *front, const char *name,
                               const char *path, anlcp_error *error)
{
    const struct format *format = NULL;
    anlcp_code code = api_format(name, path, &format, error);
    return code == ANLCP_OK ? write_front(out, front, format, error) : code;
}

static anlcp_code render_order(struct document *out, const anlcp_order *order, const char *name,
                               const char *path, anlcp_error *error)
{
    const struct format *format = NULL;
    anlcp_code code = api_format(name, path, &format, error);
    return code == ANLCP_OK ? write_order(out, order, format, error) : code;
}

static anlcp_code render_stock(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    anlcp_code code = api_require_totals(plan, error);
    return code == ANLCP_OK ? write_stock(out, plan, error) : code;
}

/* In these two, `code` tells how the rendering ended; after a failure the document is empty. */
static anlcp_code to_file(anlcp_code code, struct document *out, const char *path,
                          anlcp_error *error)
{
    if (code == ANLCP_OK) {
        code = write_file(path, out->bytes, out->size, error);
    }
    document_clear(out);
    return message_return(code, error);
}

static anlcp_code to_memory(anlcp_code code, const struct document *out, char **bytes, size_t *size,
                            anlcp_error *error)
{
    *bytes = out->bytes;
    if (size) {
        *size = out->size;
    }
    return message_return(code, error);
}

anlcp_code anlcp_plan_write_file(const anlcp_plan *plan, const char *format, const char *path,
                                 anlcp_error *error)
{
    REQUIRE(plan);
    REQUIRE(path);
    struct document out = {0};
    return to_file(render_plan(&out, plan, format, path, error), &out, path, error);
}

anlcp_code anlcp_plan_write_memory(const anlcp_plan *plan, const char *format, char **bytes,
                                   size_t *size, anlcp_error *error)
{
    REQUIRE_RESULT(bytes);
    REQUIRE(plan);
    struct document out = {0};
    return to_memory(render_plan(&out, plan, format, NULL, error), &out, bytes, size, error);
}

anlcp_code anlcp_front_write_file(const anlcp_front *front, const char *format, const char *path,
                                  anlcp_error *error)
{
    REQUIRE(front);
    REQUIRE(path);
    struct document out = {0};
    return to_file(render_front(&out, front, format, path, error), &out, path, error);
}

anlcp_code anlcp_front_write_memory(const anlcp_front *front, const char *format, char **bytes,
                                    size_t *size, anlcp_error *error)
{
    REQUIRE_RESULT(bytes);
    REQUIRE(front);
    struct document out = {0};
    return to_memory(render_front(&out, front, format, NULL, error), &out, bytes, size, error);
}

anlcp_code anlcp_order_write_file(const anlcp_order *order, const char *format, const char *path,
                                  anlcp_error *error)
{
    REQUIRE(order);
    REQUIRE(path);
    struct document out = {0};
    return to_file(render_order(&out, order, format, path, error), &out, path, error);
}

anlcp_code anlcp_order_write_memory(const anlcp_order *order, const char *format, char **bytes,
                                    size_t *size, anlcp_error *error)
{
    REQUIRE_RESULT(bytes);
    REQUIRE(order);
    struct document out = {0};
    return to_memory(render_order(&out, order, format, NULL, error), &out, bytes, size, error);
}

anlcp_code anlcp_plan_write_stock_file(const anlcp_plan *plan, const char *path, anlcp_error *error)
{
    REQUIRE(plan);
    REQUIRE(path);
    struct document out = {0};
    return to_file(render_stock(&out, plan, error), &out, path, error);
}

anlcp_code anlcp_plan_write_stock_memory(const anlcp_plan *plan, char **bytes, size_t *size,
                                         anlcp_error *error)
{
    REQUIRE_RESULT(bytes);
    REQUIRE(plan);
    struct document out = {0};
    return to_memory(render_stock(&out, plan, error), &out, bytes, size, error);
}

void anlcp_free(void *bytes)
{
    free(bytes);
}
