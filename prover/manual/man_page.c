#include "prover/cli/help.h"
#include "prover/manual/manual.h"

/* Hyphens and quotes can be pasted into a shell, and a line may break in a list of choices. */
static const char *const ESCAPES[UINT8_MAX + 1] = {
    ['-'] = "\\-", ['\\'] = "\\e", ['\''] = "\\(aq", ['|'] = "|\\:"};

/* A line of text, in which nothing is a request. */
static void put_line(Text *text, const char *line) {
    text_put(text, "\\&");
    for (; *line; line++) {
        const char *escape = ESCAPES[(uint8_t)*line];
        text_append(text, escape ? bytes_of(escape) : (Bytes){line, 1});
    }
    text_char(text, '\n');
}

static void put_forms(Text *text, const Command *command, const char *path) {
    Strings forms = description_lines(text->arena, command->usage);
    for (uint32_t i = 0; i < max_u32(forms.size, 1); i++) {
        text_printf(text, ".br\n.B \"%s\"\n", path);
        put_line(text, forms.size ? forms.at[i] : "");
    }
}

static void put_option(Text *text, const Option *option) {
    text_put(text, ".TP\n.B\n");
    put_line(text, option_label(text->arena, option));
    put_line(text, option->help);
}

static void put_details(Text *text, const Command *command) {
    Strings paragraphs = description_lines(text->arena, command->description);
    for (uint32_t i = 0; i < paragraphs.size; i++) {
        text_put(text, i ? ".PP\n" : "");
        put_line(text, paragraphs.at[i]);
    }
    for (const Option *const *option = command->options; option && *option; option++)
        put_option(text, *option);
    Strings examples = description_lines(text->arena, command->example);
    if (!examples.size)
        return;
    text_put(text, ".PP\nExample:\n.RS 2\n.EX\n");
    for (uint32_t i = 0; i < examples.size; i++)
        put_line(text, examples.at[i]);
    text_put(text, ".EE\n.RE\n");
}

static void put_commands(Text *text, const Command *parent, const char *parent_path) {
    for (const Command *const *below = parent->subcommands; below && *below; below++) {
        const char *path = arena_printf(text->arena, "%s %s", parent_path, (*below)->name);
        text_printf(text, ".SS \"%s: %s\"\n", path, (*below)->summary);
        put_forms(text, *below, path);
        text_put(text, (*below)->description ? ".PP\n" : "");
        put_details(text, *below);
        put_commands(text, *below, path);
    }
}

void write_man_page(Text *text, const Command *program, const char *see_also) {
    text_printf(text, ".nr HY 0\n.TH %s 1 \"\" \"treecert %s\"\n.ad l\n", program->name, TREECERT_VERSION);
    text_printf(text, ".SH NAME\n%s \\- %s\n.SH SYNOPSIS\n", program->name, program->summary);
    put_forms(text, program, program->name);
    text_put(text, ".SH DESCRIPTION\n");
    put_details(text, program);
    if (program->subcommands) {
        text_put(text, ".SH \"OPTIONS OF EVERY COMMAND\"\n");
        put_option(text, &OPTION_TIMEOUT);
        put_option(text, &OPTION_MEMORY);
        put_option(text, &OPTION_HELP);
        text_put(text, ".SH COMMANDS\n");
        put_commands(text, program, program->name);
    }
    text_printf(text, ".SH \"SEE ALSO\"\n.BR %s (1)\n", see_also);
}
