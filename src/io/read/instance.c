#include "io/read/instance.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "io/read/text.h"
#include "io/read/words.h"
#include "model/limits.h"

enum { KEPT_WORDS = 3, TITLE_LINES = 8 };

#define UMETANI_NAMES "L l m M"

/* A cursor over the lines that hold more than spaces and a comment. */
struct line {
    const char *next;
    const char *word_ends;
    long number;
    int count; /* of words; 0 at the end of the text */
    char words[KEPT_WORDS][128];
};

struct instance {
    anlcp_order *order;
    struct line line;
    enum mark mark;
    anlcp_error *error;
    int64_t announced; /* rows */
    long announced_on;
    const char *advice; /* for a file that may be a table after all */
};

#define REFUSE_LINE(instance, ...)                                                                 \
    REFUSE((instance)->error, (instance)->order->source, (instance)->line.number, __VA_ARGS__)

/* An equals sign is a word of its own. */
static void split_line(struct line *line)
{
    const char *at = line->next;
    while (*at && *at != '\n' && *at != '#') {
        const char *word = at;
        size_t size = *at == '=' ? 1 : strcspn(at, line->word_ends);
        at += size ? size : 1;
        text_trim(&word, &size);
        if (size > 0 && line->count++ < KEPT_WORDS) {
            snprintf(line->words[line->count - 1], sizeof line->words[0], "%.*s",
                     (int)min64((int64_t)size, sizeof line->words[0] - 1), word);
        }
    }
    at += strcspn(at, "\n");
    line->next = at + (*at == '\n');
}

static bool advance(struct line *line)
{
    line->count = 0;
    while (line->count == 0 && *line->next) {
        line->number++;
        split_line(line);
    }
    return line->count > 0;
}

/* The value of a line's first word if it is a bare number, else -1. */
static double first_number(const struct line *line)
{
    struct measure measure;
    bool bare = line->count > 0 &&
                measure_parse(line->words[0], MARK_POINT, &measure) == MEASURE_OK &&
                measure.unit == UNIT_NONE;
    return bare ? (double)measure.numerator / (double)measure.denominator : -1;
}

static bool is_assignment(const struct line *line, const char *names)
{
    return line->count >= 2 && text_listed(names, line->words[0], strlen(line->words[0])) &&
           line->words[1][0] == '=';
}

static bool is_lone_number(const struct line *line)
{
    return line->count == 1 && first_number(line) >= 0;
}

static bool is_pair(const struct line *line)
{
    return line->count == 2 && first_number(line) >= 0 &&
           !line->words[1][strspn(line->words[1], DIGITS)];
}

/* Whether the lines that follow have the shape of a head and a row, as no table has. */
static bool head_follows(struct line line)
{
    advance(&line);
    if (is_assignment(&line, UMETANI_NAMES)) {
        return advance(&line) && is_assignment(&line, UMETANI_NAMES);
    }
    int lone = 0;
    for (; lone < 3 && is_lone_number(&line); lone++) {
        advance(&line);
    }
    return lone >= 2 && is_pair(&line);
}

static bool is_length_header(const struct line *line)
{
    return line->count > 0 && words_heading(line->words[0], false).role == ROLE_LENGTH;
}

/* A cursor before the head, past any title. A spreadsheet pads the short lines with its delimiter,
 * which alone shows that a comma is one. */
static struct line start_of(const char *text)
{
    const char *end = strchrnul(text, '\n');
    bool commas = end > text && end[-1] == ',';
    struct line start = {.next = text, .word_ends = commas ? " \t\n=;," : " \t\n=;"};
    struct line line = start;
    for (int i = 0; i < TITLE_LINES && advance(&line); i++) {
        if (first_number(&line) >= 0 || line.words[0][0] == '-' || is_length_header(&line) ||
            is_assignment(&line, UMETANI_NAMES)) {
            break;
        }
        if (head_follows(line)) {
            return line;
        }
    }
    return start;
}

/* Whether the line stands where BPPLIB has its count: above a stock length and a row. */
static bool is_spoilt_count(struct line line)
{
    return line.count == 1 && !is_length_header(&line) && advance(&line) && is_lone_number(&line) &&
           advance(&line) && is_pair(&line);
}

/* One number a line is BPPLIB unless neither its count nor its stock agrees with the rest. */
static bool is_plain_list(struct line line, double count)
{
    double stock = first_number(&line);
    bool longer = false;
    int rows = 0;
    for (; rows <= LIMIT_ROWS && advance(&line); rows++) {
        if (line.count > 1) {
            return false;
        }
        longer |= first_number(&line) > stock;
    }
    return longer && rows != count;
}

enum layout instance_layout(const char *text)
{
    struct line line = start_of(text);
    advance(&line);
    if (is_assignment(&line, UMETANI_NAMES)) {
        return LAYOUT_UMETANI;
    }
    const char *digits = line.words[0] + (line.words[0][0] == '-');
    if (line.count != 1 || !*digits || digits[strspn(digits, DIGITS)]) {
        return is_spoilt_count(line) ? LAYOUT_BPPLIB : LAYOUT_TABLE;
    }
    double first = first_number(&line);
    advance(&line);
    struct line third = line;
    advance(&third);
    struct line fourth = third;
    advance(&fourth);
    if (line.count == first && third.count == 1 && fourth.count == line.count + 1) {
        return LAYOUT_VBP;
    }
    bool table = line.count > 1 || (line.count == 1 && strchr(line.words[0], '|')) ||
                 (line.count == 1 && !is_digit(line.words[0][0]) && strchr(line.words[0], ','));
    return table || is_plain_list(line, first) ? LAYOUT_TABLE : LAYOUT_BPPLIB;
}

/* Reads a word as a length, or as a count; neither may be zero. */
static anlcp_code read_word(struct instance *instance, int index, const char *what, bool is_length,
                            int64_t *value)
{
    const char *word = instance->line.words[index];
    struct measure measure;
    enum measure_fault fault = measure_parse_typed(word, instance->mark, &measure);
    if (fault == MEASURE_OK) {
        fault = is_length ? measure_convert(measure, instance->order->unit, value)
                          : measure_count(measure, value);
    }
    if (fault != MEASURE_OK || *value == 0) {
        return REFUSE_LINE(instance, "the %s %s %s", what, text_quote(word).text,
                           fault == MEASURE_OK ? "is zero" : measure_fault_text(fault));
    }
    return ANLCP_OK;
}

static anlcp_code read_stock_length(struct instance *instance, int index)
{
    struct order_stock stock = {.length = 0, .available = ANLCP_UNLIMITED, .cost = COST_BY_LENGTH};
    anlcp_code code = read_word(instance, index, "stock length", true, &stock.length);
    return code == ANLCP_OK ? order_add_stock(instance->order, stock, instance->error) : code;
}

static anlcp_code read_row_count(struct instance *instance, int index)
{
    instance->announced_on = instance->line.number;
    return read_word(instance, index, "number of rows", false, &instance->announced);
}

static anlcp_code expect_lone_word(struct instance *instance, const char *what)
{
    if (!advance(&instance->line)) {
        return REFUSE_LINE(instance, "the file ends before the %s%s", what, instance->advice);
    }
    return instance->line.count == 1
               ? ANLCP_OK
               : REFUSE_LINE(instance, "expected the %s alone on this line", what);
}

static anlcp_code read_stock_line(struct instance *instance)
{
    anlcp_code code = expect_lone_word(instance, "stock length");
    return code == ANLCP_OK ? read_stock_length(instance, 0) : code;
}

static anlcp_code read_count_line(struct instance *instance)
{
    anlcp_code code = expect_lone_word(instance, "number of rows");
    return code == ANLCP_OK ? read_row_count(instance, 0) : code;
}

static anlcp_code read_bpplib_head(struct instance *instance)
{
    instance->advice = "; if the file is a plain list of lengths, give --layout table";
    anlcp_code code = read_count_line(instance);
    return code == ANLCP_OK ? read_stock_line(instance) : code;
}

static anlcp_code read_vbp_head(struct instance *instance)
{
    advance(&instance->line);
    if (instance->line.count != 1 || first_number(&instance->line) != 1) {
        return REFUSE_LINE(instance, "a .vbp file must have 1 dimension, not %s",
                           text_quote(instance->line.words[0]).text);
    }
    anlcp_code code = read_stock_line(instance);
    return code == ANLCP_OK ? read_count_line(instance) : code;
}

/* `L= 1432:1` is a stock with a count, of which there may be many. */
static bool is_counted_stock(const struct line *line)
{
    return line->count == 3 && is_assignment(line, "L l") && strchr(line->words[2], ':');
}

static bool counted_stock_follows(struct line line)
{
    return advance(&line) && is_counted_stock(&line);
}

static anlcp_code read_counted_stock(struct instance *instance)
{
    struct line *line = &instance->line;
    char *colon = strchr(line->words[2], ':');
    *colon = '\0';
    memmove(line->words[1], colon + 1, strlen(colon + 1) + 1);
    struct order_stock stock = {.cost = COST_BY_LENGTH};
    anlcp_code code = read_word(instance, 2, "stock length", true, &stock.length);
    code = code == ANLCP_OK ? read_word(instance, 1, "stock count", false, &stock.available) : code;
    return code == ANLCP_OK ? order_add_stock(instance->order, stock, instance->error) : code;
}

static anlcp_code read_umetani_head(struct instance *instance)
{
    anlcp_code code = ANLCP_OK;
    while (code == ANLCP_OK && (!instance->order->stock_count || !instance->announced ||
                                counted_stock_follows(instance->line))) {
        bool complete = advance(&instance->line) && instance->line.count == 3;
        if (is_counted_stock(&instance->line)) {
            code = read_counted_stock(instance);
        } else if (complete && is_assignment(&instance->line, "L l") &&
                   !instance->order->stock_count) {
            code = read_stock_length(instance, 2);
        } else if (complete && is_assignment(&instance->line, "m M") && !instance->announced) {
            code = read_row_count(instance, 2);
        } else {
            code = REFUSE_LINE(instance, "expected %s; if the file is a table, give --layout table",
                               instance->order->stock_count ? "`m=` and the number of rows"
                                                            : "`L=` and the stock length");
        }
    }
    return code;
}

static anlcp_code read_row(struct instance *instance, int words)
{
    if (instance->line.count != words) {
        return REFUSE_LINE(instance, "expected %s, but the line has %d value%s",
                           words == 1 ? "a length alone, as above" : "a length and a demand",
                           instance->line.count, instance->line.count == 1 ? "" : "s");
    }
    anlcp_length length = 0;
    int64_t demand = 1;
    anlcp_code code = read_word(instance, 0, "length", true, &length);
    if (code == ANLCP_OK && words == 2) {
        code = read_word(instance, 1, "demand", false, &demand);
    }
    return code == ANLCP_OK ? order_add_row(instance->order, length, demand, "",
                                            instance->line.number, instance->error)
                            : code;
}

anlcp_code instance_read(anlcp_order *order, const char *text, enum layout layout, enum mark mark,
                         anlcp_error *error)
{
    struct instance instance = {order, start_of(text), mark, error, .advice = ""};
    anlcp_code code = layout == LAYOUT_UMETANI ? read_umetani_head(&instance)
                      : layout == LAYOUT_VBP   ? read_vbp_head(&instance)
                                               : read_bpplib_head(&instance);
    int words = 2;
    while (code == ANLCP_OK && advance(&instance.line)) {
        if (layout == LAYOUT_BPPLIB && order->row_count == 0 && instance.line.count == 1) {
            words = 1;
        }
        code = read_row(&instance, words);
    }
    if (code == ANLCP_OK && order->row_count != instance.announced) {
        return REFUSE(error, order->source, instance.announced_on,
                      "the number of rows is given as %" PRId64 ", but the file has %d%s",
                      instance.announced, order->row_count,
                      words == 1 || order->row_count == 0 ? instance.advice : "");
    }
    return code;
}
