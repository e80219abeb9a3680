/* The generator's random source, and the draws that its code makes. */
#ifndef GAMUT_REPAIR_C_SOURCE_H
#define GAMUT_REPAIR_C_SOURCE_H

#include "repair/c/page.h"

/* A source whose call gives a fixed number of bits. */
typedef struct Plain {
    const char *family; /* how the names of its functions start */
    const char *call;
    unsigned bits;
    const char *type, *header;
} Plain;

/* The one that has a function of this name, or NULL. */
const Plain *plain_named(const char *name);

/* The generator's parameter that is its random source, or NULL. */
const Piece *source_parameter(const Page *page);
bool source_is_gamut(const Page *page);
bool source_is_theft(const Page *page);

/* A helper with no source of its own cannot draw from the generator's. */
bool can_draw_at(const Page *page, const Piece *piece);

/* Whether `piece` calls a random source itself. */
bool piece_is_draw(const Piece *piece);

/* The number of draws and calls of generators in `piece`. */
size_t piece_count_draws(const Page *page, const Piece *piece);

#endif
