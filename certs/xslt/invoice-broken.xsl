<?xml version="1.0" encoding="UTF-8"?>
<!-- Blank remarks are left out, so the list can be empty. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:import href="invoice.xsl"/>

  <xsl:template name="remarks">
    <xsl:if test="remark">
      <ul><xsl:for-each select="remark[normalize-space()]"><li><xsl:value-of select="."/></li></xsl:for-each></ul>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
