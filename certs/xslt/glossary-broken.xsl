<?xml version="1.0" encoding="UTF-8"?>
<!-- A reference also shows the term that it leads to, as a link inside the link. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:import href="glossary.xsl"/>

  <xsl:template match="ref">
    <a href="#{@entry}"><xsl:apply-templates/> (<xsl:apply-templates select="key('by-id', @entry)" mode="link"/>)</a>
  </xsl:template>
</xsl:stylesheet>
