#!/bin/bash
# As a new user: a clone passes the README's first command, and what it installs and packages works without it.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
export PATH=${PATH#"$build:"}

# The repository is made from the working tree, so that uncommitted changes are tested too.
git init -q --bare origin.git
snapshot=(git --git-dir="$scratch/origin.git" --work-tree="$root" -c user.name=test -c user.email=test@invalid)
"${snapshot[@]}" add -A "$root"
"${snapshot[@]}" commit -q --no-gpg-sign --no-verify -m snapshot
clone="$scratch/a clone"
git clone -q "file://$scratch/origin.git" "$clone"

grep -q '^certs/demo\b' "$clone/README.md" || fail "the README does not show certs/demo"
expect 0 cmake -S "$clone" -B "$clone/build" -DTREECERT_WERROR="${TREECERT_WERROR:-OFF}"
TREECERT_NO_INSTALL=1 expect 0 "$clone/certs/demo"
says 'confirmed both certificates'
[[ -z $(git -C "$clone" status --porcelain) ]] || fail "the build leaves files that git does not ignore"

expect 0 cmake --install "$clone/build" --prefix "$scratch/installed"
expect 0 cpack --config "$clone/build/CPackConfig.cmake" -B "$scratch/packages"
expect 0 dpkg-deb --field packages/treecert_*.deb Depends Recommends
for package in libxml2 libxslt libssl libsqlite3 w3c-sgml-lib; do says "$package"; done
dpkg-deb --extract packages/treecert_*.deb unpacked
rm -rf "$clone"

for prefix in "$scratch/installed" "$scratch/unpacked/usr"; do
    PATH="$prefix/bin:$PATH" certified PROVED typecheck "$prefix/share/doc/treecert/certs/xhtml/toc-fixed.tt" \
        --from dtd:xhtml1-strict --to dtd:xhtml1-strict
    for program in treecert treecert-check; do
        expect 0 man -M "$prefix/share/man" "$program"
        says SYNOPSIS
        expect 0 bash -c 'source "$1" && complete -p "$2"' - "$prefix/share/bash-completion/completions/$program" \
            "$program"
    done
    for file in treecert_check.h 'libtreecert_check.*' '*.pc' '*onfig.cmake' copyright; do
        [[ -n $(find "$prefix" -name "$file") ]] || fail "no $file under $prefix"
    done
done
