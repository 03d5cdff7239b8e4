<?xml version="1.0" encoding="UTF-8"?>
<!-- The energy has moved into the caption, and it may be the only figure. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="recipes.xsl"/>

  <xsl:template match="nutrition">
    <table border="1">
      <caption><xsl:value-of select="@energy"/> kJ</caption>
      <xsl:for-each select="@*[name() != 'energy']">
        <tr><th><xsl:value-of select="name()"/></th><td><xsl:value-of select="."/></td></tr>
      </xsl:for-each>
    </table>
  </xsl:template>
</xsl:stylesheet>
