/* The draws that a generator's code makes, and how new code can draw from the same source. */
#ifndef GAMUT_REPAIR_C_SOURCE_H
#define GAMUT_REPAIR_C_SOURCE_H

#include "c/draws.h"
#include "repair/c/page.h"

/* Sets the page's `draws` and `drawing`. */
void page_find_draws(Page *page);

/* Whether `piece` calls a random source itself. */
bool piece_is_draw(const Page *page, const Piece *piece);

/* Whether `piece` calls a draw of a library that has this form. */
bool piece_is_draw_of(const Piece *piece, DrawForm form);

/* The number of draws and calls of generators in `piece`. */
size_t piece_count_draws(const Page *page, const Piece *piece);

/* The generator's parameter that is its random source, or NULL. */
const Piece *source_parameter(const Page *page);

/* How the last arguments of a call bound the number that it draws. */
typedef struct Bounding {
    bool is_known;
    bool has_low;       /* as in `between(lo, hi)`; otherwise the number starts at 0 */
    bool excludes_high; /* as in `below(n)` */
} Bounding;

Bounding bounding_of(const Page *page, const char *function);

/* A function that new code can call to draw. */
typedef struct DrawCall {
    const char *function; /* NULL if there is none */
    const char *state;    /* the arguments before any bounds: "src", "&suite->seed", or "" */
    PieceType type;
    unsigned bits;
} DrawCall;

typedef enum Library { LIBRARY_OTHER, LIBRARY_GAMUT, LIBRARY_THEFT } Library;

/* The random source of the page's function. */
typedef struct Rng {
    Library library;
    DrawCall raw;       /* gives `bits` bits. Of gamut.h and theft, only its `state` counts. */
    DrawCall bounded;   /* the project's own way to draw below a bound */
    const char *header; /* to include, if the generator has not drawn so far */
} Rng;

Rng rng_of(const Page *page);

/* A helper that is not handed the generator's source cannot draw from it. */
bool can_draw(const Page *page);

#endif
