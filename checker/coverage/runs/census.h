/* Deciding a claim by taking every run, where arguments and draws are few. */
#ifndef GAMUT_COVERAGE_RUNS_CENSUS_H
#define GAMUT_COVERAGE_RUNS_CENSUS_H

#include "coverage/runs/explore.h"

/* Whether some value for which `named` holds is produced by no run, or else whether some run gives
 * a value that the spec forbids. ANSWER_UNKNOWN comes soon if there are too many runs. */
Answer census_of_missing(Checker *checker, Spec *spec, Term *named, Witness *witness);
Answer census_of_forbidden(Checker *checker, Spec *spec, Witness *witness);

#endif
