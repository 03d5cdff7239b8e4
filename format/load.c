#include "format/load.h"

#include "format/input.h"
#include "format/load_xslt.h"
#include "format/native/read.h"
#include "format/tiburon.h"
#include "format/timbuk.h"
#include "format/xml/dtd_type.h"

/* Fresh names beyond the first: for the IDs of a counterexample, and at most for distinct exceptions. */
enum { SPARE_IDS = 15, MAX_SPARE_EXCEPTIONS = 10000 };

static Stage read_stage(Problem *problem, const char *argument) {
    Arena *arena = problem->arena;
    Input input = input_open(arena, problem->sources, argument);
    Stage stage = {.name = argument, .file = input.file};
    if (input.kind == INPUT_TRANSDUCER)
        stage.syntax = stage_parse(arena, input.file.name, input.file.content);
    else if (input.kind == INPUT_XR)
        stage.syntax =
            stage_of_program(arena, tiburon_read_transducer(arena, input.file.name, input.file.content));
    else if (input.kind == INPUT_STYLESHEET || input.kind == INPUT_DOCUMENT)
        load_stylesheet(problem, &stage);
    else
        raise_at(arena_context(arena), (Place){.file = input.name},
                 "this is %s, not a stage; name a type or a tree with --from or --to",
                 input_kind_name(input.kind));
    return stage;
}

static Operand read_operand(Problem *problem, const char *argument, View view) {
    Arena *arena = problem->arena;
    Operand operand = {.name = argument, .tree = NONE};
    if (!argument)
        return operand;
    Input input = input_open(arena, problem->sources, argument);
    Attachment file = input.file;
    operand.source = file.name;
    operand.is_xml = input.kind == INPUT_DTD || input.kind == INPUT_DOCUMENT;
    switch (input.kind) {
    case INPUT_TYPE:
        operand.type = native_read_type(arena, file.name, file.content);
        break;
    case INPUT_TIMBUK:
        operand.type = timbuk_read(arena, file.name, file.content);
        break;
    case INPUT_RTG:
        operand.type = tiburon_read_grammar(arena, file.name, file.content);
        break;
    case INPUT_DTD:
        operand.dtd = problem->from.dtd && strcmp(problem->from.source, file.name) == 0
                          ? problem->from.dtd
                          : dtd_read(arena, problem->sources, file);
        operand.root = dtd_root(operand.dtd, input.name, input.root);
        break;
    case INPUT_TREE:
        operand.tree = native_read_tree(arena, file.name, file.content);
        break;
    case INPUT_DOCUMENT: {
        Document document = document_read(arena, problem->sources, file, view);
        operand.tree = document.tree;
        operand.doctype = document.doctype;
        break;
    }
    default:
        raise_at(arena_context(arena), (Place){.file = input.name},
                 "this is %s, not a type or a tree; name a stage without an option before it",
                 input_kind_name(input.kind));
    }
    return operand;
}

static bool has_ids(const Operand *operand) {
    return operand->dtd && dtd_declares(operand->dtd, VALUE_ID, VALUE_IDREFS);
}

static bool has_entities(const Operand *operand) {
    return operand->dtd && dtd_declares(operand->dtd, VALUE_ENTITY, VALUE_ENTITIES);
}

static void add_notes(Problem *problem) {
    if (has_ids(&problem->from) || has_ids(&problem->to))
        PUSH(problem->arena, problem->notes,
             "That IDs are unique and references resolve is outside the claim.");
    if (has_entities(&problem->to))
        PUSH(problem->arena, problem->notes,
             "That ENTITY attributes name declared entities is outside the claim.");
}

static void add_fresh_strings(Problem *problem) {
    uint32_t exceptions = problem->request.claim.max_exceptions;
    uint32_t spare = has_ids(&problem->from) ? SPARE_IDS : 0;
    if (exceptions != NONE)
        spare += min_u32(exceptions, MAX_SPARE_EXCEPTIONS);
    if (problem->from.dtd || problem->to.dtd || problem->has_xslt)
        strings_add_fresh(arena_context(problem->arena), spare);
}

View problem_input_view(const Problem *problem) {
    return problem->stages.size && problem->stages.at[0].processor ? VIEW_XSLT : VIEW_PLAIN;
}

Problem *problem_read(Arena *arena, Sources *sources, const Request *request) {
    Context *context = arena_context(arena);
    context->activity = "reading the inputs";
    Problem *problem = ALLOC(arena, Problem, 1);
    *problem = (Problem){.arena = arena, .sources = sources, .request = *request};
    for (uint32_t i = 0; i < request->stages.size; i++) {
        PUSH(arena, problem->stages, read_stage(problem, request->stages.at[i]));
        problem->has_xslt = problem->has_xslt || LAST(problem->stages).processor;
    }
    check_parameters(problem);
    problem->from = read_operand(problem, request->from, problem_input_view(problem));
    problem->to = read_operand(problem, request->to, VIEW_PLAIN);
    if (request->claim.kind == CLAIM_MEMBER && request->to && problem->to.tree == NONE)
        raise_at(context, (Place){.file = request->to},
                 "member takes one tree as --to, and this is a type; to ask whether some output is in a "
                 "type, use typecheck --never");
    add_notes(problem);
    add_fresh_strings(problem);
    return problem;
}

/* A child's number is below its parent's, so one pass downwards meets every subtree. */
static Span tree_alphabet(Arena *arena, Tree tree) {
    Context *context = arena_context(arena);
    Arena *scratch = arena_new(arena);
    bool *reached = ALLOC(scratch, bool, (size_t)tree + 1),
         *used = ALLOC(scratch, bool, symbol_count(context));
    reached[tree] = true;
    for (Tree node = tree + 1; node-- > 0;) {
        if (!reached[node])
            continue;
        used[tree_symbol(context, node)] = true;
        Span children = tree_children(context, node);
        for (uint32_t i = 0; i < children.size; i++)
            reached[children.at[i]] = true;
    }
    Ids alphabet = {0};
    for (Symbol symbol = 0; symbol < symbol_count(context); symbol++)
        if (used[symbol])
            PUSH(arena, alphabet, symbol);
    arena_free(scratch);
    return ids_span(alphabet);
}

const Automaton *problem_input_type(Arena *arena, const Problem *problem, Span strings) {
    const Operand *from = &problem->from;
    if (from->dtd)
        return dtd_input_type(arena, from->dtd, from->root, problem_input_view(problem), strings);
    if (from->name)
        return from->type ? from->type : automaton_of_tree(arena, from->tree);
    Ids named = {0};
    for (Symbol symbol = 0; symbol < symbol_count(arena_context(arena)); symbol++)
        PUSH(arena, named, symbol);
    return automaton_universal(arena, ids_span(named));
}

static bool is_named(Context *context, const char *name) {
    return names_find(&context->symbols, bytes_of(name), 2) != NONE;
}

const Automaton *problem_output_type(Arena *arena, const Problem *problem, Span strings) {
    Context *context = arena_context(arena);
    const Operand *to = &problem->to;
    if (!to->dtd)
        return to->tree == NONE ? to->type : automaton_of_tree(arena, to->tree);
    bool has_comments = problem->has_xslt || is_named(context, XML_COMMENT) || is_named(context, XML_PI);
    return dtd_output_type(arena, to->dtd, to->root, has_comments ? VIEW_XSLT : VIEW_PLAIN, strings);
}

/* A wildcard can give a fresh string's name to an inner node, which then stands for many and cannot be marked
 * so. */
static void refuse_fresh_nodes(Context *context, Span alphabet) {
    for (uint32_t i = 0; i < alphabet.size && context->fresh_symbols.size; i++) {
        const char *name = symbol_name(context, alphabet.at[i]);
        if (*name == '=' && symbol_rank(context, alphabet.at[i]) &&
            symbol_is_fresh(context, names_find(&context->symbols, bytes_of(name), 0)))
            raise_error(context, ERROR_LIMIT,
                        "a stage names an inner node after an arbitrary string, so such trees can be neither "
                        "compared nor counted");
    }
}

static void translate(Problem *problem, const Automaton *from, Span alphabet) {
    Arena *arena = problem->arena;
    Machines machines = {0};
    for (uint32_t i = 0; i < problem->stages.size; i++) {
        Stage *stage = &problem->stages.at[i];
        stage->alphabet = alphabet;
        stage->first_machine = machines.size;
        if (stage->processor)
            translate_stylesheet(problem, stage, i ? NULL : from, &machines);
        else
            stage_translate(arena, stage->syntax, alphabet, &machines);
        alphabet = stage->alphabet;
        stage->machine_count = machines.size - stage->first_machine;
        for (uint32_t j = stage->first_machine; j < machines.size; j++) {
            if (machine_has_guards(machines.at[j]))
                refuse_fresh_nodes(arena_context(arena), alphabet);
            alphabet = machine_output_alphabet(arena, machines.at[j], alphabet);
        }
    }
    if (problem->request.claim.max_exceptions != NONE)
        refuse_fresh_nodes(arena_context(arena), alphabet);
    problem->output_alphabet = alphabet;
    const Automaton *to = problem->to.name ? problem_output_type(arena, problem, strings_all(arena)) : NULL;
    problem->statement = (Statement){problem->request.claim, from, to, pipeline_of(machines), NULL};
}

void problem_translate(Problem *problem) {
    arena_context(problem->arena)->activity = "translating the stages";
    const Automaton *from = problem_input_type(problem->arena, problem, strings_all(problem->arena));
    translate(problem, from, automaton_alphabet(problem->arena, from));
}

void problem_translate_stages(Problem *problem) {
    arena_context(problem->arena)->activity = "translating the stages";
    translate(problem, NULL, tree_alphabet(problem->arena, problem->from.tree));
}
