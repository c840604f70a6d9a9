/* Parsing the command line. Names cannot be shortened, so a new option never breaks a script. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/cli/cli.h"
#include "base/error.h"

static anlcp_code refuse_option(const struct command *command, const char *word, const char *name,
                                anlcp_error *error)
{
    char hint[64] = "";
    const struct option_spec *nearest = option_nearest(name, command->bit);
    bool elsewhere = word[1] == '-' && option_find(name, FOR_ALL);
    if (nearest && (!elsewhere || strstr(nearest->name, name))) {
        snprintf(hint, sizeof hint, "; did you mean --%s?", nearest->name);
    } else {
        snprintf(hint, sizeof hint, "; see anlcp %s --help", command->name);
    }
    if (elsewhere) {
        return FAIL(error, ANLCP_BAD_INPUT, "--%s does not apply to %s%s", name, command->name,
                    hint);
    }
    return FAIL(error, ANLCP_BAD_INPUT, "unknown option %.80s%s", word, hint);
}

/* Reads --name or --name=value. */
static anlcp_code read_long(const struct command *command, const char *word,
                            const struct option_spec **spec, const char **value, anlcp_error *error)
{
    char name[64];
    size_t size = strcspn(word + 2, "=");
    snprintf(name, sizeof name, "%.*s", (int)size, word + 2);
    *value = word[2 + size] == '=' ? word + 3 + size : NULL;
    *spec = option_find(name, command->bit);
    return *spec ? ANLCP_OK : refuse_option(command, word, name, error);
}

/* Reads -x or -xVALUE. A long name with one dash, such as -over, is a slip and not -o ver. */
static anlcp_code read_short(const struct command *command, const char *word,
                             const struct option_spec **spec, const char **value,
                             anlcp_error *error)
{
    *value = word[2] ? word + 2 : NULL;
    for (*spec = option_table; *spec < option_table + OPTION_COUNT; ++*spec) {
        if ((*spec)->letter == word[1] && (!*value || (*spec)->argument) &&
            !option_find(word + 1, FOR_ALL)) {
            return (*spec)->commands & command->bit
                       ? ANLCP_OK
                       : FAIL(error, ANLCP_BAD_INPUT, "-%c does not apply to %s", word[1],
                              command->name);
        }
    }
    return refuse_option(command, word, word + 1, error);
}

/* Takes the option at words[*at], and its value if that is the next word. */
static anlcp_code take_option(struct invocation *call, char **words, int *at, anlcp_error *error)
{
    const char *word = words[*at];
    const struct option_spec *spec = NULL;
    const char *value = NULL;
    anlcp_code code =
        (word[1] == '-' ? read_long : read_short)(call->command, word, &spec, &value, error);
    if (code != ANLCP_OK) {
        return code;
    }
    if (!spec->argument && value) {
        return FAIL(error, ANLCP_BAD_INPUT, "--%s takes no value", spec->name);
    }
    const char *next = words[*at + 1];
    if (spec->argument && !value && next && strncmp(next, "--", 2) != 0) {
        value = words[++*at];
    }
    const char *earlier = call->options.values[option_id(spec)].text;
    if (earlier && value && strcmp(earlier, value) != 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "--%s is given twice, as '%.80s' and as '%.80s'",
                    spec->name, earlier, value);
    }
    return options_set(&call->options, option_id(spec), value, error);
}

static anlcp_code refuse_operand(const struct invocation *call, anlcp_error *error)
{
    const struct command *command = call->command;
    const char *first = call->operands[0];
    for (int i = 0; command->bit == FOR_SOLVE && command_at(i); i++) {
        int distance = 0;
        if (spelling_near(first, command_at(i)->name, &distance)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        distance == 0 ? "the command %.80s comes first: anlcp %s [OPTIONS] ..."
                                      : "unknown command %.80s; did you mean %s?",
                        first, command_at(i)->name);
        }
    }
    if (command->most_operands == 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s takes only options, not '%.200s'", command->name,
                    first);
    }
    return FAIL(error, ANLCP_BAD_INPUT, "%s takes one %s, but '%.200s' and '%.200s' are given",
                command->name, command->operand, first, call->operands[1]);
}

static anlcp_code check_complete(const struct invocation *call, anlcp_error *error)
{
    const struct command *command = call->command;
    for (enum option_id id = OPT_HELP; id < OPTION_COUNT; id++) {
        if (options_given(&call->options, id)) {
            return ANLCP_OK;
        }
    }
    if (call->operand_count > command->most_operands) {
        return refuse_operand(call, error);
    }
    if (call->operand_count < command->least_operands) {
        return FAIL(error, ANLCP_BAD_INPUT, "no %s is given; usage: anlcp %s (see --help)",
                    command->operand, command->usage);
    }
    if (command->required &&
        !options_given(&call->options, option_id(option_find(command->required, command->bit)))) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s needs --%s; usage: anlcp %s", command->name,
                    command->required, command->usage);
    }
    return options_agree(&call->options, error);
}

anlcp_code arguments_parse(struct invocation *call, int count, char **words, anlcp_error *error)
{
    int at = 1;
    anlcp_code code = ANLCP_OK;
    if (at < count && strcmp(words[at], "help") == 0) {
        code = options_set(&call->options, OPT_HELP, NULL, error);
        at++;
    }
    call->command =
        at < count && command_find(words[at]) ? command_find(words[at++]) : command_at(0);
    call->operands = calloc((size_t)count + 1, sizeof *call->operands);
    if (!call->operands) {
        return FAIL_MEMORY(error);
    }
    for (bool only_operands = false; at < count && code == ANLCP_OK; at++) {
        if (only_operands || words[at][0] != '-' || words[at][1] == '\0') {
            call->operands[call->operand_count++] = words[at];
        } else if (strcmp(words[at], "--") == 0) {
            only_operands = true;
        } else {
            code = take_option(call, words, &at, error);
        }
    }
    return code == ANLCP_OK ? check_complete(call, error) : code;
}

void arguments_clear(struct invocation *call)
{
    options_clear(&call->options);
    free(call->operands);
}
