<?xml version="1.0" encoding="UTF-8"?>
<!-- An invoice as a page: attribute sets, arithmetic, and a sum by recursion. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://www.w3.org/1999/xhtml">
  <xsl:output method="xml" indent="yes"/>
  <xsl:param name="figures" select="'right'"/>

  <xsl:attribute-set name="figure">
    <xsl:attribute name="class">figure</xsl:attribute>
    <xsl:attribute name="align"><xsl:value-of select="$figures"/></xsl:attribute>
  </xsl:attribute-set>

  <xsl:variable name="sign">
    <xsl:choose>
      <xsl:when test="/invoice/@currency = 'GBP'">£</xsl:when>
      <xsl:when test="/invoice/@currency = 'USD'">$</xsl:when>
      <xsl:otherwise>€</xsl:otherwise>
    </xsl:choose>
  </xsl:variable>

  <xsl:template match="/">
    <html>
      <head><title>Invoice <xsl:value-of select="invoice/@number"/></title></head>
      <body><xsl:apply-templates/></body>
    </html>
  </xsl:template>

  <xsl:template match="invoice">
    <h1>
      Invoice <xsl:value-of select="@number"/>
      <xsl:if test="@paid = 'yes'"> <span class="stamp">paid</span></xsl:if>
    </h1>
    <xsl:apply-templates select="seller | buyer"/>
    <xsl:variable name="net">
      <xsl:call-template name="total"><xsl:with-param name="lines" select="line"/></xsl:call-template>
    </xsl:variable>
    <table summary="Items">
      <thead><tr><th>No.</th><th>Product</th><th>Quantity</th><th>Amount</th></tr></thead>
      <tfoot>
        <xsl:if test="discount and discount/@percent &gt; 0">
          <tr><td colspan="3">Discount</td><td><xsl:value-of select="discount/@percent"/>%</td></tr>
        </xsl:if>
        <tr>
          <th colspan="3">Total</th>
          <xsl:call-template name="money">
            <xsl:with-param name="amount" select="$net * (1 - sum(discount/@percent) div 100)"/>
          </xsl:call-template>
        </tr>
      </tfoot>
      <tbody><xsl:apply-templates select="line"/></tbody>
    </table>
    <xsl:call-template name="remarks"/>
  </xsl:template>

  <xsl:template match="seller | buyer">
    <address class="{name()}">
      <xsl:for-each select="*">
        <xsl:if test="self::vat">VAT </xsl:if>
        <xsl:value-of select="."/>
        <xsl:if test="position() != last()"><br/></xsl:if>
      </xsl:for-each>
    </address>
  </xsl:template>

  <xsl:template match="line">
    <tr id="line-{position()}-{@sku}">
      <xsl:if test="position() mod 2 = 0"><xsl:attribute name="class">even</xsl:attribute></xsl:if>
      <td><xsl:number format="1."/></td>
      <td><xsl:value-of select="product"/><xsl:apply-templates select="note"/></td>
      <td xsl:use-attribute-sets="figure"><xsl:value-of select="@quantity"/></td>
      <xsl:call-template name="money"><xsl:with-param name="amount" select="@quantity * @price"/></xsl:call-template>
    </tr>
  </xsl:template>

  <xsl:template match="note"><br/><small><xsl:apply-templates/></small></xsl:template>

  <xsl:template name="remarks">
    <xsl:if test="count(remark) &gt; 0">
      <ul><xsl:for-each select="remark"><li><xsl:value-of select="."/></li></xsl:for-each></ul>
    </xsl:if>
  </xsl:template>

  <xsl:template name="money">
    <xsl:param name="amount"/>
    <td xsl:use-attribute-sets="figure"><xsl:value-of select="concat($sign, format-number($amount, '#,##0.00'))"/></td>
  </xsl:template>

  <xsl:template name="total">
    <xsl:param name="lines"/>
    <xsl:param name="sum" select="0"/>
    <xsl:choose>
      <xsl:when test="$lines">
        <xsl:call-template name="total">
          <xsl:with-param name="lines" select="$lines[position() &gt; 1]"/>
          <xsl:with-param name="sum" select="$sum + $lines[1]/@quantity * $lines[1]/@price"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$sum"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
