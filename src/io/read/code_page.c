/* uchardet needs a few words to go by, and a cut list may have only its header. So the header words
 * that a code page reveals count first. Windows-1252 is kept wherever the text looks right in it.
 */
#include "io/read/code_page.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <uchardet/uchardet.h>

#include "io/read/words.h"

#define FIELD_ENDS ",;\t\n\r"
#define COMPARISON_SIGN "\xE2\x89" /* how they start in UTF-8 */

enum {
    SAMPLE_BYTES = 1 << 14,
    HEADER_FIELDS = 64,
    ENOUGH_BYTES = 24 /* past ASCII, for uchardet's word to be taken alone */
};

static const struct code_page {
    const char *name, *languages;
    const char *detected; /* what uchardet calls it, and its near relations */
} pages[] = {
    {"windows-1252", "Western European", "WINDOWS-1252 ISO-8859-1 ISO-8859-15"},
    {"windows-1250", "Central European", "WINDOWS-1250"},
    {"windows-1251", "Cyrillic", "WINDOWS-1251 MAC-CYRILLIC"},
    {"windows-1254", "Turkish", "ISO-8859-9 ISO-8859-3"},
    {"gb18030", "Simplified Chinese", "GB18030"},
    {"big5", "Traditional Chinese", "BIG5"},
    {"cp932", "Japanese", "SHIFT_JIS"},
    {"cp949", "Korean", "UHC EUC-KR"},
    {"windows-1253", "Greek", "WINDOWS-1253 ISO-8859-7"},
    {"windows-1257", "Baltic", "WINDOWS-1257 ISO-8859-13"},
    {"windows-1255", "Hebrew", "WINDOWS-1255 ISO-8859-8"},
    {"windows-1256", "Arabic", "WINDOWS-1256"},
    {"cp874", "Thai", "TIS-620 ISO-8859-11"},
    {"iso-8859-2", "Central European, Unix", "ISO-8859-2"},
    {"koi8-r", "Cyrillic, Unix", "KOI8-R"},
    {"euc-jp", "Japanese, Unix", "EUC-JP"},
    {"cp850", "Western European, DOS", ""},
    {"cp852", "Central European, DOS", "IBM852"},
    {"cp866", "Cyrillic, DOS", "IBM866"},
    {"macintosh", "Western European, Mac", ""},
};
enum { WESTERN, PAGES = sizeof pages / sizeof *pages };

const char *code_page_name(int index)
{
    return index < PAGES ? pages[index].name : NULL;
}

enum conversion code_page_convert(struct text *text, const char *bytes, size_t size,
                                  const char *name)
{
    /* A suffix such as //IGNORE would drop characters unseen. */
    if (!*name || strchr(name, '/')) {
        return CONVERSION_UNKNOWN;
    }
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1) {
        return errno == ENOMEM ? CONVERSION_NO_MEMORY : CONVERSION_UNKNOWN;
    }
    char *in = (char *)bytes;
    bool stored = true;
    bool valid = true;
    for (bool flushed = false; stored && valid && !flushed;) {
        char block[4096];
        char *out = block;
        size_t room = sizeof block;
        flushed = size == 0;
        valid = iconv(converter, flushed ? NULL : &in, &size, &out, &room) != (size_t)-1 ||
                errno == E2BIG;
        stored = text_append(text, block, sizeof block - room);
    }
    iconv_close(converter);
    return !stored ? CONVERSION_NO_MEMORY : valid ? CONVERTED : CONVERSION_INVALID;
}

/* The sample as one code page reads it. */
struct reading {
    struct text text;
    int headers; /* the fields that are known header words, or -1 if the sample is not valid */
};

struct evidence {
    struct text sample; /* the first fields that are not ASCII, one on a line */
    int high_bytes;
    int detected; /* the page that uchardet names, or -1 */
    struct reading readings[PAGES];
};

/* No code page here has a field's end as the second byte of a character. */
static bool take_sample(struct evidence *evidence, const struct text *raw)
{
    bool stored = text_append(&evidence->sample, "", 0);
    for (const char *at = raw->bytes;
         at < raw->bytes + raw->size && evidence->sample.size < SAMPLE_BYTES && stored;) {
        size_t size = strcspn(at, FIELD_ENDS);
        int high = 0;
        for (size_t i = 0; i < size; i++) {
            high += (unsigned char)at[i] >= 0x80;
        }
        size_t kept = size;
        while (kept > SAMPLE_BYTES &&
               ((unsigned char)at[kept - 1] >= '0' || kept > (size_t)2 * SAMPLE_BYTES)) {
            kept--;
        }
        if (high > 0) {
            stored =
                text_append(&evidence->sample, at, kept) && text_append(&evidence->sample, "\n", 1);
        }
        evidence->high_bytes += high;
        at += size + 1;
    }
    return stored;
}

static int detect(const struct text *sample)
{
    uchardet_t detector = uchardet_new();
    int page = PAGES - 1;
    uchardet_handle_data(detector, sample->bytes, (size_t)sample->size);
    uchardet_data_end(detector);
    const char *name = uchardet_get_charset(detector);
    while (page >= 0 && !text_listed(pages[page].detected, name, strlen(name))) {
        page--;
    }
    uchardet_delete(detector);
    return page;
}

/* A field counts if its letters past ASCII are part of a known word, unlike those of `Qty é`.
 * Signs such as ≥ are header words too, but are what Mac Roman makes of m³. */
static bool is_header(const char *field, size_t size)
{
    char whole[128] = "";
    char ascii[sizeof whole] = "";
    if (size >= sizeof whole) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        whole[i] = field[i];
        ascii[i] = (char)((unsigned char)field[i] < 0x80 ? field[i] : ' ');
    }
    struct heading heading = words_heading(whole, false);
    return heading.role != ROLE_UNKNOWN && heading.rank == RANK_EXACT &&
           words_heading(ascii, false).rank != RANK_EXACT && !strstr(whole, COMPARISON_SIGN);
}

static bool try_page(struct reading *reading, const struct text *sample, int page)
{
    enum conversion outcome =
        code_page_convert(&reading->text, sample->bytes, (size_t)sample->size, pages[page].name);
    reading->headers = outcome == CONVERTED ? 0 : -1;
    const char *at = reading->text.bytes;
    for (int i = 0; i < HEADER_FIELDS && outcome == CONVERTED && *at; i++) {
        size_t size = strcspn(at, "\n");
        reading->headers += is_header(at, size);
        at += size + (at[size] != '\0');
    }
    return outcome != CONVERSION_NO_MEMORY;
}

/* Western words have few accented letters in a row, and those the usual ones. Other scripts, read
 * as Windows-1252, are long runs of rare letters and signs. */
static bool is_other_script(const struct text *sample)
{
    static const char usual[] =
        "\xE0\xE1\xE2\xE3\xE4\xE7\xE8\xE9\xEA\xED\xF1\xF3\xF4\xF5\xF6\xFA\xFC"
        "\xFF\xA0\xB6\xB7";
    int run = 0;
    int rare = 0;
    for (int i = 0; i < sample->size && (run < 4 || rare < 2); i++) {
        unsigned char byte = (unsigned char)sample->bytes[i];
        run = byte < 0x80 ? 0 : run + 1;
        rare = byte < 0x80 ? 0 : rare + !strchr(usual, byte | 0x20);
    }
    return run >= 4 && rare >= 2;
}

/* Other code pages put letters where Windows-1252 has signs and Icelandic, as in S³upek and Kapý,
 * or make whole words of its accented ones. */
static bool has_odd_letters(const struct text *sample)
{
    const unsigned char *bytes = (const unsigned char *)sample->bytes;
    for (int i = 0, run = 0; i < sample->size; i++) {
        run = bytes[i] >= 0xC0 ? run + 1 : 0;
        bool within_word = i > 0 && bytes[i - 1] >= 'A' && bytes[i + 1] >= 'a';
        if (run >= 4 || strchr("\xF0\xFD\xFE\xDD\xDE", bytes[i]) ||
            (within_word && strchr("\xB3\xB9\xBF\xBE\x9F", bytes[i]))) {
            return true;
        }
    }
    return false;
}

static bool read_alike(const struct evidence *evidence, int a, int b)
{
    const struct reading *readings = evidence->readings;
    return a >= 0 && b >= 0 && readings[a].headers >= 0 && readings[b].headers >= 0 &&
           strcmp(readings[a].text.bytes, readings[b].text.bytes) == 0;
}

/* Chooses among the pages that reveal the most header words, or returns -1. */
static int choose(const struct evidence *evidence, bool *certain)
{
    const struct reading *readings = evidence->readings;
    int first = 0;
    for (int page = 1; page < PAGES; page++) {
        first = readings[page].headers > readings[first].headers ? page : first;
    }
    int most = readings[first].headers;
    int detected = evidence->detected >= 0 && readings[evidence->detected].headers == most
                       ? evidence->detected
                       : -1;
    bool western = first == WESTERN && most >= 0 && !is_other_script(&evidence->sample);
    int chosen = most > 0 || western ? first : -1;
    if (western ? detected >= 0 && has_odd_letters(&evidence->sample)
                : most == 0 && evidence->high_bytes >= ENOUGH_BYTES) {
        chosen = detected;
    }
    *certain = most > 0;
    for (int page = 0; page < PAGES; page++) {
        *certain &= readings[page].headers < most || read_alike(evidence, page, chosen);
    }
    *certain |= most > 0 && read_alike(evidence, detected, chosen);
    return most < 0 ? -1 : chosen;
}

static struct quoted example(const struct reading *reading)
{
    char field[128] = "";
    memccpy(field, reading->text.bytes, '\n', (size_t)min64(reading->text.size, sizeof field - 1));
    *strchrnul(field, '\n') = '\0';
    return text_quote(field);
}

static void offer_readings(const struct evidence *evidence, anlcp_doubt *doubt)
{
    doubt_ask(doubt,
              "The file does not say how its letters are stored. Which of these reads right?");
    for (int i = -1; i < PAGES; i++) {
        int page = i < 0 ? evidence->detected : i == evidence->detected ? -1 : i;
        if (page >= 0 && evidence->readings[page].headers >= 0) {
            doubt_offer(doubt, "encoding", pages[page].name, "%s (%s)",
                        example(&evidence->readings[page]).text, pages[page].languages);
        }
    }
}

bool code_page_guess(struct guess *guess, const struct text *raw, anlcp_doubt *doubt)
{
    *guess = (struct guess){0};
    struct evidence evidence = {0};
    bool stored = take_sample(&evidence, raw);
    for (int page = 0; page < PAGES && stored; page++) {
        stored = try_page(&evidence.readings[page], &evidence.sample, page);
    }
    if (stored) {
        evidence.detected = detect(&evidence.sample);
        int page = choose(&evidence, &guess->certain);
        if (page >= 0) {
            guess->name = pages[page].name;
            guess->example = example(&evidence.readings[page]);
        } else {
            offer_readings(&evidence, doubt);
        }
    }
    for (int page = 0; page < PAGES; page++) {
        text_free(&evidence.readings[page].text);
    }
    text_free(&evidence.sample);
    return stored;
}
