#!/usr/bin/env bash
# The examples of certs/terms/, through both programs, and the same files as people save them.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
cp "$root"/certs/terms/*.{tt,type,tree,timbuk,rtg,xr} .

# gives OUTPUT STAGE INPUT: the stage has that output on that tree, and no other.
gives() {
    expect 0 treecert run "$2" --from "$3" --all
    [[ $(<out) == "$1" ]] || fail "$2 on $3 gives $(<out)"
    certified PROVED member "$2" --from "$3" --to "term:$1"
}

gives 'or(or(not(p), q), or(and(p, not(q)), p))' normalise.tt shared.tree
gives 'not(or(p, q))' simplify.tt 'term:not^3(and(or(p, q), or(p, q)))'
gives 'push(p, push(q, unary(not, binary(or, halt))))' compile.tt 'term:or(p, not(q))'
gives 'hands(cons(a, cons(c, nil)), cons(b, nil))' deal.tt 'term:cons(a, cons(b, cons(c, nil)))'
gives 'and(not(q), not(p))' commute.xr 'term:and(not(p), not(q))'

certified PROVED typecheck normalise.tt --from formula.type --to normal.type --total
certified REFUTED typecheck normalise.tt --from formula.type --to clauses.rtg
certified PROVED typecheck simplify.tt --from normal.type --to normal.timbuk
certified PROVED typecheck compile.tt --from formula.type --to code.type --total
certified PROVED typecheck commute.xr --from clauses.rtg --to normal.timbuk --total
certified PROVED member substitute-oi.tt --from 'term:or(p, p)' --to 'term:or(true, false)'
certified REFUTED member substitute-io.tt --from 'term:or(p, p)' --to 'term:or(true, false)'

# Without an extension, in UTF-16 with CRLF, and with a comment in Latin-1.
for file in commute.xr normalise.tt clauses.rtg normal.timbuk normal.type; do
    sed 's/$/\r/' "$file" | iconv -t UTF-16 >"wide ${file#*.}"
    [[ $file == *.xr || $file == *.rtg ]] && sign=% || sign='#'
    printf '%s caf\xe9\n' "$sign" | cat - "$file" >"latin ${file#*.}"
done
for form in wide latin; do
    certified PROVED typecheck "$form xr" "$form tt" --from "$form rtg" --to "$form timbuk"
    certified REFUTED typecheck --from "$form type" --to "$form rtg"
done

# Rules that the kernel takes only in pieces.
{
    echo "model macro io main(_) -> let \$v0 = a | b in"
    for i in {1..300}; do echo "let \$v$i = s(\$v$((i - 1))) | t(\$v$((i - 1))) in"; done
    echo "s^5000(\$v300)"
} >long.tt
echo 'Word -> a | b | s(Word) | t(Word)' >word.type
certified PROVED typecheck long.tt --from term:z --to word.type --total
certified PROVED member long.tt --from term:z --to 'term:s^5100(t^200(b))'
certified REFUTED member long.tt --from term:z --to 'term:s^5100(t^201(b))'

sed 's/-> flip(/-> filp(/' normalise.tt >typo.tt
expect 2 treecert run typo.tt --from term:p
says "typo.tt:6:18: no rule defines the state \`filp\`; did you mean \`flip\`?"
