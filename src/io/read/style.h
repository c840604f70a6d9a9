/* How a cell shows its number. The format alone tells a date from a number, and may hold its unit.
 */
#ifndef IO_READ_STYLE_H
#define IO_READ_STYLE_H

#include "io/read/table.h"

/* One part of a number format, and the values that it is for. */
struct section {
    double bound;
    bool below, at, above; /* the bound; all false in a section with no condition */
    bool date, percent;
    uint8_t thousands; /* how often the number is divided by 1000 */
    bool fixed;        /* it is known to show just `places` decimals */
    uint8_t places;
    bool worded;  /* some text stands beside the number */
    char unit[8]; /* that text, if it is a unit of length or weight */
};

enum { MOST_SECTIONS = 3 };

/* {0} shows a number as it is. The first section whose condition holds is used. */
struct style {
    struct section sections[MOST_SECTIONS];
};

/* From a format code of xlsx or xls: 0.0" mm", dd/mm/yy, [>=1000]0.0," m";0" mm". */
struct style style_from_code(const char *code);

/* One of the formats that xlsx and xls have built in. */
struct style style_built_in(int id);

/* Whether every number is shown as it is stored, rounding aside. */
bool style_is_plain(const struct style *style);

/* Takes note of the text beside the number, and of a condition such as ">=1000". */
void section_set_words(struct section *section, const char *words);
void section_set_condition(struct section *section, const char *condition);

/* A finite number with a decimal point that fills the text, whatever the locale. */
bool style_parse_number(const char *text, double *value);

struct shown {
    char text[192];
    enum cell_kind kind;
};

/* The number to 15 digits with its unit or percent sign, or the date that it stands for. */
struct shown style_show(const struct style *style, double value, bool from_1904);

/* Whether the text that a program stored beside a number with a unit is another number than
 * style_show() gives. Gnumeric leaves the division by 1000 out of the formats that it saves. */
bool style_contradicts(const struct style *style, double value, const char *text);

#endif
