/* Which enums are sets of flags, and so range over their combinations. */
#ifndef GAMUT_C_ENUMS_H
#define GAMUT_C_ENUMS_H

#include "c/syntax.h"

/* True if the enum has the attribute `flag_enum`, or if the file's specs or its own code use `|` or
 * `&` on it. In code, `kind | 0x80` counts only if each enumerator is one bit or none, since a
 * plain enum is often packed into a header that way. */
bool syntax_is_flag_enum(Syntax *syntax, CXType type);

#endif
