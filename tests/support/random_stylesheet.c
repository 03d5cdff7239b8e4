#include "tests/support/random_stylesheet.h"

#include "core/text.h"

/* A grammar. `~X` is the nonterminal X, and `^` parts its alternatives. Past the depth allowed, the first one
 * is taken. An alternative that begins with `&` needs namespaces. `~+` names a new local variable and `~!`
 * brings it into scope, where
 * `~$` may name it: one that holds nodes, or with `~?` any. `~-` is the number of the last. `~%X` is an X,
 * and `~=` a P, that `~@` repeats;
 * `~#` is a B that `~*` repeats. */
// NOLINTBEGIN(bugprone-suspicious-missing-comma): long productions take several lines
static const char *const GRAMMAR[128] = {
    ['n'] = "b^b^c^c^d^a^*^*^&p:b^&p:c^&p:*^&q:d",
    ['t'] = "~n^~n^~n^~n^node()^text()^comment()^processing-instruction()^processing-instruction('x')",
    ['a'] = "@k^@k^@l^@m^@*^@xml:lang^@lang^&@p:k",
    ['l'] = "'u'^'v'^''^'b'^'1'^' '^'u v'",
    ['i'] = "1^1^2^0^3",
    ['o'] = "=^=^!=^&lt;^&gt;^&lt;=^&gt;=",
    ['x'] = "parent^ancestor^ancestor-or-self^preceding-sibling^preceding-sibling^following-sibling^"
            "following-sibling^descendant^"
            "descendant-or-self^self^preceding^following",
    ['q'] = "^^^^[~B]^[~B]^[~i]^[last()]^[position() ~o ~i]^[~B][1]^[1][~B]^[position() ~o "
            "last()]^[~N]^[position() mod 2 = ~i]^[position() ~o ~N]",
    ['c'] = "~n^~a^.^count(~n)^position()^position() mod 2^string-length(~n)^normalize-space(~n)^../~a^~?",
    ['k'] = "~i^~i^~l^~?",
    ['g'] = "~n^~a^.^string(~a)^substring(., 1, 1)^name()^concat(@k, ~n)",
    ['K'] = "~n^~n~r^~n/~t~r^~n//~n^~n/~a^~n | ~n",
    ['s'] = "~t^~t~q^~t~q^~n~q^~x::~t~q^~x::~n~q^..",
    ['P'] = "~n^~n^~s^~s^~s^~a^~a~q^.^~s/~s^~s/~a^~s//~t~q^//~t~q^/a/~t~q^(/)^(~P | ~P)^(@* | "
            "node())^(~P)[~i]^(~P)[last()]^(~P)[~B]^~$^~$^"
            "~$/~s^~$[~B]^~$[1]^current()^current()/~a^key('k', ~a)^key('k', ~S)^key('j', ~S)^key('j', "
            "~a)[1]/~s^id(~S)^id(~a)/~s^../~a^//b[@k = "
            "current()/@k]^../c[@l = ~?]^"
            "b[generate-id() = generate-id(key('k', @k)[1])]^.//b[count(. | key('k', @k)[1]) = "
            "1]^.//*[generate-id() = generate-id(key('j', @k))]^b[not(@k = "
            "preceding-sibling::b/@k)]",
    ['B'] = "~n^~a^~P^~P^not(~B)^not(~P)^~B and ~B^(~B or ~B)^~a ~o ~l^~P ~o ~l^~P ~o ~P^~S ~o ~S^~N ~o "
            "~N^count(~P) ~o ~i^position() ~o ~i^"
            "position() ~o last()^~?^~? ~o ~l^~? ~o ~i^boolean(~S)^contains(~S, ~S)^starts-with(~S, "
            "~l)^normalize-space()^~P = true()^"
            "count((~=)) ~o count((~@)[~B])^count(~%n) ~o count(~@[~B])^normalize-space(~P)^string(~P)^~n ~o "
            "''^sum(~P) ~o ~i",
    ['N'] = "~i^position()^last()^count(~P)^count(ancestor::~n)^string-length(~S)^(~N + ~N)^(~N - ~N)^(~N * "
            "~N)^(~N mod 2)^(~N div ~N)^-~N^"
            "number(~P)^round(~N)^(~? + 1)^ceiling(~N div ~N)^floor(~N div ~i)^round(count(~P) div 2)",
    ['S'] = "~l^~a^.^~P^~P^~?^~N^string(~B)^name()^local-name()^name(~P)^local-name(..)^namespace-uri()^"
            "concat(~S, ~S)^"
            "normalize-space(~S)^substring(~S, ~N)^substring-before(~S, ~S)^substring-after(~S, "
            "~l)^translate(~S, 'ux ', 'U1')^"
            "translate(~S, 'u1', 'UV')^generate-id(~P)^format-number(~N, '00')",
    ['m'] = "^^ mode=\"m\"",
    ['y'] = "^^^<xsl:sort select=\"~S\" order=\"descending\"/>",
    ['w'] = "^^<xsl:with-param name=\"nodes\" select=\"~P\"/>^<xsl:with-param name=\"any\" select=\"~S\"/>^"
            "<xsl:with-param name=\"any\">~L</xsl:with-param>",
    ['e'] = "e^f^{name(self::*)}e^e{count(ancestor::*)}^e{@k}^&p:e^&q:e",
    ['f'] = "r^s^r{name(self::*)}^xml:lang^&p:r^&q:r",
    ['u'] = "^^^& namespace=\"\"^& namespace=\"urn:p\"^& namespace=\"{namespace-uri()}\"",
    ['d'] = "^^^& xmlns=\"urn:p\"^& xmlns=\"\"^& xmlns:z=\"urn:z\"^& xmlns:z=\"urn:z\" "
            "xsl:exclude-result-prefixes=\"z\"^& xmlns:q=\"urn:q\"",
    ['v'] = "^^ r=\"u\"^ r=\"{~S}\"^ s=\"{~a}\"^ s=\"{../~a}\"^ r=\"u{~S}\"^ "
            "xsl:use-attribute-sets=\"set\"^& p:r=\"v\"",
    ['T'] = "u^<xsl:for-each select=\"~P\">~T</xsl:for-each>^<xsl:apply-templates select=\"~P\" mode=\"t\"/>^"
            "<xsl:value-of select=\"~S\"/>^<xsl:value-of select=\"~S\"/>^<xsl:text> </xsl:text>^<xsl:if "
            "test=\"~B\">~T</xsl:if>^~T~T^"
            "<xsl:number/>^<xsl:number count=\"b\" format=\"a.\" level=\"multiple\"/>^<xsl:number "
            "value=\"~N\" format=\"i\"/>",
    ['A'] = "^^^<xsl:attribute name=\"~f\"~u>~T</xsl:attribute>^<xsl:copy-of select=\"~a\"/>^<xsl:if "
            "test=\"~B\">~A</xsl:if>^"
            "<xsl:apply-templates select=\"@*\"/>",
    ['I'] =
        "<e/>^<xsl:if test=\"~=\"><e/></xsl:if><xsl:if test=\"not(~@)\">~I</xsl:if>^"
        "<f/>^~T^<e~d~v>~A~L</e>^<f~d~v>~A~L</f>^&<p:e~d~v>~A~L</p:e>^<xsl:element "
        "name=\"~e\"~u>~A~L</xsl:element>^"
        "<xsl:copy>~A~L</xsl:copy>^<xsl:copy-of select=\"~P\"/>^<xsl:copy-of "
        "select=\"~?\"/>^<xsl:comment>~T</xsl:comment>^"
        "<xsl:apply-templates~m/>^<xsl:apply-templates~m>~y~w</xsl:apply-templates>^"
        "<xsl:apply-templates select=\"~P\"~m>~y~w</xsl:apply-templates>^<xsl:for-each "
        "select=\"~P\">~y~L</xsl:for-each>^"
        "<xsl:for-each select=\"~P\">~y<xsl:copy/>~L</xsl:for-each>^<xsl:if "
        "test=\"~B\">~L</xsl:if>^<xsl:if test=\"~B\"><f/></xsl:if>^"
        "<xsl:choose><xsl:when test=\"~B\">~L</xsl:when><xsl:when "
        "test=\"~B\"><e/></xsl:when><xsl:otherwise>~L</xsl:otherwise></xsl:choose>^"
        "<xsl:call-template name=\"named\">~w</xsl:call-template>^"
        "<xsl:if test=\"~=\"><e><xsl:for-each select=\"~@\">~y<f/></xsl:for-each></e></xsl:if>^~J^~J^~J^~J",
    /* Idioms in which one expression tells of another. */
    ['J'] =
        "<xsl:if test=\"~%c ~o ~k\"><e/></xsl:if><xsl:if test=\"~@ ~o ~k\"><f/></xsl:if><xsl:if test=\"~@ ~o "
        "~k\">u</xsl:if>^"
        "<xsl:if test=\"count(~%C) ~o ~i\"><e><xsl:for-each select=\"~@[position() ~o "
        "~i]\"><f/></xsl:for-each></e></xsl:if>^"
        "<xsl:if test=\"~%S ~o ~l\"><e r=\"{~@}\"/></xsl:if>^"
        "<xsl:if test=\"~%C[~#]\"><e><xsl:for-each select=\"~@\">~y<xsl:if "
        "test=\"~*\">~Q</xsl:if></xsl:for-each></e></xsl:if>^"
        "<xsl:if test=\"~%C~r\"><e><xsl:apply-templates "
        "select=\"~@\"~m>~y</xsl:apply-templates></e></xsl:if>^"
        "<xsl:for-each select=\"~C[~#]\">~y<xsl:if test=\"~*\"><f/></xsl:if>~Q</xsl:for-each>^"
        "<xsl:for-each select=\"~C\"><xsl:sort select=\"position()\" order=\"descending\"/>~Q</xsl:for-each>^"
        "<xsl:if test=\"~%C or ~B\"><e><xsl:for-each select=\"~@ | //~n\">~Q</xsl:for-each></e></xsl:if>^"
        "<xsl:variable name=\"n~+\" select=\"~a\"/><xsl:variable name=\"v~+\"><xsl:for-each "
        "select=\"~C\">~Q</xsl:for-each></xsl:variable>~!"
        "<xsl:if test=\"~U\"><e><xsl:copy-of select=\"$v~-\"/></e></xsl:if><xsl:for-each select=\"~C\"><f "
        "r=\"{$n~-}\"/></xsl:for-each>^"
        "<xsl:variable name=\"n~+\" select=\"~C\"/><xsl:variable name=\"v~+\" select=\"string(~%g)\"/>~!"
        "<e><xsl:for-each select=\"~Z\"><f/></xsl:for-each></e><xsl:for-each "
        "select=\"$n~-\"><e><xsl:for-each select=\"~Z\"><f/></xsl:for-each></e></xsl:for-each>^"
        "<xsl:for-each select=\"~n | ~a\"><xsl:variable name=\"n~+\" select=\".\"/><xsl:variable "
        "name=\"v~+\" select=\"string(~g)\"/>~!<e><xsl:for-each "
        "select=\"~O\"><f/></xsl:for-each></e></xsl:for-each>",
    ['O'] = "//~n[~g = current()]^/a/~n[~g = $n~-]^//~n[~g = $v~-]^key('k', .)^key('j', .)^key('j', $v~-)",
    ['C'] = "~n^~n^node()^//~n^//~n^.//~n^*/~n^/a/~n^../~n^~$",
    ['Q'] = "<f/>^<xsl:if test=\"~B\"><f/></xsl:if>^<xsl:if test=\"position() ~o ~i and "
            "~a\">u</xsl:if>^<xsl:text> </xsl:text>^"
            "<xsl:value-of select=\".\"/>^<xsl:copy/>^<xsl:apply-templates~m/>^<xsl:if "
            "test=\"~n\"><e><xsl:copy-of select=\"~n\"/></e></xsl:if>",
    ['U'] = "string($v~-)^normalize-space($v~-)^$v~- ~o ~l",
    ['Z'] = "~C[~@ = $v~-]^$n~-[string(~@) = $v~-]^$n~-[string(~a) = string(current()/~a)]^$n~-[name() = "
            "name(current())]^key('k', $v~-)^key('j', $v~-)",
    ['L'] = "~I^<xsl:variable name=\"n~+\" select=\"~=\"/><xsl:variable name=\"v~+\" "
            "select=\"count(~@)\"/>~!~I~I^"
            "~I^~I~I^~I~I~I^^<xsl:variable name=\"n~+\" select=\"~P\"/><xsl:variable name=\"v~+\" "
            "select=\"~S\"/>~!~I~I^"
            "<xsl:variable name=\"n~+\" select=\"~a\"/><xsl:variable name=\"v~+\">~T</xsl:variable>~!~I~I^"
            "<xsl:variable name=\"v~+\">~I</xsl:variable><xsl:variable name=\"n~+\" select=\".\"/>~!~I~I",
    ['r'] = "^^^[~n]^[~a]^[~a = "
            "~l]^[1]^[2]^[last()]^[not(preceding-sibling::~n)]^[ancestor::~n]^[../~a]^[~a][1]^[position() "
            "&gt; 1]",
    ['M'] = "~n^~n^~t^~t~r^~n~r^~a^~n~r/~t~r^~n~r//~t^~n/~a^/~n^//~n^~M | ~M^@* | node()^key('k', 'u')",
    ['p'] = "^^^ priority=\"1\"^ priority=\"-1\"",
    ['G'] = "~l^~l^count(//~n~r)^not(/a/~n)",
    ['D'] = "*^*/node()",
    ['H'] = "<xsl:param name=\"nodes\" select=\"~n\"/><xsl:param name=\"any\" select=\"~l\"/>",
    ['R'] = "<xsl:template match=\"~M\"~m~p>~H~L</xsl:template>\n^<xsl:template "
            "match=\"~M\"~m~p>~H~L</xsl:template>\n^"
            "<xsl:template match=\"~M\"~m>~H<e><xsl:apply-imports/></e></xsl:template>\n^"
            "<xsl:template match=\"~M\">~H<xsl:copy>~A<xsl:apply-templates/></xsl:copy></xsl:template>\n",
    ['W'] = "^^<xsl:strip-space elements=\"*\"/>^<xsl:strip-space elements=\"a b\"/>^<xsl:strip-space "
            "elements=\"*\"/><xsl:preserve-space elements=\"~n\"/>",
    ['X'] = "^&^& xmlns=\"urn:q\"^& exclude-result-prefixes=\"p q\"^& exclude-result-prefixes=\"q\" "
            "xmlns=\"urn:p\"",
    ['Y'] = "^^^^&<xsl:namespace-alias stylesheet-prefix=\"p\" result-prefix=\"q\"/>",
};
// NOLINTEND(bugprone-suspicious-missing-comma)

static const char MAIN[] =
    "<xsl:import href=\"imported.xsl\"/>~W~Y\n<xsl:key name=\"k\" match=\"b\" use=\"@k\"/>\n"
    "<xsl:key name=\"j\" match=\"~K\" use=\"~g\"/>\n"
    "<xsl:variable name=\"nodes\" select=\"//~n\"/><xsl:param name=\"any\" select=\"~G\"/>\n"
    "<xsl:attribute-set name=\"set\"><xsl:attribute name=\"~f\">~T</xsl:attribute></xsl:attribute-set>\n"
    "<xsl:template match=\"/\">~H<o>~L<xsl:apply-templates select=\"~D\"/></o></xsl:template>\n"
    "<xsl:template match=\"~M\" mode=\"t\">~T</xsl:template>\n"
    "<xsl:template name=\"named\">~H~L</xsl:template>\n~R~R~R";

typedef struct {
    Text text;
    Random *random;
    bool namespaces;
    uint32_t locals;
    Bytes repeated; /* what `~=` or `~%` wrote, for `~@` */
    Bytes test;     /* what `~#` wrote, for `~*` */
} Expansion;

static void expand(Expansion *expansion, Bytes form, uint32_t depth);

static Bytes choose(Expansion *expansion, const char *alternatives, uint32_t depth) {
    Bytes chosen = {"", 0};
    uint32_t seen = 0;
    for (const char *at = alternatives;; at++) {
        Bytes next = {at + (*at == '&' && at[1] != 'l' && at[1] != 'g'), 0};
        next.size = strcspn(next.at, "^");
        if ((expansion->namespaces || next.at == at) && (depth || !seen) &&
            random_below(expansion->random, ++seen) == 0)
            chosen = next;
        at = next.at + next.size;
        if (!*at)
            return chosen;
    }
}

static void name_variable(Expansion *expansion, bool any) {
    uint32_t local = random_below(expansion->random, expansion->locals + 1);
    bool holds_nodes = !any || random_below(expansion->random, 4) == 0;
    if (local)
        text_printf(&expansion->text, "$%c%u", holds_nodes ? 'n' : 'v', local);
    else
        text_put(&expansion->text, holds_nodes ? "$nodes" : "$any");
}

static Bytes expand_and_keep(Expansion *expansion, char symbol, uint32_t depth) {
    size_t start = expansion->text.size;
    expand(expansion, (Bytes){(char[]){'~', symbol}, 2}, depth);
    return bytes_of(arena_string(expansion->text.arena, expansion->text.at + start));
}

static void expand_symbol(Expansion *expansion, char symbol, uint32_t depth) {
    Text *text = &expansion->text;
    if (symbol == '+') {
        text_printf(text, "%u", expansion->locals + 1);
    } else if (symbol == '!') {
        expansion->locals++;
    } else if (symbol == '$' || symbol == '?') {
        name_variable(expansion, symbol == '?');
    } else if (symbol == '-') {
        text_printf(text, "%u", expansion->locals);
    } else if (symbol == '=') {
        expansion->repeated = expand_and_keep(expansion, 'P', depth);
    } else if (symbol == '#') {
        Bytes repeated = expansion->repeated;
        expansion->test = expand_and_keep(expansion, 'B', depth);
        expansion->repeated = repeated;
    } else if (symbol == '@' || symbol == '*') {
        text_append(text, symbol == '@' ? expansion->repeated : expansion->test);
    } else {
        bool recurses = strchr("PBNSTAILMq", symbol) != NULL;
        expand(expansion, choose(expansion, GRAMMAR[(int)symbol], recurses ? depth : 1),
               depth - (recurses && depth));
    }
}

static void expand(Expansion *expansion, Bytes form, uint32_t depth) {
    uint32_t locals = expansion->locals;
    for (size_t i = 0; i < form.size; i++) {
        if (form.at[i] != '~')
            text_char(&expansion->text, form.at[i]);
        else if (form.at[++i] == '%')
            expansion->repeated = expand_and_keep(expansion, form.at[++i], depth);
        else
            expand_symbol(expansion, form.at[i], depth);
    }
    expansion->locals = locals;
}

static const char *module(Arena *arena, Random *random, bool namespaces, const char *body) {
    Expansion expansion = {.text.arena = arena, .random = random, .namespaces = namespaces};
    text_printf(&expansion.text,
                "<xsl:stylesheet version=\"1.0\" xmlns:xsl=\"http://www.w3.org/1999/XSL/Transform\"%s",
                namespaces ? " xmlns:p=\"urn:p\" xmlns:q=\"urn:q\"" : "");
    expand(&expansion, bytes_of("~X>\n"), 1);
    expand(&expansion, bytes_of(body), 3 + random_below(random, 4));
    text_put(&expansion.text, "</xsl:stylesheet>\n");
    return expansion.text.at;
}

RandomStylesheet random_stylesheet(Arena *arena, Random *random, bool namespaces) {
    const char *main = module(arena, random, namespaces, MAIN);
    return (RandomStylesheet){main, module(arena, random, namespaces, "~W~R~R")};
}
