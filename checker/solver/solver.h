/* Satisfiability of core formulas, with pure functions and binders unfolded on demand.
 *
 * ANSWER_NO rests on Z3 and on instances of definitions and of proved lemmas. ANSWER_YES comes
 * with values under which the evaluator has found the formula true. Everything else, a spent budget
 * included, is ANSWER_UNKNOWN.
 */
#ifndef GAMUT_SOLVER_SOLVER_H
#define GAMUT_SOLVER_SOLVER_H

#include "base/budget.h"
#include "base/map.h"
#include "core/function.h"

typedef struct Solver Solver;

typedef enum Answer { ANSWER_NO, ANSWER_YES, ANSWER_UNKNOWN } Answer;

/* A proved fact about a pure function, for all values of its parameters. One that relates two calls
 * has the arguments of the second in `others`: each is a variable of its own, or the parameter. */
typedef struct Lemma {
    Function *function;
    Term *holds;
    TermList others;
} Lemma;
typedef VECTOR(Lemma) Lemmas;

/* The solver lives in the arena of `terms`, and charges its work to `budget`. */
Solver *solver_new(Terms *terms, Budget *budget);
void solver_add_lemma(Solver *solver, Lemma lemma);
Lemmas solver_lemmas(const Solver *solver);

/* The number of satisfiability calls so far. */
size_t solver_queries(const Solver *solver);

/* Whether some values make `formula` true. If so, and `model` is given, each of the formula's
 * variables is put into it. */
Answer solver_solve(Solver *solver, Term *formula, Map *model);

/* Like solver_solve, but the variables in `small` get values as small as a short search finds. */
Answer solver_solve_small(Solver *solver, Term *formula, TermList small, Map *model);

/* Like solver_solve, but it looks for a model only among very small values. */
Answer solver_try(Solver *solver, Term *formula, Map *model);

/* Like solver_solve, but it only refines a few times, as a simple proof needs. */
Answer solver_glance(Solver *solver, Term *formula, Map *model);

/* Whether `formula` is proved for all values. Cheaper than solver_solve when it does not hold. */
bool solver_proves(Solver *solver, Term *formula);

/* Those of `goals` that are quickly proved to follow from `given`. The answers are remembered. */
TermList solver_sift(Solver *solver, Term *given, TermList goals);

/* Whether `goal` is proved to follow from `given`, with more effort. */
bool solver_entails(Solver *solver, Term *given, Term *goal);

#endif
