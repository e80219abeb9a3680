/* Reads a spec's clauses back from its compiled scope. */
#ifndef GAMUT_C_READ_SCOPE_H
#define GAMUT_C_READ_SCOPE_H

#include "c/read/parse.h"

/* Fills in the clauses and the ignored fields of `syntax`, whose `scope` is set. Returns the first
 * fault that C's own rules let pass, or a remark with no message. */
Remark scope_read(Parse *parse, const WrittenSpec *written, SpecSyntax *syntax);

#endif
