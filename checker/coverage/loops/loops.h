/* Loops of any length, as formulas.
 *
 * Both summaries write the state before pass k as a term in k. A counter is its start plus k
 * strides; an array has the final elements where the passes so far have written, and the first ones
 * elsewhere. Then each of n passes must lead from its state to the next, and pass n must leave.
 */
#ifndef GAMUT_COVERAGE_LOOPS_LOOPS_H
#define GAMUT_COVERAGE_LOOPS_LOOPS_H

#include "coverage/loops/walk.h"

/* Some of the loop's runs. Where the form of a state is not known it is guessed. */
Effect cover_loop(Walker *walker, const Function *loop, TermList start, bool is_thorough);

/* All of the loop's runs, and perhaps more. */
Effect bound_loop(Walker *walker, const Function *loop, TermList start);

/* A true fact that gives the TERM_RETURNS of a pure loop its trace. `histories` gets a variable for
 * each value that the loop carries, with its value after each pass. */
Term *trace_call(Checker *checker, Term *call, Histories *histories);

/* True facts that let the solver prove by induction that the loops over arrays in `formula`, but
 * not those in `traced`, carry what `histories` have or what each other do. */
Term *facts_of_folds(Checker *checker, Term *formula, Term *traced, Histories histories);

/* `term` with the calls of pure loops that only count and fill arrays worked out. */
Term *without_simple_loops(Checker *checker, Term *term);

/* `a == b`, where a list that a loop has chained is compared cell by cell. */
Term *equal_by_cells(Terms *terms, Term *a, Term *b);

/* That each list in `a` is as long as the one in `value`. It follows from their being equal. */
Term *has_lengths_of(Checker *checker, Term *a, Term *value);

/* What `named` implies of each suffix of the lists whose suffixes `formula` speaks of. */
Term *facts_of_suffixes(Checker *checker, const Spec *spec, Term *named, Term *formula);

/* True facts about the lists in `result` that loops have built, which let the solver prove the
 * predicates in `goal` of them by induction. */
Term *facts_of_built_lists(Checker *checker, Term *goal, Term *result);

#endif
