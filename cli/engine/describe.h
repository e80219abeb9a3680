/* From the checker's verdicts, which are terms, to results in the user's language. */
#ifndef GAMUT_ENGINE_DESCRIBE_H
#define GAMUT_ENGINE_DESCRIBE_H

#include "coverage/check.h"
#include "report/result.h"

/* Checks the spec, and says what came of it. */
Result describe_spec(Arena *arena, Unit *unit, Checker *checker, Spec *spec);

/* Adds the inferred coverage and the lemmas. */
void explain_spec(Arena *arena, Unit *unit, Checker *checker, Spec *spec, Result *result);

SpecName name_spec(Arena *arena, const Spec *spec);

#endif
