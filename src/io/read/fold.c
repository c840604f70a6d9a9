#include "io/read/fold.h"

#include <string.h>

#include "io/read/text.h"

enum script { SCRIPT_NONE, SCRIPT_DIGIT, SCRIPT_LETTER, SCRIPT_IDEOGRAPH };

static const char *spell_sign(int32_t character, int32_t before, bool signs)
{
    static const struct {
        int32_t character;
        bool always;
        const char *text;
    } spelled[] = {
        {'"', true, " inch "},     {0x2033, true, " inch "},      {0x201D, true, " inch "},
        {0xDF, true, "sz"},        {0x221E, true, " unlimited "}, {0xB2, true, "2"},
        {0xB3, true, "3"},         {0x339C, true, " mm "},        {'%', false, " percent "},
        {'#', false, " no "},      {0x2116, false, " no "},       {0xB1, false, " tolerance "},
        {0xD8, false, " dia "},    {0xF8, false, " dia "},        {0x2300, false, " dia "},
        {0x2205, false, " dia "},  {0x3A6, false, " dia "},       {0x3C6, false, " dia "},
        {0x2713, false, " yes "},  {0x2714, false, " yes "},      {0x2611, false, " yes "},
        {0x2610, false, " false "}};
    bool apostrophe = character == '\'' || character == 0x2019;
    bool within = apostrophe || (character == '.' && (before | 0x20) == 'q'); /* Q'ty, Q.tà */
    if (within || (character >= 0x300 && character < 0x370)) { /* or an accent stored apart */
        return "";
    }
    if ((character == 0xB0 || character == 0xBA) && (before | 0x20) == 'n') {
        return "o ";
    }
    for (size_t i = 0; i < sizeof spelled / sizeof *spelled; i++) {
        if (spelled[i].character == character && (signs || spelled[i].always)) {
            return spelled[i].text;
        }
    }
    return NULL;
}

/* The plain small letter or digit, or a space for what is neither. */
static int32_t plain(int32_t character)
{
    static const char latin[] = "aaaaaaaceeeeiiiidnooooo ouuuuyty";
    static const char extended[] =
        "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
        "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
    if (character >= 'A' && character <= 'Z') {
        return character + ('a' - 'A');
    }
    if (character < 0xC0) {
        bool kept =
            (character >= 'a' && character <= 'z') || (character >= '0' && character <= '9');
        return kept ? character : ' ';
    }
    if (character < 0x180) {
        return character < 0x100 ? latin[character & 0x1F] : extended[character - 0x100];
    }
    if (character == 0x401 || character == 0x451) { /* Russian often leaves off the dots of yo */
        return 0x435;
    }
    if (character >= 0x410 && character < 0x430) {
        return character + 0x20;
    }
    bool punctuation = (character >= 0x2000 && character < 0x2070) ||
                       (character >= 0x3000 && character < 0x3020) || character == 0x30FB;
    return punctuation || text_is_space(character) ? ' ' : character;
}

static enum script script_of(int32_t character)
{
    return character == ' '                       ? SCRIPT_NONE
           : character >= '0' && character <= '9' ? SCRIPT_DIGIT
           : character >= 0x3040                  ? SCRIPT_IDEOGRAPH
                                                  : SCRIPT_LETTER;
}

struct folder {
    struct folded folded;
    size_t size;
    enum script script; /* of the word so far */
    int characters;
};

static void end_word(struct folder *folder)
{
    if (folder->characters > 0) {
        folder->folded.text[folder->size++] = ' ';
    }
    folder->characters = 0;
}

/* ANGLE1 and 10mm are two words each, but m2 and H12 are one. */
static void add_character(struct folder *folder, int32_t character, const char *bytes, size_t size)
{
    enum script script = script_of(character);
    bool short_code =
        script == SCRIPT_DIGIT && folder->script == SCRIPT_LETTER && folder->characters < 3;
    if (script != folder->script && !short_code) {
        end_word(folder);
    }
    folder->script = script;
    if (script == SCRIPT_NONE) {
        return;
    }
    char *end = folder->folded.text + folder->size;
    if (character < 0x80) {
        end[0] = (char)character;
        size = 1;
    } else if (character < 0x800) {
        end[0] = (char)(0xC0 | character >> 6);
        end[1] = (char)(0x80 | (character & 0x3F));
    } else {
        memcpy(end, bytes, size);
    }
    folder->size += size;
    folder->characters++;
}

struct folded fold(const char *text, bool signs)
{
    struct folder folder = {0};
    for (int32_t before = 0, read = 0; *text; read++) {
        if (folder.size > sizeof folder.folded.text - 20 || read > (int)sizeof folder.folded.text) {
            return (struct folded){{0}};
        }
        const char *start = text;
        int32_t character = text_narrow(text_next(&text));
        if (before >= 'a' && before <= 'z' && character >= 'A' && character <= 'Z') {
            end_word(&folder);
        }
        const char *sign = character == ' ' || (character >= '0' && character < 0x80)
                               ? NULL
                               : spell_sign(character, before, signs);
        for (const char *c = sign; c && *c; c++) {
            add_character(&folder, *c, c, 1);
        }
        if (!sign) {
            add_character(&folder, plain(character), start, (size_t)(text - start));
        }
        before = character;
    }
    end_word(&folder);
    return folder.folded;
}

const char *fold_next_word(const char *word)
{
    return strchr(word, ' ') + 1;
}
