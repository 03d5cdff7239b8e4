<?xml version="1.0" encoding="UTF-8"?>
<!-- A paper with nested sections: headings by depth, a table of contents, and footnotes gathered at the end. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:variable name="notes" select="//footnote"/>

  <xsl:template match="paper">
    <html>
      <head><title><xsl:value-of select="normalize-space(title)"/></title></head>
      <body>
        <xsl:apply-templates select="title | abstract"/>
        <xsl:call-template name="contents"/>
        <xsl:apply-templates select="section | references"/>
        <xsl:if test="$notes">
          <hr/>
          <ol class="notes"><xsl:apply-templates select="$notes" mode="end"/></ol>
        </xsl:if>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="contents">
    <xsl:param name="depth" select="3"/>
    <xsl:if test="$depth &gt; 0 and section">
      <ul>
        <xsl:for-each select="section">
          <li>
            <a href="#{generate-id()}"><xsl:value-of select="title"/></a>
            <xsl:call-template name="contents"><xsl:with-param name="depth" select="$depth - 1"/></xsl:call-template>
          </li>
        </xsl:for-each>
      </ul>
    </xsl:if>
  </xsl:template>

  <xsl:template match="abstract | section">
    <div class="{name()}" id="{generate-id()}"><xsl:apply-templates/></div>
  </xsl:template>

  <xsl:template match="paper/title"><h1><xsl:apply-templates/></h1></xsl:template>

  <xsl:template match="section/title">
    <xsl:variable name="depth" select="count(ancestor::section) + 1"/>
    <xsl:variable name="level">
      <xsl:choose>
        <xsl:when test="$depth &gt; 6">6</xsl:when>
        <xsl:otherwise><xsl:value-of select="$depth"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:element name="h{$level}">
      <xsl:if test="../@label"><a id="{../@label}"/></xsl:if>
      <xsl:number level="multiple" count="section" format="1.1 "/>
      <xsl:apply-templates/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="para"><p><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="section/para[1]"><p class="first"><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="quote"><blockquote><xsl:apply-templates/></blockquote></xsl:template>
  <xsl:template match="emph"><em><xsl:apply-templates/></em></xsl:template>
  <xsl:template match="emph[@role = 'strong']"><strong><xsl:apply-templates/></strong></xsl:template>

  <xsl:template match="figure">
    <div class="figure">
      <img src="{@src}" alt="{title}"/>
      <p>Figure <xsl:number level="any"/>: <xsl:value-of select="title"/></p>
    </div>
  </xsl:template>

  <xsl:template match="footnote">
    <xsl:variable name="n"><xsl:number level="any"/></xsl:variable>
    <sup><a href="#note{$n}" id="call{$n}"><xsl:value-of select="$n"/></a></sup>
  </xsl:template>

  <xsl:template match="footnote" mode="end"><li id="note{position()}"><xsl:apply-templates/></li></xsl:template>

  <xsl:template match="cite">
    <xsl:for-each select="//work[@id = current()/@work]">[<a href="#{@id}"><xsl:number/></a>]</xsl:for-each>
  </xsl:template>

  <xsl:template match="references[work]"><h2>References</h2><ol><xsl:apply-templates/></ol></xsl:template>
  <xsl:template match="work"><li><xsl:copy-of select="@id | text()"/></li></xsl:template>
</xsl:stylesheet>
