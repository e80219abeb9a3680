/* A call whose arguments have been run. They may be unknown. */
#ifndef GAMUT_C_LOWER_CALL_H
#define GAMUT_C_LOWER_CALL_H

#include "c/lower/effects/library.h"
#include "c/lower/machine/machine.h"

typedef struct Call {
    Routine *routine;
    const char *name; /* see library_name */
    Values arguments;
    CType *result;
} Call;

/* theft.c. Whether `type` points to theft's state, and what theft_hook_get_env gives for such a
 * pointer. */
bool is_theft(const CType *type);
const Value *theft_environment(Machine *machine, const Value *theft);

/* The result of a call of theft_hook_get_env; NULL for any other call. */
const Value *call_theft(Machine *machine, const Call *call);

#endif
