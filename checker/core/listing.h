/* Several terms written out together, one a line, for dumps. Variables of one name are told apart
 * as `i` and `i'2`, and a long subterm that occurs twice is written once, as `t1 = ...`. */
#ifndef GAMUT_CORE_LISTING_H
#define GAMUT_CORE_LISTING_H

#include "base/map.h"
#include "base/text.h"
#include "core/function.h"

typedef struct Listing {
    Text text;
    Map names;          /* variable or shared term -> its name */
    Map uses;           /* the terms that have occurred */
    TermList variables; /* those that have been named */
    unsigned shared;
    int indent;
} Listing;

Listing listing_new(Arena *arena);
/* Gives the variables of `other` the names that they have there. */
void listing_keep_variables(Listing *listing, const Listing *other);
/* The text of `term`. First it adds a line for each shared subterm that has none yet. */
const char *listing_term(Listing *listing, Term *term);
PRINTF_LIKE(2) void listing_line(Listing *listing, const char *format, ...);
void listing_add_step(Listing *listing, const Step *step);
void listing_add_function(Listing *listing, const Function *function);

#endif
