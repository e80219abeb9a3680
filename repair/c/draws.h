/* New draws, from the random source that the generator has. */
#ifndef GAMUT_REPAIR_C_DRAWS_H
#define GAMUT_REPAIR_C_DRAWS_H

#include "repair/c/desk.h"
#include "repair/c/source.h"

Phrase draw_any(Desk *desk, PieceType type);
Phrase draw_range(Desk *desk, Phrase low, Phrase high, PieceType type);
Phrase draw_choice(Desk *desk, Phrase yes, Phrase no);

/* Any number of a span that fits the type, in the simplest form. */
Phrase draw_span(Desk *desk, Span span, PieceType type);
bool span_fits(Span span, PieceType type);

/* Declares a number from `low` up, and not above `high` if that has a text. Small ones are likely.
 */
Phrase draw_length(Desk *desk, const char *wish, Phrase low, Phrase high, PieceType type);

#endif
