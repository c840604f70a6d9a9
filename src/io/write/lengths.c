#include "io/write/lengths.h"

#include <stdio.h>
#include <string.h>

enum { FINEST_FRACTION = 128, INCHES_IN_FOOT = 12 };

/* Billionths of a foot cannot hold a third: 4" is stored as 0.333333333. A length this near a
 * fraction, in billionths of an inch, is that fraction, also after a thousand such were added. */
enum { FOOT_SLACK = 10000 };

/* "35 7/16", "7/16" or "35.44", from billionths of an inch. */
static struct decimal inches_worded(wide inches)
{
    const int64_t step = ANLCP_UNIT / FINEST_FRACTION;
    int64_t part = (int64_t)(inches % ANLCP_UNIT);
    if (part == 0 || part % step != 0) {
        return decimal(inches);
    }
    int64_t common = gcd64(part, ANLCP_UNIT);
    struct decimal text;
    snprintf(text.text, sizeof text.text, "%.32s%s%d/%d",
             inches < ANLCP_UNIT ? "" : decimal(inches - part).text, inches < ANLCP_UNIT ? "" : " ",
             (int)(part / common), (int)(ANLCP_UNIT / common));
    return text;
}

static wide in_inches(enum unit unit, wide length)
{
    if (unit != UNIT_FOOT) {
        return length;
    }
    const int64_t step = ANLCP_UNIT / FINEST_FRACTION;
    wide inches = length * INCHES_IN_FOOT;
    wide nearest = (inches + step / 2) / step * step;
    return inches - nearest <= FOOT_SLACK && nearest - inches <= FOOT_SLACK ? nearest : inches;
}

static bool is_in_feet_and_inches(const anlcp_order *order)
{
    return (order->unit == UNIT_INCH && order->notation == NOTATION_FEET_AND_INCHES) ||
           (order->unit == UNIT_FOOT && order->notation != NOTATION_DECIMAL);
}

struct decimal length_worded(const anlcp_order *order, wide length)
{
    bool imperial = order->unit == UNIT_INCH || order->unit == UNIT_FOOT;
    if (order->notation == NOTATION_DECIMAL || length <= 0 ||
        (!imperial && order->unit != UNIT_NONE)) {
        return decimal(length);
    }
    if (!imperial) {
        return inches_worded(length);
    }
    const wide foot = (wide)INCHES_IN_FOOT * ANLCP_UNIT;
    wide inches = in_inches(order->unit, length);
    struct decimal text;
    if (!is_in_feet_and_inches(order) || inches < foot) {
        snprintf(text.text, sizeof text.text, "%.60s\"", inches_worded(inches).text);
    } else if (inches % foot == 0) {
        snprintf(text.text, sizeof text.text, "%.60s'", decimal(inches / INCHES_IN_FOOT).text);
    } else {
        snprintf(text.text, sizeof text.text, "%.32s' %s%.20s\"",
                 decimal(inches / foot * ANLCP_UNIT).text,
                 inches % foot < ANLCP_UNIT && inches % (ANLCP_UNIT / FINEST_FRACTION) == 0 ? "0 "
                                                                                            : "",
                 inches_worded(inches % foot).text);
    }
    return text;
}

struct decimal length_typed(const anlcp_order *order, wide length, const char *typed)
{
    enum { LONGEST_TYPED = 32 };
    if (typed == NULL || strlen(typed) > LONGEST_TYPED) {
        return length_worded(order, length);
    }
    struct decimal text;
    memcpy(text.text, typed, strlen(typed) + 1);
    return text;
}

struct decimal length_of_row(const anlcp_order *order, int row)
{
    return length_typed(order, order->rows[row].length, order->rows[row].typed);
}

struct decimal length_of_stock(const anlcp_order *order, int stock)
{
    return length_typed(order, order->stocks[stock].length, order->stocks[stock].typed);
}

const char *length_unit_words(const anlcp_order *order)
{
    static const char *const words[] = {
        [UNIT_NONE] = NULL, [UNIT_MM] = "mm",       [UNIT_CM] = "cm",
        [UNIT_M] = "m",     [UNIT_INCH] = "inches", [UNIT_FOOT] = "feet"};
    return is_in_feet_and_inches(order) ? "feet and inches" : words[order->unit];
}

bool length_is_plain(struct decimal length)
{
    return length.text[strspn(length.text, "0123456789.")] == '\0' &&
           strchr(length.text, '.') == strrchr(length.text, '.');
}

void length_list(struct listing *listing, struct decimal length)
{
    listing_add(listing, length.text, length_is_plain(length) ? LISTING_NUMBER : LISTING_FIGURE);
}
