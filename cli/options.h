/* The command line. Commands and options are declared once, for the parser and for --help. */
#ifndef GAMUT_CLI_OPTIONS_H
#define GAMUT_CLI_OPTIONS_H

#include "coverage/options.h"
#include "report/format.h"
#include "sample/sample.h"

/* Each command: constant, name, operands and summary. */
#define COMMANDS(X)                                                                                \
    X(COMMAND_SUGGEST, "suggest", "[FILE|DIR]... [OPTION]... [-- COMPILER_FLAGS]",                 \
      "Find the generators that have no spec, show their likely gaps, and draft their specs.")     \
    X(COMMAND_CHECK, "check", "[FILE|DIR]... [OPTION]... [-- COMPILER_FLAGS]",                     \
      "Prove that each generator can produce every value that its @coverage spec names.")          \
    X(COMMAND_REPAIR, "repair", "[FILE|DIR]... [OPTION]... [-- COMPILER_FLAGS]",                   \
      "Print a proved patch for each generator that misses values.")                               \
    X(COMMAND_SAMPLE, "sample", "FILE [OPTION]... [-- COMPILER_FLAGS]",                            \
      "Run a generator, and show which values are likely.")                                        \
    X(COMMAND_HOOK, "hook", "install [CHECK_OPTION]... [-- COMPILER_FLAGS] | uninstall",           \
      "Check each commit in this git repository.")

#define X(constant, name, operands, summary) constant,
typedef enum Command { COMMANDS(X) COMMAND_NONE } Command;
#undef X

enum {
    IN_CHECK = 1 << COMMAND_CHECK | 1 << COMMAND_HOOK,
    IN_REPAIR = 1 << COMMAND_REPAIR,
    IN_SAMPLE = 1 << COMMAND_SAMPLE,
    IN_SUGGEST = 1 << COMMAND_SUGGEST,
    IN_BOTH = IN_CHECK | IN_REPAIR,
    IN_REPORTS = IN_BOTH | IN_SUGGEST,
    IN_READERS = IN_REPORTS | IN_SAMPLE,
    IN_ALL = IN_READERS | 1 << COMMAND_NONE,
};

/* Each option: constant, letter, long name, argument, commands and help. */
#define OPTIONS(X)                                                                                 \
    X(OPTION_BUILD, 'p', "build-dir", "DIR", IN_READERS,                                           \
      "take flags from DIR/compile_commands.json")                                                 \
    X(OPTION_WITH, 0, "with", "FILE", IN_READERS,                                                  \
      "more C files of the program, which are not checked")                                        \
    X(OPTION_STAGED, 0, "staged", NULL, IN_BOTH, "check what is about to be committed")            \
    X(OPTION_GENERATOR, 0, "generator", "NAME", IN_READERS, "only this generator")                 \
    X(OPTION_FORMAT, 0, "format", "FORMAT", IN_READERS, "what goes to stdout")                     \
    X(OPTION_JUNIT, 0, "junit", "FILE", IN_REPORTS, "also write JUnit XML there")                  \
    X(OPTION_JUNIT_STRICT, 0, "junit-strict", NULL, IN_REPORTS,                                    \
      "keep JUnit XML to the schema of Jenkins xunit")                                             \
    X(OPTION_EXPLAIN, 0, "explain", NULL, IN_BOTH, "show the inferred coverage and the lemmas")    \
    X(OPTION_ALLOW_UNKNOWN, 0, "allow-unknown", NULL, IN_BOTH,                                     \
      "do not fail on unknown and unsupported")                                                    \
    X(OPTION_ACCEPT, 0, "accept", "LEVEL", IN_BOTH,                                                \
      "do not fail on unknown with this much evidence")                                            \
    X(OPTION_ALLOW_EMPTY, 0, "allow-empty", NULL, IN_BOTH, "do not fail if there is no spec")      \
    X(OPTION_BASELINE, 0, "baseline", "FILE", IN_BOTH, "accept the findings listed in FILE")       \
    X(OPTION_WRITE_BASELINE, 0, "write-baseline", "[FILE]", IN_CHECK,                              \
      "list today's findings in FILE, or in the --baseline")                                       \
    X(OPTION_PATCH, 0, "patch", "FILE", IN_REPAIR | IN_SUGGEST, "also write the diff there")       \
    X(OPTION_WRITE, 0, "write", NULL, IN_REPAIR | IN_SUGGEST,                                      \
      "apply the patches to the source files")                                                     \
    X(OPTION_STRATEGY, 0, "strategy", "STRATEGY", IN_REPAIR, "what a patch aims for")              \
    X(OPTION_WITHOUT, 0, "without", "NAME", IN_REPAIR,                                             \
      "a function, constructor or operator to avoid")                                              \
    X(OPTION_ARGUMENT, 0, "arg", "NAME=VALUE", IN_SAMPLE, "an argument of the generator")          \
    X(OPTION_COUNT, 'n', "count", "COUNT", IN_SAMPLE, "the number of runs")                        \
    X(OPTION_SEED, 0, "seed", "N", IN_SAMPLE, "the seed of the draws")                             \
    X(OPTION_BUDGET, 0, "budget", "N", IN_REPORTS, "scale the work limit by N (default 1)")        \
    X(OPTION_NO_SECOND_OPINION, 0, "no-second-opinion", NULL, IN_BOTH,                             \
      "do not test the prover's verdicts with runs")                                               \
    X(OPTION_TIMEOUT, 0, "timeout", "SECONDS", IN_READERS,                                         \
      "give up on a file that hangs (default 600 times the budget)")                               \
    X(OPTION_MEMORY, 0, "memory", "MIB", IN_READERS,                                               \
      "the address space for one file (default 4096)")                                             \
    X(OPTION_JOBS, 'j', "jobs", "N", IN_REPORTS, "check N files at once (default: one per core)")  \
    X(OPTION_SHARD, 0, "shard", "I/N", IN_BOTH, "only slice I of N, counted from 1")               \
    X(OPTION_CACHE, 0, "cache", "DIR", IN_BOTH, "keep verdicts there (default ~/.cache/gamut)")    \
    X(OPTION_NO_CACHE, 0, "no-cache", NULL, IN_READERS, "use no stored verdicts")                  \
    X(OPTION_DEPFILE, 0, "depfile", "FILE", IN_BOTH, "list the files read, as a Make rule")        \
    X(OPTION_DEPFILE_TARGET, 0, "depfile-target", "NAME", IN_BOTH, "the target of that rule")      \
    X(OPTION_TRACE, 0, "trace", NULL, IN_REPORTS, "tell how each proof strategy fares")            \
    X(OPTION_DUMP, 0, "dump", "STAGE", IN_BOTH, "print a stage of the prover's work")              \
    X(OPTION_DISABLE, 0, "disable", "STRATEGY", IN_BOTH, "leave a proof strategy out")             \
    X(OPTION_HELP, 'h', "help", NULL, IN_ALL, "show this help")                                    \
    X(OPTION_VERSION, 0, "version", NULL, IN_ALL, "show the version")

#define X(constant, letter, name, argument, commands, help) constant,
typedef enum Option { OPTIONS(X) OPTIONS_COUNT } Option;
#undef X

typedef struct OptionSyntax {
    const char *name, *argument, *help;
    int commands;
    char letter;
} OptionSyntax;

typedef struct Options {
    Command command;
    Strings operands;
    Strings flags;                    /* after "--" */
    const char *given[OPTIONS_COUNT]; /* each option's last argument; "" for none; NULL if absent */

    Format format;
    Strategy strategy;
    EvidenceLevel accepted; /* EVIDENCE_NONE if no evidence is enough */
    Strings withheld;
    Strings companions; /* of each --with */
    ProverOptions prover;
    double budget;
    unsigned jobs, shard, shard_count, timeout, memory;
    SampleRequest sample;
} Options;

const OptionSyntax *option_syntax(Option option);

/* The words that the option takes; none if it takes any. */
Strings option_choices(Arena *arena, Option option);

/* Complains and returns false for a usage error. */
bool options_parse(Arena *arena, int count, char **arguments, Options *options);

#endif
