/* From clang's cursors to pieces. */
#ifndef GAMUT_C_OUTLINE_PIECES_H
#define GAMUT_C_OUTLINE_PIECES_H

#include "c/cursors.h"
#include "c/outline/outline.h"
#include "c/syntax.h"

typedef VECTOR(Place) Places;

typedef struct Outliner {
    Arena *arena;
    Syntax *syntax;
    const SourceFile *file; /* the one that is being read */
    Places macros;          /* the uses of macros in it */
    Cursors declared;
    Pieces declarations; /* the piece of each of `declared` */
} Outliner;

/* The piece of a declaration with all that is in it, or NULL if a macro makes it. */
Piece *piece_of(Outliner *outliner, CXCursor cursor);
Piece *piece_of_signature(Outliner *outliner, CXCursor function);

/* The piece of a `#define`, read from its tokens alone: each value in it is taken for an `int`. */
Piece *piece_of_macro(Outliner *outliner, CXCursor definition);

NamedNumbers enumerators_of(Outliner *outliner, CXCursor enumeration);
TypedNames members_of(Outliner *outliner, CXCursor record);

#endif
