#include "app/serve/format.h"

#include <string.h>

/* "stock" is what the command's --stock-out writes. */
static const struct answer_format formats[] = {
    {"text", "text/plain; charset=utf-8", OF_ORDER | OF_FRONT | OF_PLAN, false},
    {"json", "application/json", OF_ORDER | OF_FRONT | OF_PLAN, false},
    {"csv", "text/csv; charset=utf-8", OF_ORDER | OF_FRONT | OF_PLAN, false},
    {"html", "text/html; charset=utf-8", OF_FRONT | OF_PLAN, false},
    {"xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
     OF_FRONT | OF_PLAN, true},
    {"labels", "text/html; charset=utf-8", OF_PLAN, false},
    {"pieces", "text/csv; charset=utf-8", OF_PLAN, false},
    {"stock", "text/csv; charset=utf-8", OF_PLAN, false},
};

const struct answer_format *answer_format_at(int index)
{
    return index < (int)(sizeof formats / sizeof *formats) ? &formats[index] : NULL;
}

anlcp_code answer_format_write(const struct answer_format *format, const anlcp_plan *plan,
                               char **bytes, size_t *size, anlcp_error *error)
{
    return strcmp(format->name, "stock") == 0
               ? anlcp_plan_write_stock_memory(plan, bytes, size, error)
               : anlcp_plan_write_memory(plan, format->name, bytes, size, error);
}
