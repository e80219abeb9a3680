/* Searching the runs of a generator exhaustively.
 *
 * A recursive call is opened only when a model depends on it. Until then it may give anything that
 * is not ruled out, so ANSWER_NO speaks of all runs that meet no hazard; and ANSWER_YES comes only
 * from a run in which every call was opened.
 */
#ifndef GAMUT_COVERAGE_RUNS_EXPLORE_H
#define GAMUT_COVERAGE_RUNS_EXPLORE_H

#include "coverage/checker.h"

typedef struct Witness {
    TermList arguments;
    Term *value;
    Draws draws;
} Witness;

/* Whether some run produces `value` from `arguments`. The specs without a body that the answer
 * rests on are added to `assumed`. */
Answer search_for_value(Checker *checker, Function *generator, TermList arguments, Term *value,
                        Specs *assumed);

/* Whether some run, from arguments that the spec requires, produces a value that it forbids. */
Answer search_for_breach(Checker *checker, Spec *spec, Witness *witness, Specs *assumed);

/* ANSWER_NO if no run from `arguments` for which `given` holds meets a hazard. */
Answer search_for_hazard(Checker *checker, const Function *generator, TermList arguments,
                         Term *given);

/* A formula that some values of its other variables satisfy whenever the generator produces the
 * spec's value from arguments that it requires. */
Term *production_at_most(Checker *checker, Spec *spec);

#endif
