<?xml version="1.0" encoding="UTF-8"?>
<!-- An address book from version 1 to version 2: a copy of everything, with exceptions. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="@* | node()">
    <xsl:copy>
      <xsl:apply-templates select="@* | node()"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="/contacts">
    <contacts version="2">
      <xsl:apply-templates select=".//person">
        <xsl:sort select="last"/>
      </xsl:apply-templates>
    </contacts>
  </xsl:template>

  <xsl:template match="person">
    <xsl:copy>
      <xsl:if test="not(@id)">
        <xsl:attribute name="id"><xsl:value-of select="generate-id()"/></xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="@*[name() != 'born']"/>
      <name><xsl:apply-templates select="first | last"/></name>
      <xsl:apply-templates select="@born"/>
      <xsl:apply-templates select="phone | fax"/>
      <xsl:apply-templates select="mail[normalize-space(.) != '']"/>
      <xsl:apply-templates select="address | note | comment()"/>
      <xsl:for-each select="ancestor::group">
        <tag><xsl:value-of select="@label"/></tag>
      </xsl:for-each>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="@private">
    <xsl:attribute name="visibility">
      <xsl:if test=". = 'true'">private</xsl:if>
      <xsl:if test=". = 'false'">public</xsl:if>
    </xsl:attribute>
  </xsl:template>

  <xsl:template match="phone/@type[. = 'cell']">
    <xsl:attribute name="type">mobile</xsl:attribute>
  </xsl:template>

  <xsl:template match="fax">
    <phone type="fax"><xsl:apply-templates/></phone>
  </xsl:template>

  <xsl:template match="@born | address/@*">
    <xsl:element name="{name()}"><xsl:value-of select="."/></xsl:element>
  </xsl:template>
</xsl:stylesheet>
