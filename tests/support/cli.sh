# shellcheck shell=bash
# Sourced by each end-to-end test, whose one argument is the build folder. Puts the two programs on PATH and
# moves to a scratch folder that also holds the default key. $root is the checkout.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export root build PATH="$build:$PATH" XDG_CONFIG_HOME="$scratch/config"
# A sanitizer's report must not look like exit 1, REFUTED.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
unset TREECERT_KEY
cd "$scratch"

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# expect CODE COMMAND...: runs it, with its output in the files `out` and `err`.
expect() {
    local wanted=$1 code=0
    shift
    "$@" >"$scratch/out" 2>"$scratch/err" || code=$?
    [[ $code == "$wanted" ]] || fail "exit $code, not $wanted: $*"$'\n'"$(head -c 2000 "$scratch/out" "$scratch/err")"
}

# says TEXT: the last command wrote it, on either stream.
says() {
    grep -qF -- "$1" "$scratch/out" "$scratch/err" ||
        fail "no '$1' in:"$'\n'"$(head -c 2000 "$scratch/out" "$scratch/err")"
}

never_says() {
    ! grep -qF -- "$1" "$scratch/out" "$scratch/err" || fail "unwanted '$1' in the output"
}

# certified VERDICT ARGUMENT...: treecert gives the verdict, and treecert-check confirms it from last.cert.
certified() {
    local verdict=$1 code=0
    shift
    [[ $verdict == PROVED ]] || code=1
    expect "$code" treecert "$@" -o "$scratch/last.cert"
    [[ $(head -c 30 "$scratch/out") == ?('{"verdict":"')"$verdict"* ]] || fail "not $verdict: $*"
    local checked status=0
    checked=$(treecert-check "$scratch/last.cert") || status=$?
    [[ $status == "$code" && $checked == "$verdict"* ]] || fail "the checker says '$checked' of: $*"
}
