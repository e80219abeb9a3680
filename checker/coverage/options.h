/* Switches for those who work on the prover. This header stands alone, so that the program can
 * check its arguments before it loads the checker. */
#ifndef GAMUT_COVERAGE_OPTIONS_H
#define GAMUT_COVERAGE_OPTIONS_H

#include <stdbool.h>

/* The ways to settle a `covers` clause. The plan in covers.c has their order. */
#define PROOF_STRATEGIES(X)                                                                        \
    X(PROOF_INFER, "infer")       /* infer the coverage, with loops in closed form */              \
    X(PROOF_SMALLEST, "smallest") /* look for a gap among the smallest values */                   \
    X(PROOF_CASES, "cases")       /* unroll the loops for each value of a small argument */        \
    X(PROOF_ROLLED, "rolled")     /* as the next, with short loops kept as loops */                \
    X(PROOF_INDUCT, "induct")     /* prove loop invariants that mention the target */              \
    X(PROOF_CENSUS, "census")     /* take every run, where they are few */                         \
    X(PROOF_THOROUGH, "thorough") /* infer again, looking into calls */                            \
    X(PROOF_UNROLL, "unroll")     /* infer again, with recursion and loops unrolled */

/* What can be printed on the way to a verdict. */
#define DUMPS(X)                                                                                   \
    X(DUMP_CORE, "core")             /* the generator, its spec and what they reach */             \
    X(DUMP_COVERAGE, "coverage")     /* each production, and the coverage inferred from it */      \
    X(DUMP_CUT, "cut")               /* the generator with its loops cut open */                   \
    X(DUMP_INVARIANTS, "invariants") /* those that are proposed, and those that are kept */

#define X(constant, name) constant,
typedef enum ProofStrategy { PROOF_STRATEGIES(X) PROOF_COUNT } ProofStrategy;
typedef enum Dump { DUMPS(X) DUMP_COUNT } Dump;
#undef X

/* Either reading of C can be left out as a strategy is. */
enum { READING_EXECUTOR = PROOF_COUNT, READING_PROVER };

/* Dumps and the trace go to standard error. A zeroed value is the usual. */
typedef struct ProverOptions {
    unsigned disabled; /* bit s is set if ProofStrategy s is not to be tried */
    unsigned dumps;    /* likewise for each Dump that is to be printed */
    bool traces;       /* tell how each strategy fares, and where a proof fails */
} ProverOptions;

#endif
