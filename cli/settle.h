/* Joining verdicts across files.
 *
 * A verdict that assumes a spec stands only if the spec is trusted, or if the run has verdicts on
 * it and each of them is `complete`, is about the same meaning, and stands itself. That is a least
 * fixed point, so specs that only promise each other do not stand.
 */
#ifndef GAMUT_CLI_SETTLE_H
#define GAMUT_CLI_SETTLE_H

#include "report/result.h"

typedef VECTOR(Result *) ResultList;

/* The same for one spec in every file that reads it. */
const char *spec_key(Arena *arena, const SpecName *spec);

/* Makes each verdict that does not stand `unknown`, and says why. One that stands takes over the
 * trusted specs of those that it rests on. A patch is held to the same rule. */
void settle_results(Arena *arena, ResultList results);

#endif
