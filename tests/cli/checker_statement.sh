#!/bin/bash
# A fixture for each of the checker's conditions on a statement.
# shellcheck source=tests/support/fixture.sh
source "$(dirname "$0")/../support/fixture.sh"

# The input type has no final state, so a proof with no facts fits any machine.
from='[1 [] [0 0  1 0  2 0 0] []]' sets='[]' values='[]' calls='[]' facts='[]' lists='[0]' classes='[1 0]'
cover='[0 0  0 0  0 0]'
accepted

# The claim and the symbols.
claim='[3 false nil]' rejects "the claim is of an unknown kind"
claim='[1 false 0]' rejects "only a typecheck has options"
claim='[2 false nil]' verdict=1 to='[1 [0] [1 0] []]' accepted
claim='[2 false nil]' verdict=1 rejects "a member is no tree"
claim='[2 false nil]' verdict=1 to='[1 [0] [1 0] []]' fresh='[1]' rejects "a member is no tree"
names='["a" #a26200 "g"]' rejects "a name holds a NUL byte"
names='["b" "a" "g"]' rejects "symbols are out of order"
names='["a" "a" "g"]' rejects "symbols are out of order"
names='["a" "b" "b"]' accepted
names='["a" "b" "g" "h"]' ranks='[0 0 1 0]' rejects "a symbol is not used"
fresh='[1 0]' rejects "the fresh symbols are no set of symbols"
fresh='[3]' malformed "the fresh symbols are no set of symbols"
fresh='[2]' rejects "a fresh symbol is not a leaf"

# Types.
to='[2 [1 0] [1 0] []]' rejects "the final states are no set"
to='[1 [1] [1 0] []]' malformed "the final states are no set"
to='[1 [0] [3 0] []]' malformed "no such symbol"
to='[1 [0] [2 1 0] []]' malformed "no such state of a type"
to='[1 [0] [2 0 0  1 0] []]' rejects "transitions are out of order"
to='[1 [0] [1 0  1 0] []]' rejects "transitions are out of order"
to='[1 [0] [1 0] [0 1]]' malformed "no such state in an epsilon"
to='[1 [0] [1 0] [0 0]]' rejects "an epsilon leads from a state to itself"
to='[2 [0] [1 0] [1 0  0 1]]' rejects "epsilons are out of order"

# Machines.
start=1 rejects "the start state is not fit to start"
states='[1 1]' expressions='[0 1]' rules='[0 0 2 0 0 0 0]' rejects "the start state is not fit to start"
states='[0 0]' expressions='[5 0]' rules='[0 0 2 0 0 0 0]' rejects "the start state is not fit to start"

# with_body EXPRESSION...: a machine with one rule, for g, whose body is the last of them.
with_body() {
    expressions="[$*]" rules="[0 0 2 0 0 0 $(($# - 1))]"
}
with_body '7 1 0' && malformed "an expression is of an unknown kind"
with_body '0 3' && malformed "no such symbol in an expression"
with_body '3 1 0' && malformed "no such state in an expression"
with_body '0 2 0' && malformed "an operand is not an earlier expression"
with_body '0 1' '5 1 0' && rejects "a tuple has one component"
with_body '5 0' '0 2 0' && rejects "an operand has the wrong width"
with_body '5 0' '6 1 1 0' && rejects "an operand has the wrong width"
with_body '0 1' '2 0' '4 0 0 1' && accepted
with_body '0 1' '2 1' '4 0 0 1' && rejects "a let's body has an unbound variable"
with_body '0 1' '2 0' '4 1 0 1' && rejects "a rule has an unbound variable"
with_body '2 0' && rejects "a rule has an unbound variable"
with_body '0 1' '0 1' '6 1 2 0 1' && rejects "expressions are out of order"
with_body '0 1' '0 0' '6 1 2 0 1' && rejects "expressions are out of order"
with_body '0 0' '0 2 0' '3 0 1' '6 1 2 1 2' && rejects "expressions are out of order"
with_body '0 0' '0 1' && rejects "an expression is not used"
with_body '5 0' && rejects "a rule's body has the wrong width"
with_body '3 0 2' && rejects "a rule calls on a child that does not exist"
with_body '1 0' && rejects "a rule copies a symbol of another rank"
with_body '1 0' '1 1 0' && rejects "copies differ in rank"
expressions='[1 0]' rules='[0 2 0 0 0 0 0]' rejects "a rule copies a symbol of another rank"
mapfile -t tower < <(echo '0 1' && seq -f '0 2 %g' 0 511)
with_body "${tower[@]:0:512}" && accepted
with_body "${tower[@]}" && rejects "an expression is deeper than 512"

expressions='[0 1]'
rules='[1 0 0 0 0 0 0]' malformed "no such state in a rule"
rules='[0 0 3 0 0 0 0]' malformed "no such symbol in a rule"
rules='[0 0 0 0 0 0 1]' malformed "no such expression in a rule"
rules='[0 3 0 0 0 0 0]' malformed "a rule has an unknown match"
rules='[0 2 1 0 0 0 0]' rejects "a rule has an unknown match"
rules='[0 1 2 2 0 1 0]' accepted
rules='[0 1 2 3 0 1 0]' rejects "a guard is of an unknown kind"
rules='[0 1 2 1 1 0 0]' rejects "a guard is malformed"
rules='[0 1 2 1 0 2 0]' rejects "a guard is malformed"
rules='[0 1 2 0 0 1 0]' rejects "a guard is malformed"
rules='[0 0 1 0 0 0 0  0 0 0 0 0 0 0]' rejects "rules are out of order"
