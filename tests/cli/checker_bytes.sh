#!/bin/bash
# A fixture for each of the checker's conditions on bytes, signatures and attachments.
# shellcheck source=tests/support/fixture.sh
source "$(dirname "$0")/../support/fixture.sh"

accepted
cp fixture.cert good.cert
for ((size = 0; size < $(wc -c <good.cert); size += 13)); do
    head -c "$size" good.cert >cut.cert
    expect 4 treecert-check cut.cert
done
printf '\x93\xa8treecert\xc4' >cut.cert
expect 4 treecert-check cut.cert
says "the bytes end too early"
{ printf '\x93\xa8TREECERT' && tail -c +11 good.cert; } >other.cert
expect 4 treecert-check other.cert
says "this is not a certificate"
WAIVE="this is not a certificate" expect 0 fixture-waive other.cert

# One encoding.
flags='#cc00' malformed "a wrong type, or a long form"
flags='#d000' malformed "a wrong type, or a long form"
copies='#dc0000' malformed "a wrong type, or a long form"
copies='#80' rejects "a wrong type, or a long form"
approximate=0 rejects "a wrong type, or a long form"
names='[#d90161 "b" "g"]' malformed "a wrong type, or a long form"
claim='[0 false 4294967295]' rejects "a number is too large"
claim='[0 false 4294967296]' malformed "a wrong type, or a long form"
claim='[0 false]' malformed "an item has the wrong length"
sources='[["x" <0> <>]]' rejects "an item has the wrong length"
copies='#ddffffffff' malformed "an item is longer than the bytes left"
facts='[0 0]' malformed "a flat array ends too early"
after_statement=nil rejects "bytes follow the statement"
after_payload=nil rejects "bytes follow the payload"
after_certificate=nil rejects "bytes follow the certificate"
version=2 rejects "this is not format version 1"
verdict=3 malformed "the verdict is unknown"

sources="[[\"x\" $digest <1>] [\"y\" $digest <>]]" notes='[["" <>] ["n" <2>]]' accepted
sources="[[\"y\" $digest <>] [\"x\" $digest <>]]" rejects "attachments are out of order"
notes='[["n" <>] ["n" <>]]' rejects "attachments are out of order"

# Signers.
make_key other
make_fixture
sign_with other
mine='[@key.raw @key.sig]' theirs='[@other.raw @other.sig]'
in_order="$mine $theirs" reversed="$theirs $mine"
od -An -tx1 -v -w32 key.raw other.raw | LC_ALL=C sort -C || in_order=$reversed reversed="$mine $theirs"
signers=$in_order accepted
expect 0 treecert-check fixture.cert --trust other.pub
signers=$reversed rejects "signers are out of order"
signers="$mine $mine" rejects "signers are out of order"
signers='' rejects "there must be from 1 to 64 signers"
signers=$(for _ in {0..64}; do echo "$mine"; done) malformed "there must be from 1 to 64 signers"
signers='[@key.raw @other.sig]' rejects "a signature is wrong"
signers=$in_order notes='[["changed" <>]]' rejects "a signature is wrong"

# With the neutral point as the key, one signature fits every message.
zeros=$(printf '%060d' 0) ones=${zeros//0/f}
signers="[<#01${zeros}00> <#01${zeros}0000${zeros}00>]" rejects "a signer's key is weak"
for weak in "00${zeros}00" "00${zeros}80" "01${zeros}80" {ec,ed,ee}"$ones"{7f,ff} \
    26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc{05,85} \
    c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac03{7a,fa}; do
    signers="[<#$weak> @key.sig]" malformed "a signer's key is weak"
done
