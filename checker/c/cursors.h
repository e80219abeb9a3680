/* Small conveniences over libclang. */
#ifndef GAMUT_C_CURSORS_H
#define GAMUT_C_CURSORS_H

#include <clang-c/Index.h>
#include <stdint.h>

#include "base/map.h"
#include "base/text.h"
#include "base/wide.h"

typedef VECTOR(CXCursor) Cursors;

/* A copy of `string`, which is disposed of. */
const char *take_string(Arena *arena, CXString string);

const char *cursor_name(Arena *arena, CXCursor cursor);

/* The children that are not the preprocessor's. */
Cursors cursor_children(Arena *arena, CXCursor cursor);

/* The children that are expressions. */
Cursors cursor_operands(Arena *arena, CXCursor cursor);

/* Whether the declaration, as clang prints it, has an attribute that starts with `text`. */
bool cursor_has_attribute(Arena *arena, CXCursor declaration, const char *text);

/* The value that clang folds an expression to. False if it is no integer constant. */
bool cursor_integer(CXCursor cursor, Wide *value);

/* The type of a function, or of the one that a typedef names or points to; else an invalid type. */
CXType cursor_function_type(CXCursor declaration);

/* The parameters of either. */
Cursors cursor_parameters(Arena *arena, CXCursor declaration);

/* The typedefs by which a type names a function or a pointer to one, innermost last. */
Cursors function_typedefs(Arena *arena, CXType type);

/* A slot for each declaration, which holds NULL at first. */
void **declaration_slot(Map *table, CXCursor declaration);

#endif
