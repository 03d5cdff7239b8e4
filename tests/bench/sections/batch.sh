#!/bin/bash
# The batch of docs/batch.md, on one core and on two.
# shellcheck source=tests/bench/measure.sh
source "$(dirname "$0")/../measure.sh"

heading 'A batch of claims'
need parallel
cp "$root"/certs/xhtml/*.tt "$bench"/xhtml/*.tt .
for stage in *.tt; do
    for from in xhtml1-strict xhtml1-transitional xhtml11; do
        for to in xhtml1-strict xhtml1-transitional; do
            echo "typecheck $stage --from dtd:$from --to dtd:$to"
        done
    done
done >claims
sed -n '/^#!\/bin\/bash/,/^```/p' "$root/docs/batch.md" | sed '$d' >prove-all
[[ -s prove-all ]] || die 'docs/batch.md shows no script'

table Jobs Claims ms 'Speed-up'
for jobs in 1 2; do
    BENCH_CLOCK=elapsed prepare='rm -rf results.db results claims.log' timed 0 bash prove-all --jobs $jobs
    alone=${alone:-$ms}
    row $jobs "$(treecert archive list results.db | wc -l)" "$(figure "$ms")" "$(figure "$alone / $ms")"
done
