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

/* A slot for each declaration, which holds NULL at first. */
void **declaration_slot(Map *table, CXCursor declaration);

#endif
