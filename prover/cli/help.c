#include "prover/cli/help.h"

enum { PAGE_WIDTH = 100, LABEL_WIDTH = 26 };

const char *option_label(Arena *arena, const Option *option) {
    Text label = {.arena = arena};
    if (option->letter)
        text_printf(&label, "-%c, ", option->letter);
    text_put(&label, option->name);
    if (option->value)
        text_printf(&label, " %s", option->value);
    return text_string(&label);
}

Strings description_lines(Arena *arena, const char *text) {
    Strings lines = {0};
    while (text && *text) {
        size_t size = strcspn(text, "\n");
        if (size)
            PUSH(arena, lines, arena_copy(arena, text, size));
        text += size + (text[size] == '\n');
    }
    return lines;
}

/* The cursor stands at `margin`, where each further line begins too. */
static void say_wrapped(Output *out, int margin, const char *text) {
    for (int column = margin; *text; text += strspn(text, " ")) {
        int size = (int)strcspn(text, " ");
        if (column > margin && column + 1 + size > PAGE_WIDTH) {
            say(out, "\n%*s", margin, "");
            column = margin;
        }
        say(out, "%s%.*s", column > margin ? " " : "", size, text);
        column += size + (column > margin);
        text += size;
    }
    say(out, "\n");
}

static void say_heading(Output *out, const char *heading) {
    say(out, "\n");
    say_styled(out, STYLE_BOLD, heading);
    say(out, "\n");
}

static void say_entry(Output *out, const char *label, const char *meaning) {
    if (strlen(label) + 4 > LABEL_WIDTH)
        say(out, "  %s\n%*s", label, LABEL_WIDTH, "");
    else
        say(out, "  %-*s", LABEL_WIDTH - 2, label);
    say_wrapped(out, LABEL_WIDTH, meaning);
}

void say_help(const Invocation *invocation) {
    const Command *command = invocation->command;
    Output *out = invocation->out;
    Arena *arena = invocation->arena;
    say(out, "%s: %s\n", invocation->path, command->summary);

    say_heading(out, "Usage:");
    Strings forms = description_lines(arena, command->usage);
    for (uint32_t i = 0; i < max_u32(forms.size, 1); i++)
        say(out, "  %s %s\n", invocation->path, forms.size ? forms.at[i] : "");
    Strings paragraphs = description_lines(arena, command->description);
    for (uint32_t i = 0; i < paragraphs.size; i++) {
        say(out, "\n");
        say_wrapped(out, 0, paragraphs.at[i]);
    }

    if (command->subcommands)
        say_heading(out, "Commands:");
    for (const Command *const *below = command->subcommands; below && *below; below++)
        say_entry(out, (*below)->name, (*below)->summary);
    say_heading(out, "Options:");
    OptionList options = command_options(arena, command);
    for (uint32_t i = 0; i < options.size; i++)
        say_entry(out, option_label(arena, options.at[i]), options.at[i]->help);
    if (command->example) {
        say_heading(out, "Example:");
        say_indented(out, 2, bytes_of(command->example));
    }
}
