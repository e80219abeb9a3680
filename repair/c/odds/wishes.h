/* A clause, read as the comparisons that would make it true. With
 *
 *     static bool is_edge(int n) { return n == 0 || n == INT_MAX; }
 *
 * the clause `is_edge(result.key) && result.size < 4` has two ways to hold:
 * `result.key == 0, result.size < 4` and `result.key == INT_MAX, result.size < 4`.
 *
 * This is a guess from the text. Quantifiers, loops and what is no comparison are passed over. */
#ifndef GAMUT_REPAIR_C_ODDS_WISHES_H
#define GAMUT_REPAIR_C_ODDS_WISHES_H

#include "repair/c/page.h"

typedef enum Relation {
    RELATION_EQUAL,
    RELATION_UNEQUAL,
    RELATION_LESS,
    RELATION_AT_LEAST,
    RELATION_GREATER,
    RELATION_AT_MOST,
} Relation;

/* `subject` is a variable, a member or an element. A comparison of two gives a wish for each. */
typedef struct Wish {
    const Piece *subject;
    Relation relation;
    const Piece *other;
} Wish;

typedef VECTOR(Wish) Way; /* all of these at once */
typedef VECTOR(Way) Ways;

/* The ways of the spec's clause at `clause`. */
Ways ways_to_satisfy(const Page *page, Place clause);

#endif
