#!/bin/bash
# Faults in pebble, bottom-up, bimorphism, attribute and forest files are reported with their place and cause.
# shellcheck disable=SC2016 # a `$` here is a variable of the transducer
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

# refuses PLACE CAUSE LINE...: the file is `model $model` and the lines.
refuses() {
    printf '%s\n' "model $model" "${@:3}" >bad.tt
    expect 2 treecert run bad.tt --from term:nil
    says "bad.tt:$1: "
    says "$2"
}

model=pebble
refuses 2:1 'the number of pebbles' 'q(_) -> a'
model='pebble 1'
refuses 2:11 'expected a move' 'q(_) -> q(left)'
refuses 2:16 'the number of a child' 'q(_) -> q(down 0)'
refuses 2:5 'one node deep' 'q(f(a)) -> a'
refuses 2:19 'has only 1' 'q(_) when pebbles 01 -> a'
refuses 2:11 'a guard such as' 'q(_) when parent 1 -> a'

model=bottom-up
refuses 3:1 'a `final` line' 'a -> q(a)'
refuses 4:3 'did you mean `done`' 'final done' 'a -> done(a)' 'f(dome($x)) -> done($x)'
refuses 2:7 'must hold 1 tree here' 'final q' 'a -> q(a, a)'
refuses 3:8 'not on the left side' 'final q' 'a -> q($x)'
refuses 3:12 'twice' 'final q' 'f(q($x), q($x)) -> q($x)'

model=bimorphism
refuses 3:22 'may not copy' 'type T -> g(T) | a' 'input g($x) -> f($x, $x)'
refuses 2:11 'no `output` line' 'type T -> a' 'input a -> a'
refuses 4:7 'image already' 'type T -> a' 'input a -> a' 'input a -> b'
refuses 3:1 'a `type` line' 'input a -> a'

model=attribute
refuses 3:1 'a `start` line' 'a -> size(.) = z'
refuses 3:20 'did you mean `size`' 'start size' 'g($x) -> size(.) = sise($x)'
refuses 3:23 'is inherited here' 'start size' 'g($x) -> size(.) = z, size($x) = z'
refuses 3:20 'a node is no value' 'start size' 'g($x) -> size(.) = $x'

model=forest
refuses 2:13 'as in `br[]`' 'q(()) -> br q(.)'
refuses 2:10 'square brackets' 'q(()) -> paragraph(())'
refuses 2:3 'comes last' 'q($x p[]) -> ()'
refuses 2:24 'did you mean `$rest`' 'q(p[_] $rest) -> p[] q($resst)'
refuses 2:10 'this pattern has none' 'q(()) -> *[]'
refuses 2:14 'holds one string' 'q(()) -> @id[p[]]'
refuses 2:19 'is a string' 'q(@id[$v] _) -> q($v)'
refuses 2:10 'has 0 parameters' 'q(()) -> q(., p[])'
refuses 2:1 'may have no parameters' 'q((), $y) -> $y'
refuses 2:412 'nested more than 200' "q(()) -> $(printf 'p[%.0s' {1..300})"
refuses 2:1 'too long' "q(()) -> $(printf 'p[] %.0s' {1..3000})"
