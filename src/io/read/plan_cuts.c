#include "io/read/plan_cuts.h"

#include <string.h>

#define TIMES "\xC3\x97"

enum { LONGEST_TERM = 96 };

/* Where a term ends. A comma, a slash or a space may also stand within a length: 1,5 and 5 3/8 and
 * 1 400. A space ends only a term whose last number has three digits or a count before it. */
static const char *term_end(const char *term)
{
    int digits = 0;
    bool multiplied = false;
    const char *at = term;
    for (; *at && !strchr("+;|\n", *at); at++) {
        if ((*at == ',' && at[1] == ' ') ||
            (*at == '/' && at > term && (at[-1] == ' ' || digits > 2))) {
            break;
        }
        if (*at == ' ' && (digits > 2 || (digits > 0 && multiplied))) {
            const char *next = at + strspn(at, " ");
            size_t size = strspn(next, DIGITS);
            bool fraction = next[size] == '/' && size < 3;
            bool thousands = digits < 3 && size == 3 && !(next[size] && strchr("xX*", next[size]));
            if (size > 0 && !fraction && !thousands) {
                break;
            }
        }
        multiplied |= strchr("xX*", *at) || text_starts(at, TIMES);
        digits = is_digit(*at) ? digits + 1 : 0;
    }
    return at;
}

static char *find_times(const char *term)
{
    char *sign = strpbrk(term, "xX*");
    return sign ? sign : strstr(term, TIMES);
}

bool plan_cuts_listed(const char *text)
{
    return is_digit(*text) && (*term_end(text) || find_times(text));
}

static bool is_count(const char *text, int64_t *count)
{
    struct measure measure;
    return measure_parse(text, MARK_AUTO, &measure) == MEASURE_OK &&
           measure_count(measure, count) == MEASURE_OK;
}

/* The count comes first, unless only the second can be one or the term is such as 850x2. */
static bool count_comes_last(const char *left, const char *right)
{
    enum { MANY_PIECES = 100, FEW_PIECES = 20 };
    int64_t first = 0;
    int64_t second = 0;
    return is_count(right, &second) &&
           (!is_count(left, &first) || (first >= MANY_PIECES && second <= FEW_PIECES));
}

static anlcp_code read_term(struct plan_reader *reader, struct plan_field field, char *term)
{
    struct plan_cut cut = {.pieces = 1};
    anlcp_code code = ANLCP_OK;
    char *sign = is_digit(*term) ? find_times(term) : NULL;
    field.text = term;
    if (sign) {
        const char *right = sign + (text_starts(sign, TIMES) ? strlen(TIMES) : 1);
        *sign = '\0';
        bool swapped = count_comes_last(term, right);
        field.text = swapped ? term : right;
        struct plan_field pieces = {"number of pieces", swapped ? right : term, field.line};
        code = plan_read_count(reader, pieces, &cut.pieces);
    }
    code = code == ANLCP_OK ? plan_read_length(reader, field, &cut.length) : code;
    return code == ANLCP_OK ? plan_keep_cut(reader, cut) : code;
}

anlcp_code plan_read_cuts(struct plan_reader *reader, struct plan_field field)
{
    anlcp_code code = ANLCP_OK;
    for (const char *at = field.text; code == ANLCP_OK && *(at += strspn(at, " \n"));) {
        const char *end = term_end(at);
        char term[LONGEST_TERM] = "";
        if (end - at >= LONGEST_TERM) {
            return plan_refuse_field(reader, field, "is not a number");
        }
        memcpy(term, at, (size_t)(end - at));
        code = read_term(reader, field, term);
        at = end + (*end != '\0');
    }
    return code;
}
