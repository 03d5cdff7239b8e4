#!/bin/bash
# verify: embedded sources, the auditor's own files, recorded runs and extraction. tests/unit/verify.c has the
# certificates that no command would write.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

mkdir -p author/dtd author/xsl/lib
cd author
printf 'start N\nN -> z | s(N)\n' >nat.type
printf 'start E\nE -> z | s(s(E))\n' >even.type
# shellcheck disable=SC2016
printf 'model top-down\nq(z) -> z\nq(s($x)) -> s(s(q($x)))\n' >double.tt
# shellcheck disable=SC2016
printf 'model top-down\nq(z) -> z\nq(s($x)) -> s(q($x))\n' >copy.tt
echo 's(s(z))' >two.tree
echo '<!ELEMENT list (item+)> <!ENTITY % items SYSTEM "item.mod"> %items;' >dtd/list.dtd
echo '<!ELEMENT item (#PCDATA)>' >dtd/item.mod
stylesheet() {
    echo "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>$1</xsl:stylesheet>"
}
stylesheet '<xsl:import href="lib/../lib/drop.xsl"/>
    <xsl:template match="list"><list><xsl:apply-templates select="item"/></list></xsl:template>' >xsl/main.xsl
stylesheet '<xsl:param name="p"/><xsl:template match="item"/>' >xsl/lib/drop.xsl

doubling=(double.tt --from nat.type --to even.type)
lists=(--from dtd/list.dtd --to dtd/list.dtd)
xhtml=(--from dtd:xhtml1-strict --to dtd:xhtml1-strict)
expect 0 treecert typecheck "${doubling[@]}" -o ../double.cert
expect 0 treecert typecheck "${doubling[@]}" --total -o ../total.cert
expect 1 treecert typecheck "${doubling[@]:0:3}" --never even.type -o ../never.cert
expect 1 treecert typecheck copy.tt --from nat.type --to even.type -o ../copy.cert
expect 0 treecert typecheck copy.tt double.tt copy.tt --from nat.type --to nat.type -o ../three.cert
expect 0 treecert typecheck --from 'term:s(z)' --to even.type --max-exceptions 1 -o ../lenient.cert
expect 0 treecert member double.tt --from 'term:s(z)' --to two.tree -o ../member.cert
expect 0 treecert typecheck "${lists[@]}" -o ../list.cert
expect 0 treecert typecheck "${xhtml[@]}" -o ../xhtml.cert
expect 1 treecert typecheck xsl/main.xsl "${lists[@]}" --param p=1 -o ../run.cert
expect 0 treecert typecheck - --from nat.type --to even.type -o ../piped.cert <double.tt
cd ..
mv author auditor

# Nothing outside the certificate is needed: the files have moved, and there is no catalog.
for name in double total three lenient member list xhtml piped; do
    XML_CATALOG_FILES=/dev/null expect 0 treecert verify $name.cert
    [[ $(head -n 1 out) == 'PROVED - the proof is valid, and the statement is what the embedded'* ]] || fail $name
    says "$(treecert-check $name.cert | grep '^statement: ')"
done
expect 1 treecert verify copy.cert
says 'claim: typecheck copy.tt --from nat.type --to even.type'
says "source: $(sha256sum <auditor/copy.tt | cut -c 1-64) copy.tt"
says 'unchecked: no --trust key'
expect 1 treecert verify run.cert
says 'the recorded XSLT run was replayed'
expect 1 treecert verify run.cert --proof-only
says 'not replayed'
expect 0 treecert verify - --json <double.cert
says '"verdict":"PROVED"'
says '"afresh":false'

# Nor is anything outside it used, where files of the same names lie about.
mkdir -p decoy/dtd decoy/xsl/lib
for file in dtd/item.mod xsl/lib/drop.xsl; do echo '<<<' >decoy/$file; done
(cd decoy && expect 0 treecert verify ../list.cert && expect 1 treecert verify ../run.cert)

# Damage, limits and conditions.
head -c 200 double.cert >cut.cert
expect 4 treecert verify cut.cert
[[ $(head -c 8 out) == REJECTED ]] || fail "the first word"
LC_ALL=C sed 's/top-down/top-dowm/' double.cert >edited.cert
expect 4 treecert verify edited.cert --json
says '"verdict":"REJECTED"'
expect 2 treecert verify missing.cert
expect 4 treecert verify xhtml.cert --max-work 10
expect 4 treecert verify double.cert --statement "$(printf '0%.0s' {1..64})"
expect 0 treecert verify double.cert --statement "$(treecert-check double.cert | sed -n 's/^statement: //p')"
expect 4 treecert verify member.cert --claim typecheck
expect 0 treecert verify member.cert --claim member

# The auditor's own files, under any names.
cp auditor/double.tt mine.tt
expect 0 treecert verify double.cert mine.tt --from auditor/nat.type --to auditor/even.type
says 'The claim is about the files that you gave'
expect 0 treecert verify piped.cert mine.tt --from auditor/nat.type --to auditor/even.type
expect 0 treecert verify xhtml.cert "${xhtml[@]}"
expect 4 treecert verify xhtml.cert --from dtd:xhtml1-strict --to dtd:xhtml1-transitional
says xhtml1-transitional
cd auditor
echo '# a remark' >>../mine.tt
expect 4 treecert verify ../double.cert ../mine.tt --from nat.type --to even.type
says 'mine.tt differs from double.tt'
expect 4 treecert verify ../double.cert double.tt --from even.type --to nat.type
says 'even.type differs from nat.type'
expect 4 treecert verify ../three.cert copy.tt double.tt double.tt --from nat.type --to nat.type
says 'double.tt differs from copy.tt'
expect 4 treecert verify ../double.cert --from nat.type --to even.type
says 'another number of stages'
expect 2 treecert verify ../double.cert double.tt
expect 2 treecert verify ../double.cert absent.tt --from nat.type --to even.type
expect 0 treecert verify ../member.cert double.tt --from 'term: s( z )' --to 'term:s^2(z)'
expect 4 treecert verify ../member.cert double.tt --from term:z --to two.tree
expect 4 treecert verify ../list.cert --from dtd/list.dtd#item --to dtd/list.dtd
says 'not about'
expect 1 treecert verify ../run.cert xsl/main.xsl "${lists[@]}" --param p=1
expect 4 treecert verify ../run.cert xsl/main.xsl "${lists[@]}" --param p=2
says --param

# A verdict carries over only to a claim that it decides.
expect 0 treecert verify ../total.cert "${doubling[@]}"
expect 4 treecert verify ../double.cert "${doubling[@]}" --total
expect 4 treecert verify ../never.cert "${doubling[@]}"
expect 4 treecert verify ../lenient.cert --from 'term:s(z)' --to even.type
expect 0 treecert verify ../lenient.cert --from 'term:s(z)' --to even.type --max-exceptions 2
expect 1 treecert verify ../copy.cert copy.tt --from nat.type --to even.type --total
expect 4 treecert verify ../copy.cert copy.tt --from nat.type --to even.type --max-exceptions 1

# Imports and modules count.
echo '<!-- changed -->' | tee -a xsl/lib/drop.xsl >>dtd/item.mod
expect 4 treecert verify ../list.cert "${lists[@]}"
says 'dtd/item.mod differs'
sed -i '$d' dtd/item.mod
expect 4 treecert verify ../run.cert xsl/main.xsl "${lists[@]}" --param p=1
says 'drop.xsl differs'
cd ..

# Extracted sources are the same claim again, and nothing is written over.
expect 1 treecert verify run.cert --extract 'new folder'
cmp 'new folder/dtd/item.mod' auditor/dtd/item.mod
(cd 'new folder' && expect 1 treecert verify ../run.cert xsl/main.xsl "${lists[@]}" --param p=1)
expect 2 treecert verify double.cert --extract auditor
says 'not empty'
expect 4 treecert verify cut.cert --extract unused
[[ ! -e unused ]] || fail "a rejected certificate was extracted"
