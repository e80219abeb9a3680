/* What a number may be: the abstract value of the sketch.
 *
 * After `len = 1 + rand() % most`, len has the values [1, 2^31 - 1], the symbolic bounds 1 and
 * `most`, and is drawn. The intervals are sorted and do not touch. A zeroed spread has no values.
 */
#ifndef GAMUT_SUGGEST_SKETCH_SPREAD_H
#define GAMUT_SUGGEST_SKETCH_SPREAD_H

#include "c/cursors.h"

typedef struct Interval {
    Wide low, high;
} Interval;
typedef VECTOR(Interval) Intervals;

Intervals intervals_of(Arena *arena, Wide low, Wide high);
Intervals intervals_union(Arena *arena, Intervals a, Intervals b);
Intervals intervals_within(Arena *arena, Intervals a, Interval bounds);
Intervals intervals_without(Arena *arena, Intervals a, Intervals b);
bool intervals_have(Intervals a, Wide value);
Wide intervals_size(Intervals a);

typedef struct Addend {
    const char *text; /* a parameter, or a product of them */
    Wide factor;
} Addend;

/* A linear form over the generator's parameters. */
typedef struct Affine {
    bool is_known;
    Wide constant;
    VECTOR(Addend) addends;
} Affine;

Affine affine_constant(Wide constant);

/* a + factor * b */
Affine affine_add(Arena *arena, Affine a, Wide factor, Affine b);
bool affine_is_symbolic(Affine sum);
const char *affine_text(Arena *arena, Affine sum);

/* Whether a number is the same in each run, one of several by a draw's choice, or made of draws. */
typedef enum Chance { CHANCE_NONE, CHANCE_CHOSEN, CHANCE_DRAWN } Chance;

/* Whether a number is a draw as it came, or was put together from draws as `a << 16 | b` is. */
typedef enum Build { BUILD_OTHER, BUILD_RAW, BUILD_SHIFTED, BUILD_ASSEMBLED } Build;

typedef struct Spread {
    Intervals values;
    uint64_t bits; /* that may be set */
    Affine low, high;

    bool is_real, is_open; /* a floating-point number, and one that stays below `high` */
    double least, most;

    Chance chance;
    Build build;
    bool is_certain; /* its bounds follow from arithmetic alone, whatever the program does */
    Intervals meant; /* the values that a modulus or a table promises and the draw falls short of */
    const void *origin; /* the same in each copy of one number */
    const void *below;  /* the origin of a number that it is less than */
    CXCursor site;      /* the draw, or the operator that last bounded it */
    CXCursor flags;     /* the enum whose members it is made of */
} Spread;

/* The values of an integer or enum type. */
Interval type_interval(CXType type);
bool type_is_integer(CXType type);
bool type_is_real(CXType type);

Spread spread_of(Arena *arena, Intervals values);
Spread spread_between(Arena *arena, Wide low, Wide high);
Spread spread_any(Arena *arena, CXType type);
Spread spread_real(Arena *arena, double least, double most);
Spread spread_symbol(Arena *arena, CXType type, const char *text);

/* The least interval around the values. It is [0, 0] if there are none. */
Interval spread_hull(Spread spread);
bool spread_is_constant(Spread spread);

/* The bounds, symbolic if they can be. */
Affine spread_low(Spread spread);
Affine spread_high(Spread spread);

/* Its text, if it is a constant or a form over the parameters; otherwise NULL. */
const char *spread_exact_text(Arena *arena, Spread spread);

Spread spread_join(Arena *arena, Spread a, Spread b);
Spread spread_convert(Arena *arena, Spread a, CXType type);

/* The result before it is converted to its type. */
Spread spread_operate(Arena *arena, enum CXBinaryOperatorKind op, Spread a, Spread b);

#endif
