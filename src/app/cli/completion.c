/* The completion script for bash. It works without the bash-completion package. */
#include "app/cli/help.h"

/* A branch of a case on "command previous-word" that completes the option's value. */
static void add_value(struct document *out, const struct command *command,
                      const struct option_spec *spec)
{
    document_printf(out, "    '%s --%s'", command->name, spec->name);
    if (spec->letter) {
        document_printf(out, " | '%s -%c'", command->name, spec->letter);
    }
    if (spec->kind == KIND_FILE || spec->kind == KIND_FOLDER) {
        document_printf(out, ") paths=-%c ;;\n", spec->kind == KIND_FILE ? 'f' : 'd');
        return;
    }
    document_puts(out, ") words='");
    for (int i = 0; option_word(spec, i); i++) {
        document_printf(out, "%s%s", i == 0 ? "" : " ", option_word(spec, i));
    }
    document_puts(out, "' ;;\n");
}

static void add_command(struct document *out, const struct command *command)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if ((option_table[id].commands & command->bit) && option_table[id].argument) {
            add_value(out, command, &option_table[id]);
        }
    }
    document_printf(out, "    '%s '*) paths=%s flags='", command->name,
                    command->most_operands == 0  ? "''"
                    : command->bit == FOR_REPORT ? "-d"
                                                 : "-f");
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_table[id].commands & command->bit) {
            document_printf(out, " --%s", option_table[id].name);
        }
    }
    document_puts(out, "' ;;\n");
}

void help_completion(struct document *out)
{
    document_puts(out, "# bash completion for anlcp, made by anlcp --bash-completion\n"
                       "_anlcp() {\n"
                       "    local commands='");
    for (int i = 0; command_at(i); i++) {
        document_printf(out, " %s", command_at(i)->name);
    }
    document_puts(
        out, " '\n"
             "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
             "    local command=solve words='' flags='' paths=''\n"
             "    ((COMP_CWORD > 1)) && [[ $commands == *\" ${COMP_WORDS[1]} \"* ]] &&\n"
             "        command=${COMP_WORDS[1]}\n"
             "    [[ $word == = ]] && word=''\n"
             "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
             "    case \"$command $previous\" in\n");
    for (int i = 0; command_at(i); i++) {
        add_command(out, command_at(i));
    }
    document_puts(out,
                  "    esac\n"
                  "    if [[ $flags && $word == -* ]]; then\n"
                  "        words=$flags paths=''\n"
                  "    elif ((COMP_CWORD == 1)); then\n"
                  "        words=$commands\n"
                  "    fi\n"
                  "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                  "    if [[ $paths ]]; then\n"
                  "        compopt -o filenames 2>/dev/null\n"
                  "        mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen \"$paths\" -- "
                  "\"$word\")\n"
                  "    fi\n"
                  "}\n"
                  "complete -F _anlcp anlcp\n");
}
