/* The small changes to one version, and the values that they are tested on before any proof. Each
 * proof that fails adds its counterexample to those. */
#ifndef GAMUT_REPAIR_ROUND_H
#define GAMUT_REPAIR_ROUND_H

#include "repair/probe.h"
#include "repair/synthesis/search.h"

typedef VECTOR(Example) Examples;

/* It lives in the unit of `base`. */
typedef struct Round {
    Version base;
    size_t made;  /* the changes that `base` has already */
    size_t steps; /* the rounds that have started from this one */
    Change hiding;
    Clues clues;
    Examples missing, kept; /* named values that `base` does not give, and that it does */
} Round;

/* `base` misses the value. `search` starts from that, or is NULL if the examples are the
 * executor's. */
Round *round_new(Version base, Example missing, Search *search, size_t made);

/* How a change fares. */
typedef struct Screening {
    Symptom symptom;
    Answer fills;  /* whether it gives all the round's values; ANSWER_NO too if its runs go wrong */
    size_t filled; /* of the missing ones; 0 if it lacks the first, or has lost one that was kept */
} Screening;

Screening round_try(const Round *round, const Probe *probe, Proposal proposal);

/* Takes in the verdict on a changed version. True if that has a gap which the base has too. */
bool round_learn(Round *round, Gap gap);

#endif
