/* Whether declarations in two translation units declare one type (C17 6.2.7). */
#ifndef GAMUT_C_LOWER_MATCH_TYPE_H
#define GAMUT_C_LOWER_MATCH_TYPE_H

#include "c/lower/source/origin.h"

/* A struct, a union or an enum, as it was first read. */
typedef struct Tagged {
    CXType declared;
    CType *type;
} Tagged;

/* The type that another translation unit has given the same name and layout, or NULL. */
CType *match_type(CTypes *types, CXType type);

#endif
