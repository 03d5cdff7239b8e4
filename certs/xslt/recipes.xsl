<?xml version="1.0" encoding="UTF-8"?>
<!-- A cookbook in the old style: one long template, layout by tables, and no namespace. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:output method="html"/>

<xsl:template match="/">
<html>
<head><title>Recipes</title></head>
<body bgcolor="#ffffee">
  <center><font size="+3">Recipes</font></center>
  <xsl:if test="not(cookbook/recipe)">Nothing here yet.</xsl:if>
  <xsl:for-each select="cookbook/recipe">
    <xsl:sort select="@course"/>
    <xsl:sort select="name"/>
    <a name="{generate-id(.)}"/>
    <h2 align="center">
      <xsl:value-of select="name"/>
      <xsl:call-template name="stars"><xsl:with-param name="count" select="number(@stars)"/></xsl:call-template>
    </h2>
    <xsl:if test="source != ''"><i>From <xsl:value-of select="source"/></i><br/></xsl:if>
    <table border="0" width="100%">
      <tr valign="top">
        <td width="30%">
          <xsl:attribute name="bgcolor">
            <xsl:choose>
              <xsl:when test="@course='starter'">#ccffcc</xsl:when>
              <xsl:when test="@course='main'">#ffcccc</xsl:when>
              <xsl:when test="@course='dessert'">#ccccff</xsl:when>
            </xsl:choose>
          </xsl:attribute>
          <xsl:if test="string-length(@serves) > 0"><b>For <xsl:value-of select="@serves"/></b></xsl:if>
          <ul>
            <xsl:for-each select="ingredient[not(@optional)]">
              <li><xsl:value-of select="concat(@amount, ' ', @unit, ' ', .)"/></li>
            </xsl:for-each>
            <xsl:for-each select="ingredient[@optional]">
              <li type="circle"><xsl:value-of select="."/>, if you like</li>
            </xsl:for-each>
          </ul>
        </td>
        <td>
          <ol><xsl:for-each select="step"><li><xsl:value-of select="."/></li></xsl:for-each></ol>
        </td>
      </tr>
    </table>
    <xsl:apply-templates select="nutrition"/>
    <xsl:if test="position() &lt; last()"><hr noshade="noshade"/></xsl:if>
  </xsl:for-each>
</body>
</html>
</xsl:template>

<xsl:template match="nutrition">
  <table border="1">
    <tr><xsl:for-each select="@*"><th><xsl:value-of select="name()"/></th></xsl:for-each></tr>
    <tr><xsl:for-each select="@*"><td align="right"><xsl:value-of select="."/></td></xsl:for-each></tr>
  </table>
</xsl:template>

<xsl:template name="stars">
  <xsl:param name="count"/>
  <xsl:if test="$count &gt;= 1 and $count &lt;= 5">
    <img src="star.gif" alt="*" border="0"/>
    <xsl:call-template name="stars"><xsl:with-param name="count" select="$count - 1"/></xsl:call-template>
  </xsl:if>
</xsl:template>
</xsl:stylesheet>
