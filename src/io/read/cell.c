#include "io/read/cell.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "io/read/words.h"
#include "model/limits.h"

enum { LONGEST_NUMBER = 96, EIGHTH = 125 /* in thousandths */ };

/* Removes what stands around a count or an amount of money. */
static bool strip_dressing(char *text)
{
    static const char *const signs[] = {"R$",           "$",        "\xE2\x82\xAC", "\xC2\xA3",
                                        "EUR",          "USD",      "GBP",          "CHF",
                                        "PLN",          "TL",       "z\xC5\x82",    "\xE2\x82\xBD",
                                        "\xE2\x82\xBA", "\xC2\xA5", "\xE2\x82\xB9"};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        char *sign = strstr(text, signs[i]);
        size_t size = strlen(signs[i]);
        if (sign && (sign == text || !sign[size])) {
            memset(sign, ' ', size);
            return true;
        }
    }
    if ((*text == 'x' || *text == 'X') && is_digit(text[1 + (text[1] == ' ')])) {
        *text = ' ';
        return true;
    }
    char *suffix = text + strspn(text, DIGITS "., ");
    if (is_digit(*text) && words_mean_pieces(suffix)) {
        *suffix = '\0';
        return true;
    }
    return false;
}

enum measure_fault cell_measure(struct cell cell, enum mark mark, struct measure *measure)
{
    if (cell.kind == CELL_DATE || cell.kind == CELL_UNCOMPUTED) {
        *measure = (struct measure){0, 1, UNIT_NONE};
        return MEASURE_NOT_NUMBER;
    }
    size_t rounded = *cell.text == '~' ? 1 : text_starts(cell.text, "\xE2\x89\x88") ? 3 : 0;
    return measure_parse(cell.text + rounded, cell.kind == CELL_TEXT ? mark : MARK_POINT, measure);
}

enum measure_fault cell_amount(struct cell cell, enum mark mark, struct measure *measure)
{
    enum measure_fault fault = cell_measure(cell, mark, measure);
    size_t size = fault == MEASURE_NOT_NUMBER ? strnlen(cell.text, LONGEST_NUMBER) : 0;
    if (size == 0 || size == LONGEST_NUMBER) {
        return fault;
    }
    char bare[LONGEST_NUMBER];
    cell.text = memcpy(bare, cell.text, size + 1);
    return strip_dressing(bare) ? cell_measure(cell, mark, measure) : fault;
}

enum measure_fault cell_quantity(struct cell cell, enum mark mark, struct amount *amount)
{
    *amount = (struct amount){0};
    size_t sign = *cell.text == '+' || *cell.text == '-' ? 1 : 0;
    sign = text_starts(cell.text, "+/-") ? 3 : text_starts(cell.text, "\xC2\xB1") ? 2 : sign;
    amount->has_sign = sign > 0;
    cell.text += sign;
    enum measure_fault fault = cell_amount(cell, mark, &amount->number);
    if (fault != MEASURE_NOT_NUMBER || !is_digit(cell.text[strspn(cell.text, " .,")])) {
        return fault;
    }
    struct weighed weighed = weight_split(cell.text);
    char *suffix = weighed.number + strspn(weighed.number, DIGITS ".,' ");
    amount->weight_unit = weighed.unit;
    amount->percent = strcmp(suffix, "%") == 0;
    amount->tons = *suffix && words_value(suffix, SENSE(TON));
    if (amount->percent || amount->tons) {
        *suffix = '\0';
    }
    cell.text = weighed.number;
    return cell_measure(cell, mark, &amount->number);
}

int64_t cell_priority(struct cell cell)
{
    static const senses ranked[] = {SENSE(URGENT) | SENSE(YES), SENSE(HIGH), SENSE(NORMAL),
                                    SENSE(LOW)};
    struct measure measure;
    int64_t number = 0;
    if (cell_is_blank(cell)) {
        return 0;
    }
    char letter = (char)(*cell.text | 0x20);
    if (letter >= 'a' && letter <= 'e' && !cell.text[1]) {
        return letter - 'a' + 1;
    }
    cell.text += letter == 'p' && is_digit(cell.text[1]);
    if (cell_measure(cell, MARK_AUTO, &measure) == MEASURE_OK) {
        /* 0 may be meant as the first or as none. */
        bool whole = measure_count(measure, &number) == MEASURE_OK;
        return whole && number > 0 && number <= LIMIT_DEMAND ? number : -1;
    }
    for (int i = 0; i < (int)(sizeof ranked / sizeof *ranked); i++) {
        if (words_value(cell.text, ranked[i])) {
            return i + 1;
        }
    }
    return words_value(cell.text, SENSE(NO)) ? 0 : -1;
}

bool cell_is_blank(struct cell cell)
{
    size_t size = strnlen(cell.text, 4);
    return size == 0 || strcasecmp(cell.text, "n/a") == 0 ||
           (size < 4 && text_listed("- -- --- / \xE2\x80\x93 \xE2\x80\x94", cell.text, size));
}

bool cell_is_error(struct cell cell)
{
    const char *text = cell.text;
    if (*text != '#') {
        return text_starts(text, "Err:") && is_digit(text[4]);
    }
    size_t size = strnlen(text, 24);
    return size > 1 && size < 24 && text[1] != ' ' &&
           (strchr("!?#", text[size - 1]) ||
            text_listed("#N/A #NV #N/D #N/B #N/D! #YOK #Н/Д", text, size));
}

bool cell_is_number(struct cell cell)
{
    struct measure measure;
    return cell.kind == CELL_UNCOMPUTED || cell_is_error(cell) ||
           (*cell.text && cell_amount(cell, MARK_AUTO, &measure) != MEASURE_NOT_NUMBER);
}

bool row_has_number(const struct table *table, int row)
{
    for (int i = 0; i < table->rows[row].count; i++) {
        if (cell_is_number(table_nth(table, row, i))) {
            return true;
        }
    }
    return false;
}

bool column_has_number(const struct table *table, int first_row, int column)
{
    for (int row = first_row; row < table_sample_end(table, first_row); row++) {
        if (cell_is_number(table_at(table, row, column))) {
            return true;
        }
    }
    return false;
}

/* What the numbers written as text say about the decimal mark. */
struct evidence {
    int point, comma; /* numbers that can be read with that mark alone */
    int round, exact; /* ambiguous numbers with a point, like 1.200 and like 5.375 */
    int commas;       /* ambiguous numbers with a comma */
    int uneven;       /* of those with a point: not a multiple of 1/8 */
    int unmarked;     /* in the first column */
    int hundreds;     /* of those: with three digits, as would stand beside thousands */
};

static void weigh(struct evidence *evidence, struct cell cell, bool first_column)
{
    struct measure measure;
    enum measure_fault fault = cell_amount(cell, MARK_AUTO, &measure);
    if (cell.kind != CELL_TEXT || (fault != MEASURE_OK && fault != MEASURE_AMBIGUOUS)) {
        return;
    }
    const char *mark = strpbrk(cell.text, ".,");
    if (!mark) {
        evidence->unmarked += first_column;
        evidence->hundreds += first_column && strspn(cell.text, DIGITS) == 3;
    } else if (fault == MEASURE_OK) {
        evidence->point += cell_amount(cell, MARK_COMMA, &measure) == MEASURE_OTHER_MARK;
        evidence->comma += cell_amount(cell, MARK_POINT, &measure) == MEASURE_OTHER_MARK;
    } else if (*mark == ',') {
        evidence->commas += first_column;
    } else {
        bool exact = strspn(mark + 1, DIGITS) == 3 && mark[3] != '0';
        evidence->exact += exact;
        evidence->round += !exact;
        evidence->uneven += strtol(mark + 1, NULL, 10) % EIGHTH != 0;
    }
}

enum mark table_mark(const struct table *table, int first_row, const int *columns, int column_count,
                     enum mark likely)
{
    struct evidence evidence = {0};
    for (int row = first_row; row < table->row_count; row++) {
        for (int i = 0; i < column_count; i++) {
            weigh(&evidence, table_at(table, row, columns[i]), i == 0);
        }
    }
    if (evidence.point > 0 || evidence.comma > 0) {
        return evidence.comma == 0 ? MARK_POINT : evidence.point == 0 ? MARK_COMMA : MARK_AUTO;
    }
    /* Decimals end in a zero only where all are padded: 1.200 beside 850 looks like thousands. */
    bool decimals = evidence.exact > 0 && (evidence.round == 0 || evidence.unmarked == 0);
    /* Commas between the fields speak for a decimal point; so do eighths, and lengths that would
     * not go with thousands. It takes two of these three. */
    int signs = (table->delimiter == ',') + (evidence.uneven == 0) + (evidence.hundreds == 0);
    return likely == MARK_POINT && decimals && signs >= 2 && evidence.commas == 0 ? MARK_POINT
                                                                                  : MARK_AUTO;
}

anlcp_code cell_refuse(const struct table *table, int row, struct cell cell, const char *what,
                       const char *cause)
{
    if (!*cell.text) {
        return REFUSE_ROW(table, row, "the %s is missing: column %d is empty", what,
                          cell.column + 1);
    }
    if (cell.kind == CELL_UNCOMPUTED) {
        return REFUSE_ROW(table, row,
                          "the %s is a formula with no stored result; recalculate the workbook in "
                          "a spreadsheet program and save it",
                          what);
    }
    if (cell.kind == CELL_DATE) {
        cause = "is a date, as a spreadsheet makes of 3/8 or 1.5; format the cell as a number and "
                "type it again";
    }
    return REFUSE_ROW(table, row, "the %s %s %s", what, text_quote(cell.text).text, cause);
}
