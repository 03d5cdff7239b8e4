#!/bin/bash
# The frozen files of format version 1 are unchanged, and every command that reads such a file opens them.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

cp "$root"/certs/v1/* .
chmod u+w archive.db
expect 0 sha256sum --check --strict SHA256SUMS

certificates=(*.cert)
((${#certificates[@]} == 15)) || fail "there are ${#certificates[@]} certificates, not 15"
for certificate in "${certificates[@]}"; do
    verdict=PROVED code=0
    [[ $certificate == proved-* ]] || verdict=REFUTED code=1
    expect "$code" treecert-check "$certificate" --trust key.pub --show
    says "$verdict"
    expect "$code" treecert verify "$certificate" --trust key.pub
    says "$verdict"
    treecert explain "$certificate" >out || (($? == code)) || fail "cannot explain $certificate"
    says "$verdict"
done
expect 0 treecert-check proved-typecheck.cert --trust second.pub
expect 4 treecert-check proved-member.cert --trust second.pub

expect 0 treecert archive verify archive.db --checkpoint earlier.checkpoint --checkpoint latest.checkpoint --log-key key.pub
expect 0 treecert archive get archive.db 4 -o got
cmp got refuted-recorded-run.cert || fail "the archive gives other bytes"
expect 0 treecert archive check-inclusion inclusion.proof proved-member.cert --log-key key.pub
expect 0 treecert archive check-consistency consistency.proof earlier.checkpoint --log-key key.pub

# An old archive can still grow.
expect 0 treecert archive add archive.db proved-total.cert
says "added 5"
expect 0 treecert archive verify archive.db --checkpoint latest.checkpoint --log-key key.pub
