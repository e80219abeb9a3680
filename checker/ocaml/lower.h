/* From a typed program to the core language. */
#ifndef GAMUT_OCAML_LOWER_H
#define GAMUT_OCAML_LOWER_H

#include "ocaml/origin.h"

/* Fills in the unit's specs, whose repairs may call `components`, and the unit's components. */
void ml_lower_program(MlProgram *program, Unit *unit, Strings components);

/* Adds a spec that is not ready, for the reason `fault`. */
Spec *ml_add_faulty_spec(Unit *unit, const char *name, Place place, MlFault fault);

#endif
