/* A tool of the build: writes the man pages and the bash completion of both programs into the current folder.
 */
#include "format/file.h"
#include "prover/commands/all.h"
#include "prover/manual/manual.h"
#include <stdio.h>

static void write_files(Context *context, const Command *program, const Command *other) {
    Text page = {.arena = context->arena}, completion = {.arena = context->arena};
    write_man_page(&page, program, other->name);
    write_completion(&completion, program);
    file_write(context, arena_printf(context->arena, "%s.1", program->name), text_bytes(&page));
    file_write(context, arena_printf(context->arena, "%s.bash", program->name), text_bytes(&completion));
}

static void write_all(void *context) {
    write_files(context, &COMMAND_TREECERT, &COMMAND_CHECKER);
    write_files(context, &COMMAND_CHECKER, &COMMAND_TREECERT);
}

int main(void) {
    Context *context = context_new();
    bool done = context && context_try(context, write_all, context);
    if (!done)
        (void)fprintf(stderr, "%s\n", context ? context->error.message : "there is no memory");
    context_free(context);
    return !done;
}
