/* Looking for a run that meets undefined behaviour. */
#ifndef GAMUT_COVERAGE_UNDEFINED_H
#define GAMUT_COVERAGE_UNDEFINED_H

#include "coverage/checker.h"

/* What some run from arguments that `requires` allows meets, or NULL if no such run is found. */
const Undefined *find_undefined(Checker *checker, const Spec *spec);

#endif
