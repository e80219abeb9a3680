/* What the searches for each kind of producer share. */
#ifndef GAMUT_REPAIR_SYNTHESIS_QUEST_H
#define GAMUT_REPAIR_SYNTHESIS_QUEST_H

#include "repair/synthesis/expression.h"
#include "repair/synthesis/producer.h"

/* A loop over a sequence, inside which a producer runs once for each index in [0, length). */
typedef struct Frame {
    const struct Frame *outer;
    Term *index, *length;
} Frame;

/* The search for what gives a slot, or a part of each of its elements. */
typedef struct Quest {
    Evidence *evidence;
    Search *search;
    const Slot *slot;
    Term *subject; /* the slot's variable, or that part of it */
    Type *type;
    const Frame *frame; /* the formulas below may use its indices */
    Fingerprint within_reach;
    Fingerprint open; /* the negatives that this slot or a later one has to rule out */
    Expressions names;
    Breadth breadth;
} Quest;

/* quest.c */
Term *quest_everywhere(const Quest *quest, Term *formula);
bool quest_admits(const Quest *quest, Term *formula);
Fingerprint quest_excludes(const Quest *quest, Term *formula);
Expressions quest_values(const Quest *quest, Type *type);
unsigned quest_merit(const Quest *quest, Fingerprint excluded);
Producer quest_better(const Quest *quest, Producer a, Producer b);

/* producer.c: the best of all kinds, and the first of `values` that equals the subject. */
Producer best_producer(const Quest *quest);
Producer equal_producer(const Quest *quest, Expressions values);

/* call.c */
Producer call_producer(const Quest *quest, Function *callee);

/* sequence.c */
Producer sequence_producer(const Quest *quest);

/* length.c: a draw for a number that says how long a sequence is. It has no expression if the
 * subject is no such number. */
Producer length_producer(const Quest *quest);

#endif
