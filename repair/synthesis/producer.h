/* Choosing what gives one slot its value: of all that can give it at every positive point, the one
 * that rules out the most negative points, and of those the cheapest. */
#ifndef GAMUT_REPAIR_SYNTHESIS_PRODUCER_H
#define GAMUT_REPAIR_SYNTHESIS_PRODUCER_H

#include "repair/synthesis/evidence.h"
#include "repair/synthesis/grammar.h"

typedef struct Producer {
    Expression *expression; /* NULL if there is none */
    Term *gives;            /* that it can give the slot's variable */
    Fingerprint excluded;
    bool is_length; /* of a sequence */
} Producer;

/* `names` are those that the producer may use, and `excluded` what earlier slots rule out. */
Producer producer_for(Evidence *evidence, size_t index, Expressions names, Breadth breadth,
                      Fingerprint excluded);

#endif
