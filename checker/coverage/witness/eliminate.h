/* Finding the draws: removing existential variables from a formula.
 *
 * The result implies that some values of the unknowns make the formula true. That rests on three
 * rules alone: putting a term for an unknown, adding a conjunct, and splitting into cases. Which
 * term to put is a guess, and a bad guess only loses coverage.
 */
#ifndef GAMUT_COVERAGE_WITNESS_ELIMINATE_H
#define GAMUT_COVERAGE_WITNESS_ELIMINATE_H

#include "coverage/checker.h"

Term *eliminate(Checker *checker, Term *formula, TermList unknowns);

/* Follows only the cases that `guide` takes. It has values for all variables, under which the
 * formula holds, and so does the result. */
Term *eliminate_guided(Checker *checker, Term *formula, TermList unknowns, Map *guide);

/* Like eliminate, but a draw whose bits are taken apart is first split where it is compared. */
Term *eliminate_by_digits(Checker *checker, Term *formula, TermList unknowns);

/* Like eliminate, and then asks the solver for cases that the guesses have lost. */
Term *eliminate_thoroughly(Checker *checker, Term *formula, TermList unknowns);

#endif
