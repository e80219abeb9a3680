/* Clang limits the nesting of brackets, but recurses without a limit on what nests with none. */
#ifndef GAMUT_C_READ_NESTING_H
#define GAMUT_C_READ_NESTING_H

#include "c/read/lexer.h"

/* Where the text nests too deep for clang's stack, or a remark with no message. Macros are not
 * expanded. */
Remark nesting_check(Arena *arena, const char *file, SourceFile source);

#endif
