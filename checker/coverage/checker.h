/* What the parts of the checker share.
 *
 * A spec makes two claims, each proved on its own: that it covers what it names, and that it
 * produces only what it permits. The generators of one recursive group are proved together. While
 * that goes on their claims are CLAIM_ASSUMED, and nothing outside the group depends on them.
 */
#ifndef GAMUT_COVERAGE_CHECKER_H
#define GAMUT_COVERAGE_CHECKER_H

#include "coverage/calls.h"
#include "coverage/check.h"

typedef enum ClaimKind { CLAIM_COVERS, CLAIM_ONLY } ClaimKind;

typedef enum ClaimState {
    CLAIM_UNTRIED,
    CLAIM_ASSUMED,
    CLAIM_PROVED,
    CLAIM_REFUTED,
    CLAIM_UNDECIDED,
} ClaimState;

typedef struct Claim {
    ClaimState state;
    Verdict finding; /* what refutes it or stands in its way, and the specs that this rests on */
} Claim;

/* A generator's place in the well-founded order of its group: lexicographically the nodes of the
 * value if `by_value`, then the measure, then the rank. */
typedef struct Order {
    bool by_value;
    TermList measure;
    int rank;
} Order;

typedef struct Record {
    Spec *spec;
    Claim claims[2];
    Order order;
    size_t order_attempt;     /* after the first, only the plainest proof is tried */
    Term *inferred;           /* the coverage that was last inferred for the generator's own body */
    Strings invariants;       /* of the last proof by induction, for users */
    bool is_proved_otherwise; /* some clause was proved, but not by `inferred` */
    const Verdict *verdict;
    Term *description;
    bool describes_all;
} Record;
typedef VECTOR(Record *) Records;

struct Checker {
    Unit *unit;
    Checker *rolled; /* of the same file with its loops kept, once that is needed */
    Terms *terms;
    Arena *arena;
    Solver *solver;
    Budget budget;
    int64_t allowance; /* the budget of one claim */
    const Spec *hurried;
    ProverOptions options;
    CallGraph calls;
    Map records;     /* spec -> Record */
    Map conjectures; /* helper -> the spec that was made up for it */

    Map studied;     /* pure function -> the deepest Study made of it */
    Map hazards;     /* function -> its first hazard that is not ruled out */
    Map loop_shapes; /* function -> LoopShape */
};

/* checker.c */
Record *record_of(Checker *checker, Spec *spec);

void add_assumed(Checker *checker, Specs *assumed, Specs more);

/* claims.c */
const Claim *settle_claim(Checker *checker, Spec *spec, ClaimKind kind);

/* Whether a call of `callee` may lean on that claim of its spec. If so, what the claim rests on is
 * added to `assumed`. */
bool may_rely_on(Checker *checker, const Function *callee, ClaimKind kind, Specs *assumed);

/* helpers.c: spec_of gives a function's own spec, or else a conjectured one, or NULL. */
Spec *spec_of(const Checker *checker, const Function *function);
void conjecture_helper_specs(Checker *checker, const Spec *caller);

/* order.c: gives the group its order number `attempt`. False if there are no more to try. */
bool choose_order(Checker *checker, Records group, size_t attempt);
Term *descends(Checker *checker, const Record *caller, const Record *callee, TermList arguments,
               Term *value);

/* What is known of the parameters and of a value that the `covers` clause of this number names. */
Term *named_by(Checker *checker, const Spec *spec, size_t clause);

/* rolled.c: a proof of that clause by induction over loops that the front end has written out. */
bool has_unrolled_loop(Checker *checker, const Function *function);
bool prove_rolled(Checker *checker, const Spec *spec, size_t clause, Specs *assumed);

/* covers.c and only.c: one try at a claim, under the present assumptions. */
ClaimState decide_covers(Checker *checker, Record *record, Verdict *finding);
ClaimState decide_only(Checker *checker, Record *record, Verdict *finding);

/* hazards.c: the first hazard that a run or a clause may meet, or NULL. */
const Hazard *hazard_alone(Checker *checker, const Function *function);
const Hazard *hazard_in_runs(Checker *checker, const Function *generator, TermList arguments,
                             Term *given);
const Hazard *hazard_in_clauses(Checker *checker, Clauses clauses, Term *given);

/* A hazard of the generator's runs; if it can be, one that breaks no `requires` on the way. */
const Hazard *hazard_to_report(Checker *checker, const Spec *spec);

/* advice.c: notes for a claim of coverage that is undecided. */
void advise(Checker *checker, Record *record, Verdict *finding);

#endif
