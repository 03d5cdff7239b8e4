# shellcheck shell=bash
# Builds certificates field by field, as docs/certificate.md describes them, and signs them with openssl. The
# fields are variables in the notation of tests/checker/pack.c, so a fixture is a valid certificate with a few
# of them changed:   facts='[0 1 0]' rejects "a fact does not follow"
# shellcheck source=tests/support/cli.sh
source "$(dirname "${BASH_SOURCE[0]}")/cli.sh"
PATH=$build/tests/checker:$PATH

fail() {
    echo "FAIL at line ${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# The first certificate proves that  q(a) -> b, q(g(x)) -> g(q(x))  takes g*(a) into g*(b).
claim='[0 false nil]' names='["a" "b" "g"]' ranks='[0 0 1]' fresh='[]' run=nil
from='[1 [0] [0 0  2 0 0] []]' to='[1 [0] [1 0  2 0 0] []]'
approximate=false start=0 states='[0 1]' expressions='[0 1  3 0 1  0 2 1]' rules='[0 0 0 0 0 0 0  0 0 2 0 0 0 2]'
version=1 verdict=0 argument=0 input=nil output=nil sources='[]' notes='[]'
out=nil flags=0 copies='[]' sets='[1 0]' values='[1 1 0]' calls='[0]' facts='[0 0 0]'
lists='[0  1 0]' classes='[1 1]' cover='[0 0  0 0]' epsilon_cover='[]'
# shellcheck disable=SC2034
digest="<#$(printf '%064d' 0)>"

# Each of these prints its part. The variables machines, steps, chains and signers replace the default lists.
machine() { echo "[$approximate $start $states $expressions $rules]"; }
step() { echo "[$out $flags $copies $sets $values $calls $facts $lists $classes $cover $epsilon_cover]"; }
chain() { echo "[$input $output [${steps-$(step)}]]"; }
statement() { echo "[$claim $names $ranks $fresh $from $to [${machines-$(machine)}] $run] ${after_statement-}"; }
payload() { echo "[$version <$(statement)> $verdict [$argument [${chains-$(chain)}]] $sources $notes]"; }

# make_key NAME: NAME.pem, NAME.pub, and the bare public key in NAME.raw.
make_key() {
    openssl genpkey -algorithm ed25519 -out "$1.pem"
    openssl pkey -in "$1.pem" -pubout -out "$1.pub"
    openssl pkey -in "$1.pem" -pubout -outform DER | tail -c 32 >"$1.raw"
}

# sign_with NAME: signs the last payload, into NAME.sig.
sign_with() {
    { printf 'DSSEv1 32 application/vnd.treecert+msgpack %d ' "$(wc -c <payload.bin)" && cat payload.bin; } >signed
    openssl pkeyutl -sign -rawin -inkey "$1.pem" -in signed -out "$1.sig"
}

make_fixture() {
    fixture-pack <<<"$(payload) ${after_payload-}" >payload.bin
    sign_with key
    fixture-pack <<<"[\"treecert\" @payload.bin [${signers-[@key.raw @key.sig]}]] ${after_certificate-}" >fixture.cert
}

# accepted: the checker confirms $verdict.
accepted() {
    make_fixture
    expect "$verdict" treecert-check fixture.cert
}

# malformed REASON: the checker rejects it for that reason, past which it could not have gone on.
malformed() {
    make_fixture
    expect 4 treecert-check fixture.cert
    says "REJECTED: $1"
}

# rejects REASON: the same, and a checker without that one condition is fooled.
rejects() {
    malformed "$1"
    WAIVE=$1 expect "$verdict" fixture-waive fixture.cert
}

make_key key
