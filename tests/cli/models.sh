#!/bin/bash
# The example of each model in docs/models.md, and the corners of the models that random tests do not reach.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
cp "$root"/certs/models/* "$root"/certs/xhtml/*.tt .

# gives STAGE INPUT OUTPUT...: those are all of its outputs.
gives() {
    expect 0 treecert run "$1" --from "$2" --all
    [[ $(sort out) == "$(printf '%s\n' "${@:3}" | sort)" ]] || fail "$1 on $2 gave: $(cat out)"
}

for stage in normalise.tt both-signs.tt; do
    gives "$stage" 'term:not(and(x, not(y)))' 'or(not(x), y)'
    certified PROVED typecheck "$stage" --from formula.type --to normal.type --total
done
gives absorb.tt 'term:or(and(x, x), not(true))' 'or(x, false)'
gives assign-io.tt 'term:and(x, x)' 'and(true, true)' 'and(false, false)'
gives assign-oi.tt 'term:and(x, x)' 'and(true, true)' 'and(false, false)' 'and(true, false)' 'and(false, true)'
gives mirror.xr 'term:and(x, not(y))' 'and(not(y), x)'

gives postfix.tt 'term:and(x, not(y))' 'push(x, push(y, apply(not, apply(and, halt))))'
certified PROVED typecheck postfix.tt --from formula.type --to postfix.type --total
gives polarity.tt 'term:not(and(x, not(y)))' 'not(and(negative(x), not(positive(y))))'
certified REFUTED member polarity.tt --from formula.type --to 'term:not(positive(x))'

gives ancestors.tt 'term:or(x, not(y))' 'or(under(or, x), not(under(or, under(not, y))))'

gives fold.tt 'term:or(and(x, true), not(true))' 'x'
certified PROVED typecheck fold.tt --from formula.type --to folded.type --total
certified REFUTED typecheck fold.tt --from formula.type --to normal.type

gives implications.tt 'term:or(not(x), y)' 'implies(x, y)'
certified REFUTED typecheck implications.tt --from formula.type --to formula.type

gives jumps.tt 'term:and(x, not(y))' 'test(x, test(y, reject, accept), reject)'
certified PROVED typecheck jumps.tt --from formula.type --to jumps.type --total

# Models mix in a pipeline.
certified PROVED typecheck assign-oi.tt fold.tt normalise.tt jumps.tt --from formula.type --to jumps.type --total

xhtml=(--from dtd:xhtml1-strict --to dtd:xhtml1-strict)
head='<html><head><title>T</title></head>'
echo "$head"'<body><h2>A <b>b</b></h2><p><a href="u">c</a><i>d</i></p></body></html>' >page.xml
gives b-to-strong.tt page.xml "$head"'<body><h2>A <strong>b</strong></h2><p><a href="u">c</a><em>d</em></p></body></html>'
gives links.tt page.xml "$head"'<body><div><br/>* <code>u</code></div></body></html>'
expect 0 treecert run toc-fixed.tt --from page.xml --all
says '</p><ul><li>A <b>b</b></li></ul></body>'
certified PROVED typecheck b-to-strong.tt "${xhtml[@]}" --total
certified PROVED typecheck links.tt "${xhtml[@]}"
certified PROVED typecheck toc-fixed.tt "${xhtml[@]}"
certified REFUTED typecheck toc.tt "${xhtml[@]}"
says '<ul/>'

# A pebble may lie on any string of a document.
cat >visit.tt <<'EOF'
model pebble 1
copy(*(_, _)) -> *(copy(down 1), copy(down 2))
copy(*) -> name(drop)
name(*) when pebbles 1 -> *
EOF
echo '<!ELEMENT note (#PCDATA)> <!ATTLIST note id NMTOKEN #REQUIRED>' >note.dtd
certified PROVED typecheck visit.tt --from note.dtd --to note.dtd --total

# States, attributes and symbols may have the names of moves.
printf '%s\n' 'model pebble 0' 'q(f(_)) -> g(down(down 1), h(up(stay)), h(drop("lift")))' 'down(_) -> a' 'up(_) -> b' >moves.tt
gives moves.tt 'term:f(z)' 'g(a, h(b), h(drop(lift)))'
printf '%s\n' 'model attribute' 'start up, down(.) = g(stay)' '* -> up(.) = g(down(.))' "f(\$a) -> up(.) = h(up(\$a)), down(\$a) = down(.)" >moves.tt
gives moves.tt 'term:f(z)' 'h(g(g(stay)))'
printf '%s\n' 'model pebble 0' 'copy(f(_)) -> f(cpy(down 1))' >moves.tt
expect 2 treecert run moves.tt --from 'term:f(z)'
says 'no rule defines the state'

# A `*` takes the name of the node matched to any rank, but there is no one name for every string.
printf '%s\n' 'model bottom-up' 'final q' '* -> q(*(z))' '*(q(_), q(_)) -> q(*)' >rename.tt
gives rename.tt term:a 'a(z)'
gives rename.tt 'term:f(a, b)' 'f'
expect 3 treecert typecheck rename.tt --from note.dtd --never 'term:"=word"(z)'
says 'rename.tt:3:6'

# Three pebbles count to the fourth power, and a walk goes down and up a long chain.
cat >power.tt <<'EOF'
model pebble 3
loop(s(_)) -> rewind(drop)
loop(s(_)) when pebbles 000 -> s(loop(down 1))
EOF
for marks in 001 010 011 100 101 110 111; do echo "loop(s(_)) when pebbles $marks -> s(loop(down 1))"; done >>power.tt
cat >>power.tt <<'EOF'
loop(z) when pebbles none -> z
loop(z) -> find(stay)
rewind(_) when child 1 -> rewind(up)
rewind(_) when child 0 -> loop(stay)
find(_) -> find(up) | next(lift)
next(_) -> loop(down 1)
EOF
certified PROVED member power.tt --from 'term:s^3(z)' --to 'term:s^81(z)'
certified REFUTED member power.tt --from 'term:s^3(z)' --to 'term:s^80(z)'
gives jumps.tt 'term:not^100001(x)' 'test(x, reject, accept)'
