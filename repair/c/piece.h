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

/* Whether the expression's truth decides an `if`, a loop, a `?:`, a `!` or a logical operator. */
bool piece_is_tested(const Piece *piece);

/* The name that a variable, a member or an array's element goes by, or NULL. */
const char *piece_subject(const Piece *piece);

/* The constant of `if (...) return false;`, or NULL. */
const Piece *piece_constant_answer(const Piece *choice);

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

/* The pieces below stand in no file, so only the texts of their leaves mean anything. Each has a
 * parent that holds just it. */

/* `new` takes the place of the piece `old`, or of each use of the variable `old`. */
typedef struct Substitution {
    const Piece *old, *new;
} Substitution;
typedef VECTOR(Substitution) Substitutions;

Piece *piece_copy(Arena *arena, const Piece *piece, Substitutions substitutions);
Piece *piece_joined(Arena *arena, const Piece *left, const char *symbol, const Piece *right);
Piece *piece_of_text(Arena *arena, const char *text, PieceType type);

#endif
