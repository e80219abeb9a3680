/* The functions that are known by name: draws, and the part of libc that generators use. */
#ifndef GAMUT_C_LOWER_LIBRARY_H
#define GAMUT_C_LOWER_LIBRARY_H

#include "c/lower/machine/machine.h"

/* A call whose arguments have been run. They may be unknown. */
typedef struct Call {
    Routine *routine;
    const char *name; /* see library_name */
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

/* The name without a leading `__builtin_`. */
const char *library_name(const Routine *routine);

/* What a function of the library changes, for effect summaries. */
typedef enum Effect { EFFECT_UNKNOWN, EFFECT_NONE, EFFECT_LOG, EFFECT_FIRST_ARGUMENT } Effect;
Effect library_effect(const Routine *routine);

/* Checks the arguments from `first` on, which are printed by the format before them. */
void check_printed(Machine *machine, const Call *call, size_t first);

/* Whether a call of this name takes a step. */
bool is_draw(const char *name);

/* Whether it seeds a source that the library keeps. */
bool is_seeder(const char *name);

#endif
