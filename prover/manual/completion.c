#include "prover/manual/manual.h"

/* Follows the table. It descends through the commands typed so far, then offers words, or else lets readline
 * offer files. */
static const char DRIVER[] = "    esac\n"
                             "}\n\n"
                             "_%1$s() {\n"
                             "    local path=%1$s current=$2 previous=$3 commands options choices word\n"
                             "    _%1$s_table \"$path\" \"$previous\"\n"
                             "    for word in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n"
                             "        if [[ \" $commands \" == *\" $word \"* ]]; then\n"
                             "            path+=\" $word\"\n"
                             "            _%1$s_table \"$path\" \"$previous\"\n"
                             "        fi\n"
                             "    done\n"
                             "    local words=${choices:-$commands}\n"
                             "    [[ $current == -* ]] && words=$options\n"
                             "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
                             "}\n\n"
                             "complete -o default -F _%1$s %1$s\n";

static void put_choices(Text *text, const Option *option) {
    if (!option->value || !strchr(option->value, '|'))
        return;
    text_printf(text, "        [[ $2 == %s ]] && choices='", option->name);
    for (const char *at = option->value; *at; at++)
        text_append(text, (Bytes){*at == '|' ? " " : at, 1});
    text_put(text, "'\n");
}

static void put_cases(Text *text, const Command *command, const char *path) {
    OptionList options = command_options(text->arena, command);
    text_printf(text, "    '%s')\n        commands='", path);
    for (const Command *const *below = command->subcommands; below && *below; below++)
        text_printf(text, "%s%s", below == command->subcommands ? "" : " ", (*below)->name);
    text_put(text, "'\n        options='");
    for (uint32_t i = 0; i < options.size; i++)
        text_printf(text, "%s%s", i ? " " : "", options.at[i]->name);
    text_put(text, "'\n");
    for (uint32_t i = 0; i < options.size; i++)
        put_choices(text, options.at[i]);
    text_put(text, "        ;;\n");
    for (const Command *const *below = command->subcommands; below && *below; below++)
        put_cases(text, *below, arena_printf(text->arena, "%s %s", path, (*below)->name));
}

void write_completion(Text *text, const Command *program) {
    text_printf(text, "# shellcheck shell=bash\n_%s_table() {\n    choices=\n    case $1 in\n",
                program->name);
    put_cases(text, program, program->name);
    text_printf(text, DRIVER, program->name);
}
