<?xml version="1.0" encoding="UTF-8"?>
<!-- Release notes as a news feed in two namespaces, whose elements come in a fixed order. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:example:news" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <xsl:output indent="yes"/>
  <xsl:param name="limit" select="20"/>
  <xsl:variable name="project" select="/project"/>

  <xsl:template match="/">
    <xsl:comment> Generated; edit the release notes instead. </xsl:comment>
    <news>
      <title><xsl:value-of select="$project/name"/> releases</title>
      <link href="{$project/home}"/>
      <xsl:for-each select="(project/release/@date)[1]"><updated><xsl:value-of select="."/></updated></xsl:for-each>
      <xsl:apply-templates select="project/release[position() &lt;= $limit]"/>
    </news>
  </xsl:template>

  <xsl:template match="release">
    <xsl:if test="@version = preceding-sibling::release/@version">
      <xsl:message terminate="yes">Version <xsl:value-of select="@version"/> comes twice.</xsl:message>
    </xsl:if>
    <story id="v{@version}">
      <xsl:attribute name="urgency"><xsl:call-template name="urgency"/></xsl:attribute>
      <title><xsl:value-of select="concat(../name, ' ', @version)"/></title>
      <link href="{$project/home}/releases/{@version}"/>
      <xsl:apply-templates select="@date"/>
      <xsl:call-template name="subjects"><xsl:with-param name="list" select="@topics"/></xsl:call-template>
      <xsl:apply-templates select="summary"/>
      <xsl:if test="not(summary)"><lead><xsl:value-of select="count(*)"/> changes</lead></xsl:if>
      <xsl:apply-templates select="added"/>
      <xsl:apply-templates select="fixed"/>
      <xsl:apply-templates select="removed"/>
    </story>
  </xsl:template>

  <xsl:template name="urgency">
    <xsl:choose>
      <xsl:when test="fixed/@security = 'yes'">high</xsl:when>
      <xsl:otherwise>low</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="subjects">
    <xsl:param name="list"/>
    <xsl:variable name="first" select="normalize-space(substring-before(concat($list, ','), ','))"/>
    <xsl:if test="$first"><dc:subject><xsl:value-of select="$first"/></dc:subject></xsl:if>
    <xsl:if test="contains($list, ',')">
      <xsl:call-template name="subjects">
        <xsl:with-param name="list" select="substring-after($list, ',')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template match="@date"><dc:date><xsl:value-of select="."/></dc:date></xsl:template>
  <xsl:template match="summary"><lead><xsl:value-of select="normalize-space()"/></lead></xsl:template>

  <xsl:template match="added | fixed | removed">
    <change kind="{local-name()}"><xsl:copy-of select="@ticket"/><xsl:apply-templates/></change>
  </xsl:template>
</xsl:stylesheet>
