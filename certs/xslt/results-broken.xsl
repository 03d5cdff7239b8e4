<?xml version="1.0" encoding="UTF-8"?>
<!-- A property's name becomes an identifier, though it may be any text. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:import href="results.xsl"/>

  <xsl:template match="property">
    <dt id="{@name}"><xsl:value-of select="@name"/></dt><dd><xsl:value-of select="@value"/></dd>
  </xsl:template>
</xsl:stylesheet>
