#!/bin/bash
# The checker keeps its line budget, builds with no other folder present, and installs as a library.
# shellcheck source=tests/support/fixture.sh
source "$(dirname "$0")/../support/fixture.sh"

lines=$(cat "$root"/checker/*.[ch] | wc -l)
((lines <= 2000)) || fail "the checker has $lines lines"

# A new condition needs a fixture. No input reaches these two within the memory of a test.
grep -ohE '"(a|an|the|no|there|this|too|two|only|[a-z]+s) [^"%]+"' "$root"/checker/*.c --exclude={main,show}.c |
    grep -vF -e '"libcrypto has no SHA-256"' -e '"too many states"' | sort -u >faults
(($(wc -l <faults) > 90)) || fail "the checker's messages were not found"
while read -r fault; do
    grep -qF -- "$fault" "$root"/tests/cli/checker_*.sh || fail "no fixture for $fault"
done <faults

cp -r "$root/checker" alone
expect 0 cmake -S alone -B alone-build -DCMAKE_BUILD_TYPE=Debug
expect 0 cmake --build alone-build
expect 0 cmake --install alone-build --prefix "$PWD/prefix"
rm -r alone alone-build
make_fixture
expect 0 prefix/bin/treecert-check fixture.cert
exported=$(nm --extern-only --defined-only --just-symbols "$(find prefix -name libtreecert_check.a)")
[[ $exported == treecert_check ]] || fail "the library exports $exported"

mkdir user
cat >user/user.c <<'END'
#include <treecert_check.h>

int main(void) {
    static char bytes[4096];
    TreecertResult result = treecert_check(bytes, fread(bytes, 1, sizeof bytes, stdin), NULL);
    printf("%u signer(s) %s\n", result.signer_count, result.reason);
    return result.verdict;
}
END
cat >user/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.20)
project(user C)
find_package(treecert_check 1 REQUIRED)
add_executable(user user.c)
target_link_libraries(user treecert::treecert_check)
END
expect 0 cmake -S user -B user-build -DCMAKE_PREFIX_PATH="$PWD/prefix"
expect 0 cmake --build user-build
PKG_CONFIG_PATH=$(find "$PWD/prefix" -name pkgconfig) expect 0 pkg-config --cflags --libs treecert_check
read -ra link_flags <out
expect 0 cc user/user.c "${link_flags[@]}" -o by-pkg-config

for program in user-build/user ./by-pkg-config; do
    expect 0 "$program" <fixture.cert
    says "1 signer(s)"
    expect 4 "$program" <key.pub
    says "this is not a certificate"
done
