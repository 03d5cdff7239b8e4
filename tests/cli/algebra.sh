#!/bin/bash
# compose, decompose and cost: their files read back and do the same, and refusals name the cause.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

cp "$root"/certs/algebra/* "$root"/certs/models/* "$root"/certs/xhtml/*.tt .

# same INPUT 'STAGE...' STAGE...: both pipelines have the same outputs, and at least one.
same() {
    local input=$1 original
    read -ra original <<<"$2"
    shift 2
    treecert run "${original[@]}" --from "$input" --all | sort >wanted
    treecert run "$@" --from "$input" --all | sort >found
    if [[ ! -s wanted ]] || ! cmp -s wanted found; then
        fail "$* differs from ${original[*]} on $input"
    fi
}

# splits FORM COUNT TYPE INPUT STAGE...
splits() {
    local form=$1 count=$2 type=$3 input=$4 parts
    shift 4
    expect 0 treecert decompose "$@" --into "$form" --from "$type" -o part
    mapfile -t parts <out
    [[ ${#parts[@]} == "$count" ]] || fail "$form of $* has ${#parts[@]} stages"
    same "$input" "$*" "${parts[@]}"
}

word='term:a(b(a(e)))'
formula='term:and(x, not(or(y, x)))'
echo '<html><head><title>T</title></head><body><h2 id="x">One <b>&lt;two</b></h2></body></html>' >page.xml

expect 0 treecert compose backwards.tt backwards.tt --from word.type -o both.tt --json
says 'weakly single-use'
same "$word" 'backwards.tt backwards.tt' both.tt
expect 0 treecert compose blur.tt blur.tt backwards.tt -o both.tt
same "$word" 'blur.tt blur.tt backwards.tt' both.tt
expect 0 treecert compose fold.tt fold.tt --from formula.type -o both.tt
grep -q '^model bottom-up' both.tt || fail "two bottom-up stages gave another model"
same "$formula" 'fold.tt fold.tt' both.tt

# The strings of a DTD are without number, and must still be copied.
expect 0 treecert compose b-to-strong.tt b-to-strong.tt --from dtd:xhtml1-strict -o both.tt
same page.xml 'b-to-strong.tt b-to-strong.tt' both.tt
certified PROVED typecheck both.tt --from dtd:xhtml1-strict --to dtd:xhtml1-strict
# shellcheck disable=SC2016
echo 'model top-down q(*) -> * q(b($x, $y)) -> strong(q($x), q($y)) q(*($x, $y)) -> *(q($x), q($y))' >plain.tt
expect 2 treecert compose plain.tt plain.tt
says 'give --from'
expect 0 treecert compose plain.tt blur.tt
says 'without --from, only inputs over the symbols that the stages name count'
splits relabelling 2 dtd:xhtml1-strict page.xml plain.tt
splits single-return 3 dtd:xhtml1-strict page.xml plain.tt
expect 3 treecert decompose plain.tt --into garbage-free --from dtd:sdocbook-1.0
says 'a rule for each string'

expect 1 treecert compose blur.tt repeat.tt --from word.type -o none.tt
says 'the first is not deterministic: blur has several rules for a'
says 'the second is not linear: main calls twice on one subtree of its input'
[[ ! -e none.tt ]] || fail "a refusal wrote a file"
expect 1 treecert compose blur.tt repeat.tt --json
says '"composed":false,"stage":"repeat.tt","obstacles":[{"law":'
expect 2 treecert compose blur.tt blur.tt -o blur.tt
cmp blur.tt "$root/certs/algebra/blur.tt"

splits yield 2 word.type "$word" backwards.tt
splits yield 3 word.type 'term:a(a(e))' repeat.tt
splits garbage-free 3 word.type "$word" blur.tt backwards.tt
splits single-return 3 formula.type "$formula" both-signs.tt
! grep -q 'let' part-2.tt || fail "the middle stage still has a let"
splits bottom-up 1 formula.type "$formula" normalise.tt normalise.tt
splits relabelling 2 formula.type "$formula" fold.tt
splits pebble-free 2 formula.type "$formula" polarity.tt
grep -q '^model pebble 0' part-2.tt || fail "a pebble is left"
printf '%s\n' 'model pebble 1' 'q(_) -> r(drop)' 'r(_) -> f("up", g("down"(z)), g("stay"))' >moves.tt
splits pebble-free 2 formula.type "$formula" moves.tt
splits macro 2 formula.type "$formula" polarity.tt
splits macro 1 formula.type "$formula" jumps.tt
expect 0 treecert decompose backwards.tt --json
says '"decomposed":true,"form":"yield","stages":[{"file":null,"text":"# Stage 1 of 2'
expect 1 treecert decompose backwards.tt --into bottom-up
says 'it has parameters'
expect 1 treecert decompose repeat.tt --into single-return
says 'does not pass by value'

# A limit names the construction, and leaves no file.
expect 3 treecert decompose repeat.tt join.tt repeat.tt --into garbage-free --memory 4 -o huge
says 'for the garbage-free form'
[[ ! -e huge-1.tt ]] || fail "a stopped construction wrote a file"

expect 0 treecert cost repeat.tt join.tt --from word.type -o cheap
says '1. repeat.tt: tMAC_OI[2, 1]'
says 'exponential height 3'
says '3. tMAC_IO[1, 1]'
same 'term:a(a(e))' 'repeat.tt join.tt' cheap-1.tt cheap-2.tt cheap-3.tt
expect 0 treecert cost backwards.tt --states 3 --json
says '"formula":"N^N","cost":"27"}],"cost":"27","height":1,"cheaper":null'
expect 2 treecert cost backwards.tt --states 0
