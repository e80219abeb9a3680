/* Wrapped intervals of bit-vectors.
 *
 * An interval of width w holds the integers from `low` to `high`, each taken modulo 2^w. So
 * [-5, 5] is exact for a signed and for an unsigned operand alike, and adding a constant loses
 * nothing. It has at most 2^w members, and is empty if `low > high`. An interval with an infinite
 * end holds every number; only widths above MAX_INTERVAL_WIDTH have one.
 */
#ifndef GAMUT_EXECUTOR_INTERVAL_H
#define GAMUT_EXECUTOR_INTERVAL_H

#include "executor/symbolic/operator.h"

enum { MAX_INTERVAL_WIDTH = 120 };

typedef struct Interval {
    Wide low, high;
} Interval;

static inline bool interval_is_empty(Interval a)
{
    return a.low > a.high;
}

static inline bool interval_is_point(Interval a)
{
    return a.low == a.high;
}

Interval interval_full(unsigned width);
Interval interval_point(Bits bits, unsigned width);

/* The least interval around `a` whose ends are unsigned numbers, or signed ones. */
Interval interval_unsigned(Interval a, unsigned width);
Interval interval_signed(Interval a, unsigned width);

bool interval_has(Interval a, unsigned width, Bits bits);
bool interval_within(Interval inner, Interval outer, unsigned width);

/* The member that is nearest to `bits`. */
Bits interval_clamp(Interval a, unsigned width, Bits bits);

/* The intersection, as a part of `a`. If that falls into two pieces, it is `a` and not exact. */
Interval interval_meet(Interval a, Interval b, unsigned width, bool *is_exact);

/* An interval around the union. */
Interval interval_join(Interval a, Interval b, unsigned width);

/* Holds bits_apply(op, width, from, x, y) for all x in `a` and y in `b`, and no more if each is a
 * point. */
Interval interval_apply(Operator op, unsigned width, unsigned from, Interval a, Interval b);

#endif
