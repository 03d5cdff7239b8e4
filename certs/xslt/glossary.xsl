<?xml version="1.0" encoding="UTF-8"?>
<!-- A glossary, grouped by keys and sorted, with references in both directions. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:key name="by-letter" match="entry" use="substring(term, 1, 1)"/>
  <xsl:key name="by-field" match="entry" use="@field"/>
  <xsl:key name="by-id" match="entry" use="@id"/>
  <xsl:key name="references" match="ref | see" use="@entry"/>

  <xsl:template match="/glossary">
    <html>
      <xsl:if test="@lang"><xsl:attribute name="xml:lang"><xsl:value-of select="@lang"/></xsl:attribute></xsl:if>
      <head><title><xsl:value-of select="@title"/></title></head>
      <body>
        <h1><xsl:value-of select="@title"/></h1>
        <xsl:for-each select="entry[count(. | key('by-letter', substring(term, 1, 1))[1]) = 1]">
          <xsl:sort select="term"/>
          <h2><xsl:value-of select="substring(term, 1, 1)"/></h2>
          <dl>
            <xsl:apply-templates select="key('by-letter', substring(term, 1, 1))">
              <xsl:sort select="term"/>
            </xsl:apply-templates>
          </dl>
        </xsl:for-each>
        <h2>By field</h2>
        <ul>
          <xsl:for-each select="entry[generate-id() = generate-id(key('by-field', @field)[1])]">
            <xsl:variable name="field" select="@field"/>
            <li>
              <xsl:value-of select="$field"/>
              <ul>
                <xsl:for-each select="//entry[@field = $field]">
                  <li><xsl:apply-templates select="." mode="link"/></li>
                </xsl:for-each>
              </ul>
            </li>
          </xsl:for-each>
        </ul>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="entry">
    <dt id="{@id}"><xsl:value-of select="term"/></dt>
    <xsl:for-each select="synonym"><dt class="synonym"><xsl:value-of select="."/></dt></xsl:for-each>
    <dd>
      <xsl:choose>
        <xsl:when test="see">See <xsl:apply-templates select="key('by-id', see/@entry)" mode="link"/>.</xsl:when>
        <xsl:when test="count(meaning) = 1"><xsl:apply-templates select="meaning"/></xsl:when>
        <xsl:otherwise>
          <ol><xsl:for-each select="meaning"><li><xsl:apply-templates/></li></xsl:for-each></ol>
        </xsl:otherwise>
      </xsl:choose>
      <xsl:variable name="users" select="key('references', @id)/ancestor::entry"/>
      <xsl:if test="$users">
        <ul class="used-by">
          <xsl:for-each select="$users"><li><xsl:apply-templates select="." mode="link"/></li></xsl:for-each>
        </ul>
      </xsl:if>
    </dd>
  </xsl:template>

  <xsl:template match="entry" mode="link"><a href="#{@id}"><xsl:value-of select="term"/></a></xsl:template>
  <xsl:template match="ref"><a href="#{@entry}"><xsl:apply-templates/></a></xsl:template>
  <xsl:template match="example"><q><xsl:apply-templates/></q></xsl:template>
</xsl:stylesheet>
