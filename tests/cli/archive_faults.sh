#!/bin/bash
# What `archive add` has acknowledged survives other writers, kill -9 and a full disk. strace places each fault
# at one system call, and so tries every such place in turn.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

for i in {0..32}; do expect 0 treecert member --from "term:t$i" --to "term:t$i" -o "$i.cert"; done
size() { treecert archive list "$1" | wc -l; }

# Eight writers make one archive between them, and all add 0.cert, while a reader checks it.
writers=()
for writer in {0..7}; do
    for i in {1..4}; do treecert archive add shared.db $((4 * writer + i)).cert 0.cert; done >"$writer.log" &
    writers+=($!)
done
wait "${writers[0]}"
expect 0 treecert archive verify shared.db
for writer in "${writers[@]:1}"; do wait "$writer"; done
expect 0 treecert archive verify shared.db
[[ $(size shared.db) == 33 && $(cat ./*.log | grep -c '^added') == 33 ]] || fail "entries were lost or repeated"
cat ./*.log | while read -r _ entry _ _ file; do treecert archive get shared.db "$entry" | cmp - "$file"; done

treecert archive add start.db {0..2}.cert >/dev/null
treecert archive checkpoint start.db -o start.checkpoint

# The limit on a file's size is a full disk that needs no privilege.
cp start.db a.db
(
    ulimit -f $(($(stat -c %s a.db) / 1024))
    expect 2 treecert archive add a.db {3..32}.cert
)
never_says added
expect 0 treecert archive verify a.db --checkpoint start.checkpoint
cmp a.db start.db

# LeakSanitizer does not work under ptrace.
export ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0

# with_fault CALL FAULT N CERT...: adds to a.db with the fault at the Nth such call. Fails where there is none.
with_fault() {
    local call=$1 fault=$2 when=$3
    shift 3
    status=0
    { strace -o trace -e "trace=$call" -e "inject=$call:$fault:when=$when" \
        treecert archive add a.db "$@" >acknowledged; } 2>complaint || status=$?
    grep -q 'INJECTED\|killed by SIGKILL' trace
}

# every_fault CALL FAULT STATUS
every_fault() {
    local when
    for ((when = 1; ; when++)); do
        cp start.db a.db
        with_fault "$1" "$2" $when 3.cert 4.cert || break
        [[ $status == "$3" && ! -s acknowledged ]] || fail "$* at call $when: exit $status, $(cat acknowledged)"
        expect 0 treecert archive verify a.db --checkpoint start.checkpoint
        grep -qx 'size: [35]' out || fail "$* at call $when: half an add"
    done
    ((when > 1 && status == 0)) || fail "$*: no fault was placed: $(cat complaint)"
}
every_fault pwrite64 signal=KILL 137
every_fault fsync,fdatasync signal=KILL 137
every_fault '?unlink,unlinkat' signal=KILL 137
every_fault pwrite64 error=ENOSPC 2

# The acknowledgement comes after the commit, and after that is flushed.
cp start.db a.db
strace -o trace -e 'trace=write,fsync,fdatasync,?unlink,unlinkat' treecert archive add a.db 3.cert >/dev/null
[[ $(grep -o '^[a-z]*' trace | tail -n 3 | xargs) == unlink*sync\ write ]] || fail "the order of: $(cat trace)"

# A first add that is cut off leaves a file that the next one takes.
for when in 1 2 5 9; do
    rm a.db
    with_fault pwrite64 signal=KILL $when 0.cert || fail "no fault was placed"
    expect 0 treecert archive add a.db 1.cert
    [[ $(size a.db) == 1 ]] || fail "after a first add that was cut off"
done
