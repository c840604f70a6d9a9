/* A cursor over the records of an xls workbook, as Excel 5 to 2003 write them (BIFF5 and BIFF8).
 * After a fault, every call does nothing and gives zeros. */
#ifndef IO_READ_BIFF_H
#define IO_READ_BIFF_H

#include "io/read/book.h"

enum biff_record {
    BIFF_FORMULA = 0x0006,
    BIFF_END = 0x000A,
    BIFF_DATE_MODE = 0x0022,
    BIFF_PASSWORD = 0x002F,
    BIFF_CONTINUE = 0x003C,
    BIFF_CODE_PAGE = 0x0042,
    BIFF_SHEET = 0x0085,
    BIFF_SHORT_NUMBERS = 0x00BD,
    BIFF_RICH_TEXT = 0x00D6,
    BIFF_STYLE = 0x00E0,
    BIFF_STRINGS = 0x00FC,
    BIFF_SHARED_TEXT = 0x00FD,
    BIFF_NUMBER = 0x0203,
    BIFF_TEXT = 0x0204,
    BIFF_TRUTH_OR_ERROR = 0x0205,
    BIFF_FORMULA_TEXT = 0x0207,
    BIFF_ROW = 0x0208,
    BIFF_SHORT_NUMBER = 0x027E,
    BIFF_FORMAT = 0x041E,
    BIFF_BEGIN = 0x0809
};

struct biff {
    struct workbook *book;
    anlcp_code code;
    const uint8_t *bytes;
    size_t size;
    bool unicode;       /* BIFF8; the text of BIFF5 is in a code page */
    uint32_t code_page; /* 0 until the workbook names it */

    uint32_t type;         /* of the current record */
    size_t start, at, end; /* its header, its next byte, and the end of its data */
    struct text text;      /* the last one read, in UTF-8 */
};

/* Keeps the first fault. */
void biff_refuse(struct biff *biff);
void biff_keep(struct biff *biff, anlcp_code code);

/* Moves to the next record, which must be there. Returns whether all is well. */
bool biff_next(struct biff *biff);

/* Whether a record of that type follows the current one. */
bool biff_follows(const struct biff *biff, uint32_t type);

/* These go on into the records that continue the current one. A number has up to 8 bytes. */
uint64_t biff_read(struct biff *biff, int bytes);
void biff_skip(struct biff *biff, uint64_t bytes);

/* Reads into `text` a string whose length takes that many bytes. */
void biff_read_text(struct biff *biff, int length_bytes);

#endif
