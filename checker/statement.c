#include "statement.h"

uint32_t checked_rank(Check *check, uint32_t rank) {
    require_limit(check, rank <= check->limits.max_rank && rank < MAX_COUNT, "a rank is above --max-rank");
    return rank;
}

static void read_claim(Check *check, Statement *statement) {
    read_array(check, 3);
    statement->claim = read_number(check);
    statement->total = read_bool(check);
    statement->max_exceptions = read_nil(check) ? NONE : read_number(check);
    bool plain = !statement->total && statement->max_exceptions == NONE;
    require(check, statement->claim < CLAIM_KINDS, "the claim is of an unknown kind");
    require(check, plain || statement->claim == CLAIM_TYPECHECK, "only a typecheck has options");
}

static void read_symbols(Check *check) {
    uint32_t count = check->symbol_count = read_array(check, NONE);
    Symbol *symbols = check->symbols = allocate(check, count, sizeof *symbols);
    for (uint32_t i = 0; i < count; i++) {
        symbols[i].name = read_str(check);
        require(check, !memchr(symbols[i].name.at, 0, symbols[i].name.size), "a name holds a NUL byte");
    }
    read_array(check, count);
    for (uint32_t i = 0; i < count; i++) {
        symbols[i].rank = checked_rank(check, read_number(check));
        int order = i ? compare_bytes(symbols[i - 1].name, symbols[i].name) : -1;
        require(check, order ? order < 0 : symbols[i - 1].rank < symbols[i].rank, "symbols are out of order");
    }
    Span fresh = increasing_below(check, read_flat(check), count, "the fresh symbols are no set of symbols");
    for (uint32_t i = 0; i < fresh.size; i++) {
        require(check, symbols[fresh.at[i]].rank == 0, "a fresh symbol is not a leaf");
        symbols[fresh.at[i]].fresh = true;
    }
}

static void read_run(Check *check, Statement *statement) {
    require(check, !statement->stages.size, "a statement with a recorded run has a stage");
    read_array(check, 3);
    statement->run_digest = read_bin(check, TREECERT_DIGEST_SIZE);
    statement->run_input = read_type(check);
    statement->run_output = read_type(check);
    require(check, statement->run_input->is_tree && statement->run_output->is_tree, "a run is not two trees");
}

Statement read_statement(Check *check) {
    Statement statement = {0};
    read_array(check, 8);
    read_claim(check, &statement);
    read_symbols(check);
    statement.from = read_type(check);
    const Type *to = statement.to = read_type(check);
    require(check, statement.claim != CLAIM_MEMBER || (to->is_tree && !to->has_fresh), "a member is no tree");
    for (uint32_t count = read_array(check, NONE); count; count--)
        APPEND(check, statement.stages, read_machine(check));
    if (!read_nil(check))
        read_run(check, &statement);
    require(check, !check->unread.size, "bytes follow the statement");
    for (uint32_t i = 0; i < check->symbol_count; i++)
        require(check, check->symbols[i].used, "a symbol is not used");
    if (!statement.stages.size) {
        APPEND(check, statement.stages, (Machine){.is_identity = true});
        APPEND(check, statement.stages.at[0].states, (State){.width = 1});
    }
    return statement;
}
