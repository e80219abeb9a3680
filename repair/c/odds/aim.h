/* What a draw of the generator could now and then be instead, so that a clause holds. */
#ifndef GAMUT_REPAIR_C_ODDS_AIM_H
#define GAMUT_REPAIR_C_ODDS_AIM_H

#include "repair/c/drawn.h"
#include "repair/c/odds/wishes.h"

/* A drawn integer that is stored, passed or returned. */
typedef struct Target {
    const Page *page;
    Piece *value;
    PieceType type;
    Strings names;
} Target;
typedef VECTOR(Target) Targets;

/* A new value for a target: one of `values`, or if there are none a draw in `range`. */
typedef struct Aim {
    const Target *target;
    Phrases values;
    Range range;
    Phrase guard; /* what must hold for the value to be had; it has no text if nothing must */
    bool
        is_seldom; /* it is one number that no clause asks for, and must not crowd the others out */
} Aim;
typedef VECTOR(Aim) Aims;

Targets targets_of(const Page *page);

/* The aim that grants the wishes which are about the target. Its `target` is NULL if none can be
 * said there. */
Aim aim_for(const Target *target, Way way);

/* Aims that take no clause into account: the ends of the target's range, a small part of it, in
 * which values collide, and the values drawn before. */
Aims blind_aims(const Target *target);

#endif
