/* Where values go within one function, told from its text. These are guesses, for ranking and
 * naming. */
#ifndef GAMUT_REPAIR_C_FLOW_H
#define GAMUT_REPAIR_C_FLOW_H

#include "repair/c/page.h"

/* The variables in scope at `piece`, latest first. */
Pieces variables_in_scope(const Page *page, const Piece *piece);
Pieces integers_in_scope(const Page *page, const Piece *piece);

/* The variables and members that assignments before `piece` have set, latest first. */
Pieces places_set_before(const Page *page, const Piece *piece);

/* The expression that was last stored in what `piece` names, or NULL. */
const Piece *last_stored(const Page *page, const Piece *piece);

/* Whether two names or members stand for the same object. */
bool is_same_place(const Page *page, const Piece *a, const Piece *b);

/* Whether the function reads the variable. */
bool is_read(const Page *page, const Piece *variable);

/* Whether the function of `piece` sets a member of this name. */
bool sets_member(const Page *page, const Piece *piece, const char *member);

/* The expression that `piece` is a part of and that is stored, passed or returned; or NULL. */
const Piece *stored_whole(const Page *page, const Piece *piece);

/* The type that a value is stored as, if `piece` is all of that value. */
bool is_stored(const Page *page, const Piece *piece, PieceType *type);

/* The type of what the expression helps to make, or its own if that is not stored. */
PieceType wanted_type(const Page *page, const Piece *piece);

/* The members that an expression helps to make. */
typedef struct Flow {
    Strings members;
    bool escapes; /* it also decides a branch, or goes where the text does not tell */
} Flow;

Flow flow_of(const Page *page, const Piece *piece);

/* The names that a stored value goes by from there on: variables, members, parameters, `result`. */
Strings names_of_value(const Page *page, const Piece *value);

#endif
