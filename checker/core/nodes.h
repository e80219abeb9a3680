/* The size of a value, as an ordinary pure function for each type. */
#ifndef GAMUT_CORE_NODES_H
#define GAMUT_CORE_NODES_H

#include "core/function.h"

/* The number of nodes in `value`, not counting those inside sequences. */
Term *term_nodes(Terms *terms, Term *value);

/* Whether `function` is one that term_nodes applies. Such a function always returns. */
bool function_counts_nodes(const Function *function);

#endif
