# shellcheck shell=bash
# Sourced by certs/demo, tests/run and .ci/run: the Debian packages that each needs, and the build.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages GROUP...: installs what is missing of the groups build, test and lint.
install_packages() {
    local -A groups=(
        [build]='gcc libc6-dev make cmake pkg-config libssl-dev libmsgpack-dev libxml2-dev libxslt1-dev
                 libsqlite3-dev w3c-sgml-lib docbook-xml docbook-simple'
        [test]='libcunit1-dev libxml2-utils xsltproc docbook5-xml openssl sqlite3 jq parallel graphviz man-db
                dpkg-dev file git bsdutils strace binutils rsync hyperfine time'
        [lint]='clang clang-format clang-tidy libclang-rt-dev shellcheck'
    )
    local group package missing=() as_root=()
    [[ -z ${TREECERT_NO_INSTALL:-} ]] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "This system has no apt-get, so its packages are left to you: see docs/install.md." >&2
        return
    fi
    for group; do
        for package in ${groups[$group]}; do
            dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
                missing+=("$package")
        done
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get -qq update || echo "Trying with the lists of packages that are there." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends install "${missing[@]}" >&2
}

# build_in FOLDER CMAKE_OPTION...: configures and builds, and shows the log only where that fails.
build_in() {
    local folder=$1
    shift
    echo "Building in $folder" >&2
    mkdir -p "$folder"
    if ! { cmake -S "$root" -B "$folder" "$@" && cmake --build "$folder" -j "$(nproc)"; } >"$folder/build.log" 2>&1; then
        tail -n 100 "$folder/build.log" >&2
        return 1
    fi
}
