/* What is worked out once of a parsed stylesheet. */
#include "format/xslt/stylesheet.h"

#include <stdlib.h>

static int compare_rules(const void *left, const void *right) {
    const TemplateRule *a = left, *b = right;
    if (a->mode != b->mode || a->precedence != b->precedence)
        return span_compare(SPAN(a->mode, b->precedence), SPAN(b->mode, a->precedence));
    if (a->pattern.priority != b->pattern.priority)
        return a->pattern.priority > b->pattern.priority ? -1 : 1;
    return span_compare(SPAN(b->template, a->pattern.test), SPAN(a->template, b->pattern.test));
}

static const TemplateRule *first_rule_from(const Stylesheet *sheet, uint32_t mode) {
    uint32_t low = 0, high = sheet->rules.size;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (sheet->rules.at[middle].mode < mode)
            low = middle + 1;
        else
            high = middle;
    }
    return sheet->rules.at + low;
}

TemplateRules stylesheet_rules(const Stylesheet *sheet, uint32_t mode) {
    return (TemplateRules){first_rule_from(sheet, mode), first_rule_from(sheet, mode + 1)};
}

uint32_t stylesheet_effects(const Stylesheet *sheet, uint32_t first) {
    return first == NONE ? 0 : sheet->instructions.at[first].effects;
}

uint32_t stylesheet_named_body(const Stylesheet *sheet, uint32_t name) {
    uint32_t template = map_get(&sheet->named_templates, name, 0);
    return template == NONE ? NONE : sheet->templates.at[template].body;
}

static void find_variables(Stylesheet *sheet, Instruction *instruction, Ids *found) {
    uint32_t expressions[] = {instruction->select, instruction->name, instruction->space};
    uint32_t lists[] = {instruction->body, instruction->other, instruction->next};
    found->size = 0;
    for (uint32_t i = 0; i < COUNT_OF(lists); i++) {
        if (expressions[i] != NONE)
            ids_append(sheet->arena, found, sheet->xpaths.all.at[expressions[i]].variables);
        Span read = lists[i] == NONE ? EMPTY_SPAN : sheet->instructions.at[lists[i]].variables;
        for (uint32_t j = 0; j < read.size; j++)
            if (instruction->kind != DO_VARIABLE || read.at[j] != instruction->target)
                PUSH(sheet->arena, *found, read.at[j]);
    }
    ids_make_set(found);
    context_spend(arena_context(sheet->arena), found->size);
    instruction->variables = arena_span(sheet->arena, ids_span(*found));
}

static uint32_t copy_effects(const XPath *select) {
    if (select->yields < YIELDS_NODES)
        return WRITES_TEXT;
    return select->kind == XP_CONTEXT ? WRITES_CONTEXT : WRITES_ANYTHING;
}

static uint32_t writes_of(const Stylesheet *sheet, const Instruction *instruction) {
    uint32_t inner = stylesheet_effects(sheet, instruction->body);
    switch (instruction->kind) {
    case DO_NOTHING:
    case DO_VARIABLE:
    case DO_PARAMETER:
    case DO_ARGUMENT:
    case DO_TERMINATE:
        return 0;
    case DO_TEXT:
    case DO_NUMBER:
        return instruction->flags & IS_UNESCAPED ? WRITES_ANYTHING : WRITES_TEXT;
    case DO_ATTRIBUTE:
    case DO_USE_SET:
        return WRITES_ATTRIBUTES;
    case DO_COPY:
        return WRITES_CONTEXT;
    case DO_COPY_OF:
        return copy_effects(&sheet->xpaths.all.at[instruction->select]);
    case DO_IF:
        return inner | stylesheet_effects(sheet, instruction->other);
    case DO_FOR_EACH:
        return inner & WRITES_CONTEXT ? WRITES_ANYTHING : inner & WRITES_ANYTHING;
    case DO_CALL:
        return stylesheet_effects(sheet, stylesheet_named_body(sheet, instruction->target));
    default:
        return WRITES_ANYTHING;
    }
}

/* A position that only goes into text is not worth following. */
static uint32_t tests_of(const Stylesheet *sheet, const Instruction *instruction) {
    uint32_t inner = stylesheet_effects(sheet, instruction->other);
    if (instruction->kind != DO_FOR_EACH)
        inner |= stylesheet_effects(sheet, instruction->body);
    uint32_t tests = inner & (TESTS_POSITION | TESTS_LAST);
    if (instruction->select == NONE || instruction->kind == DO_TEXT || instruction->kind == DO_NUMBER)
        return tests;
    uint32_t reads = sheet->xpaths.all.at[instruction->select].reads;
    return tests | (reads & READS_POSITION ? TESTS_POSITION : 0U) | (reads & READS_LAST ? TESTS_LAST : 0U);
}

static bool spread_effects(Stylesheet *sheet) {
    bool grew = false;
    context_spend(arena_context(sheet->arena), sheet->instructions.size);
    for (uint32_t i = sheet->instructions.size; i-- > 0;) {
        Instruction *instruction = &sheet->instructions.at[i];
        uint32_t effects = writes_of(sheet, instruction) | tests_of(sheet, instruction) |
                           stylesheet_effects(sheet, instruction->next);
        grew |= (effects & ~instruction->effects) != 0;
        instruction->effects |= effects;
    }
    return grew;
}

void stylesheet_analyse(Stylesheet *sheet) {
    RESERVE(sheet->arena, sheet->rules, 1);
    for (uint32_t i = 0; i < sheet->rules.size; i++)
        sheet->rules.at[i].precedence =
            sheet->precedences.at[sheet->templates.at[sheet->rules.at[i].template].level];
    qsort(sheet->rules.at, sheet->rules.size, sizeof *sheet->rules.at, compare_rules);
    Ids found = {0};
    for (uint32_t i = sheet->instructions.size; i-- > 0;)
        find_variables(sheet, &sheet->instructions.at[i], &found);
    while (spread_effects(sheet))
        continue;
}
