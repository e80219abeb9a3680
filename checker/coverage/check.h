/* Deciding specs. This layer knows the core language only. */
#ifndef GAMUT_COVERAGE_CHECK_H
#define GAMUT_COVERAGE_CHECK_H

#include "base/status.h"
#include "core/unit.h"
#include "coverage/options.h"
#include "solver/solver.h"

typedef struct Checker Checker;

/* One draw of a run, or the result of a call to a function that is known only by its spec. */
typedef struct Draw {
    const char *source;
    Place place;
    Term *value;
} Draw;
typedef VECTOR(Draw) Draws;

typedef struct Verdict {
    Status status;
    Remark reason; /* invalid, unsupported and unknown: what stands in the way, and where */
    Remarks notes; /* unknown: how far the search got and what would help */

    /* incomplete: a value that `clause` names and that no run produces from `arguments`.
     * unsound: a value that `clause` forbids, and the draws that produce it. */
    const Clause *clause;
    TermList arguments;
    Term *value;
    Draws draws;

    /* The specs with no body here that the verdict rests on: trusted ones, and those that another
     * file has to prove. */
    Specs assumed;
} Verdict;

/* The checker lives in the unit's arena. `effort` scales the work limit of each spec; 1 is usual.
 */
Checker *checker_new(Unit *unit, double effort);
void checker_set_options(Checker *checker, ProverOptions options);

/* Whether the verdict will need a proof about a loop that draws. */
bool checker_expects_loops(Checker *checker, const Spec *spec);

/* Gives the spec's `covers` a small part of the work limit, since it is known to fail. */
void checker_hurry(Checker *checker, const Spec *spec);

/* The verdict on a spec of the unit. It is worked out once. */
const Verdict *check_spec(Checker *checker, Spec *spec);

/* The solver, with a fresh work limit and the lemmas that the spec's predicates give. */
Solver *checker_solver(Checker *checker, Spec *spec);

/* Like checker_solver, with all the lemmas that can be found and `share` of the work limit. */
Solver *checker_brief_solver(Checker *checker, Spec *spec, double share);
size_t checker_queries(const Checker *checker);

/* The inferred coverage type of `body`, a body over the parameters of the spec's generator: a
 * formula over those and `spec->value` that holds only of values which the body can produce. A
 * recursive call counts for what the spec names, if it is safe and descends. */
Term *infer_coverage(Checker *checker, Spec *spec, const Body *body);

/* The coverage of the generator's own body in plain terms, for arguments and values that the spec
 * allows. NULL if `covers` was proved by other means than inferring it. */
Term *explain_coverage(Checker *checker, Spec *spec);

/* What the proof of `covers` has kept true at each loop, as a line in the source's language. */
Strings explain_loops(Checker *checker, Spec *spec);

/* Whether some run of `generator` produces `value` from `arguments`, all of them values. */
Answer can_produce(Checker *checker, Function *generator, TermList arguments, Term *value);

/* The abduced description of what an incomplete generator misses (paper 4.1): a small formula over
 * the parameters and `spec->value`, to be read under the spec's `requires` and `covers`. */
Term *abduce_missing(Checker *checker, Spec *spec);

/* Whether each value of the failing clause is either so described or in the inferred coverage. */
bool describes_whole_gap(Checker *checker, Spec *spec);

#endif
