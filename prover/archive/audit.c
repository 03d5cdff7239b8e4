#include "prover/archive/audit.h"

#include "prover/archive/schema.h"
#include "prover/verify/verify.h"

/* The rows that an entry needs are looked for with the entry; this finds those that belong to none. It is one
 * statement, so it sees one state of the file while others add to it. */
static void require_no_stray_rows(const Archive *archive) {
    const char *sql =
        "SELECT (SELECT count(*) FROM log) != 1 OR EXISTS (SELECT 1 FROM entries WHERE entry < 0) "
        "OR EXISTS (SELECT 1 FROM certificates WHERE entry NOT IN (SELECT entry FROM entries)) "
        "OR EXISTS (SELECT 1 FROM signers WHERE entry NOT IN (SELECT entry FROM entries)) "
        "OR EXISTS (SELECT 1 FROM sources WHERE entry NOT IN (SELECT entry FROM entries)) "
        "OR EXISTS (SELECT 1 FROM subtrees WHERE level < 0 OR position < 0 "
        "    OR position >= coalesce((SELECT max(entry) FROM entries) + 1, 0) >> level)";
    if (database_number(archive->database, sql, NULL))
        database_damaged(archive->database, "there are rows that belong to no entry");
}

static Digest get_stored(void *store, Subtree subtree) {
    const Archive *archive = store;
    return archive->tree.get(archive->tree.store, subtree);
}

static void require_stored(void *store, Subtree subtree, Digest hash) {
    const Archive *archive = store;
    if (!digest_equal(get_stored(store, subtree), hash))
        database_damaged(archive->database, "the log's hash of entries %ju to %ju is wrong",
                         (uintmax_t)(subtree.index << subtree.level),
                         (uintmax_t)(((subtree.index + 1) << subtree.level) - 1));
}

static SourceStatus audit_entry(Arena *arena, const Archive *archive, uint64_t index, const Policy *policy) {
    Entry entry = archive_entry(arena, archive, index);
    /* Appending the leaf again compares each hash that it would put. Those that it gets were compared before.
     */
    Merkle comparing = {get_stored, require_stored, (void *)archive};
    merkle_append(&comparing, index, merkle_leaf_hash(entry_leaf(arena, &entry)));
    const char *name = arena_printf(arena, "entry %ju of %s", (uintmax_t)index, archive->path);
    Verified verified = verify_certificate(arena, name, archive_certificate(arena, archive, &entry), policy);
    Entry described = entry_describe(arena, &verified.checked);
    if (!entries_agree(&entry, &described))
        database_damaged(archive->database, "entry %ju misdescribes its certificate", (uintmax_t)index);
    return verified.status;
}

uint64_t audit_archive(const Archive *archive, const Policy *policy) {
    Context *context = arena_context(archive->arena);
    schema_check(archive->arena, archive->database);
    uint64_t afresh = 0;
    for (uint64_t index = 0; index < archive->size; index++) {
        Arena *scratch = arena_new(archive->arena);
        afresh += audit_entry(scratch, archive, index, policy) == SOURCES_AFRESH;
        arena_free(scratch);
        context->activity = "checking the archive";
        context_poll(context);
    }
    require_no_stray_rows(archive);
    return afresh;
}

void audit_checkpoint(const Archive *archive, const char *name, const Checkpoint *checkpoint) {
    Context *context = arena_context(archive->arena);
    if (strcmp(checkpoint->origin, archive->origin) != 0)
        raise_error(context, ERROR_REJECTED, "%s is a checkpoint of the log %s, and %s holds the log %s",
                    name, checkpoint->origin, archive->path, archive->origin);
    if (checkpoint->size > archive->size)
        raise_error(context, ERROR_REJECTED,
                    "%s was rolled back or cut short: its size is %ju, and was %ju at %s", archive->path,
                    (uintmax_t)archive->size, (uintmax_t)checkpoint->size, name);
    if (!digest_equal(merkle_root(&archive->tree, checkpoint->size), checkpoint->root))
        raise_error(context, ERROR_REJECTED, "%s was rewritten: up to size %ju, its log is not that of %s",
                    archive->path, (uintmax_t)checkpoint->size, name);
}
