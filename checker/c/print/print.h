/* Values and terms of the core language, written as C. */
#ifndef GAMUT_C_PRINT_PRINT_H
#define GAMUT_C_PRINT_PRINT_H

#include "core/unit.h"

extern const Language c_language;

#endif
