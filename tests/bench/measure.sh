# shellcheck shell=bash
# Sourced by each section of the benchmark: timing, and Markdown tables. Times are in milliseconds.
# shellcheck disable=SC2034  # the sections read what the functions set
set -euo pipefail
: "${bench:?}" "${build:?}" "${root:?}" "${scratch:?}"

die() {
    printf '\nFAILED: %s\n' "$*"
    exit 1
}

skip() {
    printf 'Skipped: %s.\n' "$*"
    exit 0
}

need() {
    type -P "$1" >/dev/null || skip "there is no $1"
}

heading() {
    printf '\n### %s\n\n' "$*"
}

row() {
    printf '| %s ' "$@"
    echo '|'
}

table() {
    row "$@"
    printf '|---%.0s' "$@"
    echo '|'
}

calc() {
    awk "BEGIN { print ($1) }"
}

# An expression's value, to three digits or the nearest whole number.
figure() {
    awk "BEGIN { x = $1; printf((x >= 100 ? \"%.0f\" : x >= 10 ? \"%.1f\" : \"%.2f\"), x) }"
}

# Of the numbers on standard input.
geometric_mean() {
    figure "$(awk '{ sum += log($1) } END { print exp(sum / NR) }')"
}

# probe COMMAND...: runs it once, with its output in `output`. Sets status, elapsed and megabytes.
probe() {
    local start=$EPOCHREALTIME
    status=0
    command time -q -f %M -o memory "$@" >output 2>errors </dev/null || status=$?
    elapsed=$(calc "1000 * ($EPOCHREALTIME - $start)")
    megabytes=$(calc "$(tail -n 1 memory) / 1024")
}

# timed STATUS COMMAND...: requires an exit status that matches, and sets ms too. The command is repeated for
# about a second, at most 30 times; before each run, the command in $prepare runs where that is set.
timed() {
    local wanted=$1 runs
    shift
    [[ -z ${prepare-} ]] || $prepare
    probe "$@"
    [[ $status =~ ^$wanted$ ]] || die "exit $status from $*: $(head -q -n 1 output errors)"
    runs=${BENCH_RUNS:-$(calc "$elapsed < 33 ? 30 : $elapsed > 333 ? 3 : int(1000 / $elapsed)")}
    hyperfine -N -i --runs "$runs" ${prepare:+--prepare "$prepare"} -n it --export-csv times \
        "$(printf '%q ' "$@")" >/dev/null 2>errors || die "hyperfine: $(cat errors)"
    ms=$(awk -F , -v clock="${BENCH_CLOCK-}" 'END { print 1000 * (clock == "cpu" ? $5 + $6 : $4) }' times)
}

# claim NAME STATUS ARGUMENT...: times treecert as it proves, checks, signs and writes. Sets verdict and
# kilobytes too, and notes the checker's time for the last section.
claim() {
    local name=$1 wanted=$2 checking
    shift 2
    timed "$wanted" treecert "$@" -o claim.cert --timeout "${BENCH_TIMEOUT:-120}"
    verdict=$(awk '{ print $1; exit }' output)
    kilobytes=$(calc "$(stat -c %s claim.cert) / 1000")
    (($(calc "$ms > 50"))) || return 0
    checking=$(timed "$status" treecert-check claim.cert && echo "$ms") || die "the checker, on $name"
    printf '%s\t%s\t%s\n' "$name" "$ms" "$checking" >>"$scratch/checked"
}

# Of the last claim's certificate.
kilobytes_without_sources() {
    rm -rf sources
    treecert verify claim.cert --proof-only --extract sources >/dev/null || (($? == 1))
    figure "$kilobytes - ($(find sources -type f -printf '%s + ')0) / 1000"
}
