/* The parameter list of a spec's scope: the generator's parameters, and then `result`.
 *
 * It is first guessed from the text, so that most files are parsed once. A guess is used only if
 * clang then agrees with it.
 */
#ifndef GAMUT_C_READ_SIGNATURE_H
#define GAMUT_C_READ_SIGNATURE_H

#include "c/read/parse.h"

/* From the text below the spec's comment. NULL if that does not look like a function. */
const char *signature_guess(Arena *arena, SourceFile source, const WrittenSpec *spec);

const char *signature_write(Parse *parse, CXCursor declaration);

/* Whether `scope` has the names and types that signature_write would give it. */
bool signature_agrees(Parse *parse, CXCursor declaration, CXCursor scope);

#endif
