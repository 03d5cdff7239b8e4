<?xml version="1.0" encoding="UTF-8"?>
<!-- Flat notes, in which each run of bullets becomes a list by recursion along the siblings. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:strip-space elements="notes folder"/>

  <xsl:template match="notes">
    <html>
      <head><title><xsl:value-of select="heading[1]"/></title></head>
      <body>
        <xsl:apply-templates/>
        <xsl:if test=".//task[not(@done)]">
          <h2>Still to do</h2>
          <ul><xsl:apply-templates select=".//task[not(@done)]" mode="open"/></ul>
        </xsl:if>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="heading[1]"><h1><xsl:apply-templates/></h1></xsl:template>
  <xsl:template match="heading"><h2><xsl:apply-templates/></h2></xsl:template>
  <xsl:template match="line[not(node())]"><hr/></xsl:template>
  <xsl:template match="line"><p><xsl:apply-templates/></p></xsl:template>

  <xsl:template match="bullet[preceding-sibling::*[1][self::bullet]]"/>
  <xsl:template match="bullet"><ul><xsl:apply-templates select="." mode="run"/></ul></xsl:template>

  <xsl:template match="bullet" mode="run">
    <li><xsl:apply-templates/></li>
    <xsl:apply-templates select="following-sibling::*[1][self::bullet]" mode="run"/>
  </xsl:template>

  <xsl:template match="task">
    <p>
      <input type="checkbox" disabled="disabled">
        <xsl:if test="@done"><xsl:attribute name="checked">checked</xsl:attribute></xsl:if>
      </input>
      <xsl:apply-templates/>
    </p>
  </xsl:template>

  <xsl:template match="task" mode="open">
    <li>
      <xsl:for-each select="ancestor::folder"><xsl:value-of select="@name"/> / </xsl:for-each>
      <xsl:apply-templates/>
      <xsl:apply-templates select="@due"/>
    </li>
  </xsl:template>

  <xsl:template match="@due"> <em>by <xsl:value-of select="."/></em></xsl:template>

  <xsl:template match="folder">
    <fieldset>
      <legend><xsl:value-of select="@name"/></legend>
      <xsl:if test="not(ancestor-or-self::folder[@open = 'no'])"><xsl:apply-templates/></xsl:if>
    </fieldset>
  </xsl:template>

  <xsl:template match="b"><strong><xsl:apply-templates/></strong></xsl:template>
  <xsl:template match="link//link" priority="1"><xsl:apply-templates/></xsl:template>

  <xsl:template match="link">
    <a href="{@url}">
      <xsl:if test="starts-with(@url, 'http')"><xsl:attribute name="rel">external</xsl:attribute></xsl:if>
      <xsl:apply-templates/>
      <xsl:if test="not(node())"><xsl:value-of select="@url"/></xsl:if>
    </a>
  </xsl:template>
</xsl:stylesheet>
