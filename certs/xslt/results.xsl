<?xml version="1.0" encoding="UTF-8"?>
<!-- A report of test results: counts, a helper that takes markup, and line breaks by recursion on a string. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:param name="slow" select="2.5"/>

  <xsl:template match="results">
    <xsl:variable name="failed" select="suite/test[failure]"/>
    <xsl:variable name="slowest" select="suite/test[@seconds &gt; $slow]"/>
    <html>
      <head>
        <title>Tests of <xsl:value-of select="@started"/></title>
        <style type="text/css">.failed { color: red } .skipped { color: gray }</style>
      </head>
      <body>
        <p>
          <xsl:value-of select="count($failed)"/> of <xsl:value-of select="count(.//test)"/> failed
          (<xsl:value-of select="format-number(count($failed) div count(.//test), '0%')"/>).
        </p>
        <xsl:if test="count($slowest) != 0">
          <xsl:call-template name="box">
            <xsl:with-param name="heading" select="'Slow tests'"/>
            <xsl:with-param name="content">
              <ol>
                <xsl:for-each select="$slowest">
                  <xsl:sort select="@seconds" data-type="number" order="descending"/>
                  <xsl:if test="position() &lt;= 10">
                    <li><xsl:value-of select="concat(../@name, '.', @name)"/></li>
                  </xsl:if>
                </xsl:for-each>
              </ol>
            </xsl:with-param>
          </xsl:call-template>
        </xsl:if>
        <xsl:apply-templates select="suite"><xsl:sort select="@name"/></xsl:apply-templates>
      </body>
    </html>
  </xsl:template>

  <xsl:template name="box">
    <xsl:param name="heading"/>
    <xsl:param name="content"/>
    <div class="box"><h2><xsl:value-of select="$heading"/></h2><xsl:copy-of select="$content"/></div>
  </xsl:template>

  <xsl:template match="suite">
    <xsl:call-template name="box">
      <xsl:with-param name="heading" select="@name"/>
      <xsl:with-param name="content">
        <xsl:if test="property"><dl><xsl:apply-templates select="property"/></dl></xsl:if>
        <xsl:choose>
          <xsl:when test="not(test)"><p>No tests.</p></xsl:when>
          <xsl:otherwise><table><xsl:apply-templates select="test"/></table></xsl:otherwise>
        </xsl:choose>
        <xsl:apply-templates select="log"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="property"><dt><xsl:value-of select="@name"/></dt><dd><xsl:value-of select="@value"/></dd></xsl:template>

  <xsl:template match="test">
    <xsl:if test="position() = 1"><thead><tr><th>Test</th><th>Result</th></tr></thead></xsl:if>
    <tbody>
      <tr>
        <xsl:if test="failure"><xsl:attribute name="class">failed</xsl:attribute></xsl:if>
        <xsl:if test="skipped"><xsl:attribute name="class">skipped</xsl:attribute></xsl:if>
        <td><xsl:value-of select="@name"/></td>
        <td><xsl:value-of select="failure/@message"/><xsl:if test="not(*)">passed</xsl:if></td>
      </tr>
      <xsl:for-each select="failure[text()]">
        <tr><td colspan="2"><code><xsl:call-template name="lines"/></code></td></tr>
      </xsl:for-each>
    </tbody>
  </xsl:template>

  <xsl:template match="log"><p class="log"><xsl:call-template name="lines"/></p></xsl:template>

  <xsl:template name="lines">
    <xsl:param name="text" select="string(.)"/>
    <xsl:choose>
      <xsl:when test="contains($text, '&#10;')">
        <xsl:value-of select="substring-before($text, '&#10;')"/>
        <br/>
        <xsl:call-template name="lines">
          <xsl:with-param name="text" select="substring-after($text, '&#10;')"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
