/* A value that now and then takes the place of the one that a statement gives:
 *
 *     link.next = gamut_range(src, 1, LAST);
 *     if (gamut_weighted(src, 1, 15))
 *         link.next = NO_BLOCK;
 */
#ifndef GAMUT_REPAIR_C_ALTERNATIVE_H
#define GAMUT_REPAIR_C_ALTERNATIVE_H

#include "repair/c/proposals.h"

/* The assignment, variable or `return` that gives an integer which `piece` is a part of, or NULL.
 */
Piece *giver_around(Piece *piece);

/* The type of what such a statement gives. */
PieceType given_type(const Piece *giver);

/* An alternative in the making. Its value is written at `inner`. */
typedef struct Alternative {
    Piece *giver;
    Desk outer, inner;
} Alternative;

Alternative alternative_at(const Page *page, Piece *giver);

/* The change that gives `value` with the weight `yes`, and the old value with the weight `no`. */
Change alternative_finish(Alternative alternative, Phrase value, Wide yes, Wide no);

/* The same, where `condition` holds. */
Change alternative_finish_if(Alternative alternative, Phrase value, Phrase condition);

/* Along with its own value, the alternative sets again what an earlier statement gave. */
void alternative_also(Alternative *alternative, const Piece *giver, Phrase value);

#endif
