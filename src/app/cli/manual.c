/* The manual page, in roff. */
#include "app/cli/help.h"

/* One line of text that roff takes literally. */
static void add_line(struct document *out, const char *text)
{
    document_puts(out, "\\&");
    for (; *text; text++) {
        if (*text == '-') {
            document_puts(out, "\\-");
        } else {
            document_add(out, text, 1);
        }
    }
    document_puts(out, "\n");
}

static void add_head(struct document *out, const struct option_spec *spec)
{
    struct document head = {0};
    if (spec->letter) {
        document_printf(&head, "\\fB-%c\\fR, ", spec->letter);
    }
    document_printf(&head, "\\fB--%s\\fR", spec->name);
    if (spec->argument) {
        document_printf(&head, " \\fI%s\\fR", spec->argument);
    }
    document_puts(out, ".TP\n");
    add_line(out, document_text(&head));
    document_retire(&head, out);
}

static void add_option(struct document *out, const struct option_spec *spec)
{
    struct document text = {0};
    help_describe(&text, spec);
    if (spec->most > 0) {
        document_printf(&text, " Range: %s.", option_range(spec).text);
    }
    const char *joint = " Commands: ";
    for (int i = 0; spec->commands != FOR_ALL && command_at(i); i++) {
        if (spec->commands & command_at(i)->bit) {
            document_printf(&text, "%s%s", joint, command_at(i)->name);
            joint = ", ";
        }
    }
    document_puts(&text, spec->commands == FOR_ALL ? "" : ".");
    add_head(out, spec);
    add_line(out, document_text(&text));
    document_retire(&text, out);
}

static void add_commands(struct document *out)
{
    document_puts(out, ".SH SYNOPSIS\n");
    for (int i = 0; command_at(i); i++) {
        document_puts(out, i == 0 ? ".B anlcp\n" : ".br\n.B anlcp\n");
        add_line(out, command_at(i)->usage);
    }
    document_puts(out, ".SH COMMANDS\n");
    for (int i = 0; command_at(i); i++) {
        const struct command *command = command_at(i);
        document_printf(out, ".TP\n.B %s\n%c%s.\n", command->name, command->summary[0] - 'a' + 'A',
                        command->summary + 1);
        add_line(out, command->details);
    }
}

static void add_examples(struct document *out)
{
    document_puts(out, ".SH EXAMPLES\n");
    for (int i = 0; command_at(i); i++) {
        for (const struct example *example = command_at(i)->examples; example->purpose; example++) {
            document_puts(out, ".TP 4\n");
            add_line(out, example->purpose);
            document_puts(out, ".B anlcp\n");
            add_line(out, example->arguments);
        }
    }
}

void help_manual(struct document *out)
{
    document_printf(out,
                    ".TH ANLCP 1 \"\" \"anlcp %s\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\n"
                    "anlcp \\- one-dimensional cutting plans with few objects and few setups\n",
                    anlcp_version());
    add_commands(out);
    document_puts(out, ".SH OPTIONS\n");
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (id == 0 || option_table[id].group != option_table[id - 1].group) {
            document_printf(out, ".SS %s\n", help_headings[option_table[id].group]);
        }
        add_option(out, &option_table[id]);
    }
    document_puts(out, ".SH EXIT STATUS\n");
    for (int status = EXIT_DONE; status <= EXIT_SYSTEM; status++) {
        document_printf(out, ".TP\n.B %d\n%s\n", status, help_exit_statuses[status]);
    }
    add_examples(out);
    document_puts(out, ".SH SEE ALSO\nThe manual and the example files in "
                       "\\fIshare/doc/anlcp\\fR under the installation's prefix.\n");
}
