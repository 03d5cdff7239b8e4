#!/bin/bash
# libxml2, libxslt and SQLite are loaded only by a run that needs them, and a broken one gives no verdict.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

echo '<!ELEMENT a EMPTY>' >a.dtd
echo '<a/>' >a.xml
echo '<a xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>' >a.xsl

# loads ARGUMENT...: sets `loaded` to the files that a successful treecert loads.
loads() {
    expect 0 env LD_DEBUG=files treecert "$@"
    loaded=$(grep -oE 'file=lib(xml2|xslt|sqlite3)\.so[.0-9]*' err | cut -d = -f 2 | sort -u | xargs) || true
}

loads member --from term:z --to term:z -o z.cert
[[ -z $loaded ]] || fail "a claim about terms loads $loaded"
loads run a.xsl --from a.xml
[[ $loaded == libxml2*libxslt* ]] || fail "a stylesheet loads '$loaded'"
loads archive add log.db z.cert
[[ $loaded == libsqlite3* ]] || fail "an archive loads '$loaded'"
loads member --from a.dtd --to a.xml
[[ $loaded == libxml2* && $loaded != *' '* ]] || fail "a DTD loads '$loaded'"

mkdir broken
echo 'not a library' >"broken/$loaded"
expect 127 env LD_LIBRARY_PATH=broken treecert member --from a.dtd --to a.xml -o a.cert
says "cannot load a shared library: broken/$loaded"
[[ ! -s out && ! -e a.cert ]] || fail "there is a verdict without libxml2"
