/* Finding an option by its name or a slip of it, and describing the values that it takes. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "api/options/table.h"
#include "base/decimal.h"

enum { LONGEST_WORD = 32 };

const struct option_spec *option_find(const char *name, unsigned commands)
{
    for (const struct option_spec *spec = option_table; spec < option_table + OPTION_COUNT;
         spec++) {
        if ((spec->commands & commands) &&
            (strcmp(spec->name, name) == 0 || (spec->alias && strcmp(spec->alias, name) == 0))) {
            return spec;
        }
    }
    return NULL;
}

/* Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
static int edit_distance(const char *a, int a_size, const char *b, int b_size)
{
    int64_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_size; i++) {
        for (int j = 0; j <= b_size; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            edits[i][j] = min64(min64(edits[i - 1][j], edits[i][j - 1]) + 1,
                                edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                edits[i][j] = min64(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return (int)edits[a_size][b_size];
}

bool spelling_near(const char *typed, const char *word, int *distance)
{
    int size = (int)strnlen(typed, LONGEST_WORD);
    *distance = edit_distance(typed, size, word, (int)strnlen(word, LONGEST_WORD));
    return *distance <= (size + 1) / 3 || (size >= 3 && strstr(word, typed));
}

const struct option_spec *option_nearest(const char *name, unsigned commands)
{
    const struct option_spec *nearest = NULL;
    int least = INT_MAX;
    for (const struct option_spec *spec = option_table; spec < option_table + OPTION_COUNT;
         spec++) {
        int distance = 0;
        if ((spec->commands & commands) && spelling_near(name, spec->name, &distance) &&
            distance < least) {
            nearest = spec;
            least = distance;
        }
    }
    return nearest;
}

const char *option_word(const struct option_spec *spec, int index)
{
    if (spec->word_at) {
        return spec->word_at(index);
    }
    return spec->words ? spec->words[index] : NULL;
}

struct option_range option_range(const struct option_spec *spec)
{
    struct option_range range = {{0}};
    if (spec->kind == KIND_WHOLE || spec->kind == KIND_REAL || spec->kind == KIND_PERCENT) {
        snprintf(range.text, sizeof range.text, "%s to %s", decimal_real(spec->least).text,
                 decimal_real(spec->most).text);
    }
    for (int i = 0; option_word(spec, i); i++) {
        const char *joint = option_word(spec, i + 1) ? ", " : " or ";
        size_t size = strlen(range.text);
        snprintf(range.text + size, sizeof range.text - size, "%s%s", i == 0 ? "" : joint,
                 option_word(spec, i));
    }
    return range;
}
