/* A loop that tests at its end, as one that tests at its head:
 *
 *     do                                       while (i < n)
 *         out[i++] = draw();                       out[i++] = draw();
 *     while (i < n);
 *
 * From a state in which the test holds, each run of the second is a run of the first.
 */
#ifndef GAMUT_COVERAGE_KERNEL_ROTATE_H
#define GAMUT_COVERAGE_KERNEL_ROTATE_H

#include "core/function.h"

/* The rotated loop, if `known` plainly implies its test of `*start`, which may then get more parts;
 * or else `function` itself. */
const Function *rotated_loop(Terms *terms, const Function *function, TermList *start, Term *known);

#endif
