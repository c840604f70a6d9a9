/* When two names are one material. */
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "base/utf8.h"
#include "model/materials.h"

static bool is_space(int32_t point)
{
    return (point > 0 && point <= ' ') || point == 0xA0 || (point >= 0x2000 && point <= 0x200B) ||
           point == 0x202F || point == 0x3000;
}

static bool is_digit(int32_t point)
{
    return point >= '0' && point <= '9';
}

/* For the Latin, Greek and Cyrillic alphabets, whatever the locale. Turkish has two kinds of i,
 * which cannot be told apart once they are typed in capitals elsewhere. */
static int32_t lower_case(int32_t point)
{
    if (point == 0x130 || point == 0x131) {
        return 'i';
    }
    if ((point >= 'A' && point <= 'Z') || (point >= 0xC0 && point <= 0xDE && point != 0xD7) ||
        (point >= 0x391 && point <= 0x3AB) || (point >= 0x410 && point <= 0x42F)) {
        return point + 0x20;
    }
    if (point >= 0x400 && point <= 0x40F) {
        return point + 0x50;
    }
    if ((point >= 0x100 && point <= 0x137) || (point >= 0x14A && point <= 0x177)) {
        return point | 1;
    }
    if ((point >= 0x139 && point <= 0x148) || (point >= 0x179 && point <= 0x17E)) {
        return point + (point & 1);
    }
    return point;
}

struct letters {
    const char *rest;
    int32_t last;
};

/* The next character that counts, or 0 at the end. A space counts only between two digits, where it
 * tells "1 12" from "11 2". */
static int32_t next_letter(struct letters *letters)
{
    bool spaced = false;
    while (letters->rest && *letters->rest) {
        int32_t point = 0;
        size_t size = utf8_decode(letters->rest, &point);
        if (spaced && is_digit(letters->last) && is_digit(point)) {
            return letters->last = ' ';
        }
        letters->rest += size;
        spaced = is_space(point);
        if (!spaced) {
            return letters->last = lower_case(point);
        }
    }
    return 0;
}

static bool same_name(const char *a, const char *b)
{
    struct letters x = {a, 0};
    struct letters y = {b, 0};
    for (int32_t letter = 1; letter != 0;) {
        letter = next_letter(&x);
        if (letter != next_letter(&y)) {
            return false;
        }
    }
    return true;
}

static int *slot_of(const struct material_index *index, const char *name)
{
    uint64_t hash = 0;
    struct letters letters = {name, 0};
    for (int32_t letter = next_letter(&letters); letter != 0; letter = next_letter(&letters)) {
        hash = random_mix(hash + (uint32_t)letter);
    }
    size_t at = hash & index->mask;
    while (index->slots[at] != 0 && !same_name(index->names[index->slots[at] - 1], name)) {
        at = (at + 1) & index->mask;
    }
    return &index->slots[at];
}

static bool make_room(struct material_index *index)
{
    if (!RESERVE(index->names, index->room, index->count + 1)) {
        return false;
    }
    if (index->slots && 2 * (size_t)index->count < index->mask) {
        return true;
    }
    size_t size = index->slots ? 2 * (index->mask + 1) : 16;
    int *slots = calloc(size, sizeof *slots);
    if (!slots) {
        return false;
    }
    free(index->slots);
    index->slots = slots;
    index->mask = size - 1;
    for (int k = 0; k < index->count; k++) {
        *slot_of(index, index->names[k]) = k + 1;
    }
    return true;
}

int material_find(const struct material_index *index, const char *name)
{
    return index->slots ? *slot_of(index, name) - 1 : -1;
}

int material_number(struct material_index *index, const char *name)
{
    int known = material_find(index, name);
    if (known >= 0 || !make_room(index)) {
        return known;
    }
    *slot_of(index, name) = index->count + 1;
    index->names[index->count] = name;
    return index->count++;
}

void material_index_free(struct material_index *index)
{
    free(index->names);
    free(index->slots);
    *index = (struct material_index){0};
}

struct material_words material_words(const char *name)
{
    struct material_words words = {"the rows with no material"};
    if (name) {
        snprintf(words.text, sizeof words.text, "the material '%.200s'", name);
    }
    return words;
}
