#!/bin/bash
# Includes run one way, as docs/architecture.md has them.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

# never FOLDER PATTERN: no file of the folder has an include that matches.
never() {
    [[ -d $root/$1 ]] || fail "there is no folder $1"
    ! grep -rnE "^#include $2" "$root/$1" || fail "$1 has an include that it may not have"
}

never core '"(format|prover|checker|tests)/'
never core '<(libx|libexslt|openssl|msgpack|sqlite|unistd|fcntl|sys/)'
never format '"(prover|checker|tests)/'
never format '<sqlite'
never prover '"tests/'
never prover '"checker/([^t]|t[^r])'
never prover/search '"(format|prover/([^s]|s[^e]))'
never checker '"[^"]*/'
never checker '<(libx|libexslt|sqlite)'
