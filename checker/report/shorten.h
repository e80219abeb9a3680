/* Long values, cut down for people to read. JSON has them whole. */
#ifndef GAMUT_REPORT_SHORTEN_H
#define GAMUT_REPORT_SHORTEN_H

#include "base/text.h"

/* The expression, with the middle of each long array and string left out. */
const char *shorten_value(Arena *arena, const char *value);

#endif
