#!/usr/bin/env bash
# What the model of a stylesheet proves, one construct at a time, and what it must not.
# shellcheck disable=SC2016 # $ begins the variables of XPath
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

cat >in.dtd <<'EOF'
<!ELEMENT doc (title, (group | note)*, end?)>
<!ATTLIST doc dir (ltr | rtl) #IMPLIED>
<!ELEMENT group (title, (item+ | note), group*)>
<!ATTLIST group id ID #REQUIRED>
<!ELEMENT item (#PCDATA)>
<!ATTLIST item n CDATA #IMPLIED  dir (ltr | rtl) #IMPLIED  tag (i | ul) #IMPLIED>
<!ELEMENT title (#PCDATA)>
<!ELEMENT note (#PCDATA)>
<!ELEMENT end EMPTY>
EOF
cat >out.dtd <<'EOF'
<!ELEMENT out (#PCDATA | ul | one | seq | i | h1 | h2 | h3)*>
<!ATTLIST out xmlns:p CDATA #FIXED "urn:p">
<!ELEMENT ul (i+)>
<!ELEMENT one (i)>
<!ELEMENT seq (h1, i*, h2)?>
<!ELEMENT i (#PCDATA)>
<!ATTLIST i id ID #IMPLIED  dir (ltr | rtl) #IMPLIED  p:a CDATA #IMPLIED>
<!ELEMENT h1 EMPTY>
<!ELEMENT h2 EMPTY>
<!ELEMENT h3 EMPTY>
EOF

# sheet BODY [DECLARATIONS]: BODY is on line 3, and runs at each group. An item becomes an <i>.
sheet() {
    cat >s.xsl <<EOF
<x:stylesheet version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform" xmlns:p="urn:p" xmlns:e="http://exslt.org/common"
  exclude-result-prefixes="p" extension-element-prefixes="e"><x:template match="/"><out><x:apply-templates select="//group"/></out></x:template>
<x:template match="group">$1</x:template>
<x:template match="item"><i/></x:template><x:key name="n" match="item" use="@n"/>${2-}
</x:stylesheet>
EOF
}

claim=(typecheck s.xsl --from in.dtd --to out.dtd)

# verdict CODE BODY [DECLARATIONS]
verdict() {
    sheet "${@:2}"
    (expect "$1" treecert "${claim[@]}") || fail "on: ${*:2}"
}

proved() { verdict 0 "$@"; }
refuted() { verdict 1 "$@"; }

# listed TEST SELECTION [VERDICT]: a list of the selection, under the test.
listed() {
    "${3-proved}" "<x:if test=\"$1\"><ul><x:for-each select=\"$2\"><i/></x:for-each></ul></x:if>"
}

listed 'not(note)' 'item'
listed 'item[@dir]' 'item[@dir = &quot;ltr&quot;] | item[@dir != &quot;ltr&quot;]'
listed 'item[@dir]' "item[@dir = 'ltr']" refuted
listed 'count(item) > 1' 'item[2]'
listed 'count(item) > 0' 'item[2]' refuted
listed 'item[3]' 'item[position() > 1][@n or not(@n)]'
listed 'item' 'item[last()]'
listed 'item' '(.//item)[1]'
listed 'item[@n > 3]' 'item[@n > 3]'
listed 'item[@n > 3]' 'item[@n > 4]' refuted
listed 'string-length(item/@n) > 2' 'item/@n'
listed 'following-sibling::note' '../*'
listed 'preceding::note' 'preceding::note'
listed 'parent::group' 'ancestor::group/title'
listed 'true()' 'ancestor::group/title' refuted
listed 'true()' '/doc/title | ../end'
listed "key('n', 'a')" "key('n', 'a')"
listed 'item/@n' "item[generate-id() = generate-id(key('n', @n))]" refuted
listed 'item' 'item[not(@n = preceding-sibling::item/@n)]'

# Positions, and sorting, which keeps them but not the order.
ends='<x:if test="position() = 1"><h1/></x:if><i/><x:if test="position() = last()"><h2/></x:if>'
proved "<seq><x:for-each select='item'>$ends</x:for-each></seq>"
proved "<seq><x:for-each select='//item'><x:sort/>$ends</x:for-each></seq>"
proved '<seq><x:apply-templates select="item" mode="m"/></seq>' '<x:template match="item" mode="m">
  <x:if test="not(preceding-sibling::item)"><h1/></x:if><x:if test="not(following-sibling::item)"><h2/></x:if></x:template>'
refuted '<seq><x:for-each select="title | note"><x:sort/><x:if test="self::title"><h1/></x:if><x:if test="self::note"><h2/></x:if>
  </x:for-each><x:if test="item"><h2/></x:if></seq>'

# A test that cannot be answered has one answer.
proved '<one><x:if test="title > 3"><i/></x:if><x:if test="not(title > 3)"><i/></x:if></one>'
refuted '<one><x:if test="title > 3"><i/></x:if><x:if test="title &lt;= 3"><i/></x:if></one>'

# Strings.
proved '<i id="{@id}-{position()}-{count(item)}"/><i id="{generate-id(title)}"/><i id="{../@id}x"/>'
refuted '<i id="{position()}"/>'
refuted '<i id="{generate-id(note)}"/>'
proved '<x:variable name="id" select="@id"/><x:for-each select="item"><i id="{$id}.{position()}"/></x:for-each>'
proved '<x:if test="/doc/@dir"><i dir="{/doc/@dir}"/></x:if>'
proved '<x:variable name="d" select="string(item/@dir)"/><x:if test="$d"><i dir="{$d}"/></x:if>'
proved '<x:for-each select="item[@tag = &quot;i&quot;]"><x:element name="{@tag}"/></x:for-each>'
refuted '<x:for-each select="item[@tag]"><x:element name="{@tag}"/></x:for-each>'
proved '<x:if test="count(ancestor::group) &lt; 3"><x:element name="h{count(ancestor::group) + 1}"/></x:if>'
refuted '<x:element name="h{count(ancestor::group) + 1}"/>'

# White space between elements, and comments.
proved '<x:if test="item"><ul><x:apply-templates select="item | text() | comment()"/></ul></x:if>'
proved '<x:if test="item"><ul><x:apply-templates select="item | text()"/></ul></x:if>' \
    '<x:template match="text()"><x:value-of select="normalize-space()"/></x:template>'
refuted '<h1><x:copy-of select="text()"/></h1>'
proved '<h1><x:copy-of select="text()"/></h1>' '<x:strip-space elements="group"/>'

# Variables, parameters and recursion.
counted='<x:if test="$n > 0"><ul><x:for-each select="//item[@n > 3]"><i/></x:for-each></ul></x:if>'
proved "<x:variable name='n' select='count(//item[@n > 3])'/>$counted"
proved "$counted" '<x:variable name="n" select="count(//item[@n > 3])"/>'
refuted "$counted" '<x:variable name="n" select="count(//item[@n > 2])"/>'
proved '<x:variable name="v"><x:apply-templates select="item"/></x:variable><x:if test="item"><ul><x:copy-of select="$v"/></ul></x:if>'
down='<x:template name="h"><x:param name="n" select="1"/><x:element name="h{$n}"/>
  <x:if test="$n &lt; LIMIT"><x:call-template name="h"><x:with-param name="n" select="$n + 1"/></x:call-template></x:if></x:template>'
proved '<x:call-template name="h"/>' "${down/LIMIT/3}"
refuted '<x:call-template name="h"/>' "${down/LIMIT/100}"
proved '<x:if test="not(item)"><x:message terminate="yes"/></x:if><ul><x:apply-templates select="item"/></ul>'
refuted '<x:if test="not(item)"><x:message/></x:if><ul><x:apply-templates select="item"/></ul>'

# each TEST SELECTION BODY [VERDICT]: a list of what the body writes at each node.
each() {
    "${4-proved}" "<x:if test=\"$1\"><ul><x:for-each select=\"$2\">$3</x:for-each></ul></x:if>"
}

# What a test has found is still there at nodes that no walk leads to.
list='<ul><x:for-each select="item[@dir]"><i/></x:for-each></ul>'
proved "<x:for-each select='//group'><x:if test='item/@dir'>$list</x:if></x:for-each>"
refuted "<x:for-each select='//group'><x:if test='item/@n'>$list</x:if></x:for-each>"
listed '//item/@dir' '//item[@dir]'
listed '//item/@n' '//item[@dir]' refuted
listed '//item or //note' '//item | //note'
listed '//item or //end' '//item | //end/*' refuted
listed '//item' '//item[not(@n = preceding::item/@n)]'
listed '//item/@n' "//item[generate-id() = generate-id(key('n', @n)[1])]"
proved '<x:if test="//item or //end"><ul><x:for-each select="//item"><i/></x:for-each><x:for-each select="//end"><i/></x:for-each></ul></x:if>'

# Whether an element has text.
each 'item[normalize-space()]' item "<x:if test='normalize-space(.) != &quot;&quot;'><i/></x:if>"
each "item != ''" item '<x:if test="string-length() > 0"><i/></x:if>'
each "item != ''" item '<x:if test="normalize-space()"><i/></x:if>' refuted
proved '<x:if test="substring-after(title, 1)"><x:variable name="s" select="substring-after(title, 1)"/><one><x:if test="$s"><i/></x:if></one></x:if>'

# Counts and positions.
listed 'item' 'item[position() mod 3 = 1]'
listed '//item' '(//item)[position() mod 3 = 1]'
listed '//item' '(//item)[position() mod 3 = 0]' refuted
listed '//item' '(//item)[position() &lt;= ceiling(last() div 2)]'
listed '//item' '(//item)[position() &lt;= floor(last() div 2)]' refuted
listed 'count(item) > 10' 'item[position() > 10]'
listed 'count(item) >= 10' 'item[position() > 10]' refuted
listed 'count(group/item) > 1' 'group/item[position() > 1]' refuted
listed 'count(item) > count(item[@dir])' 'item[not(@dir)]'
listed 'count(item) = count(item[@dir])' 'item[not(@dir)]' refuted
listed 'sum(item/@n) > 0' 'item'
padded="<i id=\"i{format-number(position(), '000')}\"/>"
proved "$padded"
refuted "${padded/000/0 %}"

# exclusive TEST TEST [VERDICT]: at each item, just one of the two is true.
exclusive() {
    "${3-proved}" "<x:for-each select='item'><one><x:if test=\"$1\"><i/></x:if><x:if test=\"$2\"><i/></x:if></one></x:for-each>"
}

exclusive 'position() mod 2 = 0' 'position() mod 2 = 1'
exclusive 'position() mod 3 = 0' 'position() mod 3 = 1' refuted
exclusive 'count(../item) > 9' 'count(../item) &lt; 10'
exclusive 'number(.) > 1' 'number(.) &lt; 2' refuted
exclusive ". = 'a'" ". != 'a'"
exclusive "../note = 'a'" "../note != 'a'" refuted

# A loop that writes at some of its nodes, and a fragment that has text.
each 'item[@dir]' item '<x:sort/><x:if test="@dir"><i/></x:if>'
each '//item' '//item[not(@n = preceding::item/@n)]' '<x:sort/><i/>'
each 'item[@n]' item '<x:sort/><x:if test="@dir"><i/></x:if>' refuted
each 'item[1][@dir]' item '<x:sort select="position()" order="descending"/><x:if test="position() = 1 and @dir"><i/></x:if>' refuted
each "item[. = 'a']" item "<x:if test=\". = 'a'\"><i/></x:if>"
each "item[. = 'a']" item "<x:if test=\". = 'a' and position() = 1\"><i/></x:if>" refuted
fragment='<x:variable name="v"><x:for-each select="item[@n > 3] | text()"><x:if test="self::item"><i>a</i></x:if>
  <x:apply-templates select="self::text()"/></x:for-each></x:variable><x:if test="TEST"><ul><x:copy-of select="$v"/></ul></x:if>'
proved "${fragment/TEST/normalize-space(\$v)}"
refuted "${fragment/TEST/string(\$v)}"

# What a node is known to be, since it was selected.
keyed='<x:template match="title"><ul><x:for-each select="key(&quot;n&quot;, .)"><i/></x:for-each></ul></x:template>'
proved "<x:apply-templates select=\"title[key('n', .)]\"/>" "$keyed"
refuted "<x:apply-templates select=\"title[not(key('n', .))]\"/>" "$keyed"
proved "<x:for-each select=\"key('d', 'ltr')\"><i dir='{@dir}'/></x:for-each>" '<x:key name="d" match="group/*" use="@dir"/>'
refuted "<x:for-each select=\"key('d', '')\"><i dir='{@dir}'/></x:for-each>" '<x:key name="d" match="group/*" use="string(@dir)"/>'
proved '<seq><x:for-each select="id(@id)/title"><h1/><h2/></x:for-each></seq>'

# Groups by a string, by a child and within a variable.
grouped() {
    "${4-proved}" "<x:variable name='all' select='item'/><x:for-each select=\"$1\"><x:variable name='k' select=\"$2\"/>
      <ul><x:for-each select=\"$3\"><i/></x:for-each></ul></x:for-each>"
}

grouped item 'substring(., 1, 1)' '//item[substring(., 1, 1) = $k]'
grouped item 'substring(., 1, 2)' '//item[substring(., 1, 1) = $k]' refuted
grouped 'item[@n]' 'string(@n)' "key('n', \$k)"
grouped item 'string(@n)' "key('n', \$k)" refuted
grouped 'item/@n' . '//item[@n = $k]'
grouped 'item/@n' . "key('n', .)"
grouped title . '//group[title = current()]'
grouped '//title' . '//group[title = current()]' refuted
grouped '$all[@n]' . '$all[@n = current()/@n]'
grouped '$all' . '$all[@n = current()/@n]' refuted

# One of a few strings, from the parent or in a variable.
proved "<x:for-each select=\"item[@tag = 'i']/text()\"><x:element name='{../@tag}'/></x:for-each>"
refuted "<x:for-each select=\"item[@tag]/text()\"><x:element name='{../@tag}'/></x:for-each>"
tagged='<x:for-each select="item"><x:variable name="t" select="@tag"/><x:if test="TEST">
  <x:for-each select="text()"><x:element name="{$t}"/></x:for-each></x:if></x:for-each>'
proved "${tagged/TEST/@tag = \'i\'}"
refuted "${tagged/TEST/@tag}"
proved '<x:call-template name="a"/>' '<x:template name="a"><x:param name="s" select="&quot;ABCDEFGHIJKLMNOPQRSTUVWXYZ&quot;"/>
  <x:if test="$s"><i id="x{substring($s, 1, 1)}"/><x:call-template name="a"><x:with-param name="s" select="substring($s, 2)"/>
  </x:call-template></x:if></x:template>'

# Namespace declarations are attributes to a DTD.
refuted '<i p:a="1"/>'
refuted '<i xmlns:q="urn:q"/>'
proved '<i xmlns:p="urn:p"/>'
refuted '<i xmlns:q="urn:q" x:exclude-result-prefixes="q"/>' # libxslt moves it to <out>

# A copy of a fragment drops a declaration that its alias has made redundant.
cat >alias.xsl <<'EOF'
<x:stylesheet version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform" xmlns:p="urn:p" xmlns:q="urn:q" exclude-result-prefixes="p q">
<x:namespace-alias stylesheet-prefix="p" result-prefix="q"/><x:template match="/">
<x:variable name="v"><i xmlns="urn:p"/></x:variable><x:element name="out" namespace="urn:q"><x:copy-of select="$v"/></x:element>
</x:template></x:stylesheet>
EOF
echo '<!ELEMENT out (i)><!ATTLIST out xmlns CDATA #REQUIRED><!ELEMENT i EMPTY><!ATTLIST i xmlns CDATA #REQUIRED>' >alias.dtd
expect 1 treecert typecheck alias.xsl --from in.dtd --to alias.dtd

# What cannot be bounded matters only where it reaches the output.
echo '<i/>' >other.xml
proved "<x:for-each select=\"document('other.xml')//*\"><i><x:value-of select='.'/></i></x:for-each>"
proved '<x:value-of select="e:object-type(.)"/><x:text disable-output-escaping="yes">plain</x:text>'
proved '<x:if test="note and item"><x:copy-of select="document(@id)"/></x:if>'
for body in "<x:copy-of select=\"document('other.xml')\"/>" '<x:text disable-output-escaping="yes">&lt;i/></x:text>' \
    '<x:variable name="v"><i/></x:variable><x:copy-of select="e:node-set($v)/*"/>'; do
    verdict 3 "$body"
    says 's.xsl:3: <x:'
    says 'cannot be bounded'
done
expect 3 treecert typecheck s.xsl --from in.dtd --never 'term:none(nil, nil)'
says 'cannot be bounded'

# A doubt names the expression.
verdict 3 '<i id="{@id}"/><one><x:for-each select="item[@n = 1 and @n = 2] | title"><i/></x:for-each></one>'
says 's.xsl:3: <x:for-each select="item[@n = 1 and @n = 2] | title"> is only approximated'

verdict 2 '<x:call-template name="missing"/>'
says "s.xsl:3: there is no template named \`missing\`"
verdict 2 '<x:value-of select="$missing"/>'
says 's.xsl:3: the variable $missing is not declared'

# A later stage sees one of a repeated attribute, and joined text.
sheet '<i dir="ltr"><x:attribute name="dir">rtl</x:attribute>a<x:value-of select="1"/></i>'
mv s.xsl first.xsl
later() {
    sed "s|RULE|$2|" >later.xsl <<'EOF'
<x:stylesheet version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform">
<x:template match="@* | node()"><x:copy><x:apply-templates select="@* | node()"/></x:copy></x:template>RULE</x:stylesheet>
EOF
    expect "$1" treecert typecheck first.xsl later.xsl --from in.dtd --to out.dtd
}
later 0 ''
later 1 '<x:template match="i"><ul><x:for-each select="text()[2]"><i/></x:for-each></ul></x:template>'
later 1 '<x:template match="i"><ul><x:for-each select="@dir[. = \&quot;ltr\&quot;]"><i/></x:for-each></ul></x:template>'
later 0 '<x:template match="i"><one><x:for-each select="text()"><i/></x:for-each></one></x:template>'

# Two copies of XHTML in a row are within the model's first allowance.
later 0 ''
expect 0 treecert typecheck later.xsl later.xsl --from dtd:xhtml1-strict --to dtd:xhtml1-strict
