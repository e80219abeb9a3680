/* The range of the numbers that an expression draws, told from its text:
 *
 *     gamut_range(src, 1, size)      1 to `size`
 *     10 + rand() % 90               10 to 99
 *     (uint8_t)gamut_bits(src, 4)    0 to 15 */
#ifndef GAMUT_REPAIR_C_DRAWN_H
#define GAMUT_REPAIR_C_DRAWN_H

#include "repair/c/ranges.h"

/* Both ends have a text, or neither has: then the span is that of the expression's type. */
Range drawn_range(const Page *page, const Piece *value);

/* Whether both ends are known numbers, which `span` then has. */
bool range_is_constant(Range range);

#endif
