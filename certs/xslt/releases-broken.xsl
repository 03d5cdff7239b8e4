<?xml version="1.0" encoding="UTF-8"?>
<!-- A release with a removal gets no urgency, unless it also has a fix. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:example:news" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <xsl:import href="releases.xsl"/>

  <xsl:template name="urgency">
    <xsl:choose>
      <xsl:when test="fixed/@security = 'yes'">high</xsl:when>
      <xsl:when test="fixed or not(removed)">low</xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
