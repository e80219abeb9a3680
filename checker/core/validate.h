/* The invariants of function.h that can be checked without a solver. */
#ifndef GAMUT_CORE_VALIDATE_H
#define GAMUT_CORE_VALIDATE_H

#include "core/function.h"

/* The first invariant that `function` breaks, in words; or NULL if it is well-formed. */
const char *function_fault(const Function *function);

#endif
