<?xml version="1.0" encoding="UTF-8"?>
<!-- A talk as one page of slides: links to neighbours, generated identifiers, and a computed element name. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:strip-space elements="talk part slide points"/>
  <xsl:param name="handout" select="false()"/>

  <xsl:template match="talk">
    <html>
      <head>
        <title><xsl:value-of select="title"/></title>
        <xsl:for-each select="speaker"><meta name="author" content="{.}"/></xsl:for-each>
        <link rel="stylesheet" type="text/css" href="slides.css"/>
      </head>
      <body>
        <div class="slide cover">
          <h1><xsl:apply-templates select="title/node()"/></h1>
          <ol><xsl:apply-templates select="//slide" mode="contents"/></ol>
        </div>
        <xsl:apply-templates select="slide | part"/>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="slide" mode="id">
    <xsl:choose>
      <xsl:when test="@id"><xsl:value-of select="@id"/></xsl:when>
      <xsl:otherwise>slide<xsl:number level="any"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="slide" mode="link">
    <xsl:param name="label" select="title"/>
    <a>
      <xsl:attribute name="href">#<xsl:apply-templates select="." mode="id"/></xsl:attribute>
      <xsl:value-of select="$label"/>
    </a>
  </xsl:template>

  <xsl:template match="slide" mode="contents"><li><xsl:apply-templates select="." mode="link"/></li></xsl:template>

  <xsl:template match="part"><div class="part"><xsl:apply-templates/></div></xsl:template>
  <xsl:template match="slide[@hidden = 'yes']"/>

  <xsl:template match="slide">
    <div class="slide">
      <xsl:attribute name="id"><xsl:apply-templates select="." mode="id"/></xsl:attribute>
      <xsl:apply-templates/>
      <p class="navigation">
        <xsl:apply-templates select="preceding::slide[1]" mode="link">
          <xsl:with-param name="label">back</xsl:with-param>
        </xsl:apply-templates>
        <xsl:value-of select="concat(' ', count(preceding::slide) + 1, ' / ', count(//slide), ' ')"/>
        <xsl:apply-templates select="following::slide[1]" mode="link">
          <xsl:with-param name="label">next</xsl:with-param>
        </xsl:apply-templates>
      </p>
    </div>
  </xsl:template>

  <xsl:template match="part/title"><h1><xsl:apply-templates/></h1></xsl:template>
  <xsl:template match="title"><h2><xsl:apply-templates/></h2></xsl:template>
  <xsl:template match="text"><p><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="listing"><pre><xsl:value-of select="."/></pre></xsl:template>
  <xsl:template match="em | code"><xsl:element name="{local-name()}"><xsl:apply-templates/></xsl:element></xsl:template>
  <xsl:template match="point"><li><xsl:apply-templates/></li></xsl:template>

  <xsl:template match="points">
    <xsl:variable name="list">
      <xsl:choose>
        <xsl:when test="@style = 'numbers'">ol</xsl:when>
        <xsl:otherwise>ul</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:element name="{$list}"><xsl:apply-templates/></xsl:element>
  </xsl:template>

  <xsl:template match="picture">
    <p class="picture">
      <img src="{@file}" alt="{@caption}"><xsl:copy-of select="@width"/></img>
      <xsl:if test="@caption"><br/><xsl:value-of select="@caption"/></xsl:if>
    </p>
  </xsl:template>

  <xsl:template match="notes">
    <xsl:if test="$handout"><blockquote><p><xsl:value-of select="."/></p></blockquote></xsl:if>
  </xsl:template>
</xsl:stylesheet>
