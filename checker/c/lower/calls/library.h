/* The functions that are known by name: draws, and the part of libc that generators use. */
#ifndef GAMUT_C_LOWER_LIBRARY_H
#define GAMUT_C_LOWER_LIBRARY_H

#include "c/lower/machine/machine.h"

/* A call whose arguments have been run. They may be unknown. */
typedef struct Call {
    Routine *routine;
    const char *name; /* without a leading `__builtin_` */
    Values arguments;
    CType *result;
} Call;

/* Each of these runs the call and gives its result, or gives NULL if it does not know the name. */
const Value *call_draw(Machine *machine, const Call *call);
const Value *call_library(Machine *machine, const Call *call);

const Value *call_theft(Machine *machine, const Call *call);

/* Whether `type` points to theft's state, and what theft_hook_get_env gives for such a pointer. */
bool is_theft(const CType *type);
const Value *theft_environment(Machine *machine, const Value *theft);

/* Whether a call of this name takes a step. */
bool is_draw(const char *name);

/* Notes that a draw works on the source that `pointer` points to. */
void use_source(Machine *machine, const Value *pointer);

#endif
