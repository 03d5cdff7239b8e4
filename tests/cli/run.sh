#!/bin/bash
# run and infer.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/support/examples.sh
source "$root/tests/support/examples.sh"

expect 0 treecert run double.tt pred.tt --from 'term:s(z)'
prints 's(z)'
expect 1 treecert run pred.tt --from term:z
[[ ! -s out ]] || fail "no output should print nothing"
expect 1 treecert run pred.tt --from empty.type --all --json
json '.outputs == [] and .complete'
expect 0 treecert run pred.tt --from nat.type
prints z

expect 0 treecert run pred.tt --from nat.type --all --limit 3
prints z 's(z)' 's(s(z))'
expect 0 treecert run bits.tt --from 'term:s^5(z)' --all --json
json '.complete and (.outputs | length) == 32 and (.outputs | unique | length) == 32'
expect 0 treecert run bits.tt --from nat.type --all
[[ $(sort -u out | wc -l) == 1000 ]] || fail "not 1000 distinct outputs"
says '--limit raises that'
expect 2 treecert run bits.tt --from nat.type --all --limit 0

# The list ends, though the inputs do not.
echo 'model top-down  q(z) -> a  q(s(_)) -> b' >two.tt
expect 0 treecert run two.tt --from nat.type --all
prints a b

# A huge output reads back, or is refused.
expect 0 treecert run fork.tt --from 'term:s^100(z)'
cp out huge.tree
certified PROVED member fork.tt --from 'term:s^100(z)' --to huge.tree
expect 0 treecert run power.tt --from 'term:s^16(z)'
prints 's^65536(z)'
expect 3 treecert run power.tt --from 'term:s^40(z)'
says 1099511627777

expect 0 treecert run pending.tt --from list.xml
prints '<list><item id="a">café &amp; cake</item></list>'
expect 0 treecert run --from - --all <<<$'<a>one\ntwo</a>'
prints '<a>one&#10;two</a>'
expect 0 treecert run pending.tt --from list.dtd --all --limit 5
[[ $(grep -c '^<list' out) == 5 ]] || fail "not five documents"

# Few nodes can still be too much text.
echo 'model top-down  q(a($x, _)) -> a(q($x), q($x))  q(%text($s, _)) -> %text(q($s), nil)  q(*) -> *' >swell.tt
printf '%s%0100000d%s\n' "$(printf '<a>%.0s' {1..16})" 0 "$(printf '</a>%.0s' {1..16})" >long.xml
expect 0 treecert run swell.tt --from long.xml
says 'written as a tree'
(($(wc -c <out) < 1000000)) || fail "the output has $(wc -c <out) bytes"
printf 'List -> nil | cons("%01000000d", List)\n' 0 >long.type
echo 'model top-down  q(cons($x, $y)) -> p(q($x), q($y)) | r(q($x), q($y))  q(*) -> *' >tag.tt
expect 3 bash -c 'treecert run tag.tt --from long.type --all >/dev/null'
says 'give --limit to go on'
expect 2 bash -c 'treecert run double.tt --from term:z >/dev/full'
says 'cannot write'

same_type() {
    certified PROVED typecheck --from "$1" --to "$2"
    certified PROVED typecheck --from "$2" --to "$1"
}

expect 0 treecert infer pred.tt --to even.type --some -o some.timbuk
grep -q '^Transitions' some.timbuk || fail "not Timbuk"
same_type some.timbuk odd.type
expect 0 treecert infer pred.tt --to even.type
cp out all.type
echo 'Fit -> z | Odd  Odd -> s(z) | s(s(Odd))' >fit.type
same_type all.type fit.type
expect 0 treecert infer pred.tt --from even.type --to even.type --json
jq -r .type out >within.type
same_type within.type term:z
expect 0 treecert infer double.tt --to odd.type --json
json '.empty and .format == "native" and .warnings == ["the inferred type is empty"]'
expect 0 treecert infer pending.tt --from list.dtd --to list.dtd -o safe.type
certified PROVED typecheck pending.tt --from safe.type --to list.dtd
expect 2 treecert infer pred.tt --to even.type -o even.type
