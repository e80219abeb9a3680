/* Small changes to an OCaml generator's own code: one number, one operator or one draw. */
#ifndef GAMUT_REPAIR_OCAML_CHANGES_H
#define GAMUT_REPAIR_OCAML_CHANGES_H

#include "repair/dialect.h"

Proposals ml_small_changes(Unit *unit, const Spec *spec, const Clues *clues);

#endif
