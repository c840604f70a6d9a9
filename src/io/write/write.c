#include "io/write/write.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "io/write/facts.h"
#include "io/write/formats.h"

static const struct format formats[] = {
    {"text", false, 2e-6, 0, write_text_plan, write_text_front, write_text_order},
    {"json", false, 6e-6, 0, write_json_plan, write_json_front, write_json_order},
    {"csv", false, 2e-6, 0, write_csv_plan, write_csv_front, write_csv_order},
    {"html", false, 8e-6, 0, write_html_plan, write_html_front, NULL},
    {"xlsx", true, 2e-5, 0, write_xlsx_plan, write_xlsx_front, NULL},
    {"labels", false, 2e-5, 20000, write_labels, NULL, NULL},
    {"pieces", false, 1e-5, 500000, write_pieces, NULL, NULL},
};

const struct format *write_format_at(int index)
{
    return index >= 0 && index < (int)(sizeof formats / sizeof *formats) ? &formats[index] : NULL;
}

const struct format *write_format_named(const char *name)
{
    for (int i = 0; write_format_at(i) != NULL; i++) {
        if (strcmp(formats[i].name, name) == 0) {
            return &formats[i];
        }
    }
    return NULL;
}

const struct format *write_format_of_file(const char *path)
{
    const char *dot = strrchr(path, '.');
    char ending[8] = "";
    if (dot == NULL || strlen(dot) > sizeof ending) {
        return NULL;
    }
    for (size_t i = 0; dot[i + 1] != '\0'; i++) {
        char letter = dot[i + 1];
        ending[i] = (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
    }
    const struct format *format = write_format_named(strcmp(ending, "txt") == 0   ? "text"
                                                     : strcmp(ending, "htm") == 0 ? "html"
                                                                                  : ending);
    /* The lists of pieces are HTML and CSV, and have no ending of their own. */
    return format != NULL && format->most_pieces == 0 ? format : NULL;
}

anlcp_code write_front_check(const struct format *format, anlcp_error *error)
{
    return format->front != NULL
               ? ANLCP_OK
               : FAIL(error, ANLCP_BAD_INPUT,
                      "the format %s is for one plan, and a front has several; choose one with "
                      "--pick SETUPS",
                      format->name);
}

anlcp_code write_order_check(const struct format *format, anlcp_error *error)
{
    return format->order != NULL
               ? ANLCP_OK
               : FAIL(error, ANLCP_BAD_INPUT,
                      "an order is shown as text, json or csv; %s is for plans", format->name);
}

anlcp_code write_pieces_check(const struct format *format, int64_t pieces, anlcp_error *error)
{
    return format->most_pieces == 0 || pieces <= format->most_pieces
               ? ANLCP_OK
               : FAIL(error, ANLCP_BAD_INPUT,
                      "the format %s lists every piece, and %" PRId64
                      " are past its limit of %" PRId64 "; split the job, or use csv or html",
                      format->name, pieces, format->most_pieces);
}

static anlcp_code whole_or_nothing(struct document *out, anlcp_code code)
{
    if (code != ANLCP_OK) {
        document_clear(out);
    }
    return code;
}

anlcp_code write_plan(struct document *out, const anlcp_plan *plan, const struct format *format,
                      anlcp_error *error)
{
    anlcp_code code = write_pieces_check(format, facts_pieces(plan), error);
    return code == ANLCP_OK ? whole_or_nothing(out, format->plan(out, plan, error)) : code;
}

anlcp_code write_front(struct document *out, const anlcp_front *front, const struct format *format,
                       anlcp_error *error)
{
    anlcp_code code = write_front_check(format, error);
    return code == ANLCP_OK ? whole_or_nothing(out, format->front(out, front, error)) : code;
}

anlcp_code write_order(struct document *out, const anlcp_order *order, const struct format *format,
                       anlcp_error *error)
{
    anlcp_code code = write_order_check(format, error);
    return code == ANLCP_OK ? whole_or_nothing(out, format->order(out, order, error)) : code;
}

anlcp_code write_stock(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    write_csv_stock(out, plan);
    return whole_or_nothing(out, document_outcome(out, error));
}
