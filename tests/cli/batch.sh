#!/bin/bash
# The script of docs/batch.md: one archive, resuming, and other hosts, for which a local folder stands in.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
export PARALLEL_HOME=$scratch/parallel

sed -n '/^#!\/bin\/bash/,/^```/p' "$root/docs/batch.md" | sed '$d' >prove-all
mkdir inputs
echo 'T -> a | f(T, T)' >'inputs/my trees.type'
cat >claims <<'END'
member --from 'inputs/my trees.type' --to 'term:f(a, a)'
member --from 'inputs/my trees.type' --to 'term:f(a, b)'
member --from inputs/late.tree --to term:a
member --from 'inputs/my trees.type' --to term:a
END
entries() { treecert archive list results.db "$@" | wc -l; }

# The third claim waits on a pipe until the batch is killed.
mkfifo inputs/late.tree
set -m
bash prove-all --jobs 1 >/dev/null 2>&1 &
set +m
exec 3>inputs/late.tree
kill -KILL -- -$!
wait $! 2>/dev/null || true
exec 3>&-
rm inputs/late.tree
finished=$(stat -c %i results/{1,2}.cert)

# Now it fails for want of its input, and the others still reach the archive.
expect 1 bash prove-all --jobs 2
[[ $(entries) == 3 && $(entries --verdict REFUTED) == 1 ]] || fail "after a failure: $(cat out err)"
echo a >inputs/late.tree
expect 0 bash prove-all --jobs 2
expect 0 bash prove-all --jobs 2
[[ $(entries) == 4 ]] || fail "after resuming: $(cat out err)"
[[ $(stat -c %i results/{1,2}.cert) == "$finished" ]] || fail "finished claims were proved again"
expect 0 treecert archive verify results.db

# A host is a folder with a key of its own. Like sshd, it gives a fresh environment, with the SHELL that parallel runs.
mkdir bin worker
cat >bin/ssh <<END
#!/bin/bash
while [[ \$1 != worker ]]; do shift; done
shift
[[ \$1 != -- ]] || shift
cd '$scratch/worker' && exec env -i HOME="\$PWD" PATH="\$PATH" SHELL=/bin/bash bash -c "\$*"
END
chmod +x bin/ssh
rm -r results results.db claims.log
expect 0 bash prove-all --sshlogin "2/$scratch/bin/ssh worker" --workdir treecert-batch --basefile inputs \
    --return 'results/{#}.cert'
[[ $(entries --signer worker/.config/treecert/key.pub) == 4 ]] || fail "from the host: $(cat out err)"
