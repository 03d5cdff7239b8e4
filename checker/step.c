/* The three conditions on a step, in the order of docs/proof-rule.md. */
#include "step.h"

static void check_entry(Step *step, uint32_t class, Table *checked);
static void check_facts(Step *step, uint32_t list, uint32_t source, bool in_order);

static uint32_t take_class(Step *step, Span *cover, uint32_t state) {
    Span classes = step->classes[state];
    return classes.at[take_below(step->check, cover, classes.size, "no such class")];
}

/* Condition 1: each transition and each epsilon names a class for each choice of classes. */
static void check_cover(Check *check, Step *step) {
    Span cover = step->text->arrays[COVER], epsilon_cover = step->text->arrays[EPSILON_COVER];
    Choices children = {0};
    Table checked = {0};
    for (uint32_t at = 0, rank = 0; at < step->in->transitions.size; at += rank + 2) {
        step->transition = step->in->transitions.at + at;
        rank = check->symbols[step->transition[0]].rank;
        for (uint32_t child = 1; child <= rank; child++)
            APPEND(check, children.options, step->classes[step->transition[child]]);
        for (; next_choice(check, &children); step->entry.size = 0) {
            uint32_t class = take_class(step, &cover, step->transition[rank + 1]);
            push(check, &step->entry, take_below(check, &cover, step->lists.size, "no such list of lemmas"));
            push_all(check, &step->entry, ids_from(children.chosen, 0));
            check_entry(step, class, &checked);
        }
    }
    for (Span epsilons = step->in->epsilons; epsilons.size;) {
        Span sources = step->classes[take(check, &epsilons)];
        for (uint32_t target = take(check, &epsilons), i = 0; i < sources.size; i++)
            check_facts(step, take_class(step, &epsilon_cover, target), sources.at[i], false);
    }
    require(check, !cover.size && !epsilon_cover.size, "the cover has entries left over");
}

/* Equal entries are checked once, unless guards look at the states too, or few are equal, as in a tree. */
static void check_entry(Step *step, uint32_t class, Table *checked) {
    push_all(step->check, &step->entry, (Span){(uint32_t[]){step->transition[0], class}, 2});
    uint32_t known = checked->rows.size;
    if (step->trees || step->in->is_tree || intern(step->check, checked, ids_from(step->entry, 0)) == known) {
        check_facts(step, step->entry.at[0], NONE, step->quantifier == SOME);
        check_facts(step, class, NONE, false);
    }
}

/* Condition 2: each fact of a list follows from the rules, or across an epsilon from the list `source`. */
static void check_facts(Step *step, uint32_t list, uint32_t source, bool in_order) {
    Check *check = step->check;
    for (Span facts = step->lists.at[list]; facts.size && list != source; check->fact = NONE) {
        spend(check, 16);
        check->fact = take(check, &facts);
        step->fact = &step->facts.at[check->fact];
        step->lemmas_below = in_order ? check->fact : NONE;
        Span call = row_of(&step->calls, &step->fact->call);
        uint32_t found = source == NONE ? evaluate_rules(step, call) : answer(step, call, source, NONE);
        bool follows = step->quantifier == ALL ? value_at_most(step->out, found, step->fact->value)
                                               : value_at_most(step->out, step->fact->value, found);
        require(check, follows, source == NONE ? "a fact does not follow" : "a fact fails on an epsilon");
    }
}

static bool has_root_fact(Step *step, uint32_t list) {
    bool wants_goal = step->quantifier == SOME;
    for (Span facts = step->lists.at[list]; facts.size; spend(step->check, 4)) {
        Fact fact = step->facts.at[take(step->check, &facts)];
        if (fact.call == step->machine->start && has_goal(step->out, fact.value) == wants_goal)
            return true;
    }
    return false;
}

/* Condition 3: each class of a final state has a fact for the start state that says what the step claims. */
static void check_root(Check *check, Step *step) {
    for (Span finals = step->in->finals; finals.size;)
        for (Span classes = step->classes[take(check, &finals)]; classes.size;)
            require(check, has_root_fact(step, take(check, &classes)), "a root fact is missing");
}

void check_step(Check *check, Step *step, Side side) {
    bool all = step->quantifier == ALL;
    step->out->fewer_is_higher = all == (side == IN);
    step->out->merge = step->text->flags & STEP_MERGE;
    require(check, step->text->flags <= (STEP_MERGE | STEP_DECIDE), "a step has an unknown flag");
    require(check, all || !step->machine->approximate, "a step under SOME is on an approximate stage");
    require(check, all || !step->out->merge, "a step under SOME merges members");
    require(check, all || !step->text->arrays[COPIES].size, "a step under SOME has bounds on copies");
    step->constants = allocate(check, step->machine->expressions.size, sizeof *step->constants);
    if (step->text->flags & STEP_DECIDE && step->machine->has_guards)
        step->trees = fold_trees(check, step->in, number_tree, &(Table){0});
    if (step->text->arrays[COPIES].size)
        read_copies(check, step, step->text->arrays[COPIES]);
    read_facts_and_classes(check, step);
    check_cover(check, step);
    check_root(check, step);
}
