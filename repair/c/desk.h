/* Where new code is being written, and the names and numbers in it. */
#ifndef GAMUT_REPAIR_C_DESK_H
#define GAMUT_REPAIR_C_DESK_H

#include "repair/c/lines.h"
#include "repair/c/phrase.h"

typedef struct Desk {
    const Page *page;
    Change *change;               /* takes the `#include` lines that the code needs */
    Lines *before;                /* takes the statements that must run before the current one */
    Strings names;                /* those that are taken */
    const char *sequence, *index; /* what the innermost new loop fills, and its counter */
    const char *allocated;        /* a pointer to memory that is there for the branch's result */
    Lines effects; /* what the old code goes on to do beside making its value; a new `return` does
                      it too */
    const char *failure; /* the statement for when there is no memory; NULL for `abort();` */
} Desk;

/* A desk for a block inside the current one, whose statements go to `lines`. */
Desk desk_within(const Desk *desk, Lines *lines);

/* A desk for one small change, at which all the variables of the piece's function are taken. */
Desk desk_at(const Page *page, const Piece *piece);

/* A name like `wish` that nothing else has. It is taken from then on. */
const char *desk_name(Desk *desk, const char *wish);

/* Likewise, a name for a loop's counter. */
const char *desk_index(Desk *desk);

/* Declares a variable with the phrase as its value, and gives its name. */
Phrase desk_declare(Desk *desk, const char *wish, Phrase value, PieceType type);

/* A number of the type that is spelt `type`: as an enumerator, a character or one of the spec's
 * constants, if it is one. */
Phrase desk_number(Desk *desk, Wide value, const char *type);

#endif
