/* The values that --arg takes, read by the type that they must have:
 *
 *     value = integer | 'c' | true | false | "text" | [value, ...]
 *           | Constructor | Constructor(value, ...) | {value, ...}
 *
 * Braces stand for the type's only constructor that has fields. A pointer or an option that holds
 * something is written as that thing alone. */
#ifndef GAMUT_SAMPLE_LITERAL_H
#define GAMUT_SAMPLE_LITERAL_H

#include "core/term.h"

/* The value, or else NULL with `*expected` set to what should have stood in the text. */
Term *literal_read(Terms *terms, Type *type, const char *text, const char **expected);

#endif
