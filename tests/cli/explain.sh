#!/bin/bash
# explain, for each kind of argument and in each format; and users' markup stays text.
# shellcheck source=tests/support/cli.sh disable=SC2016
source "$(dirname "$0")/../support/cli.sh"

cp "$root"/certs/algebra/* "$root"/certs/xhtml/toc.tt .
echo 'W -> e | a(W)' >only-a.type
echo 'model top-down q(a($x)) -> q($x) q(e) -> e' >no-b.tt
echo 'model top-down q(*($x)) -> q($x) | odd q(e) -> e' >odd.tt

# explained VERDICT ARGUMENT...: makes last.cert, and from it the files json, page.html, graph.dot and, as text, out.
explained() {
    local code=0
    [[ $1 == PROVED ]] || code=1
    certified "$@"
    expect "$code" treecert explain last.cert --json
    [[ $(jq -r .verdict out) == "$1" ]] || fail "the JSON has another verdict"
    mv out json
    expect "$code" treecert explain last.cert --html -o page.html
    expect "$code" treecert explain last.cert --dot -o graph.dot
    expect 0 dot -Tsvg graph.dot -o graph.svg
    expect "$code" treecert explain last.cert --proof-only
    says "that the statement is about them is the signer's word"
    expect "$code" treecert explain last.cert
    [[ $(head -n 1 out) == "$1 - "* ]] || fail "the first word is not the verdict"
}

# page XPATH: its value on the page, as an HTML parser reads that.
page() { xmllint --html --xpath "$1" page.html 2>/dev/null; }
shows() { [[ $(page "$1") == "$2" ]] || fail "$1 is '$(page "$1")', not '$2'"; }

explained REFUTED typecheck toc.tt --from dtd:xhtml1-strict --to dtd:xhtml1-strict
says 'Every output of toc.tt on an input of dtd:xhtml1-strict is in dtd:xhtml1-strict.'
says 'fault at /html/body/ul: <ul> ends too early'
says "$(sha256sum <toc.tt | cut -c 1-64) toc.tt"
says "statement: $(jq -r .statement json)"
expect 1 treecert-check last.cert --statement "$(jq -r .statement json)"
shows 'count(//div[@class="sides"]/figure)' 2
shows 'count(//div[@class="sides"]/figure[2]//mark)' 1
shows 'count(//g[@class="marked"])' 1
grep -q 'color=red' graph.dot || fail "the graph marks no fault"

explained PROVED member blur.tt backwards.tt --from 'term:a(a(e))' --to 'term:b(a(e))'
[[ $(jq -r '[.witnesses[0].trees[].text] | join(" ")' json) == 'a(a(e)) a(b(e)) b(a(e))' ]] || fail "wrong trees"
shows 'count(//svg)' 5
shows 'count(//svg[@aria-label="Computation of blur.tt"]/g)' 3
grep -qF 'back(b(e), a(e)) → b(a(e))' page.html || fail "no call of the second stage"

explained PROVED typecheck blur.tt backwards.tt --from word.type --to word.type --total
says 'A second chain of facts shows that every input has an output.'
shows 'count(//details[starts-with(summary, "The inferred type T1")])' 2
shows 'count(//details[@open])' 0
grep -q 'T1, after blur.tt' graph.dot || fail "the graph lacks the inferred type"

explained REFUTED member backwards.tt --from only-a.type --to 'term:b(e)'
[[ $(jq -r '.chains[0].steps[0].reading' json) == ALL-OUT ]] || fail "wrong reading"
explained REFUTED typecheck blur.tt --from only-a.type --never 'term:b(e)'
explained REFUTED typecheck no-b.tt --from word.type --to word.type --total
says 'every run on it fails'
explained PROVED typecheck odd.tt --from word.type --to word.type --max-exceptions 1
says 'Exception 1'
explained REFUTED typecheck blur.tt --from word.type --to only-a.type --max-exceptions 20
says 'Not shown: 9 more exceptions.'
explained REFUTED typecheck --from word.type --to only-a.type
says 'Every tree of word.type is in only-a.type.'

# A tree of 2^40 nodes between two stages, and a proof with thousands of classes.
echo 'model macro io m($x) -> e($x, z) e(s($x), $y) -> e($x, e($x, $y)) e(z, $y) -> s($y)' >power.tt
echo 'model top-down p(s($x)) -> q($x) q(s($x)) -> p($x) p(z) -> even q(z) -> odd' >parity.tt
explained PROVED member power.tt parity.tt --from 'term:s^40(z)' --to term:even
says '(too large to show)'
explained PROVED member backwards.tt --from 'term:a^5000(b(e))' --to 'term:b(a^5000(e))'
(($(wc -c <page.html) < 100000)) || fail "a big proof is not summarised"
grep -q 'more classes' page.html || fail "the page does not say what it leaves out"

# Markup in a file's name, a comment, a symbol and a string.
name='<script>alert(1)<script>&amp;"\.tt'
cat >"$name" <<'END'
# </pre></details><script>alert(2)</script>
model top-down
q(*) -> "</text></svg><iframe>\"];\\"(*, "<img src=x onerror=alert(3)>")
END
explained REFUTED typecheck "$name" --from 'term:"<b onclick=alert(4)>"' --to word.type
shows 'count(//script | //img | //iframe | //@onclick | //@onerror | //@src | //@href)' 0
for text in '<script>alert(1)' '<script>alert(2)' '<img src=x' '</text></svg><iframe>' '<b onclick'; do
    page 'string(//body)' | grep -F "$text" >/dev/null || fail "the page lost $text"
done
grep -qF '&lt;/text&gt;&lt;/svg&gt;&lt;iframe&gt;' graph.svg || fail "the graph lost a name"

echo '<!ELEMENT r (#PCDATA)> <!ATTLIST r a CDATA #IMPLIED>' >r.dtd
echo '<r a="&quot;&gt;&lt;script&gt;">&lt;script&gt;alert(5)&lt;/script&gt;</r>' >r.xml
cat >copy.xsl <<'END'
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="r"><r><xsl:copy-of select="@a | text()"/><script/></r></xsl:template>
</xsl:stylesheet>
END
explained REFUTED typecheck copy.xsl --from r.xml --to r.dtd
says 'The recorded XSLT run was replayed'
shows 'count(//script)' 0
shows 'string(//mark)' '<script'
expect 1 treecert explain last.cert --proof-only
says 'assuming the recorded XSLT run'

# Nothing is explained that is rejected, and nothing that is read is overwritten.
treecert keygen other.pem >/dev/null
expect 4 treecert explain last.cert --trust other.pub --html -o none.html
head -c 200 last.cert >cut.cert
expect 4 treecert explain cut.cert --html -o none.html
[[ ! -e none.html ]] || fail "a page for a rejected certificate"
expect 1 treecert explain last.cert --trust "$XDG_CONFIG_HOME/treecert/key.pub"
says '(trusted)'
expect 2 treecert explain last.cert --html -o last.cert
expect 2 treecert explain last.cert cut.cert --html
expect 2 treecert explain last.cert --html --json
expect 1 treecert explain last.cert --html other.html
cmp other.html page.html
