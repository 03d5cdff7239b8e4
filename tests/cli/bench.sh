#!/bin/bash
# The benchmark keeps working: at toy sizes, it fills its tables and skips what is absent. No time is judged.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
unset VATA VATA_AUTOMATA
export BENCH_RUNS=1 BENCH_PARAGRAPHS=100 BENCH_SIZE=5 BENCH_ENTRIES=300

expect 0 "$root/tests/bench/run" "$build" inclusion page scaling archive
[[ ! -s err ]] || fail "$(cat err)"
says 'Skipped: VATA'
for row in 'treecert member' 'Two stages, 2\^n garbage \| REFUTED' add; do
    grep -qE "^\| $row( \| [0-9.]+){3,} \|$" out || fail "no figures for $row in: $(cat out)"
done
expect 2 "$root/tests/bench/run" "$build" unknown
