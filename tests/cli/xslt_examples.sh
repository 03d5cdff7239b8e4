#!/usr/bin/env bash
# Each stylesheet in certs/xslt is proved, and its broken version is refuted by a document whose result xmllint refuses.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

examples=$root/certs/xslt

# example NAME OUTPUT_TYPE XMLLINT_OPTION DTD
example() {
    local name=$examples/$1 to=$2
    shift 2
    certified PROVED typecheck "$name.xsl" --from "$name.dtd" --to "$to"
    certified REFUTED typecheck "$name-broken.xsl" --from "$name.dtd" --to "$to" --counterexample found.xml
    expect 0 xmllint --noout --dtdvalid "$name.dtd" found.xml
    for version in '' -broken; do
        expect 0 treecert run "$name$version.xsl" --from found.xml
        mv out "result$version.xml"
    done
    expect 0 xmllint --noout --nonet "$@" result.xml
    expect 3 xmllint --noout --nonet "$@" result-broken.xml
}

for name in gallery glossary invoice notes paper results slides; do
    example "$name" dtd:xhtml1-strict --dtdvalidfpi '-//W3C//DTD XHTML 1.0 Strict//EN'
done
example recipes dtd:xhtml1-transitional --dtdvalidfpi '-//W3C//DTD XHTML 1.0 Transitional//EN'
example releases "$examples/news.dtd" --dtdvalid "$examples/news.dtd"
example contacts "$examples/contacts-2.dtd" --dtdvalid "$examples/contacts-2.dtd"

# A parameter has its default unless it is given.
certified REFUTED typecheck "$examples/invoice.xsl" --from "$examples/invoice.dtd" --to dtd:xhtml1-strict --param figures=middle
certified PROVED typecheck "$examples/invoice.xsl" --from "$examples/invoice.dtd" --to dtd:xhtml1-strict --param figures=left
certified REFUTED typecheck "$examples/gallery.xsl" --from "$examples/gallery.dtd" --to dtd:xhtml1-strict --param columns=1
