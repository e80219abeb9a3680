/* From the checker's verdicts, which are terms, to results in the user's language. */
#ifndef GAMUT_ENGINE_DESCRIBE_H
#define GAMUT_ENGINE_DESCRIBE_H

#include "coverage/check.h"
#include "report/result.h"

/* Checks the spec, and says what came of it. */
Result describe_spec(Arena *arena, Unit *unit, Checker *checker, Spec *spec);

/* Adds the inferred coverage and the lemmas. */
void explain_spec(Arena *arena, Unit *unit, Checker *checker, Spec *spec, Result *result);

/* The line that leads a result. `reason` is for a status that decides nothing. */
const char *status_message(Arena *arena, const Spec *spec, Status status, Remark reason);

SpecName name_spec(Arena *arena, const Spec *spec);

#endif
