#!/bin/bash
# A fixture for each of the checker's conditions on chains and arguments.
# shellcheck source=tests/support/fixture.sh
source "$(dirname "$0")/../support/fixture.sh"

misfit="the argument does not fit the verdict"
a='[1 [0] [0 0] []]' b='[1 [0] [1 0] []]' g_a='[2 [1] [0 0  2 0 1] []]' g_b='[2 [1] [1 0  2 0 1] []]'
only_a=$from only_b=$to nothing='[0 [] [] []]'

# Chains from the inputs a and g(a) to their outputs b and g(b).
a_to_b=$(input=$a output=$b cover='[0 0]' chain)
g_a_to_g_b=$(input=$g_a output=$g_b sets='[1 0  1 1]' values='[1 1 0  1 1 1]' facts='[0 0 0  0 1 0]' \
    lists='[0  1 0  1 1]' classes='[1 1  1 2]' chain)

# About every input.
verdict=1 rejects "$misfit"
argument=5 malformed "$misfit"
chains='' malformed "$misfit"
input=$a cover='[0 0]' to=$b rejects "a chain about every input names one"
output=$only_b to=$only_a rejects "a chain ends in the wrong type"
claim='[0 true nil]' malformed "$misfit"
claim='[0 true nil]' chains="$(chain) $(output=$only_b chain)" accepted
claim='[0 true nil]' chains="$(chain) $(output=$only_b chain)" expressions='[0 1]' rules='[0 0 0 0 0 0 0]' \
    rejects "a fact does not follow"
claim='[0 true nil]' chains="$(chain) $a_to_b" rejects "a chain about every input names one"
machines='' to=$only_a from='[1 [0] [0 0  1 0  2 0 0] []]' cover='[0 0  0 0  0 0]' rejects "a fact does not follow"

# Two stages; the second copies.
(
    second=$(expressions='[1 0  3 0 1  1 1 1]' rules='[0 1 0 0 0 0 0  0 1 1 0 0 0 2]' machine)
    machines="$(machine) $second"
    steps="$(out=$only_b step) $(step)" accepted
    steps="$(out=$only_a step) $(step)" to=$only_a rejects "a fact does not follow"
    steps="$(out=$only_b step) $(step)" to=$only_a rejects "a fact does not follow"
    steps="$(step) $(step)" rejects "the intermediate types are not between the steps"
    steps="$(out=$only_b step) $(out=$only_b step)" malformed "the intermediate types are not between the steps"
    malformed "an item has the wrong length"
)

# A witness: the output on a is outside g*(a).
(
    verdict=1 argument=1 to=$only_a input=$a sets='[0]' cover='[0 0]'
    accepted
    claim='[0 false 0]' accepted
    claim='[0 false 1]' rejects "$misfit"
    verdict=0 rejects "$misfit"
    chains="$(chain) $(chain)" rejects "$misfit"
    to=$only_b sets='[1 0]' rejects "a root fact is missing"
    from=$g_a rejects "a chain's input is not in the input type"
    # Of an empty type, everything is true.
    input=nil from=$nothing classes='[]' cover='[]' rejects "a chain's input is not a tree"
    input=nil from='[1 [0] [2 0 0] []]' classes='[0]' cover='[]' rejects "a chain's input is not a tree"
)

# No output: there is no rule for g.
(
    claim='[0 true nil]' verdict=1 argument=2 input=$g_a output=$nothing
    expressions='[0 1]' rules='[0 0 0 0 0 0 0]' sets='[]' values='[1 0]' classes='[1 0  1 1]'
    accepted
    claim='[0 false nil]' rejects "$misfit"
    verdict=0 rejects "$misfit"
    chains=$a_to_b rejects "the type of no output has a state"
)

# Exceptions, listed: the one output on a is outside g(b).
(
    listed=$(sets='[2 0 2]' cover='[0 0]' chain)
    claim='[0 false 1]' from=$a to=$g_b chains="$listed $a_to_b"
    accepted
    claim='[0 false 0]' rejects "$misfit"
    claim='[0 false nil]' rejects "$misfit"
    fresh='[1]' rejects "a listed exception has a fresh symbol"
    chains="$listed $(input=$a output=$only_b cover='[0 0]' chain)" rejects "an exception is not a tree"
)

# Exceptions, too many.
(
    claim='[0 false 1]' verdict=1 argument=3 to=$only_a chains="$a_to_b $g_a_to_g_b"
    accepted
    verdict=0 rejects "$misfit"
    claim='[1 false nil]' rejects "$misfit"
    claim='[0 false 2]' rejects "too few exceptions"
    claim='[0 false 2]' fresh='[1]' rejects "too few exceptions"
    claim='[0 false 2]' fresh='[0 1]' accepted
    to=$b rejects "an exception is in the output type"
    renumbered=$(input=$a output='[2 [1] [1 1] []]' sets='[1 1]' cover='[0 0]' chain)
    chains="$a_to_b $renumbered" rejects "two exceptions are equal"
)

# A recorded run, from g(a) to b.
verdict=1 argument=4 machines='' chains='' to=$only_a run="[$digest $g_a $b]"
accepted
says "REFUTED assuming the recorded run"
claim='[1 false nil]' to=$only_b accepted
verdict=0 rejects "$misfit"
claim='[0 false 1]' rejects "$misfit"
to=$only_b rejects "the run is no fault"
claim='[1 false nil]' rejects "the run is no fault"
from=$a rejects "the run's input is invalid"
run="[$digest $g_a [2 [0 1] [1 0  1 1] []]]" rejects "a run is not two trees"
machines=$(machine) rejects "a statement with a recorded run has a stage"
verdict=0 argument=0 chains=$(chain) rejects "a run and its argument go together"
