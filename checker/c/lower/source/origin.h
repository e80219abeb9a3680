/* Where a part of the tree came from. Only the files of this folder look inside. */
#ifndef GAMUT_C_LOWER_ORIGIN_H
#define GAMUT_C_LOWER_ORIGIN_H

#include "c/cursors.h"
#include "c/lower/source/ctypes.h"

struct Origin {
    CXCursor cursor;
};

static inline const Origin *origin_new(Arena *arena, CXCursor cursor)
{
    return arena_copy(arena, &(Origin){cursor}, 1, sizeof(Origin));
}

CTypes ctypes_new(Arena *arena, CXTranslationUnit tree);
CType *ctype_of(CTypes *types, CXType type);

/* The members that lead from `record` to `field` through anonymous ones; empty if none do. */
Members ctype_find_member(CTypes *types, const CType *record, CXCursor field);

#endif
