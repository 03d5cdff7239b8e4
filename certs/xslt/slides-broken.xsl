<?xml version="1.0" encoding="UTF-8"?>
<!-- Hidden slides are left out of the contents too, which may then be empty. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:import href="slides.xsl"/>

  <xsl:template match="slide[@hidden = 'yes']" mode="contents"/>
</xsl:stylesheet>
