/* What libxslt makes of a valid document is among the outputs of the stylesheet's model. */
#include "core/trim.h"
#include "format/xml/dom.h"
#include "format/xml/dtd_type.h"
#include "format/xml/write.h"
#include "format/xslt_run/processor.h"
#include "prover/search/query.h"
#include "tests/support/random_dtd.h"
#include "tests/support/random_stylesheet.h"

enum {
    DOCUMENTS = 6,
    MAX_OUTPUT = 300,
    MAX_ATTRIBUTES = 8,
    MAX_TEXT = 60,
    MAX_STEPS = 5000,
    EFFORT = 1 << 22
};

static const char PLAIN_DTD[] =
    "<!ELEMENT a (b+, c?, d*)> <!ELEMENT b (c | d | b)*> <!ELEMENT c (#PCDATA | b | d)*> <!ELEMENT d EMPTY>"
    "<!ATTLIST a l CDATA #IMPLIED xml:lang NMTOKEN #IMPLIED>"
    "<!ATTLIST b k (u | v) #IMPLIED l CDATA #IMPLIED i ID #IMPLIED>"
    "<!ATTLIST c l NMTOKEN #REQUIRED m (1 | 2) #IMPLIED xml:lang NMTOKEN #IMPLIED>"
    "<!ATTLIST d k (u | b) #REQUIRED m NMTOKENS #IMPLIED>";

static const char NAMESPACE_DTD[] =
    "<!ELEMENT a (b | p:b | c)+> <!ELEMENT b (c | p:b | d)*> <!ELEMENT p:b (#PCDATA | b | d)*>"
    "<!ELEMENT c (#PCDATA)> <!ELEMENT d EMPTY>"
    "<!ATTLIST a xmlns CDATA #FIXED 'urn:p' xmlns:p (urn:p | urn:q) #IMPLIED>"
    "<!ATTLIST b k (u | v) #IMPLIED p:k CDATA #IMPLIED>"
    "<!ATTLIST c xmlns:z CDATA #FIXED 'urn:z'>";

/* The same, with a default namespace that may change on the way down. */
static const char MORE_NAMESPACES[] =
    "<!ATTLIST d xmlns CDATA #FIXED ''> <!ATTLIST b xmlns (urn:p | urn:q) #IMPLIED>";

typedef struct {
    uint32_t exact;     /* runs whose output the model has */
    uint32_t unbounded; /* those that it covers only with XSLT_UNBOUNDED */
    uint32_t strays;    /* outputs with a foreign element added, which the model refused */
} Tally;

typedef struct {
    Arena *arena;
    Context *context;
    Random random;
    uint32_t seed;
    Tally *tally;
    RandomStylesheet text;
    const Processor *processor;
    const Dtd *dtd;
    const Automaton *type;
    const Tree *smallest;
    Span strings;
    const Machine *machine;
    Tree input, output;
} Trial;

static Tree random_tree(Trial *trial, uint32_t state, uint32_t *room) {
    const Automaton *type = trial->type;
    if (!*room)
        return trial->smallest[state];
    Span moves = group_of(type->incoming, state), epsilons = group_of(type->epsilon_to, state);
    uint32_t choice = random_below(&trial->random, moves.size + epsilons.size);
    if (choice >= moves.size)
        return random_tree(trial, type->epsilons.at[epsilons.at[choice - moves.size]].from, room);
    const Transition *move = &type->transitions.at[moves.at[choice]];
    if (!symbol_rank(trial->context, move->symbol))
        return leaf_make(trial->context, move->symbol);
    uint32_t inner = --*room / 2;
    *room -= inner;
    Tree content = random_tree(trial, move->children[0], &inner);
    *room += inner;
    if (node_kind(trial->context, move->symbol) == NODE_PI) /* the type allows any string, and XML does not */
        content = leaf_make(trial->context, string_fresh(trial->context, STRING_NAME));
    return node_make(trial->context, move->symbol, content, random_tree(trial, move->children[1], room));
}

/* A document may have its attributes in any order, though its tree has them sorted. */
static Tree with_attributes_reversed(Context *context, Tree list) {
    if (!tree_children(context, list).size)
        return list;
    Tree rest = list;
    while (node_kind(context, tree_symbol(context, rest)) == NODE_ATTRIBUTE)
        rest = node_next(context, rest);
    if (rest == list)
        return node_make(context, tree_symbol(context, list),
                         with_attributes_reversed(context, node_content(context, list)),
                         with_attributes_reversed(context, node_next(context, list)));
    Tree reversed = with_attributes_reversed(context, rest);
    for (; list != rest; list = node_next(context, list))
        reversed = node_make(context, tree_symbol(context, list), node_content(context, list), reversed);
    return reversed;
}

/* The type of the model's outputs that stand for one real output. */
typedef struct {
    Trial *trial;
    Automaton *type;
    uint32_t any_string;
    bool is_too_large;
} Matcher;

static uint32_t string_state(Matcher *matcher, const char *string) {
    Context *context = matcher->trial->context;
    Symbol symbol = string_symbol(context, bytes_of(string));
    uint32_t state = automaton_add_state(matcher->type, NULL);
    automaton_add_transition(
        matcher->type,
        set_contains(matcher->trial->strings, symbol) ? symbol : string_fresh(context, string_class(string)),
        NULL, state);
    return state;
}

static const char *string_in(const Context *context, Tree node) {
    return symbol_string(context, tree_symbol(context, node_content(context, node)));
}

/* The text in any pieces. */
static uint32_t text_state(Matcher *matcher, Tree node, uint32_t next) {
    Context *context = matcher->trial->context;
    const char *text = string_in(context, node);
    uint32_t size = (uint32_t)strlen(text), after[MAX_TEXT + 1];
    matcher->is_too_large |= size > MAX_TEXT;
    if (matcher->is_too_large)
        return next;
    after[size] = next;
    for (uint32_t start = size; start-- > 0;) {
        after[start] = automaton_add_state(matcher->type, NULL);
        for (uint32_t end = start + 1; end <= size; end++) {
            uint32_t piece =
                string_state(matcher, arena_copy(matcher->type->arena, text + start, end - start));
            automaton_add_transition(matcher->type, tree_symbol(context, node), SPAN(piece, after[end]).at,
                                     after[start]);
        }
    }
    return after[0];
}

/* The attributes in any order, each perhaps also with other strings; a state for each set still to come. */
static uint32_t attributes_state(Matcher *matcher, const Tree *attributes, uint32_t count, uint32_t next) {
    Context *context = matcher->trial->context;
    uint32_t first = matcher->type->state_count;
    for (uint32_t missing = 0; missing < 1U << count; missing++)
        automaton_add_state(matcher->type, NULL);
    automaton_add_epsilon(matcher->type, next, first);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t value = string_state(matcher, string_in(context, attributes[i]));
        for (uint32_t missing = 0; missing < 1U << count; missing++) {
            Symbol name = tree_symbol(context, attributes[i]);
            automaton_add_transition(matcher->type, name, SPAN(value, first + (missing & ~(1U << i))).at,
                                     first + missing);
            automaton_add_transition(matcher->type, name, SPAN(matcher->any_string, first + missing).at,
                                     first + missing);
        }
    }
    return first + (1U << count) - 1;
}

static uint32_t list_state(Matcher *matcher, Tree list) {
    Context *context = matcher->trial->context;
    Tree attributes[MAX_ATTRIBUTES];
    uint32_t count = 0;
    for (; count < MAX_ATTRIBUTES && node_kind(context, tree_symbol(context, list)) == NODE_ATTRIBUTE;
         list = node_next(context, list))
        attributes[count++] = list;
    if (count)
        return attributes_state(matcher, attributes, count, list_state(matcher, list));
    Symbol symbol = tree_symbol(context, list);
    NodeKind kind = node_kind(context, symbol);
    if (kind == NODE_TEXT)
        return text_state(matcher, list, list_state(matcher, node_next(context, list)));
    uint32_t children[2] = {0};
    if (kind != NODE_NIL) {
        children[0] = kind == NODE_ELEMENT ? list_state(matcher, node_content(context, list))
                                           : string_state(matcher, string_in(context, list));
        children[1] = list_state(matcher, node_next(context, list));
    }
    uint32_t state = automaton_add_state(matcher->type, NULL);
    automaton_add_transition(matcher->type, symbol, children, state);
    return state;
}

typedef enum { MATCHED, MISSED, SKIPPED } Matching;

static Matching find_output(Trial *trial, Tree output, bool takes_unbounded) {
    Arena *arena = arena_new(trial->arena);
    Matcher matcher = {trial, automaton_new(arena), 0, false};
    matcher.any_string = automaton_add_state(matcher.type, NULL);
    for (uint32_t i = 0; i < trial->strings.size; i++)
        automaton_add_transition(matcher.type, trial->strings.at[i], NULL, matcher.any_string);
    automaton_add_final(matcher.type, list_state(&matcher, output));
    for (uint32_t state = 0; state < matcher.type->state_count && takes_unbounded; state++)
        automaton_add_transition(matcher.type, symbol_named(trial->context, XSLT_UNBOUNDED, 0), NULL, state);
    automaton_finish(matcher.type);
    Query query = {{&trial->machine, 1}, NULL, matcher.type, SEEK_INSIDE};
    Matching result = matcher.is_too_large                              ? SKIPPED
                      : query_run(arena, &query, trial->input, 0).found ? MATCHED
                                                                        : MISSED;
    arena_free(arena);
    return result;
}

static void report(const Trial *trial) {
    Text text = {.arena = trial->arena};
    text_printf(&text, "\nseed %u\n%s%s", trial->seed, trial->text.main, trial->text.imported);
    xml_write(&text, trial->input, XML_EXACT);
    text_put(&text, "\ngives what the model lacks:\n");
    xml_write(&text, trial->output, XML_EXACT);
    puts(text.at);
    CU_FAIL("an output of libxslt is not among the model's");
}

static void check_output(void *argument) {
    Trial *trial = argument;
    Context *context = trial->context;
    Matching exact = find_output(trial, trial->output, false);
    if (exact == MISSED && find_output(trial, trial->output, true) == MISSED)
        report(trial);
    trial->tally->exact += exact == MATCHED;
    trial->tally->unbounded += exact == MISSED;
    if (exact != MATCHED || trial->seed % 8)
        return;
    Tree stray = node_make(context, symbol_named(context, "o", 2),
                           leaf_make(context, symbol_named(context, XML_NIL, 0)), trial->output);
    trial->tally->strays += find_output(trial, stray, false) == MISSED;
}

static xmlDoc *open_imported(void *state, const xmlNode *from, const char *href) {
    (void)from;
    Trial *trial = state;
    return dom_read(trial->arena, sources_sealed(trial->arena, (Attachments){0}),
                    (Attachment){href, bytes_of(trial->text.imported)});
}

static void make_model(void *argument) {
    Trial *trial = argument;
    Arena *arena = trial->arena;
    bool namespaces = trial->seed % 3 == 0;
    trial->text = random_stylesheet(arena, &trial->random, namespaces);
    Attachment files[] = {{"imported.xsl", bytes_of(trial->text.imported)},
                          {"main.xsl", bytes_of(trial->text.main)}};
    Sources *sources = sources_sealed(arena, (Attachments){files, 2, 2});
    trial->dtd = dtd_from_text(arena, !namespaces ? PLAIN_DTD
                                                  : arena_printf(arena, "%s%s", NAMESPACE_DTD,
                                                                 trial->seed % 2 ? MORE_NAMESPACES : ""));
    trial->processor = processor_new(arena, sources, files[1], NULL, 0);
    const Stylesheet *sheet = stylesheet_parse(arena, dom_read(arena, sources, files[1]),
                                               &(XsltOptions){open_imported, trial, NULL, 0});
    strings_add_fresh(trial->context, 0);
    trial->strings = strings_all(arena);
    trial->type =
        dtd_input_type(arena, trial->dtd, symbol_named(trial->context, "a", 2), VIEW_XSLT, trial->strings);
    trial->smallest = automaton_smallest_trees(arena, trial->type);
    bool is_later_stage = trial->seed % 7 == 0;
    trial->machine = stylesheet_translate(arena, sheet, automaton_alphabet(arena, trial->type),
                                          is_later_stage ? NULL : trial->type)
                         .machine;
}

static void run_trial(void *argument) {
    Trial *trial = argument;
    if (!context_attempt(trial->context, EFFORT, make_model, trial))
        return;
    for (uint32_t i = 0; i < DOCUMENTS; i++) {
        trial->input = random_tree(trial, trial->type->finals.at[0], (uint32_t[]){6 + 5 * i});
        Job job = {i % 2 ? with_attributes_reversed(trial->context, trial->input) : trial->input,
                   .doctype = trial->dtd, .view = VIEW_XSLT, .max_steps = MAX_STEPS};
        trial->output = processor_run(trial->arena, trial->processor, job).output;
        if (trial->output != NONE && tree_size(trial->context, trial->output) <= MAX_OUTPUT &&
            !context_attempt(trial->context, EFFORT, check_output, trial))
            return;
    }
}

static void libxslt_writes_what_the_model_allows(Context *unused) {
    (void)unused;
    Tally tally = {0};
    uint32_t rounds = test_rounds(100);
    for (uint32_t seed = 1; seed <= rounds; seed++) {
        Context *context = context_new(); /* each stylesheet has its own strings */
        Trial trial = {context->arena, context, {seed}, seed, &tally, .input = NONE};
        if (!context_try(context, run_trial, &trial) && context->error.kind != ERROR_LIMIT) {
            printf("\nseed %u: %s\n%s%s", seed, context->error.message, trial.text.main, trial.text.imported);
            CU_FAIL("an error");
        }
        context_free(context);
    }
    printf("%u outputs found, %u unbounded, %u strays refused; ", tally.exact, tally.unbounded, tally.strays);
    CU_ASSERT(tally.exact > 3 * rounds);
    CU_ASSERT(tally.unbounded < tally.exact / 10);
    CU_ASSERT(tally.strays > rounds / 4);
}

/* libxslt takes some expressions that pass the limit for false, and goes on. */
static void a_run_that_is_cut_short_has_no_output(Context *context) {
    static const char SHEET[] =
        "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'>"
        "<x:template match='a'><o><x:apply-templates/><x:if test='/a/*[last()]'><e/></x:if></o></x:template>"
        "<x:template match='b[../b]'><e/></x:template></x:stylesheet>";
    Arena *arena = context->arena;
    const Processor *processor = processor_new(arena, sources_sealed(arena, (Attachments){0}),
                                               (Attachment){"main.xsl", bytes_of(SHEET)}, NULL, 0);
    Job job = {document_from_text(arena, "<a><b/><b/></a>", VIEW_XSLT), .view = VIEW_XSLT};
    Tree whole = processor_run(arena, processor, job).output, output = NONE;
    for (job.max_steps = 1; job.max_steps < MAX_STEPS && output == NONE; job.max_steps++)
        output = processor_run(arena, processor, job).output;
    CU_ASSERT(whole != NONE && job.max_steps > 2);
    CU_ASSERT_EQUAL(output, whole);
}

int main(void) {
    return RUN_SUITE(TEST(libxslt_writes_what_the_model_allows), TEST(a_run_that_is_cut_short_has_no_output));
}
