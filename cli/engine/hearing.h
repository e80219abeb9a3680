/* The executor's work on one spec, and the result that it may change.
 *
 *     decide.c    which reading has the last word
 *     review.c    the second opinion on what the prover has decided
 *     odds.c      `sometimes` and `often`
 *     hearing.c   from the executor's rulings to a result
 */
#ifndef GAMUT_ENGINE_HEARING_H
#define GAMUT_ENGINE_HEARING_H

#include "harness/harness.h"
#include "report/result.h"

typedef struct Hearing {
    Arena *arena; /* of the result; the study has one of its own */
    Unit *unit;
    const Spec *spec;
    Study *study;
    Result *result;
    Ruling spot_check;
    bool is_spot_checked;
} Hearing;

/* Starts the result again with another status, and keeps only what says whose it is. */
void hearing_restate(Hearing *hearing, Status status, Remark reason);

/* Makes a ruling that is complete, incomplete or unsound the result. */
void hearing_adopt(Hearing *hearing, const Ruling *ruling);

/* Lists the specs and sources that a ruling rests on, and warns of its undefined behaviour. */
void hearing_note(Hearing *hearing, const Ruling *ruling);

/* Makes the result unknown, because the generator's draws are not ideal ones. */
void hearing_doubt(Hearing *hearing, const Ruling *ruling);

NamedValues hearing_example(const Hearing *hearing, Data data);

/* `a = 1, result = 2` */
const char *example_text(Arena *arena, NamedValues example);

void review_verdict(Hearing *hearing);

/* The executor's brief search, which is made once. */
const Ruling *spot_check(Hearing *hearing);

/* Whether a `complete` is void unless the executor finds that it needs no weak bits. */
bool rests_on_weak_source(const Hearing *hearing);
#define UNTESTED_WEAK_BITS                                                                         \
    "its source's low bits are not random, and no runs show that it can do without them"
void decide_odds(Hearing *hearing);

#endif
