#include "io/read/vocabulary.h"

#include <pthread.h>
#include <string.h>

#include "io/read/text.h"

enum { LONGEST_WORD = 40, SHORTEST_PART = 3, IDEOGRAPH_BYTES = 3, LONGEST_IDEOGRAPHS = 4 };

/* Every label is searched for words such as "total", so most look-ups find nothing. These tell so
 * quickly: the senses that have a word with that hash, and those of each language that have stars.
 */
enum { HASHES = 4096, MOST_LANGUAGES = 64 };
static senses hashed[HASHES];
static senses starred[MOST_LANGUAGES];
static pthread_once_t indexed = PTHREAD_ONCE_INIT;

static unsigned hash_of(const char *word, size_t size)
{
    unsigned hash = 0;
    for (size_t i = 0; i < size; i++) {
        hash = (hash * 31 + (unsigned char)word[i]) % HASHES;
    }
    return hash;
}

static void index_words(void)
{
    for (int i = 0; i < language_count; i++) {
        for (int sense = 0; sense < SENSE_COUNT; sense++) {
            const char *word = languages[i].words[sense];
            starred[i % MOST_LANGUAGES] |= word && strchr(word, '*') ? (senses)1 << sense : 0;
            while (word && *word) {
                size_t size = strcspn(word, " ");
                hashed[hash_of(word, size)] |= (senses)1 << sense;
                word += size + (word[size] == ' ');
            }
        }
    }
}

static struct meaning whole_word(const char *word, size_t size, senses wanted)
{
    pthread_once(&indexed, index_words);
    wanted &= hashed[hash_of(word, size)];
    for (int i = 0; i < language_count && wanted; i++) {
        for (senses left = wanted; left; left &= left - 1) {
            int sense = __builtin_ctzll(left);
            const char *list = languages[i].words[sense];
            if (list && text_listed(list, word, size)) {
                return (struct meaning){(senses)1 << sense, languages[i].decimal_comma, false};
            }
        }
    }
    return (struct meaning){0};
}

/* Whether the word starts or ends with one of the list's entries that have a star. */
static bool has_part(const char *list, const char *word, size_t size)
{
    for (const char *star = strchr(list, '*'); star; star = strchr(star + 1, '*')) {
        size_t ending = strcspn(star + 1, " ");
        const char *stem = star;
        while (stem > list && stem[-1] != ' ') {
            stem--;
        }
        if (ending > 0 ? ending + SHORTEST_PART <= size &&
                             memcmp(word + size - ending, star + 1, ending) == 0
                       : strncmp(word, stem, (size_t)(star - stem)) == 0) {
            return true;
        }
    }
    return false;
}

static struct meaning compound(const char *word, size_t size, senses wanted)
{
    struct meaning meaning = {0};
    for (int i = 0; i < language_count; i++) {
        for (senses left = wanted & starred[i % MOST_LANGUAGES]; left; left &= left - 1) {
            int sense = __builtin_ctzll(left);
            const char *list = languages[i].words[sense];
            if (list && has_part(list, word, size)) {
                meaning.senses |= (senses)1 << sense;
                meaning.decimal_comma = languages[i].decimal_comma;
            }
        }
    }
    meaning.partly = meaning.senses == SENSE(TOTAL);
    return meaning;
}

/* Takes the longest known word at each place in turn. */
static struct meaning ideographs(const char *word, size_t size, senses wanted)
{
    struct meaning meaning = {0};
    for (size_t at = 0; at + IDEOGRAPH_BYTES <= size;) {
        size_t taken = (size_t)LONGEST_IDEOGRAPHS * IDEOGRAPH_BYTES;
        senses found = 0;
        for (;; taken -= IDEOGRAPH_BYTES) {
            found = at + taken <= size ? whole_word(word + at, taken, wanted).senses : 0;
            if (found || taken == IDEOGRAPH_BYTES) {
                break;
            }
        }
        meaning.senses |= found;
        meaning.partly |= !found;
        at += taken;
    }
    return meaning;
}

struct meaning vocabulary_look_up(const char *word, senses wanted)
{
    size_t size = strcspn(word, " ");
    if (size > LONGEST_WORD) {
        return (struct meaning){0};
    }
    struct meaning meaning = whole_word(word, size, wanted);
    if (meaning.senses || size <= SHORTEST_PART) {
        return meaning;
    }
    return (unsigned char)*word >= 0xE3 ? ideographs(word, size, wanted)
                                        : compound(word, size, wanted);
}

senses vocabulary_whole_word(const char *word, senses wanted)
{
    return whole_word(word, strcspn(word, " "), wanted).senses;
}
