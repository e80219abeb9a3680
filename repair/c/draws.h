/* New draws, from the random source that the generator has. */
#ifndef GAMUT_REPAIR_C_DRAWS_H
#define GAMUT_REPAIR_C_DRAWS_H

#include "repair/c/lines.h"
#include "repair/c/phrase.h"

/* Where new code is being written. */
typedef struct Desk {
    const Page *page;
    Change *change; /* takes the `#include` lines that the code needs */
    Lines *before;  /* takes the statements that must run before the current one */
    Strings names;  /* those that are taken */
} Desk;

/* A name like `wish` that nothing else has. It is taken from then on. */
const char *desk_name(Desk *desk, const char *wish);

/* Declares a variable with the phrase as its value, and gives its name. */
Phrase desk_declare(Desk *desk, const char *wish, Phrase value, PieceType type);

/* The generator's parameter that is its random source, or NULL. */
const Piece *source_parameter(const Page *page);
bool source_is_gamut(const Page *page);

/* A helper with no source of its own cannot draw from the generator's. */
bool can_draw_at(const Page *page, const Piece *piece);

Phrase draw_any(Desk *desk, PieceType type);
Phrase draw_range(Desk *desk, Phrase low, Phrase high, PieceType type);
Phrase draw_choice(Desk *desk, Phrase yes, Phrase no);

/* Whether `piece` calls a random source itself. */
bool piece_is_draw(const Piece *piece);

/* The number of draws and calls of generators in `piece`. */
size_t piece_count_draws(const Page *page, const Piece *piece);

#endif
