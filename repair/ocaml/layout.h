/* Putting new code into a generator's text. Only the lines that it does not fit on are broken. */
#ifndef GAMUT_REPAIR_OCAML_LAYOUT_H
#define GAMUT_REPAIR_OCAML_LAYOUT_H

#include "repair/ocaml/block.h"
#include "repair/ocaml/page.h"

/* A block to stand for the text at `place`, or before it if the block is unfinished. */
typedef struct MlPiece {
    Place place;
    MlBlock block;
    bool is_hole;
} MlPiece;
typedef VECTOR(MlPiece) MlPieces;

/* Each piece's place is that of an expression in `body`, and no two are the same. */
void ml_lay_out(MlPage *page, const MlExpression *body, const char *indentation, MlPieces pieces);

#endif
