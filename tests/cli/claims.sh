#!/bin/bash
# typecheck and member: each claim with each verdict, and what the report shows.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/support/examples.sh
source "$root/tests/support/examples.sh"

certified PROVED typecheck double.tt --from nat.type --to even.type --total
never_says warning
certified REFUTED typecheck double.tt pred.tt --from nat.type --to even.type --counterexample input.tree
[[ $(<input.tree) == 's(z)' ]] || fail "the counterexample is $(<input.tree)"
says 'After double.tt:'
says 'Output of pred.tt:'
says 'fault at'
certified REFUTED typecheck double.tt pred.tt --from input.tree --to even.type --json
json '.verdict == "REFUTED" and .claim == "typecheck" and .input == "s(z)" and .outputs == ["s(s(z))", "s(z)"]'
json '(.faults | length) == 1 and .faults[0].output == "s(z)" and .assumes_run == false'
expect 1 treecert-check last.cert --statement "$(jq -r .statement out)"

certified PROVED typecheck double.tt --from nat.type --never odd.type --counterexample none.tree
[[ ! -e none.tree ]] || fail "a proof has a counterexample"
certified REFUTED typecheck pred.tt --from nat.type --never odd.type
certified PROVED typecheck --from even.type --to nat.type
certified REFUTED typecheck --from nat.type --to even.type

certified PROVED typecheck power.tt --from nat.type --to even.type --max-exceptions 3 --json
json '.exceptions == ["s(z)"]'
certified REFUTED typecheck pred.tt --from nat.type --to even.type --max-exceptions 2 --json
json '.exceptions | unique | length == 3'

certified PROVED member double.tt --from nat.type --to 'term:s^4(z)' --json
json '.claim == "member" and .input == "s(s(z))"'
certified REFUTED member double.tt --from nat.type --to 'term:s^5(z)'
certified PROVED member bits.tt --from 'term:s(s(z))' --to 'term:one(zero(end))'
certified PROVED member --from list.dtd --to list.xml

# Vacuous verdicts.
certified PROVED typecheck double.tt --from empty.type --to odd.type
says 'warning: the input type empty.type is empty'
certified PROVED typecheck pred.tt --from nat.type --to nat.type --json
json '.warnings[0] | test("no output.*: z$")'
certified REFUTED typecheck pred.tt --from nat.type --to nat.type --total
says 'has no output'

# XML.
certified REFUTED typecheck pending.tt --from list.dtd --to list.dtd --counterexample input.xml
says '<list/>'
says 'expected: <item>'
says 'note: '
expect 0 xmllint --noout --dtdvalid list.dtd input.xml
certified REFUTED typecheck pending.tt --from input.xml --to list.dtd

# Trees too large for the screen, or for memory.
certified REFUTED typecheck fork.tt --from 'term:s^900(z)' --to term:tip
(($(wc -c <out) < 20000)) || fail "the report has $(wc -c <out) bytes"
certified REFUTED typecheck power.tt --from 'term:s^60(z)' --to odd.type
says 'too large to show'
certified PROVED member double.tt --from 'term:s^500000(z)' --to 'term:s^1000000(z)'

# With no stage the search follows s, where one state fits at a time; yet the small counterexample is shown.
printf 'T -> n(N) | g(B)\nN -> z | s(N)\nB -> b\n' >two-ways.type
{
    printf 'T -> n(N600) | h(B1, B2)\nB1 -> b\nB2 -> b\nN0 -> z\n'
    for i in {1..600}; do echo "N$i -> s(N$((i - 1)))"; done
    for i in {0..599}; do echo "T -> n(N$i)"; done
} >short-chains.type
certified REFUTED typecheck --from two-ways.type --to short-chains.type
says '  g(b)'

# The same claim gives the same bytes.
certified PROVED typecheck double.tt --from nat.type --to even.type
expect 0 treecert typecheck double.tt --from nat.type --to even.type -o again.cert
cmp last.cert again.cert
