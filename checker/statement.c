#include "statement.h"

#include <string.h>

uint32_t checked_rank(Context *context, uint32_t rank) {
    require_limit(context, rank <= context->limits.max_rank && rank < MAX_COUNT,
                  "a rank, width or number of parameters is above --max-rank");
    return rank;
}

static void read_claim(Reader *reader, Statement *statement) {
    read_array_of(reader, 3);
    uint32_t kind = read_number(reader);
    require(reader->context, kind < CLAIM_KINDS, "the claim is of an unknown kind");
    statement->claim = (Claim)kind;
    statement->total = read_bool(reader);
    statement->max_exceptions = read_nil(reader) ? NONE : read_number(reader);
    require(reader->context,
            kind == CLAIM_TYPECHECK || (!statement->total && statement->max_exceptions == NONE),
            "only a typecheck can be total or have exceptions");
}

static Alphabet read_symbols(Reader *reader) {
    Context *context = reader->context;
    uint32_t count = read_array(reader);
    Symbol *symbols = allocate(context, count, sizeof *symbols);
    for (uint32_t i = 0; i < count; i++) {
        symbols[i].name = read_str(reader);
        require(context, !memchr(symbols[i].name.at, 0, symbols[i].name.size), "a name holds a NUL byte");
    }
    read_array_of(reader, count);
    for (uint32_t i = 0; i < count; i++) {
        symbols[i].rank = checked_rank(context, read_number(reader));
        int order = i ? compare_bytes(symbols[i - 1].name, symbols[i].name) : -1;
        require(context, order ? order < 0 : symbols[i - 1].rank < symbols[i].rank,
                "the symbols do not increase");
    }
    Span fresh = read_flat(reader);
    require(context, is_increasing(fresh), "the fresh symbols do not increase");
    while (fresh.size) {
        Symbol *symbol = &symbols[take_below(context, &fresh, count, "a fresh symbol does not exist")];
        require(context, symbol->rank == 0, "a fresh symbol is not a leaf");
        symbol->fresh = true;
    }
    return (Alphabet){symbols, count};
}

static void read_run(Reader *reader, Statement *statement) {
    require(reader->context, !statement->stages.size, "a statement with a recorded run has a stage");
    read_array_of(reader, 3);
    statement->run_digest = read_bin_of(reader, TREECERT_DIGEST_SIZE);
    statement->run_input = read_type(reader, statement->symbols);
    statement->run_output = read_type(reader, statement->symbols);
    require(reader->context, statement->run_input->is_tree && statement->run_output->is_tree,
            "a recorded run is not of two trees");
}

Statement read_statement(Context *context, Bytes bytes) {
    Reader reader = {context, bytes};
    Statement statement = {0};
    read_array_of(&reader, 8);
    read_claim(&reader, &statement);
    statement.symbols = read_symbols(&reader);
    statement.from = read_type(&reader, statement.symbols);
    statement.to = read_type(&reader, statement.symbols);
    for (uint32_t count = read_array(&reader); count; count--)
        APPEND(context, statement.stages, read_machine(&reader, statement.symbols));
    if (!read_nil(&reader))
        read_run(&reader, &statement);
    read_end(&reader);
    for (uint32_t i = 0; i < statement.symbols.size; i++)
        require(context, statement.symbols.at[i].used, "a symbol is not used");
    require(context, statement.claim != CLAIM_MEMBER || (statement.to->is_tree && !statement.to->has_fresh),
            "a claim of membership is not about one tree");
    if (!statement.stages.size) {
        APPEND(context, statement.stages, (Machine){.is_identity = true});
        APPEND(context, statement.stages.at[0].states, (State){.width = 1});
    }
    return statement;
}
