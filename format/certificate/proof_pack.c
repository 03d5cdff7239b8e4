#include "format/certificate/proof.h"

#include "format/certificate/type.h"

typedef struct {
    Text *out;
    const SymbolTable *table;
    Arena *scratch;
    Ids flat; /* the array being put together */
} Writer;

static void add(Writer *writer, Span numbers) {
    RESERVE(writer->scratch, writer->flat, numbers.size);
    for (uint32_t i = 0; i < numbers.size; i++)
        writer->flat.at[writer->flat.size++] = numbers.at[i];
}

static void end_array(Writer *writer) {
    pack_flat(writer->out, ids_span(writer->flat));
    writer->flat.size = 0;
}

static void pack_rows(Writer *writer, const Interner *rows) {
    for (uint32_t i = 0; i < intern_count(rows); i++)
        add(writer, intern_row(rows, i));
    end_array(writer);
}

/* Gaps are small numbers, and most take one byte. */
static void pack_sets(Writer *writer, const Interner *sets) {
    for (uint32_t i = 0; i < intern_count(sets); i++) {
        Span set = intern_row(sets, i);
        RESERVE(writer->scratch, writer->flat, (size_t)set.size + 1);
        writer->flat.at[writer->flat.size++] = set.size;
        for (uint32_t j = 0; j < set.size; j++)
            writer->flat.at[writer->flat.size++] = set.at[j] - (j ? set.at[j - 1] : 0);
    }
    end_array(writer);
}

static void pack_step(Writer *writer, const Automaton *in, const Step *step) {
    pack_array(writer->out, STEP_ITEMS);
    type_pack(writer->out, writer->table, step->out);
    pack_number(writer->out, step->flags);
    pack_flat(writer->out, ids_span(step->copies));
    pack_sets(writer, &step->sets);
    pack_rows(writer, &step->values);
    pack_rows(writer, &step->calls);
    for (uint32_t i = 0; i < step->facts.size; i++) {
        const Fact *fact = &step->facts.at[i];
        add(writer, SPAN(fact->call, fact->value, fact->premises.size));
        add(writer, fact->premises);
    }
    end_array(writer);
    pack_sets(writer, &step->lists);
    for (uint32_t state = 0; state < in->state_count; state++) {
        Span classes = group_of(step->classes, state);
        add(writer, SPAN(classes.size));
        add(writer, classes);
    }
    end_array(writer);
    Span order = transition_order(writer->scratch, writer->table, in);
    for (uint32_t i = 0; i < order.size; i++)
        add(writer, group_of(step->cover, order.at[i]));
    end_array(writer);
    pack_flat(writer->out, ids_span(step->epsilon_cover));
}

static void pack_chain(Text *out, const SymbolTable *table, const Automaton *from, const Chain *chain) {
    pack_array(out, 3);
    type_pack(out, table, chain->input);
    type_pack(out, table, chain->output);
    pack_array(out, chain->steps.size);
    const Automaton *in = chain->input ? chain->input : from;
    for (uint32_t i = 0; i < chain->steps.size; i++) {
        if (!in)
            raise_error(table->context, ERROR_INTERNAL, "a step of the proof has no intermediate type");
        Writer writer = {out, table, .scratch = arena_new(out->arena)};
        RESERVE(writer.scratch, writer.flat, 1);
        pack_step(&writer, in, chain->steps.at[i]);
        arena_free(writer.scratch);
        in = chain->steps.at[i]->out;
    }
}

void proof_pack(Text *out, const SymbolTable *table, const Statement *statement, const Proof *proof) {
    pack_array(out, 2);
    pack_number(out, proof->argument);
    pack_array(out, proof->chains.size);
    for (uint32_t i = 0; i < proof->chains.size; i++)
        pack_chain(out, table, statement->from, &proof->chains.at[i]);
}
