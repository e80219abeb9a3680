/* The draws of libraries, declared once for checking and for repair. Each range is the one that the
 * library's documentation or source gives. */
#ifndef GAMUT_C_DRAWS_H
#define GAMUT_C_DRAWS_H

#include <stdbool.h>

/* What a draw gives, where `a` and `b` are the numbers that it takes. Those that return an integer
 * come first, up to DRAW_THEFT_CHOICE. */
typedef enum DrawForm {
    DRAW_WORD,         /* [0, 2^bits) */
    DRAW_SIGNED,       /* [-2^(bits - 1), 2^(bits - 1)); with no `bits`, any value of its type */
    DRAW_RAND,         /* [0, RAND_MAX] */
    DRAW_BITS,         /* [0, 2^a) */
    DRAW_BOOL,         /* false or true */
    DRAW_WEIGHTED,     /* true with the weight a, and false with the weight b */
    DRAW_INCLUSIVE,    /* [a, b]; the run ends if that is empty */
    DRAW_PROPER,       /* [a, b] where a < b; releases of the library differ on the rest */
    DRAW_HALF_OPEN,    /* [a, b), or a if that is empty */
    DRAW_BELOW,        /* [0, a), or 0 if a is 0 */
    DRAW_BELOW_OR_END, /* [0, a); the run ends unless 0 < a < 2^bits */
    DRAW_THEFT_CHOICE, /* as DRAW_BELOW, but a large `a` that is no power of two can come out */
    DRAW_FRACTION,     /* a `double` k / 2^bits in [0, 1) */
    DRAW_POSITIVE,     /* the same without 0 */
    DRAW_INEXACT,      /* a `double` whose values are not modelled */
    DRAW_STORED,       /* [0, 2^bits), stored through its output; it returns 0 */
    DRAW_BYTES,        /* `a` bytes, stored through its output; see `status` */
    DRAW_BULK,         /* `a` bits, or-ed into its output */
    DRAW_SEED,         /* nothing: it seeds the library's own state */
    DRAW_RESEED,       /* nothing: it sets a state in a way that is not modelled */
} DrawForm;

/* What a DRAW_BYTES returns. */
typedef enum DrawStatus { STATUS_IS_ZERO, STATUS_IS_ONE, STATUS_IS_COUNT } DrawStatus;

typedef struct LibraryDraw {
    const char *name;
    const char *arguments; /* a letter for each: `s` for the source, `n` a number, `o` an output */
    DrawForm form;
    unsigned bits; /* for DRAW_BYTES, the most bytes that one call gives, or 0 */
    DrawStatus status;
} LibraryDraw;

/* NULL if no library has a draw or a seeder of this name. */
const LibraryDraw *library_draw(const char *name);

/* Whether projects build the function's library from source themselves, so that a definition of it
 * among their files is the library's and not a stand-in. */
bool library_is_vendored(const char *name);

#endif
