/* What the files of draws share. */
#ifndef GAMUT_C_LOWER_DRAWS_H
#define GAMUT_C_LOWER_DRAWS_H

#include "c/lower/calls/call.h"

/* Runs the call and gives its result, or gives NULL if it is no draw of a library. */
const Value *call_draw(Machine *machine, const Call *call);

/* Any integer of `type` in [low, high]. The run produces nothing if there is none. */
Term *draw_integer(Machine *machine, const Call *call, CType *type, Term *low, Term *high);

/* theft_random_bits_bulk */
const Value *draw_in_bulk(Machine *machine, const Call *call);

#endif
