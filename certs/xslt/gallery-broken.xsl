<?xml version="1.0" encoding="UTF-8"?>
<!-- The album's alignment is written even where it has none. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:import href="gallery.xsl"/>

  <xsl:template match="photo">
    <td align="{../@align}"><img src="small/{@file}" alt="{caption}"/></td>
  </xsl:template>
</xsl:stylesheet>
