/* Finding one's way among pieces. */
#ifndef GAMUT_REPAIR_C_PIECE_H
#define GAMUT_REPAIR_C_PIECE_H

#include "c/outline/outline.h"

Piece *piece_child(const Piece *piece, size_t index);
Piece *piece_last_child(const Piece *piece);
size_t piece_index(const Piece *piece);
bool piece_is_expression(const Piece *piece);
bool piece_is_operator(const Piece *piece, const char *symbol);
bool piece_is_statement(const Piece *piece);
bool piece_is_offset(const Piece *piece);  /* a number added or taken away */
bool piece_is_written(const Piece *piece); /* or has its address taken */
bool piece_is_logical(const Piece *piece);
bool piece_is_inside(const Piece *piece, const Piece *outer);
const Piece *piece_without_parentheses(const Piece *piece);
const Piece *piece_without_wrapping(const Piece *piece); /* nor casts */
bool piece_is_assignment(const Piece *piece);
bool piece_is_comparison(const Piece *piece);

/* The function or table that `piece` is inside. */
Piece *piece_function(const Piece *piece);

/* The statement that `piece` is or is in, or NULL. */
Piece *piece_statement(Piece *piece);

/* Whether each run of its statement evaluates the expression, and just once. */
bool piece_is_always_run(const Piece *piece);

/* `root` and all the pieces in it, parents first. */
Pieces piece_all(Arena *arena, Piece *root);

/* The smallest piece of `root` that holds the bytes [start, end). */
Piece *piece_at(Piece *root, size_t start, size_t end);

#endif
