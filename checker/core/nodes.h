/* The parts and the size of a value. Nodes are counted by an ordinary pure function for each type.
 */
#ifndef GAMUT_CORE_NODES_H
#define GAMUT_CORE_NODES_H

#include "core/function.h"

/* The number of nodes in `value`, not counting those inside sequences. */
Term *term_nodes(Terms *terms, Term *value);

/* A part of a value, and the condition on the value under which it is there. */
typedef struct Part {
    Term *term;
    Term *is_present;
} Part;
typedef VECTOR(Part) Parts;

/* `value` and its fields, outermost first, going through at most `links` recursive nodes. */
Parts term_parts(Arena *arena, Terms *terms, Term *value, unsigned links);

/* Its nodes and the elements of its outermost sequences. */
Term *term_extent(Terms *terms, Term *value);

#endif
