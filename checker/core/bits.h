/* What is known of a term's bits. */
#ifndef GAMUT_CORE_BITS_H
#define GAMUT_CORE_BITS_H

#include "core/term.h"

/* A mask, in two's complement, of the bits that may be set in `a`. */
Wide term_possible_bits(Term *a);

#endif
