#!/bin/bash
# The archive's commands, and what they find in a file that was changed behind their back.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

treecert keygen log.pem >/dev/null
treecert keygen other.pem >/dev/null
export TREECERT_KEY=log.pem
mkdir types
echo 'T -> t0 | t1 | t2 | t3' >"types/it's.type"
for i in {0..6}; do
    expect $((i > 3)) treecert member --from "types/it's.type" --to "term:t$i" -o "$i.cert"
done
expect 0 treecert member --from term:a --to term:a --key other.pem -o 7.cert
digest() { sha256sum <"$1" | cut -c 1-64; }

# Adding checks first, takes all or none, and changes nothing the second time.
head -c 100 0.cert >cut.cert
expect 4 treecert archive add a.db 0.cert cut.cert
says cut.cert
expect 4 treecert archive add a.db 7.cert --trust log.pub
expect 2 treecert archive list a.db
[[ ! -e a.db ]] || fail "an archive of nothing"
expect 0 treecert archive add a.db 0.cert 1.cert 2.cert 1.cert --origin example.org/results
says "added 2 $(digest 2.cert | cut -c 1-16) PROVED 2.cert"
says 'present 1 '
cp a.db three.db
expect 0 treecert archive add a.db 2.cert --json
says '"new":false'
expect 4 treecert archive add a.db 3.cert cut.cert
expect 2 treecert archive add a.db 3.cert --origin example.org/other
cmp a.db three.db
expect 0 treecert archive checkpoint a.db -o three.checkpoint
expect 0 treecert archive add a.db {3..7}.cert
expect 0 treecert archive checkpoint a.db --after three.checkpoint -o eight.checkpoint
[[ $(echo a.db*) == a.db ]] || fail "the archive is not one file"

# Other files are left alone, and every name is that of a file.
sqlite3 foreign.db 'CREATE TABLE t (x)'
for file in foreign.db 1.cert; do
    cp $file before
    expect 2 treecert archive add $file 0.cert
    says 'not a treecert archive'
    cmp $file before
done
for name in :memory: 'file:x?mode=memory'; do
    expect 0 treecert archive add "$name" 0.cert
    [[ -s $name ]] || fail "no file $name"
done
expect 2 treecert archive get a.db 0 -o a.db
expect 2 treecert archive checkpoint a.db -o log.pem

# lists ENTRIES OPTION...
lists() {
    local wanted=$1
    shift
    expect 0 treecert archive list a.db "$@"
    [[ $(cut -d ' ' -f 1 out | xargs) == "$wanted" ]] || fail "list $*: $(cat out)"
}
lists '0 1 2 3 4 5 6 7'
first=$(head -n 1 out | cut -d ' ' -f 2)
lists '4 5 6' --verdict refuted
lists 7 --signer other.pub
lists '0 1 2 3' --verdict PROVED --signer "$(treecert-check 0.cert | grep -o 'SHA256:.\{12\}')"
for source in "it's.type" "./types/it's.type" "$(digest "types/it's.type")"; do
    lists '0 1 2 3 4 5 6' --source "$source"
done
for source in s.type % "' OR 1 --"; do lists '' --source "$source"; done
lists 5 --digest "$(digest 5.cert | cut -c 1-10)"
lists 6 --digest "$(treecert-check 6.cert | sed -n 's/^statement: //p' || true)"
lists '0 1 2 3 4 5 6 7' --since "$first" --until "$(date -u +%F)"
lists '' --since 2999-01-01
lists '' --until 2000-01-01
expect 2 treecert archive list a.db --since 2030-1-1
expect 0 treecert archive list a.db --json --signer other.pub
says "\"digest\":\"$(digest 7.cert)\""

for entry in 5 "$(digest 5.cert)" "$(digest 5.cert | cut -c 1-12)"; do
    treecert archive get a.db "$entry" | cmp - 5.cert
done
expect 2 treecert archive get a.db 8
expect 2 treecert archive get a.db "$(digest cut.cert)"

# The checkpoint, worked out with other tools from RFC 6962 and C2SP's signed-note.
hash() { openssl dgst -sha256 -binary; }
leaf() { printf '\0%s %s\n' "$(digest "$1.cert")" "$first" | hash; }
node() { printf '\1' | cat - "$1" "$2" | hash; }
printf 'example.org/results\n3\n%s\n' "$(node <(node <(leaf 0) <(leaf 1)) <(leaf 2) | base64)" >body
{ printf 'example.org/results\n\1' && openssl pkey -pubin -in log.pub -outform DER | tail -c 32; } | hash >id
signature=$({ head -c 4 id && openssl pkeyutl -sign -inkey log.pem -rawin -in body; } | base64 -w 0)
printf '\n\xe2\x80\x94 example.org/results %s\n' "$signature" | cat body - | cmp - three.checkpoint

expect 0 treecert archive verify a.db --checkpoint three.checkpoint --checkpoint eight.checkpoint --log-key log.pub
[[ $(head -c 5 out) == VALID ]] || fail "the first word"
expect 4 treecert archive verify a.db --checkpoint three.checkpoint --log-key other.pub
expect 4 treecert archive verify a.db --trust log.pub
says 'entry 7'

# An edit of any table is found, even with no checkpoint.
while read -r edit; do
    cp a.db edited.db
    sqlite3 edited.db "$edit"
    expect 4 treecert archive verify edited.db
done <<'END'
UPDATE certificates SET bytes = readfile('2.cert') WHERE entry = 1
UPDATE entries SET verdict = 0 WHERE entry = 4
UPDATE entries SET verdict = 2 WHERE entry = 4
UPDATE entries SET assumes_run = 1 WHERE entry = 4
UPDATE entries SET added = '2001-01-01T00:00:00Z' WHERE entry = 2
UPDATE entries SET statement = digest WHERE entry = 2
UPDATE entries SET request = x'' WHERE entry = 2
UPDATE entries SET entry = -1 WHERE entry = 1; UPDATE entries SET entry = 1 WHERE entry = 2; UPDATE entries SET entry = 2 WHERE entry = -1
UPDATE signers SET fingerprint = 'SHA256:0' WHERE entry = 3
UPDATE sources SET name = name || char(0) || 'x' WHERE entry = 3
UPDATE subtrees SET hash = zeroblob(32) WHERE level = 1 AND position = 2
UPDATE subtrees SET hash = zeroblob(32) WHERE level = 3
DELETE FROM entries WHERE entry = 3
DELETE FROM entries WHERE entry = 7
DELETE FROM certificates WHERE entry = 0
DELETE FROM sources WHERE entry = 0
DELETE FROM log
INSERT INTO sources VALUES (7, 'x', 'y')
INSERT INTO signers VALUES (8, 'x')
INSERT INTO subtrees VALUES (4, 0, zeroblob(32))
ALTER TABLE sources RENAME TO hidden; CREATE VIEW sources AS SELECT * FROM hidden
ALTER TABLE entries ADD COLUMN extra TEXT
END
head -c 12288 a.db >edited.db
expect 4 treecert archive verify edited.db
cp a.db edited.db
sqlite3 edited.db "UPDATE certificates SET bytes = readfile('2.cert') WHERE entry = 1"
expect 4 treecert archive get edited.db 1
expect 4 treecert archive add edited.db 1.cert

# A log that was made again is whole, and only a checkpoint tells. Each starts from the true first three entries.
rewritten() {
    local reason=$1
    shift
    cp three.db again.db
    expect 0 treecert archive add again.db "$@"
    expect 0 treecert archive verify again.db --checkpoint three.checkpoint
    expect 4 treecert archive verify again.db --checkpoint eight.checkpoint
    says "$reason"
    expect 4 treecert archive checkpoint again.db --after eight.checkpoint
    expect 4 treecert archive prove-consistency again.db eight.checkpoint
}
expect 0 treecert member --from term:b --to term:b -o 8.cert
rewritten 'rolled back' 0.cert
rewritten 'rolled back' {4..7}.cert
rewritten 'was rewritten' {4..8}.cert
rewritten 'was rewritten' {3,4,5,6,8}.cert
rewritten 'was rewritten' {4,3,5,6,7,8}.cert
expect 4 treecert archive verify ./:memory: --checkpoint three.checkpoint
says 'is a checkpoint of the log example.org/results'

# Proofs, checked once the archive is gone.
for i in {0..7}; do expect 0 treecert archive prove-inclusion a.db "$i.cert" -o "$i.proof"; done
expect 0 treecert archive prove-inclusion a.db 1 --checkpoint three.checkpoint -o early.proof
expect 2 treecert archive prove-inclusion a.db 3 --checkpoint three.checkpoint
expect 0 treecert archive prove-consistency a.db three.checkpoint --checkpoint eight.checkpoint -o grown.proof
expect 2 treecert archive prove-consistency a.db eight.checkpoint --checkpoint three.checkpoint
expect 0 treecert archive prove-consistency again.db three.checkpoint -o fork.proof
rm ./*.db

for i in {0..7}; do expect 0 treecert archive check-inclusion "$i.proof" "$i.cert" --log-key log.pub; done
sed 's/$/\r/' early.proof >mailed.proof
expect 0 treecert archive check-inclusion mailed.proof 1.cert --log-key other.pub --log-key log.pub
says "entry 1, added $first, in the log example.org/results at size 3"
expect 4 treecert archive check-inclusion 1.proof 2.cert --log-key log.pub
expect 4 treecert archive check-inclusion 1.proof 1.cert --log-key other.pub
expect 2 treecert archive check-inclusion 1.proof 1.cert
backdated=$(printf '%s 2001-01-01T00:00:00Z\n' "$(digest 1.cert)" | base64 -w 0)
for edit in 's/^index 1/index 0/' 4d 4p 's/^8$/7/' "s|^extra .*|extra $backdated|" "\$d"; do
    sed "$edit" 1.proof >edited.proof
    expect 4 treecert archive check-inclusion edited.proof 1.cert --log-key log.pub
done

expect 0 treecert archive check-consistency grown.proof three.checkpoint --log-key log.pub --json
says '"old_size":3'
expect 4 treecert archive check-consistency grown.proof three.checkpoint --log-key other.pub
expect 4 treecert archive check-consistency grown.proof eight.checkpoint --log-key log.pub
expect 4 treecert archive check-consistency 1.proof three.checkpoint --log-key log.pub
says '1.proof:1: expected a consistency proof'
sed 2d grown.proof >edited.proof
expect 4 treecert archive check-consistency edited.proof three.checkpoint --log-key log.pub
sed 's/^old 3/old 8/' fork.proof >edited.proof
expect 4 treecert archive check-consistency edited.proof eight.checkpoint --log-key log.pub
