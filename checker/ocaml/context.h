/* What every stage of the OCaml front end shares: memory, names, limits and faults.
 *
 * - Names are interned, so equal names have equal addresses and can be the keys of a Map.
 * - A fault leaves the stage at once, for the innermost ml_attempt. All memory is the arena's, so
 *   nothing needs to be released on the way.
 */
#ifndef GAMUT_OCAML_CONTEXT_H
#define GAMUT_OCAML_CONTEXT_H

#include <setjmp.h>

#include "base/map.h"
#include "base/place.h"
#include "base/text.h"

enum {
    ML_MAX_FILE_SIZE = 4 << 20,
    ML_MAX_NESTING = 1000,      /* of expressions, patterns and types, also through calls */
    ML_MAX_TYPE_SIZE = 10000,   /* the nodes of one inferred type */
    ML_MAX_EXPRESSIONS = 20000, /* in one function or formula, once its helpers are put in */
};

typedef struct MlFault {
    bool is_unsupported; /* then the message is a noun phrase; otherwise the file is invalid */
    Remark remark;       /* with no message if there is no fault */
} MlFault;

typedef struct MlContext {
    Arena *arena;
    Map names;
    Remarks warnings;
    unsigned depth;
    jmp_buf *escape;
    MlFault fault; /* why the last attempt failed */
} MlContext;

MlContext *ml_context_new(Arena *arena);
const char *ml_intern(MlContext *context, const char *bytes, size_t size);
const char *ml_name(MlContext *context, const char *name);

/* Runs `work(argument)`. False if it met a fault. */
bool ml_attempt(MlContext *context, void (*work)(void *), void *argument);

_Noreturn void ml_raise(MlContext *context, MlFault fault);
_Noreturn PRINTF_LIKE(3) void ml_invalid(MlContext *context, Place place, const char *format, ...);
_Noreturn PRINTF_LIKE(3) void ml_unsupported(MlContext *context, Place place, const char *format,
                                             ...);
void ml_warn(MlContext *context, Place place, const char *message);

/* Brackets one level of recursion, and refuses one past the limit. */
void ml_descend(MlContext *context, Place place);
void ml_ascend(MlContext *context);
_Noreturn void ml_too_deep(MlContext *context, Place place);

#endif
