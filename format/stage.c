#include "format/stage.h"

#include "format/models/attribute.h"
#include "format/models/bimorphism.h"
#include "format/models/bottom_up.h"
#include "format/models/forest.h"
#include "format/models/pebble.h"

/* The models that format/models/ reads. Each parser starts after the model's name. */
static const struct {
    const char *name;
    const void *(*parse)(Lexer *lexer);
    void (*translate)(Arena *arena, const void *syntax, Span alphabet, Machines *machines);
} models[] = {
    {"pebble", pebble_parse, pebble_translate},
    {"bottom-up", bottom_up_parse, bottom_up_translate_syntax},
    {"bimorphism", bimorphism_parse, bimorphism_translate},
    {"attribute", attribute_parse, pebble_translate},
    {"forest", forest_parse, forest_translate},
};

static void translate_program(Arena *arena, const void *syntax, Span alphabet, Machines *machines) {
    PUSH(arena, *machines, program_translate(arena, syntax, alphabet));
}

const StageSyntax *stage_of_program(Arena *arena, const Program *program) {
    StageSyntax stage = {program->kind == PROGRAM_TOP_DOWN ? "top-down" : "macro", program, program,
                         translate_program};
    return arena_copy(arena, &stage, sizeof stage);
}

static ProgramKind macro_kind(Lexer *lexer) {
    if (lexer_accept_word(lexer, "io"))
        return PROGRAM_MACRO_IO;
    if (!lexer_accept_word(lexer, "oi"))
        lexer_fail(lexer, "`io` (arguments by value) or `oi` (by name) after `macro`");
    return PROGRAM_MACRO_OI;
}

static _Noreturn void fail_on_model(const Lexer *lexer) {
    Text known = {.arena = lexer->arena};
    text_put(&known, "a model (top-down, macro io, macro oi");
    for (size_t i = 0; i < COUNT_OF(models); i++)
        text_printf(&known, ", %s", models[i].name);
    text_put(&known, ")");
    lexer_fail(lexer, text_string(&known));
}

const StageSyntax *stage_parse(Arena *arena, const char *file, Bytes raw) {
    Lexer lexer = lexer_new(arena, file, raw);
    if (!lexer_accept_word(&lexer, "model"))
        lexer_fail(&lexer, "a first line such as `model top-down` or `model macro io`");
    if (lexer_accept_word(&lexer, "top-down"))
        return stage_of_program(arena, program_parse(&lexer, PROGRAM_TOP_DOWN));
    if (lexer_accept_word(&lexer, "macro"))
        return stage_of_program(arena, program_parse(&lexer, macro_kind(&lexer)));
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        if (lexer_accept_word(&lexer, models[i].name)) {
            StageSyntax stage = {models[i].name, models[i].parse(&lexer), NULL, models[i].translate};
            return arena_copy(arena, &stage, sizeof stage);
        }
    }
    fail_on_model(&lexer);
}

void stage_translate(Arena *arena, const StageSyntax *stage, Span alphabet, Machines *machines) {
    stage->translate(arena, stage->syntax, alphabet, machines);
}
