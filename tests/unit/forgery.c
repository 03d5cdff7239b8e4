/* Mutates valid certificates and signs them again. Whatever the checker then accepts must be true by the
 * reference semantics. */
#include "format/certificate/pack.h"
#include "format/certificate/read.h"
#include "format/certificate/write.h"
#include "prover/search/prove.h"
#include "tests/support/random_machine.h"
#include "tests/support/reference.h"
#include "treecert_check.h"

enum { RULE_SIZE = 7 };
enum { PAYLOAD_STATEMENT = 1, PAYLOAD_VERDICT, PAYLOAD_PROOF };
enum { MUTANTS = 100, OUTPUT_BOUND = 30, INPUT_SIZE = 5, INPUT_BOUND = 6, EFFORT = 200000 };

/* A random item at or below this one. Going down by position reaches each field about equally often. */
static Packed *random_item(Random *random, Packed *item, bool stop_at_flat) {
    while (item->type == MSGPACK_OBJECT_ARRAY && packed_count(*item)) {
        Packed *next = &item->via.array.ptr[random_below(random, packed_count(*item))];
        if (stop_at_flat && (next->type != MSGPACK_OBJECT_ARRAY || random_below(random, 8) == 0))
            break;
        item = next;
    }
    return item;
}

static void change_scalar(Random *random, Packed *item) {
    if (item->type == MSGPACK_OBJECT_BOOLEAN)
        item->via.boolean = !item->via.boolean;
    else if (item->type == MSGPACK_OBJECT_NIL)
        *item = (Packed){MSGPACK_OBJECT_POSITIVE_INTEGER, .via.u64 = random_below(random, 2)};
    else if (item->type == MSGPACK_OBJECT_POSITIVE_INTEGER)
        item->via.u64 =
            (item->via.u64 + 1 + random_below(random, packed_number(*item) + 2)) % (item->via.u64 + 3);
}

/* Drops a run of items, or repeats it with a change. The lengths are those of the format's records. */
static void change_length(Arena *arena, Random *random, Packed *array) {
    uint32_t length = random_below(random, 4) ? random_below(random, 5) : RULE_SIZE,
             count = packed_count(*array);
    if (!length || length > count)
        return;
    uint32_t first = random_below(random, count - length + 1);
    first -= count % length ? 0 : first % length;
    uint32_t end = first + length;
    bool repeat = random_below(random, 2);
    Packed *items = ALLOC(arena, Packed, count + length), *old = array->via.array.ptr;
    uint32_t head = repeat ? end : first, tail = repeat ? first : end;
    memcpy(items, old, head * sizeof *items);
    memcpy(items + head, old + tail, (count - tail) * sizeof *items);
    array->via.array = (msgpack_object_array){head + count - tail, items};
    if (repeat)
        change_scalar(random, &items[end + random_below(random, length)]);
}

static void mutate(Arena *arena, Random *random, Packed *part) {
    Packed *array = random_item(random, part, true);
    if (random_below(random, 2) && array->type == MSGPACK_OBJECT_ARRAY)
        change_length(arena, random, array);
    else
        change_scalar(random, random_item(random, part, false));
}

static int append(void *text, const char *bytes, size_t size) {
    text_append(text, (Bytes){bytes, size});
    return 0;
}

static Bytes repack(Arena *arena, Packed item) {
    Text text = {.arena = arena};
    msgpack_pack_object(&(msgpack_packer){&text, append}, item);
    return text_bytes(&text);
}

static Bytes forge(Arena *arena, Random *random, Bytes certificate, const Key *key) {
    Packed payload = unpack(arena, envelope_read(arena, certificate).payload),
           *fields = payload.via.array.ptr;
    Packed statement = unpack(arena, packed_bytes(fields[PAYLOAD_STATEMENT]));
    do {
        uint32_t choice = random_below(random, 16);
        if (choice == 0)
            fields[PAYLOAD_VERDICT].via.u64 ^= 1;
        else
            mutate(arena, random, choice < 9 ? &statement : &fields[PAYLOAD_PROOF]);
    } while (random_below(random, 3) == 0);
    Bytes bytes = repack(arena, statement);
    fields[PAYLOAD_STATEMENT].via.bin = (msgpack_object_bin){(uint32_t)bytes.size, bytes.at};
    return envelope_sign(arena, &(Envelope){.payload = repack(arena, payload)}, key);
}

/* What the reference semantics finds on some inputs. */
typedef struct {
    Ids telling;   /* the outputs outside `to` for a typecheck, else those in it */
    bool barren;   /* some input has no output */
    bool complete; /* no output was left out */
} Findings;

static Findings run_reference(Arena *arena, const Statement *statement, Span inputs) {
    Findings findings = {.complete = true};
    for (uint32_t i = 0; i < inputs.size; i++) {
        CU_ASSERT(reference_accepts(statement->from, inputs.at[i]));
        TreeSet outputs = reference_run_pipeline(arena, statement->stages, inputs.at[i], OUTPUT_BOUND);
        findings.complete &= outputs.complete;
        findings.barren |= outputs.complete && !outputs.trees.size;
        for (uint32_t j = 0; j < outputs.trees.size; j++)
            if (reference_accepts(statement->to, outputs.trees.at[j]) !=
                (statement->claim.kind == CLAIM_TYPECHECK))
                PUSH(arena, findings.telling, outputs.trees.at[j]);
    }
    ids_make_set(&findings.telling);
    return findings;
}

/* The small inputs, and those that the proof names. */
static Span inputs_to_try(Arena *arena, const Certificate *certificate) {
    const Automaton *from = certificate->statement.from;
    Ids inputs = {0};
    ids_append(arena, &inputs, reference_trees(arena, from, INPUT_SIZE, INPUT_BOUND).trees);
    for (uint32_t i = 0; i < certificate->proof.chains.size; i++) {
        const Automaton *input = certificate->proof.chains.at[i].input;
        if ((input ? input : from)->tree != NONE)
            PUSH(arena, inputs, (input ? input : from)->tree);
    }
    ids_make_set(&inputs);
    return ids_span(inputs);
}

/* Fails the test where the verdict is false. Returns whether the reference could tell. */
static bool confirm(Bytes bytes) {
    Context *context = context_new(); /* reading may make symbols fresh */
    Arena *arena = context->arena;
    Outline outline = outline_read(arena, bytes);
    Certificate certificate = certificate_read(arena, &outline);
    Claim claim = certificate.statement.claim;
    Findings findings = run_reference(arena, &certificate.statement, inputs_to_try(arena, &certificate));
    uint32_t allowed = claim.max_exceptions == NONE ? 0 : claim.max_exceptions;
    bool found = findings.telling.size > allowed || (claim.total && findings.barren);
    bool should_find = (certificate.verdict == VERDICT_PROVED) == (claim.kind == CLAIM_MEMBER);
    bool told = found || findings.complete;
    CU_ASSERT(!told || found == should_find);
    context_free(context);
    return told;
}

static Statement random_statement(Arena *arena, Random *random) {
    Context *context = arena_context(arena);
    Span alphabet = small_alphabet(arena);
    Statement statement = {.claim = {(ClaimKind)random_below(random, 3), false, NONE}};
    if (statement.claim.kind == CLAIM_TYPECHECK) {
        statement.claim.total = random_below(random, 3) == 0;
        statement.claim.max_exceptions = random_below(random, 3) ? NONE : random_below(random, 3);
    }
    statement.from = random_below(random, 3)
                         ? random_type(arena, random, alphabet, 3)
                         : automaton_of_tree(arena, random_tree(context, random, alphabet, 5));
    Machines stages = {0};
    for (uint32_t count = (random_below(random, 6) + 2) / 3; count; count--)
        PUSH(arena, stages, random_machine(arena, random, random_options(random)));
    statement.stages = pipeline_of(stages);
    statement.to = statement.claim.kind == CLAIM_MEMBER
                       ? automaton_of_tree(arena, random_tree(context, random, alphabet, 2))
                       : random_type(arena, random, alphabet, 3);
    return statement;
}

typedef struct {
    Arena *arena;
    Certificate certificate;
} Proving;

static void prove_statement(void *argument) {
    Proving *proving = argument;
    Outcome outcome = prove(proving->arena, &proving->certificate.statement, NULL);
    proving->certificate.verdict = outcome.verdict;
    proving->certificate.proof = outcome.proof;
}

typedef struct {
    uint32_t rejected, accepted, confirmed;
} Tally;

/* An accepted mutant is mutated further, so that the changes add up. */
static void forge_from(Arena *arena, Random *random, Bytes certificate, const Key *key, Tally *tally) {
    TreecertResult last = treecert_check(certificate.at, certificate.size, NULL);
    CU_ASSERT(last.verdict != TREECERT_REJECTED);
    for (uint32_t i = 0; i < MUTANTS; i++) {
        Bytes mutant = forge(arena, random, certificate, key);
        if (bytes_equal(mutant, certificate))
            continue;
        TreecertResult result = treecert_check(mutant.at, mutant.size, NULL);
        if (result.verdict == TREECERT_REJECTED) {
            tally->rejected++;
            continue;
        }
        tally->accepted++;
        if (memcmp(result.statement, last.statement, sizeof last.statement) != 0)
            tally->confirmed += confirm(mutant);
        else
            CU_ASSERT(result.verdict == last.verdict);
        certificate = mutant;
        last = result;
    }
}

static void accepted_mutants_are_true(Context *context) {
    const Key *key = key_generate(context->arena);
    Tally tally = {0};
    uint32_t rounds = test_rounds(150);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Arena *arena = arena_new(context->arena);
        Random random = {seed};
        Proving proving = {arena, {.statement = random_statement(arena, &random)}};
        if (context_attempt(context, EFFORT, prove_statement, &proving) &&
            proving.certificate.verdict != VERDICT_UNKNOWN)
            forge_from(arena, &random, certificate_write(arena, &proving.certificate, key), key, &tally);
        arena_free(arena);
    }
    printf("%u rejected, %u accepted, %u new statements confirmed ", tally.rejected, tally.accepted,
           tally.confirmed);
    CU_ASSERT(tally.rejected > 30 * rounds && tally.confirmed > rounds);
}

/* Gives `from` one more epsilon, and each step from it the entries that this needs, naming random classes. */
static void add_epsilon(Arena *arena, Random *random, Certificate *certificate) {
    const Automaton *old = certificate->statement.from;
    Automaton *from = automaton_new(arena);
    Epsilon added = {random_below(random, old->state_count), random_below(random, old->state_count)};
    automaton_add_all(from, old);
    automaton_add_epsilon(from, added.from, added.to);
    automaton_finish(from);
    certificate->statement.from = from;
    for (uint32_t i = 0; i < certificate->proof.chains.size && from->epsilons.size > old->epsilons.size;
         i++) {
        if (certificate->proof.chains.at[i].input)
            continue;
        Step *step = certificate->proof.chains.at[i].steps.at[0];
        const uint32_t *entries = step->epsilon_cover.at;
        Ids cover = {0};
        for (uint32_t j = 0; j < from->epsilons.size; j++) {
            Epsilon epsilon = from->epsilons.at[j];
            bool is_new = epsilon.from == added.from && epsilon.to == added.to;
            for (uint32_t k = 0; k < group_of(step->classes, epsilon.from).size; k++)
                PUSH(arena, cover,
                     is_new ? random_below(random, max_u32(1, group_of(step->classes, epsilon.to).size))
                            : *entries++);
        }
        step->epsilon_cover = cover;
    }
}

/* Lets a stage's start state also hand its node to another state, about which the proof may know nothing. */
static void add_rule(Random *random, const Certificate *certificate) {
    Pipeline stages = certificate->statement.stages;
    Machine *machine = (Machine *)stages.at[random_below(random, stages.size)];
    uint32_t callee = random_below(random, machine->states.size);
    if (machine->states.at[callee].parameters || machine->states.at[callee].width != 1)
        return;
    machine_add_rule(machine,
                     (Rule){machine->start, MATCH_ANY, .body = expr_call(machine, callee, STAY, NULL)});
    machine_finish(machine);
}

/* Blind changes seldom keep a proof in shape, so these change the statement and mend the proof's shape. */
static void accepted_extensions_are_true(Context *context) {
    const Key *key = key_generate(context->arena);
    Tally tally = {0};
    uint32_t rounds = test_rounds(1000);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Arena *arena = arena_new(context->arena);
        Random random = {seed};
        Proving proving = {arena, {.statement = random_statement(arena, &random)}};
        Certificate *certificate = &proving.certificate;
        if (context_attempt(context, EFFORT, prove_statement, &proving) &&
            certificate->verdict != VERDICT_UNKNOWN) {
            if (seed % 2 && certificate->statement.stages.size)
                add_rule(&random, certificate);
            else if (certificate->statement.from->state_count)
                add_epsilon(arena, &random, certificate);
            Bytes bytes = certificate_write(arena, certificate, key);
            bool rejected = treecert_check(bytes.at, bytes.size, NULL).verdict == TREECERT_REJECTED;
            tally.rejected += rejected;
            tally.confirmed += !rejected && confirm(bytes);
        }
        arena_free(arena);
    }
    printf("%u rejected, %u confirmed ", tally.rejected, tally.confirmed);
    CU_ASSERT(tally.rejected > rounds / 20 && tally.confirmed > rounds / 4);
}

int main(void) {
    return RUN_SUITE(TEST(accepted_mutants_are_true), TEST(accepted_extensions_are_true));
}
