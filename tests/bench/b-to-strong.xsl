<!-- What certs/xhtml/b-to-strong.tt does, for xsltproc. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="@* | node()">
    <xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>
  </xsl:template>
  <xsl:template match="b">
    <strong><xsl:apply-templates select="@* | node()"/></strong>
  </xsl:template>
  <xsl:template match="i">
    <em><xsl:apply-templates select="@* | node()"/></em>
  </xsl:template>
  <xsl:output method="xml"/>
</xsl:stylesheet>
