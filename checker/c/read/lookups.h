/* Where the preprocessor looked for headers. */
#ifndef GAMUT_C_READ_LOOKUPS_H
#define GAMUT_C_READ_LOOKUPS_H

#include "c/read/parse.h"

/* Adds to the unit's `absent` the places where a new header might hide one that the latest run
 * included. It goes by the names that clang sought, so it sees through macros. */
void lookups_note_absent(Parse *parse);

#endif
