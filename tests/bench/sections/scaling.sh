#!/bin/bash
# The polynomial cases of membership, and a pipeline full of garbage, at two sizes.
# shellcheck source=tests/bench/measure.sh
source "$(dirname "$0")/../measure.sh"

heading 'Membership at n and 10n'
size=${BENCH_SIZE:-2000}

# letters N SEED: the same letters everywhere, by Park and Miller's generator.
letters() {
    awk -v count="$1" -v x="$2" 'BEGIN {
        while (count--) { x = x * 16807 % 2147483647; printf "%s", (x > 1073741823 ? "a" : "b") }
        print ""
    }'
}

# The tree of the letters on standard input.
word() {
    awk '{ closing = $0; gsub(/./, ")", closing); gsub(/./, "&("); print $0 "end" closing }'
}

# Each sets the stages and writes the input, a true output and a false one, for n.
io_stage() {
    stages=(word-io.tt)
    echo "s^$n(z)" >input.tree
    echo "pair($(letters "$n" 1 | word), $(letters "$n" 1 | word))" >0.tree
    echo "pair($(letters $((n + 1)) 1 | word), $(letters $((n + 1)) 1 | word))" >1.tree
}

oi_stage() {
    stages=(word-oi.tt)
    echo "s^$n(z)" >input.tree
    echo "pair($(letters "$n" 1 | word), $(letters "$n" 2 | word))" >0.tree
    echo "pair($(letters "$n" 1 | word), $(letters $((n + 1)) 2 | word))" >1.tree
}

deterministic_pipeline() {
    stages=(mirror.tt swap.tt mirror.tt)
    letters "$n" 1 | word >input.tree
    letters "$n" 1 | tr ab ba | word >0.tree
    letters $((n - 1)) 1 | tr ab ba | word >1.tree
}

reading_pipeline() {
    stages=(full.tt detours.tt)
    letters "$n" 1 | word >input.tree
    letters "$n" 1 | rev | word >0.tree
    letters $((n - 1)) 1 | rev | word >1.tree
}

garbage_pipeline() {
    stages=(inflate.tt left-edge.tt)
    letters "$n" 1 | word | tee input.tree >0.tree
    letters $((n - 1)) 1 | word >1.tree
}

measure_case() {
    local name=$1 wanted times sizes
    for wanted in 0 1; do
        times=() sizes=()
        for n in "$size" $((10 * size)); do
            $2
            claim "$name, n = $n, $([[ $wanted == 0 ]] && echo true || echo false)" $wanted \
                member "${stages[@]/#/$bench/scaling/}" --from input.tree --to $wanted.tree
            times+=("$ms") sizes+=("$kilobytes")
        done
        row "$name" "$verdict" "$(figure "${times[0]}")" "$(figure "${times[1]}")" \
            "$(figure "${times[1]} / ${times[0]}")" "$(figure "${sizes[0]}")" "$(figure "${sizes[1]}")" \
            "$(figure "${sizes[1]} / ${sizes[0]}")"
    done
}

table Case Verdict "ms at n = $size" 'ms at 10n' Growth 'Certificate, kB at n' 'kB at 10n' Growth
measure_case 'One IO stage' io_stage
measure_case 'One OI stage, bounded copying' oi_stage
measure_case 'Three deterministic stages' deterministic_pipeline
measure_case 'Two deterministic stages, 2^n garbage read' reading_pipeline
measure_case 'Two stages, 2^n garbage' garbage_pipeline
