<?xml version="1.0" encoding="UTF-8"?>
<!-- One type of telephone keeps its old name. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:import href="contacts.xsl"/>

  <xsl:template match="phone"><xsl:copy-of select="."/></xsl:template>
</xsl:stylesheet>
