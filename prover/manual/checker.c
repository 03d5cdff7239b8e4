#include "prover/manual/manual.h"

static const Option TRUST = {
    .name = "--trust",
    .value = "KEY.pub",
    .help = "One of the keys so given must have signed. Without it, the signer is unchecked."};
static const Option STATEMENT = {
    .name = "--statement", .value = "DIGEST", .help = "Reject a certificate of any other statement."};
static const Option SHOW = {.name = "--show", .help = "Print the statement."};
static const Option MAX_SIZE = {
    .name = "--max-size", .value = "BYTES", .help = "The largest certificate to read."};
static const Option MAX_MEMORY = {
    .name = "--max-memory", .value = "BYTES", .help = "The most memory to use."};
static const Option MAX_RANK = {
    .name = "--max-rank",
    .value = "N",
    .help = "The most children of a symbol, parameters of a state, or trees in a tuple."};
static const Option MAX_WORK = {
    .name = "--max-work", .value = "N", .help = "The most elementary operations to do."};
static const Option HELP = {.name = "--help", .help = "Show a summary of the options."};
static const Option VERSION = {.name = "--version", .help = "Print the version."};

const Command COMMAND_CHECKER = {
    .name = "treecert-check",
    .summary = "confirm the verdict in a treecert certificate",
    .usage = "CERT [--trust KEY.pub]... [--statement DIGEST] [--show] [OPTION...]",
    .description = "Checks the signatures and the proof, without searching and without trusting the prover. "
                   "A CERT of - is "
                   "standard input. The sources in a certificate are only the signer's word; treecert verify "
                   "checks those.\n"
                   "The first word of the output is the verdict. The exit code is 0 for PROVED and 1 for "
                   "REFUTED, both of "
                   "a valid certificate; 2 for bad usage or I/O; and 4 for REJECTED. Where the verdict "
                   "assumes a recorded "
                   "XSLT run, the first line says so.",
    .example = "treecert-check page.cert --trust key.pub",
    .options = OPTIONS(&TRUST, &STATEMENT, &SHOW, &OPTION_JSON, &MAX_SIZE, &MAX_MEMORY, &MAX_RANK, &MAX_WORK,
                       &HELP, &VERSION),
};
