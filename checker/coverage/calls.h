/* The call graph. Its strongly connected components are the recursive groups.
 *
 * What a function reaches is summed up once for each group, so that a question about it does not
 * cost more in a long chain of generators than in a short one.
 */
#ifndef GAMUT_COVERAGE_CALLS_H
#define GAMUT_COVERAGE_CALLS_H

#include "core/function.h"
#include "coverage/check.h"

/* What may be so of a function's own body. */
typedef enum Trait {
    TRAIT_ANY = 1 << 0,
    TRAIT_PURE = 1 << 1,
    TRAIT_DRAWING_LOOP = 1 << 2,
    TRAIT_UNROLLED_LOOP = 1 << 3,
    TRAIT_HAZARD = 1 << 4,
    TRAIT_UNDEFINED = 1 << 5,
} Trait;

typedef struct CallGraph {
    Map nodes; /* function -> CallNode */
    size_t count;
} CallGraph;

bool has_trait(const Function *function, unsigned traits);

/* Whether it calls or applies, directly or not, a function that has one of the traits. */
bool reaches(Checker *checker, const Function *function, unsigned traits);

/* Those functions, the nearest first. */
Functions reached_with(Checker *checker, Arena *arena, const Function *function, unsigned traits);

bool is_recursive(Checker *checker, const Function *function);
bool same_group(Checker *checker, const Function *a, const Function *b);

#endif
