#!/usr/bin/env bash
# Naming inputs, reading documents and DTDs, and counterexamples that xmllint accepts.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

mkdir 'my dtds é'
cat >'my dtds é/list.dtd' <<'EOF'
<!ENTITY % items SYSTEM "items.mod">
<!ELEMENT list (item*, see?)>
%items;
EOF
cat >'my dtds é/items.mod' <<'EOF'
<!ELEMENT item (#PCDATA)>
<!ATTLIST item id ID #IMPLIED kind (a|b) #IMPLIED>
<!ELEMENT see EMPTY>
<!ATTLIST see ref IDREF #REQUIRED>
EOF
list='my dtds é/list.dtd'
cat >plain.dtd <<'EOF'
<!ELEMENT list (item*)>
<!ELEMENT item (#PCDATA)>
<!ATTLIST item id ID #IMPLIED kind (a|b) #IMPLIED>
EOF
echo '<list> <item kind="a">é</item> </list>' >good.xml

# A counterexample is valid in full, and as small as that allows.
certified PROVED typecheck --from plain.dtd --to "$list"
says 'IDs are unique'
certified REFUTED typecheck --from "$list" --to plain.dtd --counterexample found.xml
says '/list/see: <see> is not declared'
[[ $(cat found.xml) == '<list><item id="x"/><see ref="x"/></list>' ]] || fail "found $(cat found.xml)"
cat 'my dtds é/items.mod' - >whole.dtd <<<'<!ELEMENT list (item*, see?)>'
expect 0 xmllint --noout --dtdvalid whole.dtd found.xml

# More IDs than there are fresh names.
ids=$(printf 'i,%.0s' {1..29})i
echo "<!ELEMENT r ($ids)><!ELEMENT i EMPTY><!ATTLIST i id ID #REQUIRED>" >ids.dtd
certified REFUTED typecheck --from ids.dtd --to plain.dtd --counterexample found.xml
expect 0 xmllint --noout --dtdvalid ids.dtd found.xml

# Text that is only white space reads back from the file.
echo '<!ELEMENT p (#PCDATA)>' >p.dtd
cat >blank.tt <<'EOF'
model top-down
q(p(%text("= ", _), _)) -> bad
EOF
certified REFUTED typecheck blank.tt --from p.dtd --to p.dtd --counterexample found.xml
expect 0 xmllint --noout --dtdvalid p.dtd found.xml
certified PROVED member blank.tt --from found.xml --to term:bad

# "Any string" takes in one that only an inner node names.
printf '%s\n' 'model top-down' 'q(p(%text($s, _), _)) -> name($s)' 'name(*) -> *(a)' >name.tt
certified REFUTED typecheck name.tt --from p.dtd --never 'term:"=abc"(a)'

# Where the smallest faulty document cannot be valid in full, another is found.
cat >dangling.dtd <<'EOF'
<!ELEMENT r (a | b | (c, c, c))><!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY>
<!ATTLIST a ref IDREF #REQUIRED><!ATTLIST b picture ENTITY #REQUIRED>
EOF
certified REFUTED typecheck --from dangling.dtd --to plain.dtd --counterexample found.xml
expect 0 xmllint --noout --dtdvalid dangling.dtd found.xml
expect 3 treecert typecheck --from 'dangling.dtd#a' --to plain.dtd

certified REFUTED member --from plain.dtd --to 'term:list(see(nil, nil), nil)'
says 'at /list/see: <see> is not declared'

# Roots.
certified REFUTED typecheck --from good.xml --to "$list#item"
expect 2 treecert typecheck --from good.xml --to "$list#itme"
says 'no element <itme>'
echo '<!ELEMENT a EMPTY><!ELEMENT b EMPTY>' >two.dtd
expect 2 treecert typecheck --from good.xml --to two.dtd
says 'the candidates are a, b'
expect 2 treecert typecheck --from 'good.xml#list' --to plain.dtd
says 'only a DTD takes a root'

# Kinds, by extension and by content.
cp plain.dtd PLAIN.DTD
cp good.xml page
{ echo '<?xml encoding="UTF-8"?><!-- <a> -->' && cat plain.dtd; } >schema
certified PROVED typecheck --from page --to PLAIN.DTD
certified PROVED typecheck --from good.xml --to '-#list' <schema
expect 2 treecert typecheck plain.dtd --from good.xml --to plain.dtd
says 'this is a DTD, not a stage'
expect 2 treecert member --from good.xml --to plain.dtd
says 'member takes one tree'

# The catalog.
echo '<html><head><title/></head><body/></html>' >page.xml
certified PROVED typecheck --from page.xml --to 'dtd:-//W3C//DTD XHTML 1.0 Strict//EN'
certified PROVED typecheck --from page.xml --to dtd:xhtml11
for name in docbook-4.{0,1,2,3,4,5} sdocbook-1.{0,1}; do
    certified PROVED typecheck --from 'term:para(nil, nil)' --to "dtd:$name#para"
done
expect 2 treecert typecheck --from page.xml --to dtd:xhtml7
says 'xhtml1-strict'
XML_CATALOG_FILES='' expect 2 treecert typecheck --from page.xml --to dtd:docbook-4.5
says 'docbook-xml'

# Encodings and line ends.
for encoding in UTF-16 UTF-16BE ISO-8859-1; do
    for file in good.xml plain.dtd; do
        { echo "<?xml version='1.0' encoding='$encoding'?>" && cat "$file"; } | sed 's/$/\r/' | iconv -f UTF-8 -t "$encoding" >"saved-$file"
    done
    certified PROVED member --from saved-good.xml --to good.xml
    certified PROVED typecheck --from plain.dtd --to saved-plain.dtd
    echo '<!ENTITY % all SYSTEM "saved-plain.dtd">%all;' >outer.dtd
    certified PROVED typecheck --from plain.dtd --to outer.dtd
done
for start in '\xef\xbb\xbf' '<!-- Gr\xf6\xdfe -->'; do
    for file in good.xml plain.dtd; do
        { printf '%b' "$start" && cat "$file"; } >"saved-$file"
    done
    certified PROVED member --from saved-good.xml --to good.xml
    certified PROVED typecheck --from plain.dtd --to saved-plain.dtd
    certified PROVED typecheck --from plain.dtd --to outer.dtd
done
iconv -f UTF-8 -t UTF-16 plain.dtd >saved-plain.dtd
certified PROVED typecheck --from saved-plain.dtd --to outer.dtd

# refused FILE CONTENT MESSAGE
refused() {
    printf '%b' "$2" >"$1"
    expect 2 treecert typecheck --from "$1" --to plain.dtd
    says "$3"
}
refused bad.xml '<list>\n<item></list>' 'bad.xml:2:14: '
refused bad.xml '<list><![CDATA[<!-- \xf6 -->]]></list>' 'not proper UTF-8'
refused bad.xml '' 'bad.xml:1:1: '
refused bad.xml '<list>&nbsp;</list>' "'nbsp' not defined"
refused bad.dtd '<!ELEMENT list EMPTY>\n<!ENTITY % m SYSTEM "gone.mod">%m;' 'cannot load "gone.mod"'
refused bad.dtd '<!ELEMENT list EMPTY>\n%nowhere;' 'bad.dtd:2:'
refused bad.dtd '<!ELEMENT list (item,,)>' 'bad.dtd:1:'
refused bad.dtd '<!ENTITY % m SYSTEM "a b.mod">%m;' 'escape its spaces'
refused bad.dtd '<!ENTITY % m SYSTEM "bad.dtd">%m;' 'bad.dtd:1:'

echo 'private' >private.txt
refused bad.xml '<!DOCTYPE list [<!ENTITY e SYSTEM "private.txt">]><list>&e;</list>' 'the external entity &e; is refused'
refused bad.xml '<!DOCTYPE list [<!ENTITY % e SYSTEM "private.txt">%e;]><list/>' 'is refused'
general='<!ENTITY e0 "xxxxxxxx">' parameter='<!ENTITY % e0 "xxxxxxxx">'
for level in {1..12}; do
    general+="<!ENTITY e$level '$(printf "&e$((level - 1));%.0s" {1..10})'>"
    parameter+="<!ENTITY % e$level '$(printf "%%e$((level - 1));%.0s" {1..10})'>"
done
refused bad.xml "<!DOCTYPE list [$general]><list>&e12;</list>" 'entit'
refused bad.xml "<!DOCTYPE list [$general]><list a='&e12;'/>" 'entit'
refused bad.dtd "$parameter" 'entit'
refused bad.xml '<!DOCTYPE list [<!ENTITY e "&e;">]><list>&e;</list>' 'entit'
