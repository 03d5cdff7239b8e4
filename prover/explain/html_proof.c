#include "prover/explain/html.h"

/* In one fold, or on the whole page. */
enum { MOST_STATES = 150, MOST_RULES = 8, MOST_FACTS = 300, MOST_ON_PAGE = 3000 };

static void put_rest(Text *page, uint64_t count, const char *one, const char *many) {
    if (count)
        html(page, "<span class=\"soft\">… %s</span>", label_count(page->arena, count, one, many));
}

static void put_right_side(Text *page, const NamedType *named, const Transition *transition) {
    Span children = transition_children(named->type, transition);
    html(page, "%s", label_symbol(page->arena, transition->symbol));
    for (uint32_t i = 0; i < min_u32(children.size, MOST_RULES); i++)
        html(page, "%s%s", i ? ", " : "(", label_state(page->arena, named, children.at[i]));
    html(page, "%s", children.size > MOST_RULES ? ", …)" : children.size ? ")" : "");
}

static void put_grammar_rule(Text *page, const NamedType *named, uint32_t state) {
    const Automaton *type = named->type;
    Span transitions = group_of(type->incoming, state), epsilons = group_of(type->epsilon_to, state);
    uint32_t count = transitions.size + epsilons.size;
    html(page, "%s%s → ", label_state(page->arena, named, state),
         set_contains(ids_span(type->finals), state) ? " (start)" : "");
    for (uint32_t i = 0; i < min_u32(count, MOST_RULES); i++) {
        if (i < transitions.size)
            put_right_side(page, named, &type->transitions.at[transitions.at[i]]);
        else
            html(page, "%s",
                 label_state(page->arena, named, type->epsilons.at[epsilons.at[i - transitions.size]].from));
        html(page, "%s", i + 1 < count ? " | " : "");
    }
    put_rest(page, count - min_u32(count, MOST_RULES), "more", "more");
    html(page, "\n");
}

static uint32_t put_type(Text *page, const NamedType *named, const char *title) {
    Arena *arena = page->arena;
    Span states = states_from_the_top(arena, named->type, MOST_STATES);
    if (named->subtrees || !states.size)
        return 0;
    html(page, "<details><summary>%s: %s, %s</summary><pre>", title,
         label_count(arena, named->type->state_count, "state", "states"),
         label_count(arena, (uint64_t)named->type->transitions.size + named->type->epsilons.size,
                     "transition", "transitions"));
    for (uint32_t i = 0; i < states.size; i++)
        put_grammar_rule(page, named, states.at[i]);
    put_rest(page, named->type->state_count - states.size, "more state", "more states");
    html(page, "</pre></details>\n");
    return states.size;
}

static const char *legend(const StepView *view) {
    if (view->some)
        return view->outside
                   ? "Each set on the right holds all the states of the next type that accept some result."
                   : "For each item on the right, there is a result that is in all of its states, or is that "
                     "tree.";
    return view->outside ? "For each result, some set on the right holds all the states of the next type "
                           "that accept it."
                         : "Each result is in all the states of some item on the right, or is that tree.";
}

/* Returns how many lines it wrote, which is at most `room` and one more. */
static uint32_t put_class(Text *page, const StepView *view, uint32_t state, uint32_t position,
                          uint32_t room) {
    Arena *arena = page->arena;
    Span classes = group_of(view->step->classes, state),
         facts = intern_row(&view->step->lists, classes.at[position]);
    if (!facts.size)
        return 0;
    html(page, "<b>%s</b>%s\n", label_state(arena, &view->in, state),
         classes.size > 1 ? arena_printf(arena, ", class %u of %u", position + 1, classes.size) : "");
    for (uint32_t i = 0; i < min_u32(facts.size, room); i++) {
        Fact fact = view->step->facts.at[facts.at[i]];
        html(page, "  %s ↦ %s\n", label_call(arena, view, fact.call, "·"),
             label_value(arena, view, fact.value));
    }
    return 1 + min_u32(facts.size, room);
}

static uint32_t put_facts(Text *page, const StepView *view) {
    Span states = states_from_the_top(page->arena, view->in.type, MOST_STATES);
    uint32_t lines = 0, classes = 0;
    html(page,
         "<details><summary>%s</summary>\n<p class=\"soft\">A fact gives a call on any tree of the class, "
         "and what it "
         "returns. %s</p><pre>",
         label_step_size(page->arena, view), legend(view));
    for (uint32_t i = 0; i < states.size; i++)
        for (uint32_t j = 0; j < group_of(view->step->classes, states.at[i]).size && lines < MOST_FACTS;
             j++, classes++)
            lines += put_class(page, view, states.at[i], j, MOST_FACTS - lines);
    if (lines > MOST_FACTS)
        html(page, "  <span class=\"soft\">…</span>\n");
    put_rest(page, step_class_count(view) - classes, "more class", "more classes");
    html(page, "</pre></details>\n");
    return lines;
}

void html_proof(Text *page, const Explanation *explanation) {
    if (!explanation->chains.size)
        return;
    html(page, "<h2>Proof</h2>\n");
    uint32_t lines = put_type(page, &explanation->from, "The input type");
    lines += put_type(page, &explanation->to, "The output type");
    for (const ChainView *chain = explanation->chains.at; chain <= &LAST(explanation->chains); chain++) {
        html(page, "<h3>%s</h3>\n<ol>\n", explain_purpose(chain->purpose));
        for (uint32_t i = 0; i < chain->steps.size; i++) {
            const StepView *view = &chain->steps.at[i];
            html(page, "<li>%s <span class=\"soft\">%s</span>\n", explain_step(explanation, chain, i),
                 label_reading(view));
            if (lines >= MOST_ON_PAGE)
                html(page, "<p class=\"soft\">%s</p>\n", label_step_size(page->arena, view));
            else
                lines += put_facts(page, view);
            if (lines < MOST_ON_PAGE && i + 1 < chain->steps.size)
                lines +=
                    put_type(page, &view->out, arena_printf(page->arena, "The inferred type T%u", i + 1));
            html(page, "</li>\n");
        }
        html(page, "</ol>\n");
    }
    if (explain_omission(explanation))
        html(page, "<p class=\"soft\">%s</p>\n", explain_omission(explanation));
}
