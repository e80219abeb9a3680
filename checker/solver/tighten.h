/* Putting a formula's own bounds into the ranges of its terms, so that the builders can drop the
 * wraps and guards that those bounds rule out. */
#ifndef GAMUT_SOLVER_TIGHTEN_H
#define GAMUT_SOLVER_TIGHTEN_H

#include "core/term.h"

/* Terms, and for each a constant or a new variable whose type is narrower. */
typedef struct Narrowing {
    TermList wide, narrow;
} Narrowing;

/* Wherever `formula` holds, each wide term has a value that its narrow one can have. */
Narrowing narrowing_by(Terms *terms, Term *formula);
Term *narrowed(Terms *terms, Term *term, Narrowing narrowing);
/* `term` with the wide terms back in place of the narrow variables. */
Term *widened(Terms *terms, Term *term, Narrowing narrowing);

/* `term`, with each variable that `given` equates with an older one plus a constant written so,
 * and likewise each element that it equates with a constant. */
Term *with_equals_merged(Terms *terms, Term *term, Term *given);

/* A formula with the same models, given values for some more variables. */
Term *tightened(Terms *terms, Term *formula);

#endif
