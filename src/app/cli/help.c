#include "app/cli/help.h"

#include <string.h>

#include "methods/methods.h"

enum { PAGE_WIDTH = 80, HELP_COLUMN = 25 };

const char *const help_headings[GROUP_COUNT] = {
    [GROUP_COSTS] = "Costs",   [GROUP_STOCK] = "Stock",     [GROUP_RULES] = "Rules",
    [GROUP_SEARCH] = "Search", [GROUP_READING] = "Reading", [GROUP_PLAN] = "Plan",
    [GROUP_FILES] = "Files",   [GROUP_GEN] = "Generator",   [GROUP_BATCH] = "Batch",
    [GROUP_REPORT] = "Report", [GROUP_SERVE] = "Server",    [GROUP_GENERAL] = "General"};

const char *const help_exit_statuses[EXIT_SYSTEM + 1] = {
    [EXIT_DONE] = "Success; a plan meets the order.",
    [EXIT_NO_PLAN] = "No plan meets the order or none was found, or a given plan breaks a rule.",
    [EXIT_BAD_INPUT] = "Bad usage or input.",
    [EXIT_SYSTEM] = "A failure of the system or a library."};

static void list_methods(struct document *out, const struct option_spec *spec)
{
    const char *joint = " Only for ";
    for (int i = 0; method_at(i); i++) {
        if (option_suits_method(spec->name, method_at(i)->name)) {
            document_printf(out, "%s%s", joint, method_at(i)->name);
            joint = " and ";
        }
    }
    document_puts(out, ".");
}

void help_describe(struct document *out, const struct option_spec *spec)
{
    document_puts(out, spec->help);
    if (option_word(spec, 0)) {
        document_printf(out, " Choices: %s.", option_range(spec).text);
    }
    if (spec->methods != METHODS_ANY) {
        list_methods(out, spec);
    }
    if (spec->preset || spec->otherwise) {
        document_printf(out, " Default: %s.", spec->preset ? spec->preset : spec->otherwise);
    }
}

/* Fills lines from `column`, where the page stands now, and indents the later ones as far. */
static void wrap(struct document *out, const char *text, int column)
{
    for (int at = column; *text; text += *text == ' ') {
        int size = (int)strcspn(text, " ");
        if (at > column && at + 1 + size > PAGE_WIDTH) {
            document_printf(out, "\n%*s", column, "");
            at = column;
        }
        document_printf(out, "%s%.*s", at > column ? " " : "", size, text);
        at += size + (at > column);
        text += size;
    }
    document_puts(out, "\n");
}

static void list_option(struct document *out, const struct option_spec *spec)
{
    size_t start = out->size;
    document_puts(out, "  ");
    if (spec->letter) {
        document_printf(out, "-%c, ", spec->letter);
    }
    document_printf(out, "--%s%s%s", spec->name, spec->argument ? " " : "",
                    spec->argument ? spec->argument : "");
    int width = (int)(out->size - start);
    if (width + 2 > HELP_COLUMN) {
        document_puts(out, "\n");
        width = 0;
    }
    document_printf(out, "%*s", HELP_COLUMN - width, "");
    struct document text = {0};
    help_describe(&text, spec);
    wrap(out, document_text(&text), HELP_COLUMN);
    document_retire(&text, out);
}

static void list_options(struct document *out, const struct command *command)
{
    enum option_group group = GROUP_COUNT;
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_spec *spec = &option_table[id];
        if (!(spec->commands & command->bit)) {
            continue;
        }
        if (spec->group != group) {
            group = spec->group;
            document_printf(out, "\n%s:\n", help_headings[group]);
        }
        list_option(out, spec);
    }
}

void help_command(struct document *out, const struct command *command)
{
    document_printf(out, "Usage: anlcp %s\n\n%c%s.\n\n", command->usage,
                    command->summary[0] - 'a' + 'A', command->summary + 1);
    wrap(out, command->details, 0);
    if (command == command_at(0)) {
        document_puts(out, "\nOther commands, each with its own --help:\n");
        for (int i = 1; command_at(i); i++) {
            document_printf(out, "  anlcp %-8s%s\n", command_at(i)->name, command_at(i)->summary);
        }
    }
    document_puts(out, "\nExamples:\n");
    for (const struct example *example = command->examples; example->purpose; example++) {
        document_printf(out, "  # %s\n  anlcp %s\n", example->purpose, example->arguments);
    }
    list_options(out, command);
    document_puts(out, "\nExit status:\n");
    for (int status = EXIT_DONE; status <= EXIT_SYSTEM; status++) {
        document_printf(out, "  %d  %s\n", status, help_exit_statuses[status]);
    }
}
