<?xml version="1.0" encoding="UTF-8"?>
<!-- The run goes on to whatever comes next, whose text then stands bare in the list. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:import href="notes.xsl"/>

  <xsl:template match="bullet" mode="run">
    <li><xsl:apply-templates/></li>
    <xsl:apply-templates select="following-sibling::*[1]" mode="run"/>
  </xsl:template>
</xsl:stylesheet>
