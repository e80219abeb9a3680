/* How much a change gives its reviewer to read and to doubt. */
#ifndef GAMUT_REPAIR_C_COST_H
#define GAMUT_REPAIR_C_COST_H

#include "repair/c/page.h"

/* 0 if the change leaves the tokens as they are. */
unsigned change_cost(const Page *page, Change change);

/* Whether the change makes an expression that stands alone the same as others around it, as
 * `depth + 1` among several `depth - 1`. */
bool change_conforms(const Page *page, Change change);

#endif
