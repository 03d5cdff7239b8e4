#!/bin/bash
# The options, output and exit codes of treecert-check.
# shellcheck source=tests/support/fixture.sh
source "$(dirname "$0")/../support/fixture.sh"

make_key other
mine=SHA256:$(sha256sum <key.raw | cut -c 1-64) theirs=SHA256:$(sha256sum <other.raw | cut -c 1-64)
hex=$(fixture-pack <<<"$(statement)" | sha256sum | cut -c 1-64)

accepted
diff out - <<END
PROVED
statement: $hex
signer: $mine (unchecked: no --trust key was given)
END
expect 0 treecert-check - <fixture.cert
expect 0 treecert-check <(cat fixture.cert)
expect 0 treecert-check fixture.cert --trust other.pub --trust=key.pub --statement "${hex^^}"
never_says unchecked
expect 4 treecert-check fixture.cert --trust other.pub --show
says "REJECTED: no trusted key has signed"
says "signer: $mine"
says "trusted: $theirs"
never_says "# claim"
expect 4 treecert-check fixture.cert --statement "${theirs#*:}"
says "REJECTED: this is not the statement asked for"

expect 0 treecert-check fixture.cert --json
diff out - <<END
{"verdict":"PROVED","reason":"","past_limit":false,"statement":"$hex","assumes_run":false,"signer_checked":false,"signers":["$mine"]}
END
expect 4 treecert-check key.pub --json
diff out - <<<'{"verdict":"REJECTED","reason":"this is not a certificate","past_limit":false}'
expect 0 treecert-check fixture.cert --json --show
says '"shown":"# claim: typecheck --to\n\n# from\nS -> S | T0\nT0 -> \"a\"'

expect 0 treecert-check --help
says "Example:"
expect 0 treecert-check --version
says "treecert-check 1."
openssl genpkey -algorithm x25519 | openssl pkey -pubout -out exchange.pub
for usage in "" "missing.cert" "." "fixture.cert fixture.cert" "fixture.cert --"{nonsense,trust,statement=12} \
    "fixture.cert --trust="{missing.pub,key.pem,exchange.pub} "fixture.cert --max-work="{0,-1,1k,}; do
    read -ra words <<<"$usage"
    expect 2 treecert-check "${words[@]}"
    [[ -s err && ! -s out ]] || fail "no message on standard error alone: $usage"
done
expect 2 bash -c 'treecert-check fixture.cert >/dev/full'

# Every kind of expression and rule, and a name that would clear the screen.
names='[#a51b5b324a22 "b" "f"]' ranks='[0 0 2]' fresh='[1]' from='[2 [] [0 0] [0 1]]' to='[1 [0] [] []]'
states='[0 1  1 2  0 0]' approximate=true
expressions='[0 1  2 0  2 1  3 2 0  6 1 0  1 2 1 2  4 0 3 0  5 2 1 1  6 1 2 0 4  3 1 2 8  4 0 9 5]'
rules='[0 0 0 0 0 0 6  0 1 2 2 0 1 10  1 2 0 0 0 0 7]'
values='[]' calls='[]' facts='[]' lists='[0]' classes='[1 0  1 0]' cover='[0 0]' epsilon_cover='[0]'
claim='[0 false 3]' to='[2 [0] [2 1 1 0] []]' make_fixture
expect 0 treecert-check fixture.cert --show
tail -n +5 out | diff - /dev/fd/3 3<<'END'
# claim: typecheck --to --max-exceptions 3
# fresh: "b"

# from
S -> S
T0 -> "\x1b[2J\""
T1 -> T0

# stage 1, approximate
model macro oi
start q0
q0("\x1b[2J\"") -> (let () = q2(.) in "b")
q0(*($x1, $x2)) when $x1 != $x2 -> (let ($y0, $y1) = q1($x2, ("b" | fail)) in *($y0, $y1))
q1(_, $y0) -> ($y0, $y0)
q2(_) -> fail

# to
S -> S | T0
T0 -> "f"(T1, T1)
T1 -> T1
END

# What it shows reads back as files that give the same verdict.
for passing in io oi; do
    cat >stage.tt <<END
model macro $passing
q("é"(\$x)) -> let (\$a, \$b) = two(\$x, a | b) in f(\$a, \$b)
two(_, \$y) -> (\$y, \$y)
END
    echo 'S -> "é"(S) | z' >from.type
    echo 'S -> f(a, a) | f(b, b)' >to.type
    [[ $passing == io ]] && word=PROVED || word=REFUTED
    certified "$word" typecheck stage.tt --from from.type --to to.type
    { treecert-check last.cert --show || true; } | awk '/^# (from|stage|to)/ { part = "shown-" $2 } part { print >part }'
    certified "$word" typecheck shown-stage --from shown-from --to shown-to
done
