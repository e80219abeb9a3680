/* Writing new code in place of GAMUT_HOLE. */
#ifndef GAMUT_REPAIR_C_HOLES_H
#define GAMUT_REPAIR_C_HOLES_H

#include "repair/c/branches.h"

/* The statements that go before one statement with holes. It starts zeroed. */
typedef struct Prelude {
    const Piece *statement;
    Lines lines;
    Strings names;
} Prelude;

/* Returns NULL, or a clause that says what stands in the way. Holes come in the order of the text.
 */
const char *write_at_hole(const Page *page, const Fill *fill, Piece *hole, Prelude *prelude,
                          Change *change);

/* Adds what is left after the last hole. */
void prelude_flush(const Page *page, Prelude *prelude, Change *change);

#endif
