<?xml version="1.0" encoding="UTF-8"?>
<!-- A footnote is shown where it stands, which puts a paragraph inside a paragraph. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:import href="paper.xsl"/>

  <xsl:template match="footnote"><span class="margin"><xsl:apply-templates/></span></xsl:template>
</xsl:stylesheet>
