/* The words that tables use, by language and sense. */
#ifndef IO_READ_LANGUAGES_H
#define IO_READ_LANGUAGES_H

#include <stdbool.h>

enum sense {
    /* A dimension that may be the one to cut. */
    SENSE_LENGTH,
    SENSE_WIDTH,
    SENSE_SIZE,
    SENSE_HEIGHT,
    SENSE_AXIS, /* a letter for one: L, X */
    SENSE_CUT,

    /* How many. */
    SENSE_QUANTITY,
    SENSE_PIECES,
    SENSE_COUNTED, /* a vague word for a quantity: amount, bars */
    SENSE_ROLLS,   /* the same, in a mill, where the width is cut */
    SENSE_NUMBER,  /* a count or a serial number */
    SENSE_MEMBERS, /* what the pieces are counted in: members, sets */
    SENSE_MEMBER,
    SENSE_EACH,
    SENSE_TOTAL,
    SENSE_LEAST,
    SENSE_MOST,
    SENSE_UNDER,
    SENSE_OVER,
    SENSE_TOLERANCE,
    SENSE_PERCENT,
    SENSE_WEIGHT,
    SENSE_TON, /* of 1000 kg, 2000 lb or 2240 lb */

    /* What it is made of. */
    SENSE_TYPE, /* may name a material, or a kind of part */
    SENSE_SHAPE,
    SENSE_SECTION,
    SENSE_DIAMETER,
    SENSE_THICKNESS,
    SENSE_WALL, /* a thickness beside a diameter, and else a part of a house */
    SENSE_GRADE,
    SENSE_FINISH,

    /* What it is called, from the best label to the worst. */
    SENSE_NAME,
    SENSE_DESCRIPTION,
    SENSE_ID,
    SENSE_NAME_OR_COUNT, /* "nombre", in Spanish and in French */

    SENSE_COST,
    SENSE_UNIT,
    SENSE_PRIORITY,
    SENSE_ON,      /* heads a column that says which rows to cut */
    SENSE_OFF,     /* or which not to */
    SENSE_STOCK,   /* in an order, not the length or the quantity to cut */
    SENSE_SPOILER, /* never those, though it may bear on them */
    SENSE_NOTE,    /* has no bearing on the plan */
    SENSE_DERIVED, /* follows from the other columns */
    SENSE_PAGE,    /* in the head or foot of a printed page */
    SENSE_FILLER,

    /* Values of cells. */
    SENSE_YES,
    SENSE_NO,
    SENSE_URGENT,
    SENSE_HIGH,
    SENSE_NORMAL,
    SENSE_LOW,
    SENSE_UNLIMITED,
    SENSE_DITTO,
    SENSE_LEFTOVER, /* names a row of a finished plan that is no piece */
    SENSE_APIECE,   /* follows a count, as do the words of SENSE_PIECES */

    /* Looked for within a text, whatever else its words mean. */
    SENSE_SHEET,   /* a material that comes in sheets */
    SENSE_ARTICLE, /* heads a code that may be a profile's, as against a piece's */
    SENSE_COUNT
};

struct language {
    const char *words[SENSE_COUNT]; /* with spaces between; NULL for none */
    bool decimal_comma;
};

extern const struct language languages[];
extern const int language_count;

#endif
