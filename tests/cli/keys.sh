#!/bin/bash
# Keys: keygen, interchange with openssl, encryption, weak keys, and countersigning.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
unset TREECERT_PASSPHRASE TREECERT_PASSPHRASE_FILE

claim=(member --from term:a --to term:a)
fingerprint() {
    echo "SHA256:$(openssl pkey -pubin -in "$1" -outform DER | tail -c 32 | sha256sum | cut -c 1-64)"
}

# Our keys are openssl's.
expect 0 treecert keygen ours.pem
says "$(fingerprint ours.pub)"
[[ $(stat -c %a ours.pem) == 600 ]] || fail "the key's mode"
openssl pkey -in ours.pem | cmp - ours.pem
openssl pkey -in ours.pem -pubout | cmp - ours.pub

# No key is replaced.
cp ours.pem before.pem
expect 2 treecert keygen ours.pem
cmp ours.pem before.pem
cp ours.pub lone.pub
expect 2 treecert keygen lone.pem
cmp ours.pub lone.pub
expect 2 treecert keygen missing/key.pem

# openssl's keys are ours, however they were saved.
openssl genpkey -algorithm ed25519 -out theirs.pem
openssl pkey -in theirs.pem -pubout -out theirs.pub
expect 0 treecert "${claim[@]}" --key theirs.pem -o a.cert
expect 0 treecert verify a.cert --trust theirs.pub
sed 's/$/\r/' theirs.pem >crlf.pem
printf '\xef\xbb\xbf' | cat - theirs.pem >bom.pem
iconv -t UTF-16 theirs.pem >utf16.pem
openssl pkey -in theirs.pem -text -out annotated.pem
cat theirs.pub theirs.pem >both.pem
for key in crlf bom utf16 annotated both; do
    expect 0 treecert "${claim[@]}" --key $key.pem -o again.cert
    cmp a.cert again.cert
done
sed 's/$/\r/' theirs.pub | iconv -t UTF-16 >utf16.pub
expect 0 treecert verify a.cert --trust utf16.pub

# Encrypted keys, both ways.
echo 'open sesame' >pass
for cipher in '-v2 aes-256-cbc' '-v2 des3' -scrypt; do
    # shellcheck disable=SC2086
    openssl pkcs8 -topk8 -in theirs.pem $cipher -passout file:pass -out locked.pem
    expect 0 treecert "${claim[@]}" --key locked.pem --passphrase-file pass -o again.cert
    cmp a.cert again.cert
done
TREECERT_PASSPHRASE='open sesame' expect 0 treecert "${claim[@]}" --key locked.pem
TREECERT_PASSPHRASE_FILE=pass expect 0 treecert "${claim[@]}" --key locked.pem
printf 'open sesame\r\n' >pass.crlf
expect 0 treecert "${claim[@]}" --key locked.pem --passphrase-file pass.crlf
openssl pkey -in theirs.pem -aes256 -passout file:pass.crlf -out locked.crlf.pem
expect 0 treecert "${claim[@]}" --key locked.crlf.pem --passphrase-file pass.crlf
TREECERT_PASSPHRASE=wrong expect 2 treecert "${claim[@]}" --key locked.pem
says 'the passphrase does not open this key'
expect 2 treecert "${claim[@]}" --key locked.pem </dev/null
says --passphrase-file
expect 0 treecert keygen sealed.pem --passphrase-file pass --json
says '"encrypted":true'
grep -q 'BEGIN ENCRYPTED PRIVATE KEY' sealed.pem
openssl pkey -in sealed.pem -passin file:pass -pubout | cmp - sealed.pub
expect 2 treecert keygen empty.pem --passphrase-file /dev/null
[[ ! -e empty.pem ]] || fail "a key with an empty passphrase"

# prompted CODE COMMAND LINE...: runs treecert on a terminal, where the lines are typed.
prompted() {
    printf '%s\n' "${@:3}" >typed
    expect "$1" script -qec "treecert $2" /dev/null <typed
}

prompted 0 'keygen typed.pem --encrypt' 'open sesame' 'open sesame'
says 'Passphrase for the new key'
openssl pkey -in typed.pem -passin file:pass -pubout | cmp - typed.pub
prompted 0 'member --from term:z --to term:z --key typed.pem' 'open sesame'
says PROVED
prompted 2 'keygen mistyped.pem --encrypt' 'open sesame' 'open barley'
says 'not typed twice alike'
[[ ! -e mistyped.pem ]] || fail "a key with a mistyped passphrase"

# What is not a usable key is named.
openssl genpkey -algorithm ec -pkeyopt ec_paramgen_curve:P-256 -out ec.pem
expect 2 treecert "${claim[@]}" --key ec.pem
says 'not Ed25519'
expect 2 treecert "${claim[@]}" --key ours.pub
says 'this is a public key'
expect 2 treecert verify a.cert --trust ours.pem
says 'this is a private key'

# The points of order 1, 2, 4 and 8, and a second spelling of the first.
zeros=$(printf '00%.0s' {1..30}) ones=$(printf 'ff%.0s' {1..30})
for point in "01${zeros}00" "ec${ones}7f" "00${zeros}00" "00${zeros}80" "ee${ones}7f" \
    26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc85 \
    c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a; do
    echo "302a300506032b6570032100$point" | tr a-f A-F | basenc -d --base16 | openssl pkey -pubin -inform DER -out weak.pub
    expect 2 treecert verify a.cert --trust weak.pub
    says 'is weak'
done

# The wrong signer: both fingerprints.
expect 4 treecert verify a.cert --trust ours.pub
says "$(fingerprint ours.pub)"
says "$(fingerprint theirs.pub)"

# Countersigning keeps the first signature, and the order of signing does not show.
expect 0 treecert sign a.cert --key ours.pem -o two.cert
expect 4 treecert-check a.cert --trust ours.pub
expect 0 treecert-check two.cert --trust ours.pub
expect 0 treecert-check two.cert --trust theirs.pub
expect 0 treecert "${claim[@]}" --key ours.pem -o other.cert
expect 0 treecert sign other.cert --key theirs.pem
cmp two.cert other.cert
expect 0 treecert sign other.cert --key theirs.pem --json
says '"new":false'
cmp two.cert other.cert

# It checks first, and does not write over the key.
head -c -1 a.cert >cut.cert
expect 4 treecert sign cut.cert --key ours.pem -o signed.cert
expect 4 treecert sign a.cert --key ours.pem --trust sealed.pub -o signed.cert
[[ ! -e signed.cert ]] || fail "a rejected certificate was signed"
expect 2 treecert sign a.cert --key ours.pem -o ours.pem
cmp ours.pem before.pem

# Eight first uses at once agree on one default key.
for i in {1..8}; do treecert "${claim[@]}" -o "first$i.cert" >/dev/null & done
wait
for i in {1..8}; do expect 0 treecert-check "first$i.cert" --trust "$XDG_CONFIG_HOME/treecert/key.pub"; done
[[ $(ls -A "$XDG_CONFIG_HOME/treecert") == $'key.pem\nkey.pub' ]] || fail "stray files beside the key"
