/* The synthesizer's branches, written as statements. */
#ifndef GAMUT_REPAIR_C_BRANCHES_H
#define GAMUT_REPAIR_C_BRANCHES_H

#include "repair/c/express.h"

/* What a branch does with its result. */
typedef struct Ending {
    const char *variable; /* it assigns to this, or else returns */
    Type *type;
} Ending;

/* With no way to discard, the generator starts again. */
Lines discard_lines(const Page *page);

/* Whether it may be that none of the branches is taken. */
bool falls_through(Branches branches);

/* These add to `desk->before`: all of a branch but its result, and branches with each ending. */
void write_preparation(Desk *desk, const Branch *branch);
void write_returns(Desk *desk, Branches branches, Type *type);
void write_assignments(Desk *desk, Branches branches, Ending ending);

/* Takes a `return;` off lines that end their function. */
void drop_final_return(Lines *lines);

/* The variables that the blocks around `piece` declare before the offset `until`. */
Strings names_around(Arena *arena, const Piece *piece, size_t until);

/* Puts the fill's branches before `statement`, or in its place if one of them is always taken. */
void write_at_statement(const Page *page, const Fill *fill, const Piece *statement, Change *change);

#endif
