/* The strategies that propose invariants for the rule of kernel/induction.h. */
#ifndef GAMUT_COVERAGE_INDUCT_INDUCT_H
#define GAMUT_COVERAGE_INDUCT_INDUCT_H

#include "coverage/checker.h"

/* Whether annotations were found under which the kernel proves each named value to be produced. */
bool prove_by_induction(Checker *checker, const Spec *spec, Term *named, Specs *assumed);

/* Likewise with no annotations, for each value of a small argument that fixes how often the loops
 * go round. */
bool prove_by_cases(Checker *checker, const Spec *spec, Term *named, Specs *assumed);

#endif
