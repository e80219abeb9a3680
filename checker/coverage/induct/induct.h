/* The strategy `induct`: invariants that mention the target, for the rule of kernel/induction.h. */
#ifndef GAMUT_COVERAGE_INDUCT_INDUCT_H
#define GAMUT_COVERAGE_INDUCT_INDUCT_H

#include "coverage/kernel/induction.h"

/* Whether annotations were found under which the kernel proves each named value to be produced. */
bool prove_by_induction(Checker *checker, const Spec *spec, Term *named, Specs *assumed);

#endif
