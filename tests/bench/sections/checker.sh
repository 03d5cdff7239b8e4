#!/bin/bash
# The checker's time beside the prover's, on the claims of the other sections that took over 50 ms.
# shellcheck source=tests/bench/measure.sh
source "$(dirname "$0")/../measure.sh"

[[ -f $scratch/checked ]] || exit 0
heading 'Checking beside proving'
table Claim 'treecert, ms' 'treecert-check, ms' Ratio
while IFS=$'\t' read -r name proving checking; do
    row "$name" "$(figure "$proving")" "$(figure "$checking")" "$(figure "$checking / $proving")"
    calc "$checking / $proving" >>ratios
done <"$scratch/checked"
row "Geometric mean of $(wc -l <ratios)" '' '' "$(geometric_mean <ratios)"
