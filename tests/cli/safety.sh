#!/bin/bash
# Limits, interruptions, terminals, and the files that a command must leave alone.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/support/examples.sh
source "$root/tests/support/examples.sh"

claim=(typecheck double.tt --from nat.type --to even.type)
certified PROVED "${claim[@]}"
[[ $(stat -c %a config/treecert/key.pem) == 600 ]] || fail "others can read the key"
expect 0 treecert-check last.cert --trust config/treecert/key.pub

ln -s nat.type link.type
for precious in double.tt ./nat.type link.type config/treecert/key.{pem,pub}; do
    before=$(cksum <"$precious")
    expect 2 treecert "${claim[@]}" -o "$precious"
    expect 2 treecert "${claim[@]}" -o fine.cert --counterexample "$precious"
    [[ $(cksum <"$precious") == "$before" ]] || fail "$precious has changed"
done
expect 2 treecert "${claim[@]}" -o both --counterexample ./both
expect 2 treecert "${claim[@]}" -o -
for unwritable in missing/x.cert . /dev/full; do
    expect 2 treecert "${claim[@]}" -o "$unwritable"
    never_says PROVED
done
expect 2 treecert "${claim[@]}" --key missing.pem

# Each exception needs a proof of its own, so this claim takes longer than any test.
endless=(typecheck pred.tt --from nat.type --to even.type --max-exceptions 1000000000 -o kept/old.cert)
mkdir kept
echo old >kept/old.cert
expect 3 treecert "${endless[@]}" --timeout 0.2
says 'UNKNOWN - the time limit'
expect 3 treecert "${endless[@]}" --memory 1 --json
json '.verdict == "UNKNOWN" and (.reason | test("memory"))'

# on_terminal CODE ARGUMENT...
on_terminal() {
    TERM=xterm expect "$1" script -qec "exec env --default-signal=INT treecert ${*:2}" /dev/null
}

unset NO_COLOR
on_terminal 0 "${claim[@]}" </dev/null
says $'\e[1;32mPROVED'
NO_COLOR=1 on_terminal 0 "${claim[@]}" </dev/null
never_says $'\e'

press_ctrl_c_after_progress() {
    until grep -qE '[0-9] s, [0-9]+ MB|UNKNOWN' out; do sleep 0.1; done
    printf '\003'
}

on_terminal 130 "${endless[@]}" --timeout 300 < <(press_ctrl_c_after_progress)
[[ $(ls -A kept) == old.cert && $(<kept/old.cert) == old ]] || fail "the old certificate was not left alone"
expect 3 treecert "${endless[@]}" --timeout 1.3
never_says $'\e'

# Users' text stays text.
hostile=$'a\e[2J"\nPROVED.type'
cp nat.type "$hostile"
expect 1 treecert typecheck --from "$hostile" --to even.type
never_says $'\e'
! grep -q ^PROVED out || fail "a name has started a line"
expect 1 treecert typecheck --from "$hostile" --to even.type --json
json '.verdict == "REFUTED"'
expect 2 treecert run --from $'missing\e[2J.tree'
never_says $'\e'
