#!/bin/bash
# Inclusion of large tree automata, beside the faster of libVATA's two modes.
# shellcheck source=tests/bench/measure.sh
source "$(dirname "$0")/../measure.sh"

heading 'Inclusion of tree automata'
[[ -x ${VATA-} && -d ${VATA_AUTOMATA-} ]] || skip 'VATA and VATA_AUTOMATA do not name the program and a folder'

# Those with 300 states or more, smallest first.
mapfile -t automata < <(
    cd "$VATA_AUTOMATA" && awk '$1 == "States" && NF > 300 { print NF, FILENAME }' ./* | sort -n | cut -d / -f 2
)

pairs() {
    local i j
    for i in "${!automata[@]}"; do
        for j in "${!automata[@]}"; do
            case ${BENCH_PAIRS:-neighbours} in
            all) ((i != j)) || continue ;;
            neighbours) ((i == j + 1 || j == i + 1)) || continue ;;
            *) [[ " $BENCH_PAIRS " == *" ${automata[i]}:${automata[j]} "* ]] || continue ;;
            esac
            echo "${automata[i]} ${automata[j]}"
        done
    done
}

# Sets mode, peer and answer. One mode can take a hundred times as long as the other, so each gets a limit
# that grows until one of them ends within it.
time_faster_mode() {
    local limit=0.5 candidate flags
    peer=
    while [[ -z $peer ]]; do
        (($(calc "$limit < 4 * ${BENCH_TIMEOUT:-120}"))) || die "libVATA does not decide $*"
        for candidate in down up; do
            flags=()
            [[ $candidate == up ]] || flags=(-o 'dir=down,sim=yes')
            probe timeout "$limit" "$VATA" "${flags[@]}" incl "$@"
            ((status != 124)) || continue
            limit=$(calc "1.5 * $elapsed / 1000")
            timed 0 "$VATA" "${flags[@]}" incl "$@"
            [[ -n $peer ]] && (($(calc "$ms >= $peer"))) || mode=$candidate peer=$ms answer=$(cat output)
        done
        limit=$(calc "4 * $limit")
    done
}

table Pair Verdict 'libVATA, ms' Mode 'treecert, ms' 'Times faster' 'Certificate, kB'
while read -r small large; do
    time_faster_mode "$VATA_AUTOMATA/$small" "$VATA_AUTOMATA/$large"
    claim "$small in $large" $((1 - answer)) typecheck --from "$VATA_AUTOMATA/$small" --to "$VATA_AUTOMATA/$large"
    row "$small in $large" "$verdict" "$(figure "$peer")" "$mode" "$(figure "$ms")" "$(figure "$peer / $ms")" \
        "$(figure "$kilobytes")"
    calc "$peer / $ms" | tee -a all >>"$verdict"
done < <(pairs)
[[ -f all ]] || die 'there is no such pair'

echo
table Pairs Count 'Times faster, geometric mean' 'Least'
for group in PROVED REFUTED all; do
    [[ ! -f $group ]] ||
        row $group "$(wc -l <$group)" "$(geometric_mean <$group)" "$(figure "$(sort -g $group | sed -n 1p)")"
done
