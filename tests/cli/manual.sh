#!/bin/bash
# The commands that the manual shows give the output that it shows, and its links lead somewhere.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/support/transcript.sh
source "$root/tests/support/transcript.sh"

for page in "$root"/README.md "$root"/docs/*.md; do
    grep -qx '```console' "$page" || continue
    cd "$(mktemp -d -p "$scratch")"
    ln -s "$root/certs" certs
    ln -s "$build" build
    follow_page "$page"
done

for page in "$root"/README.md "$root"/docs/*.md; do
    while read -r link; do
        [[ -e $(dirname "$page")/$link ]] || fail "$page links to $link, which is missing"
    done < <(grep -oP '\]\(\K[\w./-]+(?=[#)])' "$page")
done
for page in "$root"/docs/*.md; do
    grep -qF "(docs/${page##*/})" "$root/README.md" || fail "the README does not list $page"
done
