/* Terms of one version, as terms of another. Types, and the functions that the spec uses, are the
 * same in both, because no patch touches them. */
#ifndef GAMUT_REPAIR_IMPORT_H
#define GAMUT_REPAIR_IMPORT_H

#include "core/unit.h"

/* A value of another unit, as one of `type`. NULL if the types differ in shape. */
Term *import_value(Unit *unit, const Term *value, Type *type);

/* A formula over the parameters and value of `from`, as one over those of `to`, which is a spec of
 * `unit`. NULL if it makes a sequence, or has a function that the spec does not use. */
Term *import_formula(Unit *unit, const Spec *to, Unit *origin, const Spec *from, Term *formula);

#endif
