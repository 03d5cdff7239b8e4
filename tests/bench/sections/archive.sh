#!/bin/bash
# One operation on a small archive, and on one a hundred times as large.
# shellcheck source=tests/bench/measure.sh
source "$(dirname "$0")/../measure.sh"

heading 'The archive'
generate=$build/tests/bench_certificates
[[ -x $generate ]] || skip 'the build was not configured with -DTREECERT_TESTS=ON'
large=${BENCH_ENTRIES:-100000}
small=$((large / 100))

# fill FIRST END: adds the certificates with those numbers.
fill() {
    mkdir batch
    "$generate" batch "$1" $(($2 - $1))
    find batch -name '*.cert' -print0 | xargs -0 -n 5000 -P "$(nproc)" treecert archive add large.db >/dev/null
    rm -r batch
}
fill 0 $((small / 2))
treecert archive checkpoint large.db -o old.checkpoint
fill $((small / 2)) $small
cp large.db small.db
fill $small "$large"
sync

# Each add is of a new certificate.
printf '%s\n' "#!/bin/bash" "number=\$((10**9 + \$\$))" \
    "$(printf %q "$generate") . \$number 1 && mv \$number.cert new.cert" >renew
chmod +x renew
digest=$(treecert archive get small.db $((small / 3)) | sha256sum | cut -c 1-64)

compare() {
    local name=$1 command=$2 at_small
    shift 2
    timed 0 treecert archive "$command" small.db "$@"
    at_small=$ms
    timed 0 treecert archive "$command" large.db "$@"
    row "$name" "$(figure "$at_small")" "$(figure "$ms")" "$(figure "$ms / $at_small")"
}

table Operation "ms at $small certificates" "ms at $large" Ratio
compare 'get, by digest' get "$digest"
compare checkpoint checkpoint
compare 'inclusion proof' prove-inclusion "$digest"
compare 'consistency proof' prove-consistency old.checkpoint
prepare=./renew compare add add new.cert

probe treecert archive verify large.db --checkpoint old.checkpoint
((status == 0)) || die "the archive does not verify: $(cat output errors)"
printf '\nThe larger archive has %s MB, and one run of archive verify on it took %s s.\n' \
    "$(figure "$(stat -c %s large.db) / 1e6")" "$(figure "$elapsed / 1000")"
