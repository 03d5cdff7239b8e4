/* The three conditions on a step, in the order of docs/proof-rule.md. */
#include "step.h"

static void check_facts(Step *step, uint32_t class, Table *checked);
static void check_epsilon_facts(Step *step, uint32_t source, uint32_t class);

static uint32_t take_class(Step *step, Span *cover, uint32_t state) {
    Span classes = step->classes[state];
    return classes
        .at[take_below(step->context, cover, classes.size, "the cover names no class of the target")];
}

/* Condition 1: each transition and each epsilon names a class for each choice of classes. */
static void check_cover(Step *step, Span cover, Span epsilon_cover) {
    Context *context = step->context;
    Choices children = {0};
    Table checked = {0};
    for (uint32_t at = 0, rank = 0; at < step->in->transitions.size; at += rank + 2) {
        step->transition = step->in->transitions.at + at;
        rank = step->symbols.at[step->transition[0]].rank;
        clear_choices(&children);
        for (uint32_t child = 1; child <= rank; child++)
            add_options(context, &children, step->classes[step->transition[child]]);
        for (; next_choice(context, &children); step->entry.size = 0) {
            uint32_t class = take_class(step, &cover, step->transition[rank + 1]);
            push(context, &step->entry,
                 take_below(context, &cover, step->lists.size, "a list of lemmas does not exist"));
            push_all(context, &step->entry, ids_from(&children.chosen, 0));
            check_facts(step, class, &checked);
        }
    }
    for (Span epsilons = step->in->epsilons; epsilons.size;) {
        Span sources = step->classes[take(context, &epsilons)];
        for (uint32_t target = take(context, &epsilons), i = 0; i < sources.size; i++)
            check_epsilon_facts(step, sources.at[i], take_class(step, &epsilon_cover, target));
    }
    require(context, !cover.size && !epsilon_cover.size, "the cover has entries left over");
}

/* Checks a fact by the rules, or where `source` is a list, by the facts in it. */
static void check_fact(Step *step, uint32_t number, uint32_t source) {
    step->context->fact = number;
    step->fact = &step->facts.at[number];
    Span call = row_of(&step->calls, &step->fact->call);
    spend(step->context, 16);
    uint32_t found = source == NONE ? evaluate_rules(step, call) : answer(step, call, source, NONE);
    bool follows = step->quantifier == ALL ? value_at_most(step->values, found, step->fact->value)
                                           : value_at_most(step->values, step->fact->value, found);
    require(step->context, follows,
            source == NONE ? "a fact does not follow from the rules"
                           : "a fact does not follow across an epsilon");
    step->context->fact = NONE;
}

/* Condition 2: the lemmas and the facts of the class follow. Equal entries are checked once, except where
 * guards look at the states too, and in a tree, where few are equal. */
static void check_facts(Step *step, uint32_t class, Table *checked) {
    if (!step->trees && !step->in->is_tree) {
        push_all(step->context, &step->entry, (Span){(uint32_t[]){step->transition[0], class}, 2});
        uint32_t known = checked->rows.size;
        if (intern(step->context, checked, ids_from(&step->entry, 0)) < known)
            return;
    }
    Span lemmas = step->lists.at[step->entry.at[0]], facts = step->lists.at[class];
    for (uint32_t i = 0; i < lemmas.size; i++) {
        step->lemmas_below = step->quantifier == SOME ? lemmas.at[i] : NONE;
        check_fact(step, lemmas.at[i], NONE);
    }
    step->lemmas_below = NONE;
    for (uint32_t i = 0; i < facts.size; i++)
        check_fact(step, facts.at[i], NONE);
}

static void check_epsilon_facts(Step *step, uint32_t source, uint32_t class) {
    for (uint32_t i = 0; source != class && i < step->lists.at[class].size; i++)
        check_fact(step, step->lists.at[class].at[i], source);
}

static bool is_root(Step *step, Span facts) {
    spend(step->context, 4 * (uint64_t)facts.size);
    for (uint32_t i = 0; i < facts.size; i++) {
        const Fact *fact = &step->facts.at[facts.at[i]];
        if (fact->call == step->machine->start &&
            has_goal(step->values, fact->value) == (step->quantifier == SOME))
            return true;
    }
    return false;
}

/* Condition 3: each class of a final state has a fact for the start state that says what the step claims. */
static void check_root(Step *step) {
    for (uint32_t i = 0; i < step->in->finals.size; i++) {
        Span classes = step->classes[step->in->finals.at[i]];
        for (uint32_t j = 0; j < classes.size; j++)
            require(step->context, is_root(step, step->lists.at[classes.at[j]]),
                    "a class of a final state has no root fact");
    }
}

void check_step(Step *step, RawStep raw, Sets *out, Side side) {
    Context *context = step->context;
    bool all = step->quantifier == ALL;
    require(context, raw.flags <= (STEP_MERGE | STEP_DECIDE), "a step has an unknown flag");
    require(context, all || !step->machine->approximate, "a step under SOME is on an approximate stage");
    require(context, all || !(raw.flags & STEP_MERGE), "a step under SOME merges members");
    require(context, all || !raw.copies.size, "a step under SOME has bounds on copies");
    step->values = new_values(out, all == (side == IN), raw.flags & STEP_MERGE);
    step->constants = allocate(context, step->machine->expressions.size, sizeof *step->constants);
    if (raw.flags & STEP_DECIDE && step->machine->has_guards)
        step->trees = fold_trees(context, step->symbols, step->in, number_tree, &(Table){0});
    if (raw.copies.size)
        read_copies(step, raw.copies);
    read_facts_and_classes(step, raw);
    check_cover(step, raw.cover, raw.epsilon_cover);
    check_root(step);
}
