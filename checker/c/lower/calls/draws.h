/* What the files of draws share. */
#ifndef GAMUT_C_LOWER_DRAWS_H
#define GAMUT_C_LOWER_DRAWS_H

#include "c/lower/calls/library.h"

/* Any integer of `type` in [low, high]. The run produces nothing if there is none. */
Term *draw_integer(Machine *machine, const Call *call, CType *type, Term *low, Term *high);

/* theft_random_bits_bulk */
const Value *draw_in_bulk(Machine *machine, const Call *call);

#endif
