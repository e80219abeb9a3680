/* The functions that a file uses as values of a function-pointer typedef. */
#ifndef GAMUT_C_READ_CALLBACKS_H
#define GAMUT_C_READ_CALLBACKS_H

#include "c/cursors.h"

/* The names of functions in what is passed for a parameter of that type, or given to a variable or
 * a member of it by `=`. */
Cursors functions_passed_as(Arena *arena, CXCursor type_name);

#endif
