#!/bin/bash
# Help, suggestions, bad usage, the man pages and completion.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/support/examples.sh
source "$root/tests/support/examples.sh"

manual=$build/prover/manual

# check_help PROGRAM COMMAND...: its help has an example, and the man page and docs/ have its options.
check_help() {
    local help option below
    help=$("$@" --help) || fail "$* --help fails"
    [[ $help == *Example:*"$1 "* ]] || fail "$* --help has no example"
    for option in $(grep -oP '^ +(-\w, )?\K--[a-z-]+' <<<"$help" || fail "$* --help has no options"); do
        grep -qF -- "${option//-/\\-}" "$manual/$1.1" || fail "the man page of $1 lacks $option"
        grep -qrF -- "$option" "$root/docs" || fail "docs/ lacks $option of $*"
    done
    for below in $(sed -n '/^Commands:/,/^$/p' <<<"$help" | grep -oP '^  \K[a-z-]+' || true); do
        check_help "$@" "$below"
    done
}

for program in treecert treecert-check; do
    check_help "$program"
    expect 0 "$program" --version
    grep -qxE "$program [0-9]+\.[0-9]+\.[0-9]+" out || fail "the version is $(<out)"
    expect 0 man --warnings -l "$manual/$program.1"
    [[ ! -s err ]] || fail "$(<err)"
    # shellcheck source=/dev/null
    source "$manual/$program.bash"
done
expect 0 treecert help run
says 'treecert run:'

# completes WORDS EXPECTED: the last of the words is being typed.
completes() {
    read -ra COMP_WORDS <<<"$1"
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    "_${COMP_WORDS[0]}" "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    [[ ${COMPREPLY[*]} == "$2" ]] || fail "'$1' completes to '${COMPREPLY[*]}'"
}

completes 'treecert ty' typecheck
completes 'treecert typecheck x.tt --ne' --never
completes 'treecert archive li' list
completes 'treecert infer --format t' timbuk
completes 'treecert run dou' ''
completes 'treecert-check --tr' --trust

# refused TEXT ARGUMENT...
refused() {
    expect 2 treecert "${@:2}"
    says "$1"
    [[ ! -s out ]] || fail "an error on standard output"
}

types=(--from nat.type --to even.type)
refused 'name a command'
refused "did you mean 'typecheck'" typechek
refused "did you mean '--from'" typecheck --form nat.type
refused "did you mean '--counterexample'" typecheck --counter x
refused '--from TYPE is missing' typecheck --to nat.type
refused '--never TYPE is missing' typecheck --from nat.type
refused '--from needs a value' typecheck --from --to nat.type
refused 'given twice' typecheck "${types[@]}" --to nat.type
refused 'does not go with' typecheck "${types[@]}" --never nat.type
refused 'does not go with' typecheck --from nat.type --never nat.type --total
refused 'whole number' typecheck "${types[@]}" --max-exceptions -1
refused 'seconds above 0' typecheck "${types[@]}" --timeout soon
refused 'NAME=VALUE' typecheck "${types[@]}" --param x
refused 'one of native|timbuk' infer "${types[@]}" --format xml
refused 'missing.tt: cannot read' typecheck missing.tt "${types[@]}"
refused even.type member "${types[@]}"
refused nat.type typecheck nat.type "${types[@]}"

printf 'model top-down\nq(z) -> s(%s)\n' "\$x" >unbound.tt
expect 2 treecert typecheck unbound.tt "${types[@]}" --json
grep -q '^unbound.tt:2:11: ' err || fail "no place in: $(<err)"
json '.error | startswith("unbound.tt:2:11: ")'

cp double.tt ./-d.tt
expect 0 treecert --from=nat.type typecheck --to even.type -ox.cert -- -d.tt
expect 0 treecert-check x.cert
