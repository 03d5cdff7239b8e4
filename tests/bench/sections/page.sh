#!/bin/bash
# run and member on one large page, beside xsltproc with the same transformation.
# shellcheck source=tests/bench/measure.sh
source "$(dirname "$0")/../measure.sh"

heading 'A large page'
need xsltproc
need xmllint
stage=$root/certs/xhtml/b-to-strong.tt paragraphs=${BENCH_PARAGRAPHS:-100000}

# Each paragraph has its own text, so that equal subtrees save little.
write_page() {
    awk -v count="$1" 'BEGIN {
        printf "<html><head><title>A long page</title></head><body>"
        for (i = 1; i <= count; i++)
            printf "<p id=\"p%d\">Paragraph %d has <b>bold %d</b> and <i>italic</i> text.</p>", i, i, i
        print "</body></html>"
    }' >page.xml
}

report() {
    row "$1" "$count" "$(figure "$ms")" "$(figure "$ms / $peer_ms")" "$(figure "$megabytes")" \
        "$(figure "$megabytes / $peer_megabytes")" "$2"
}

table Program Paragraphs ms 'Ratio to xsltproc' MiB 'Ratio to xsltproc' 'Certificate, kB'
member_ms=() member_megabytes=()
for count in $((paragraphs / 10)) "$paragraphs"; do
    write_page "$count"
    timed 0 xsltproc --nonet "$bench/b-to-strong.xsl" page.xml
    peer_ms=$ms peer_megabytes=$megabytes
    mv output expected.xml
    report xsltproc ''
    timed 0 treecert run "$stage" --from page.xml
    cmp -s <(xmllint --noblanks --c14n output) <(xmllint --noblanks --c14n expected.xml) || die 'the outputs differ'
    report 'treecert run' ''
    claim "member, $count paragraphs" 0 member "$stage" --from page.xml --to expected.xml
    report 'treecert member' "$(figure "$kilobytes")"
    member_ms+=("$ms") member_megabytes+=("$megabytes")
done
printf '\nOn ten times the page, member takes %s times the time and %s times the memory.\n' \
    "$(figure "${member_ms[1]} / ${member_ms[0]}")" "$(figure "${member_megabytes[1]} / ${member_megabytes[0]}")"
