/* Calls that are draws: those of libraries, and those of the project's own sources. */
#ifndef GAMUT_C_LOWER_DRAWS_H
#define GAMUT_C_LOWER_DRAWS_H

#include "c/lower/calls/call.h"

/* library.c, device.c, project.c. Each runs the call and gives its result, or gives NULL if it is
 * no draw. */
const Value *call_library_draw(Machine *machine, const Call *call);
const Value *call_device(Machine *machine, const Call *call);
const Value *call_project_draw(Machine *machine, const Call *call);

/* device.c: a call through a parameter that `random` names. */
const Value *call_random_function(Machine *machine, const Call *call);

/* library.c: hands an integer to something that seeds a source with it. */
void seed_with(Machine *machine, const Value *seed);

/* values.c. Any integer of `type` in [low, high]. The run produces nothing if there is none.
 * `source` is the name that reports give the draw. */
Term *draw_integer(Machine *machine, const char *source, CType *type, Term *low, Term *high);

/* Any contents of an object of `type`. What is no number, or lies far into an array, is unknown.
 */
const Value *draw_object(Machine *machine, const char *source, CType *type);
const Array *draw_array(Machine *machine, const char *source, CType *element, Term *length,
                        bool is_raw);

/* bulk.c: fills `count` bytes of a buffer, or ORs that many bits into it. */
void draw_bytes(Machine *machine, const char *source, const Value *buffer, Term *count);
void draw_in_bulk(Machine *machine, const char *source, const Value *buffer, Term *bits);

#endif
