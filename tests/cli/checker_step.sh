#!/bin/bash
# A fixture for each of the checker's conditions on one step. Most are proofs of false claims.
# shellcheck disable=SC2030,SC2031 # each group keeps its changes to itself
# shellcheck source=tests/support/fixture.sh
source "$(dirname "$0")/../support/fixture.sh"

only_a='[1 [0] [0 0  2 0 0] []]' # g*(a), which has no output of the first machine

# The arrays.
flags=4 rejects "a step has an unknown flag"
sets='[1 1]' malformed "a set is malformed"
sets='[2 0 0]' rejects "a set is malformed"
values='[1 1 1]' malformed "no such set or value"
facts='[0 1 0]' malformed "no such set or value"
values='[1 1 0  0 0]' facts='[0 0 0  0 1 0]' rejects "a value has the wrong width"
calls='[1]' malformed "no such state in a call"
facts='[1 0 0]' malformed "no such call"
facts='[0 0 2 0 1]' rejects "premises are no set of facts"
facts='[0 0 2 0 0]' rejects "premises are no set of facts"
lists='[0  1 1]' malformed "a list is malformed"
lists='[0  2 0 0]' rejects "a list is malformed"
classes='[1 2]' malformed "no such list"
classes='[1 1  0]' rejects "there are classes for too many states"

# Condition 1.
classes='[0]' cover='[0 0]' malformed "no such class"
cover='[0 0  0 2]' malformed "no such list of lemmas"
cover='[0 0]' malformed "a flat array ends too early"
classes='[2 1 1]' malformed "a flat array ends too early"
classes='[2 1 1]' cover='[0 0  1 0  0 0]' accepted
cover='[0 0  0 0  0 0]' rejects "the cover has entries left over"
epsilon_cover='[0]' rejects "the cover has entries left over"

# Condition 2.
to=$only_a rejects "a fact does not follow"
values='[1 0]' rejects "a fact does not follow"
from='[2 [1] [0 0  2 0 1] []]' to=$only_a classes='[1 0  1 1]' rejects "no fact answers a call"
(
    from='[2 [1] [0 0] [0 1]]' cover='[0 0]' epsilon_cover='[0]' classes='[1 1  1 1]'
    accepted
    to=$only_a sets='[1 0  0]' values='[1 1 0  1 1 1]' facts='[0 0 0  0 1 0]' lists='[0  1 0  1 1]' \
        classes='[1 2  1 1]' rejects "a fact fails on an epsilon"
)

# Condition 3.
to='[1 [] [1 0  2 0 0] []]' rejects "a root fact is missing"
to=$only_a classes='[1 0]' rejects "a root fact is missing"
to=$only_a states='[0 1  0 1]' calls='[1]' rejects "a root fact is missing"
classes='[2 1 0]' cover='[0 0  0 0  1 0]' rejects "a root fact is missing"
claim='[1 false nil]' rejects "a root fact is missing"

# Stay calls: q(_) -> q(.) has no output. A lemma may rest on itself under ALL alone.
(
    names='["a"]' ranks='[0]' from='[1 [0] [0 0] []]' to=$from expressions='[3 0 0]' rules='[0 2 0 0 0 0 0]'
    cover='[0 1]'
    accepted
    cover='[0 0]' rejects "no fact answers a call"
    claim='[2 false nil]' argument=1
    rejects "a fact does not follow"
    facts='[0 0 1 0]' rejects "a fact does not follow"
    facts='[0 0 1 1  0 0 1 0]' lists='[1 0  2 0 1]' classes='[1 0]' rejects "a fact does not follow"
    expressions='[0 0  3 0 0]' rules='[0 2 0 0 0 0 0  0 2 0 0 0 0 1]' accepted
)

# Arguments: q(a) -> p(., a | b) and p(_, y) -> f(y, y), into all four trees or into f(a, a) | f(b, b).
(
    names='["a" "b" "f"]' ranks='[0 0 2]' from='[1 [0] [0 0] []]' states='[0 1  1 1]'
    expressions='[0 0  0 1  2 0  0 2 2 2  6 1 2 0 1  3 1 0 4]' rules='[0 0 0 0 0 0 5  1 2 0 0 0 0 3]'
    to='[3 [2] [0 0  1 1  2 0 0 2  2 0 1 2  2 1 0 2  2 1 1 2] []]'
    sets='[1 0  1 1  1 2]' values='[1 1 0  1 1 1  1 1 2  1 2 0 1]' # a, b, f, and a | b
    calls='[0  1 0  1 1  1 3]' lists='[1 0  2 1 1]' classes='[1 0]' cover='[0 1]' facts='[0 2 0  3 2 0  3 2 0]'
    accepted
    copies='[2]' accepted

    to='[3 [2] [0 0  1 1  2 0 0 2  2 1 1 2] []]' facts='[0 2 0  1 2 0  2 2 0]' # p on a, and p on b
    rejects "no fact answers a call"
    facts='[0 2 2 1 2  1 2 0  2 2 0]' rejects "no fact answers a call"
    copies='[1]' rejects "a rule uses a parameter more often than its bound"
    copies='[17]' malformed "too many copies"
    expressions='[0 0  0 1  2 0  2 1  0 2 3 3  6 1 2 0 1  3 1 0 5  4 1 2 4]' # p(_, y) -> let z = y in f(z, z)
    rules='[0 0 0 0 0 0 6  1 2 0 0 0 0 7]'
    copies='[1]' accepted
    copies='[1 1]' rejects "there are more bounds on copies than parameters"

    # A premise answers only from the right list, and only for arguments that are justified.
    facts='[0 2 1 1  3 2 0  3 2 0]' accepted
    facts='[0 2 1 3  1 2 0  2 2 0  3 2 0]' rejects "no fact answers a call"
    claim='[2 false nil]' argument=1 to='[3 [2] [0 0  1 1  2 0 0 2] []]' facts='[0 2 1 1  1 2 0  1 2 0]'
    accepted
    expressions='[0 1  2 0  0 2 1 1  3 1 0 0]' rules='[0 0 0 0 0 0 3  1 2 0 0 0 0 2]' # q(a) -> p(., b)
    rejects "a fact does not follow"
)

# What SOME may not use: q(a) -> b has the output b.
(
    claim='[2 false nil]' argument=1 from='[1 [0] [0 0] []]' to='[1 [0] [1 0] []]' cover='[0 0]'
    accepted
    approximate=true rejects "a step under SOME is on an approximate stage"
    flags=1 rejects "a step under SOME merges members"
    states='[0 1  1 1]' copies='[1]' rejects "a step under SOME has bounds on copies"
)
approximate=true flags=1 accepted

# Guards: q(f(x, y)) when x = y -> b, on f(a, a) with a state for each a.
names='["a" "b" "f"]' ranks='[0 0 2]' from='[3 [2] [0 0  0 1  2 0 1 2] []]' to='[1 [0] [1 0] []]'
expressions='[0 1]' rules='[0 0 2 1 0 1 0]' classes='[1 0  1 0  1 1]' cover='[0 0  0 0  0 0]'
claim='[2 false nil]' argument=1 flags=2
accepted
flags=0 rejects "a fact does not follow"
fresh='[0]' rejects "a fact does not follow"
from='[3 [2] [0 0  1 1  2 0 1 2] []]' rejects "a fact does not follow"

verdict=1 argument=0 values='[1 0]' rules='[0 0 2 2 0 1 0]' # no output, where the guard is x != y
accepted
flags=0 rejects "a fact does not follow"
fresh='[0]' rejects "a fact does not follow"
from='[2 [1] [0 0  1 0  2 0 0 1] []]' classes='[1 0  1 1]' rejects "a fact does not follow"
from='[3 [2] [0 0  1 1  2 0 0 2] [1 0]]' epsilon_cover='[0]' rejects "a fact does not follow"
# The same symbol and lists come twice, and the guard holds only the second time.
from='[3 [2] [0 0  1 1  2 0 0 2  2 0 1 2] []]' cover='[0 0  0 0  0 0  0 0]' rejects "a fact does not follow"
