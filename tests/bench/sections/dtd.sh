#!/bin/bash
# Claims on real DTDs, beside the time that xmllint takes to load one.
# shellcheck source=tests/bench/measure.sh
source "$(dirname "$0")/../measure.sh"

heading 'Claims on XHTML and DocBook'
need xmllint
need xmlcatalog

# baseline PUBLIC-ID DOCUMENT: sets loading.
baseline() {
    local catalog=${XML_CATALOG_FILES:-/etc/xml/catalog} dtd
    dtd=$(xmlcatalog "${catalog%% *}" "$1") || skip "the XML catalog has no $1"
    echo "$2" >minimal.xml
    timed 0 xmllint --nonet --noout --dtdvalid "$dtd" minimal.xml
    loading=$ms
}

beside_baseline() {
    claim "$@"
    row "$1" "$verdict" "$(figure "$loading")" "$(figure "$ms")" "$(figure "$ms / $loading")" \
        "$(figure "$kilobytes")" "$(kilobytes_without_sources)"
}

baseline '-//W3C//DTD XHTML 1.0 Strict//EN' '<html><head><title/></head><body/></html>'
stages=("$root"/certs/xhtml/{b-to-strong,toc,toc-fixed}.tt "$bench"/xhtml/*.tt)
[[ -z ${BENCH_XHTML_STAGES-} ]] || stages=("$BENCH_XHTML_STAGES"/*.tt)
table Claim Verdict 'xmllint, ms' 'treecert, ms' Ratio 'Certificate, kB' 'Without sources, kB'
for stage in "${stages[@]}"; do
    beside_baseline "${stage##*/}" '[01]' typecheck "$stage" --from dtd:xhtml1-strict --to dtd:xhtml1-strict
    calc "$ms / $loading" >>ratios
done
row 'XHTML, geometric mean' '' '' '' "$(geometric_mean <ratios)" '' ''

baseline '-//OASIS//DTD DocBook XML V4.5//EN' '<article><para/></article>'
beside_baseline 'DocBook 4.4 in 4.5' 0 typecheck --from 'dtd:docbook-4.4#article' --to 'dtd:docbook-4.5#article'
