#!/bin/bash
# The checker's limits, and small certificates that ask for vast time or memory.
# shellcheck source=tests/support/fixture.sh
source "$(dirname "$0")/../support/fixture.sh"

accepted
expect 4 treecert-check fixture.cert --max-size=100 --json
says '"past_limit":true'
expect 4 treecert-check fixture.cert --max-work=100
says "the check takes more than --max-work"
expect 4 treecert-check fixture.cert --max-memory=100
says "the check takes more than --max-memory"
expect 4 treecert-check /dev/zero --max-size=100000
says "the certificate is larger than --max-size"
truncate -s 2G sparse.cert
expect 4 treecert-check sparse.cert
says "the certificate is larger than --max-size"
states='[0 1  65537 1]' malformed "a rank is above --max-rank"
expect 0 treecert-check fixture.cert --max-rank=65537

# A sanitizer cannot start in so little address space, and makes the default allowance of work slow.
if (ulimit -v 262144 && treecert-check --version) >/dev/null 2>&1; then
    address_space=262144 allowance=()
else
    address_space=unlimited allowance=(--max-work=50000000)
fi

# refused [OPTION...]
refused() {
    make_fixture
    (($(wc -c <fixture.cert) < 1000000)) || fail "the fixture is too large"
    (ulimit -v "$address_space" && expect 4 treecert-check fixture.cert --json "${allowance[@]}" "$@")
    says '"past_limit":true'
}

to='[1000000000 [0] [1 0] []]' refused
values='[0 4000000000]' refused
if [[ $address_space != unlimited ]]; then
    to='[500000000 [0] [1 0] []]' refused --max-memory=8000000000 --max-work=8000000000
    says "the system has no more memory"
fi

# Each choice doubles the one before, so the rule has 2^100 calls.
names='["a" "b"]' ranks='[0 0]' from='[1 [0] [0 0] []]' to='[2 [0 1] [0 0  1 1] []]' cover='[0 1]'
doubling=$(for i in {0..99}; do echo "6 1 2 $i $i"; done)
expressions="[3 0 0 $doubling]" rules='[0 0 0 0 0 0 100]' refused
expressions="[0 0 $doubling]" rules='[0 0 0 0 0 0 100]' accepted
expressions="[0 0 $doubling]" rules='[0 0 0 0 0 0 100]' refused --show

# A tuple of a hundred choices has 2^100 members.
expressions="[0 0  0 1  6 1 2 0 1  5 100 $(printf '2 %.0s' {1..100})  4 0 3 0]" rules='[0 0 0 0 0 0 4]' refused

# 20,000 members, none below another.
to='[201 [0] [0 0  1 1] []]' expressions='[0 0]' rules='[0 0 0 0 0 0 0]'
sets="[$(for i in {0..199}; do seq -f "2 $i %g" $((200 - i)); done)]"
values="[$(for _ in 1 2 3 4; do echo 1 20000 && seq 0 19999; done)]"
refused
