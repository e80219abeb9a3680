/* What the rules on numbers share. */
#ifndef GAMUT_REPAIR_C_NUMBERS_H
#define GAMUT_REPAIR_C_NUMBERS_H

#include "repair/c/proposals.h"

/* A value in place of a constant: by a name that the file has for it, or else in its notation. */
Phrase constant_like(const Page *page, const Piece *model, Wide value, Change *change);

void propose_value(Proposer *proposer, Rank rank, const Piece *piece, Wide value);

/* Proposes the piece's value plus `step`, with as little new text as will do. */
void nudge(Proposer *proposer, Rank rank, const Piece *piece, Wide step);

/* Proposes the nearest `count` of `values` on one side, 1 or -1, of the piece's own. */
void propose_nearest(Proposer *proposer, Rank rank, const Piece *piece, Integers values, int side,
                     int count);

/* False if the piece does not bound a draw. */
bool change_bound(Proposer *proposer, const Piece *piece);

/* Proposes a mask with one more bit, or with all. */
void widen_mask(Proposer *proposer, const Piece *piece);

/* Proposes each variable in scope, and one less, in place of a number. */
void follow_variables(Proposer *proposer, const Piece *piece);

#endif
