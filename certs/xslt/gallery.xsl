<?xml version="1.0" encoding="UTF-8"?>
<!-- Photographs in rows of a fixed length, padded with empty cells, and a list of their distinct years. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:param name="columns" select="4"/>
  <xsl:variable name="upper" select="'ABCDEFGHIJKLMNOPQRSTUVWXYZ'"/>
  <xsl:variable name="lower" select="'abcdefghijklmnopqrstuvwxyz'"/>

  <xsl:template match="/">
    <html>
      <head><title><xsl:value-of select="/gallery/@name"/></title></head>
      <body><xsl:apply-templates select="gallery/*"/></body>
    </html>
  </xsl:template>

  <xsl:template match="intro"><p><xsl:value-of select="."/></p></xsl:template>

  <xsl:template match="album">
    <h2 id="album-{translate(@key, $upper, $lower)}"><xsl:value-of select="name"/></h2>
    <ul class="years">
      <xsl:for-each select="photo[not(@year = preceding-sibling::photo/@year)]">
        <xsl:sort select="@year"/>
        <li><xsl:value-of select="@year"/>: <xsl:value-of select="count(../photo[@year = current()/@year])"/></li>
      </xsl:for-each>
    </ul>
    <table><xsl:apply-templates select="photo[position() mod $columns = 1]" mode="row"/></table>
  </xsl:template>

  <xsl:template match="photo" mode="row">
    <xsl:variable name="row" select=". | following-sibling::photo[position() &lt; $columns]"/>
    <tr>
      <xsl:apply-templates select="$row"/>
      <xsl:call-template name="pad"><xsl:with-param name="cells" select="$columns - count($row)"/></xsl:call-template>
    </tr>
  </xsl:template>

  <xsl:template name="pad">
    <xsl:param name="cells"/>
    <xsl:if test="$cells &gt; 0">
      <td>&#160;</td>
      <xsl:call-template name="pad"><xsl:with-param name="cells" select="$cells - 1"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template match="photo">
    <td>
      <xsl:if test="../@align">
        <xsl:attribute name="align"><xsl:value-of select="../@align"/></xsl:attribute>
      </xsl:if>
      <a href="large/{@file}">
        <img src="small/{@file}" alt="{caption}">
          <xsl:choose>
            <xsl:when test="@shape = 'tall'"><xsl:attribute name="height">160</xsl:attribute></xsl:when>
            <xsl:otherwise><xsl:attribute name="width">160</xsl:attribute></xsl:otherwise>
          </xsl:choose>
        </img>
      </a>
      <xsl:for-each select="tag">
        <xsl:if test="position() = 1"><br/></xsl:if>
        <small><xsl:value-of select="."/></small>
        <xsl:if test="following-sibling::tag">, </xsl:if>
      </xsl:for-each>
    </td>
  </xsl:template>
</xsl:stylesheet>
