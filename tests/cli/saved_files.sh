#!/bin/bash
# Files as people save them give the same statement as clean ones, whatever they are called.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/support/examples.sh
source "$root/tests/support/examples.sh"

printf '# Größe\nN -> z | s(N)\n' >sample.type
printf '# Größe\ns(\n  s(z))\n' >sample.tree
{ echo '# Größe' && cat double.tt; } >sample.tt
printf '%% Größe\nn\nn -> z\nn -> s(n)\n' >sample.rtg
printf '%% Größe\nq\nq.z -> z\nq.s(x0:) -> s(s(q.x0))\n' >sample.xr
printf 'Ops z:0 s:1\n\nAutomaton A\nStates q\nFinal States q\nTransitions\nz -> q\ns(q) -> q\n' >sample.timbuk
{ echo '<!-- Größe -->' && cat list.dtd; } >sample.dtd
{ echo '<!-- Größe -->' && sed 's/é/\&#233;/' list.xml; } >sample.xml
cat >sample.xsl <<'END'
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <!-- Größe -->
  <xsl:template match="/"><list><item id="only">Gr&#246;&#223;e</item></list></xsl:template>
</xsl:stylesheet>
END

# statement_with KIND FILE: the digest of a true claim that reads the file.
statement_with() {
    local claim
    case $1 in
    tt | xr) claim=("$2" --from nat.type --to even.type) ;;
    xsl) claim=("$2" --from list.dtd --to list.dtd) ;;
    dtd) claim=(--from "$2" --to list.dtd) ;;
    xml) claim=(--from "$2" --to list.xml) ;;
    *) claim=(--from "$2" --to nat.type) ;;
    esac
    expect 0 treecert typecheck "${claim[@]}" --json
    jq -r .statement out
}

save() {
    case $1 in
    bom) printf '\xef\xbb\xbf' && cat ;;
    utf16le) printf '\xff\xfe' && sed 's/$/\r/' | iconv -f UTF-8 -t UTF-16LE ;;
    utf16be) printf '\xfe\xff' && iconv -f UTF-8 -t UTF-16BE ;;
    crlf) sed 's/$/\r/' ;;
    cr) tr '\n' '\r' ;;
    unended) head -c -1 ;;
    padded) echo && sed 's/$/ \t/' && printf '\n\n' ;;
    latin1) iconv -f UTF-8 -t ISO-8859-1 ;;
    esac
}

mkdir 'mes fichiers #1 à 100%'
for kind in type tree tt rtg xr timbuk dtd xml xsl; do
    clean=$(statement_with $kind sample.$kind)
    for way in bom utf16le utf16be crlf cr unended padded latin1; do
        save "$way" <sample.$kind >"$way.$kind"
        [[ $(statement_with $kind "$way.$kind") == "$clean" ]] || fail "$way.$kind is read otherwise"
        [[ $(statement_with $kind - <"$way.$kind") == "$clean" ]] || fail "$way.$kind is read otherwise as -"
    done
    for name in "SAMPLE.${kind^^}" "mes fichiers #1 à 100%/é t%20é.$kind" "sample.$kind.txt" bare; do
        cp sample.$kind "$name"
        [[ $(statement_with $kind "$name") == "$clean" ]] || fail "$name is read otherwise"
    done
done

# Text in an encoding that the file does not declare cannot be guessed.
save latin1 <list.xml >latin1.xml
expect 2 treecert run --from latin1.xml
says 'latin1.xml:2:'
says 'UTF-8'
{ echo '<?xml version="1.0" encoding="ISO-8859-1"?>' && cat latin1.xml; } >declared.xml
expect 0 treecert run --from declared.xml
says 'café'
