/* Gives a clause the macros that hold where it is written.
 *
 * Clauses are compiled at the end of the file, where a macro may have been undefined or defined
 * anew. In such a file each spec's comment is replaced by a marker of the same size, which pushes
 * those macros, and its scope pops them.
 */
#ifndef GAMUT_C_READ_MACROS_H
#define GAMUT_C_READ_MACROS_H

#include "c/read/parse.h"

/* The macros that may change between one of the drafts' comments and the end of the file. */
Strings macros_changed(Parse *parse, Drafts drafts);

/* Sets the parse's markers and the drafts' prologues. `drafts` are in the order of the unit. */
void macros_preserve(Parse *parse, Drafts drafts, Strings names);

#endif
