#!/usr/bin/env bash
# Real runs of stylesheets: `run`, refutations that xsltproc confirms, and what libxslt may not do.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

# sheet FILE: a stylesheet whose line 2 is the first of standard input.
sheet() {
    {
        echo '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"' \
            'xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">'
        cat
        echo '</xsl:stylesheet>'
    } >"$1"
}

# confirmed STYLESHEET: found.xml is valid, and xsltproc makes an invalid document of it.
confirmed() {
    expect 0 xmllint --noout --dtdvalid in.dtd found.xml
    xsltproc "$1" found.xml >result.xml
    expect 3 xmllint --noout --dtdvalid out.dtd result.xml
}

cat >in.dtd <<'EOF'
<!ELEMENT list (item*)>
<!ELEMENT item (#PCDATA)>
<!ATTLIST item id ID #IMPLIED kind CDATA #IMPLIED see IDREF #IMPLIED>
EOF
cat >out.dtd <<'EOF'
<!ELEMENT ul (li*)>
<!ELEMENT li (#PCDATA)>
EOF
echo '<!DOCTYPE list SYSTEM "in.dtd"><list><item id="a">é</item><!--c--><item see="a"/></list>' >in.xml

# Imports in an awkward folder, parameters, EXSLT, id() and messages.
mkdir -p 'my sheets é/parts'
sheet 'my sheets é/parts/item é.xsl' <<'EOF'
<xsl:param name="mark" select="'-'"/>
<xsl:template match="item"><li><xsl:value-of select="concat($mark, ., id(@see))"/></li></xsl:template>
EOF
sheet 'my sheets é/main.xsl' <<'EOF'
<xsl:import href="parts/item é.xsl"/>
<xsl:template match="list">
  <xsl:message>hello</xsl:message>
  <xsl:variable name="items"><xsl:apply-templates/></xsl:variable>
  <ul><xsl:copy-of select="exsl:node-set($items)/li"/></ul>
</xsl:template>
EOF
expect 0 treecert run 'my sheets é/main.xsl' --from in.xml --param "mark='\"" --param makr=1
[[ $(cat out) == "<ul><li>'\"é</li><li>'\"é</li></ul>" ]] || fail "wrote $(cat out)"
says hello
says 'no stylesheet has a top-level parameter named makr'
expect 0 treecert run 'my sheets é/main.xsl' --from in.dtd --all --limit 3
[[ $(head -n 1 out) == '<ul/>' && $(sort -u out | wc -l) == 3 ]] || fail "listed $(cat out)"

# Faults that take a certain string, a long list, or a reference. Each is reported at its instruction.
sheet rare.xsl <<'EOF'
<xsl:template match="list"><ul><xsl:apply-templates select="item"/></ul></xsl:template>
<xsl:template match="item"><li>
  <xsl:if test="starts-with(@kind, 'urgent:') and contains(@kind, '!')"><b/></xsl:if>
</li></xsl:template>
EOF
certified REFUTED typecheck rare.xsl --from in.dtd --to out.dtd --counterexample found.xml
says 'rare.xsl:4: fault at /ul/li/b: <b> is not declared'
confirmed rare.xsl
sheet several.xsl <<'EOF'
<xsl:template match="list"><ul><xsl:apply-templates select="item"/></ul></xsl:template>
<xsl:template match="item"><li>
  <xsl:if test="position() > 11"><xsl:attribute name="class">late</xsl:attribute></xsl:if>
  <xsl:if test="@see"><a/></xsl:if>
</li></xsl:template>
EOF
certified REFUTED typecheck several.xsl --from in.dtd --to out.dtd --counterexample found.xml
says 'several.xsl:4: fault at /ul/li[12]/@class'
says 'several.xsl:5: fault at /ul/li/a'
confirmed several.xsl
expect 1 treecert-check last.cert
says 'recorded'

# The same inputs give the same certificate, and `verify` replays it with the files gone.
cp last.cert first.cert
certified REFUTED typecheck several.xsl --from in.dtd --to out.dtd
cmp first.cert last.cert
rm several.xsl
expect 1 treecert verify last.cert
never_says afresh

# Other claims, other types, and pipelines.
certified REFUTED typecheck rare.xsl --from in.dtd --never out.dtd
echo '<list><item kind="urgent:!"/></list>' >urgent.xml
certified REFUTED typecheck rare.xsl --from urgent.xml --to out.dtd
echo 'S -> ul(L, nil)  L -> nil | li(nil, L)' >empty-items.type
certified REFUTED typecheck rare.xsl --from in.dtd --to empty-items.type
cat >drop-li.tt <<'EOF'
model top-down
q(*) -> *
q(*($content, $next)) -> *(q($content), q($next))
q(li($content, _)) -> q($content)
EOF
expect 0 treecert run rare.xsl drop-li.tt --from urgent.xml
says '<ul><b/></ul>'
certified REFUTED typecheck drop-li.tt rare.xsl drop-li.tt --from in.dtd --to out.dtd
says '<b> is not declared'

# Unescaped text counts as the markup that it spells.
sheet raw.xsl <<'EOF'
<xsl:template match="/"><ul><xsl:text disable-output-escaping="yes">&lt;li/></xsl:text></ul></xsl:template>
EOF
expect 0 treecert run raw.xsl --from in.xml
says '<ul><li/></ul>'
expect 3 treecert typecheck raw.xsl --from in.xml --to out.dtd

# A run that lacked a document refutes nothing.
sheet lookup.xsl <<'EOF'
<xsl:template match="/"><xsl:copy-of select="document('table.xml')"/></xsl:template>
EOF
expect 3 treecert typecheck lookup.xsl --from in.xml --to out.dtd
says 'cannot load "table.xml"'
echo '<table/>' >table.xml
certified REFUTED typecheck lookup.xsl --from in.xml --to out.dtd
rm table.xml
expect 1 treecert verify last.cert

# No output, and errors.
sheet stop.xsl <<<'<xsl:template match="/"><xsl:message terminate="yes">enough</xsl:message></xsl:template>'
expect 1 treecert run stop.xsl --from in.xml
says enough
sheet write.xsl <<<'<xsl:template match="/"><exsl:document href="written.xml"><a/></exsl:document></xsl:template>'
expect 2 treecert run write.xsl --from in.xml
[[ ! -e written.xml ]] || fail 'a stylesheet wrote a file'
sheet loop.xsl <<<'<xsl:template match="/" name="t"><xsl:call-template name="t"/></xsl:template>'
expect 2 treecert run loop.xsl --from in.xml
says 'loop.xsl:2: '
sheet bad.xsl <<<'<xsl:template match="/"><xsl:value-of select="1 +"/></xsl:template>'
expect 2 treecert run bad.xsl --from in.xml
says 'bad.xsl:2: '
sheet bad.xsl <<<'<xsl:include href="gone.xsl"/>'
expect 2 treecert run bad.xsl --from in.xml
says 'bad.xsl:2: cannot load "gone.xsl"'
sheet bad.xsl <<<'<xsl:import href="bad.xsl"/>'
expect 2 treecert run bad.xsl --from in.xml
expect 2 treecert run in.xml --from in.xml
says 'not a stylesheet'
expect 2 treecert run rare.xsl --from in.xml --param mark
says 'NAME=VALUE'

# Stylesheets that Debian ships.
certified REFUTED typecheck /usr/share/CUnit/CUnit-Run.xsl --from /usr/share/CUnit/CUnit-Run.dtd --to dtd:xhtml1-transitional
says 'the attribute cols is not declared for <table>'
says '<tr> is not allowed here in <td>'
certified REFUTED typecheck /usr/share/xml/docbook/stylesheet/docbook5/db4-upgrade.xsl \
    --from 'dtd:docbook-4.5#article' --to 'dtd:docbook-5.0#article'
says '<highlights> is not declared'
