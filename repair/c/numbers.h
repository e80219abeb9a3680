/* What the rules on numbers share. */
#ifndef GAMUT_REPAIR_C_NUMBERS_H
#define GAMUT_REPAIR_C_NUMBERS_H

#include "repair/c/proposals.h"

/* A value in place of a constant: by a name that the file has for it, or else in its notation. */
Phrase constant_like(const Page *page, const Piece *model, Wide value, Change *change);

/* The constant as the spec writes it where it tests for just this value. Its text is NULL if the
 * spec does not. */
Phrase singled_out(const Page *page, Wide value);

void propose_value(Proposer *proposer, Rank rank, const Piece *piece, Wide value);

/* Proposes the piece's value plus `step`, with as little new text as will do. */
void nudge(Proposer *proposer, Rank rank, const Piece *piece, Wide step);

/* Proposes the nearest `count` of `values` on one side, 1 or -1, of the piece's own. */
void propose_nearest(Proposer *proposer, Rank rank, const Piece *piece, Integers values, int side,
                     int count);

/* Proposes that the draw which `piece` bounds reach `high` and no further. False if the piece is no
 * upper bound. */
bool bound_draw_at(Proposer *proposer, Rank rank, const Piece *piece, Phrase high, Change change);

/* False if the piece does not bound a draw. */
bool change_bound(Proposer *proposer, const Piece *piece);

/* Proposes a mask with one more bit, or with all. */
void widen_mask(Proposer *proposer, const Piece *piece);

/* Proposes each variable in scope, and one less, in place of a number. */
void follow_variables(Proposer *proposer, const Piece *piece);

#endif
