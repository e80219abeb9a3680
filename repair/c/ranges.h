/* The ranges that a new or a wider draw may have. The best come from the spec's own text:
 *
 *     covers result.day >= 1 && result.day <= days_in(result.month);
 *
 * gives the range from `1` to `days_in(month)` where the generator sets a day. */
#ifndef GAMUT_REPAIR_C_RANGES_H
#define GAMUT_REPAIR_C_RANGES_H

#include "repair/c/draws.h"

typedef VECTOR(Phrase) Phrases;

/* A place in the generator that gets a value, and the names that the value goes by. */
typedef struct Destination {
    const Piece *at;
    Strings names;
    PieceType type;
} Destination;

/* An expression of the spec, in the names that the code has at `at`. Its text is NULL if that
 * cannot be said there. */
Phrase spec_phrase(const Page *page, const Piece *expression, const Piece *at);

/* What the spec compares the value with. The bounds are inclusive. */
typedef struct SpecBounds {
    Phrases lows, highs, equals;
} SpecBounds;

SpecBounds spec_bounds(const Page *page, Pieces definitions, Destination destination);

/* An end with no text is that of the span. */
typedef struct Range {
    Span span;
    Phrase low, high;
    unsigned doubt;     /* 0 for the spec's own bounds, and more for a mere guess */
    bool is_for_choice; /* the number picks a branch, and is no part of the value */
} Range;
typedef VECTOR(Range) Ranges;

/* Likeliest first. */
Ranges likely_ranges(const Page *page, const Clues *clues, Destination destination);

Phrase draw_in_range(Desk *desk, Range range, PieceType type);

#endif
