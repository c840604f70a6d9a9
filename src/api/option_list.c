/* The table of options, as programs see it. The library's options come first in it. */
#include <math.h>
#include <string.h>

#include "api/api.h"

int anlcp_option_count(void)
{
    int count = 0;
    while (option_in_library(&option_table[count])) {
        count++;
    }
    return count;
}

static const struct option_spec *spec_at(int option)
{
    return among(option, anlcp_option_count()) ? &option_table[option] : NULL;
}

const char *anlcp_option_name(int option)
{
    return spec_at(option) ? option_table[option].name : NULL;
}

const char *anlcp_option_help(int option)
{
    return spec_at(option) ? option_table[option].help : NULL;
}

const char *anlcp_option_group(int option)
{
    static const char *const names[GROUP_COUNT] = {
        [GROUP_COSTS] = "costs",   [GROUP_STOCK] = "stock",     [GROUP_RULES] = "rules",
        [GROUP_SEARCH] = "search", [GROUP_READING] = "reading", [GROUP_PLAN] = "plan"};
    return spec_at(option) ? names[option_table[option].group] : NULL;
}

const char *anlcp_option_type(int option)
{
    static const char *const names[] = {
        [KIND_SWITCH] = "switch",   [KIND_WHOLE] = "whole",   [KIND_REAL] = "real",
        [KIND_PERCENT] = "percent", [KIND_LENGTH] = "length", [KIND_STOCK] = "stock",
        [KIND_CHOICE] = "choice",   [KIND_TEXT] = "text",     [KIND_FILE] = "file",
        [KIND_FOLDER] = "file"};
    return spec_at(option) ? names[option_table[option].kind] : NULL;
}

const char *anlcp_option_default(int option)
{
    return spec_at(option) ? or_empty(option_table[option].preset) : NULL;
}

const char *anlcp_option_default_words(int option)
{
    return spec_at(option) ? or_empty(option_table[option].otherwise) : NULL;
}

double anlcp_option_least(int option)
{
    const struct option_spec *spec = spec_at(option);
    return spec && option_is_number(spec) ? spec->least : NAN;
}

double anlcp_option_most(int option)
{
    const struct option_spec *spec = spec_at(option);
    return spec && option_is_number(spec) ? spec->most : NAN;
}

int anlcp_option_choices(int option)
{
    const struct option_spec *spec = spec_at(option);
    int count = 0;
    while (spec && spec->kind == KIND_CHOICE && option_word(spec, count)) {
        count++;
    }
    return spec ? count : -1;
}

const char *anlcp_option_choice(int option, int choice)
{
    return among(choice, anlcp_option_choices(option)) ? option_word(spec_at(option), choice)
                                                       : NULL;
}

int anlcp_option_applies(int option, const char *command)
{
    static const struct {
        const char *name;
        unsigned bit;
    } commands[] = {{"solve", FOR_SOLVE},
                    {"front", FOR_FRONT},
                    {"reduce", FOR_REDUCE},
                    {"check", FOR_CHECK},
                    {"read", FOR_READ}};
    const struct option_spec *spec = spec_at(option);
    for (size_t c = 0; spec && command && c < sizeof commands / sizeof *commands; c++) {
        if (strcmp(commands[c].name, command) == 0) {
            return (spec->commands & commands[c].bit) != 0;
        }
    }
    return -1;
}
