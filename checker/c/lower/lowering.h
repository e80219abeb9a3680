/* The lowering of one unit. Each folder includes only those above it in this list.
 *
 *   source/   clang's cursors as a small tree; the only folder that uses libclang
 *   effects/  what a function may read, write and draw, told from its text
 *   shapes/   C types as types of the core language
 *   machine/  runs the tree on terms, with all paths merged
 *   freeze/   objects as values of the core language
 *   calls/    recursive functions, and the passing of arguments
 *   libc/     the C library
 *   draws/    the random sources
 *   loops/    a loop that is not unrolled, as a function or a quantifier
 *   specs/    a spec's value, clauses and generator, and calls of it
 *
 * An interpreter is recursive, so the machine calls up for loops, calls and sites, through the
 * few functions at the end of machine.h. dispatch.c decides which folder a call is for.
 *
 * It goes in rounds. A round makes hopeful guesses about functions and unions, and notes where one
 * is wrong; the facts only grow, and the first round that needs no correction is the result.
 */
#ifndef GAMUT_C_LOWER_LOWERING_H
#define GAMUT_C_LOWER_LOWERING_H

#include "base/budget.h"
#include "c/lower/source/tree.h"

/* How deep the machine may nest expressions, statements, calls and objects, all told. */
enum { MAX_NESTING = 1200 };

/* A static that a random source keeps its state in, or one member of it. */
typedef struct StaticState {
    Variable *variable;
    Member *member;
} StaticState;

typedef struct Lowering {
    Program *program;
    Unit *unit;
    Terms *terms;
    Arena *arena;
    Arena *scratch;    /* of the function at hand */
    Budget work;       /* likewise */
    size_t paid_terms; /* how much of terms_work it has been charged for */
    unsigned nesting;
    Routines generators; /* whose specs are reported */

    /* Kept from round to round. */
    Map traits;      /* Routine -> Traits */
    Map groups;      /* Routine -> Group */
    Map unspecified; /* Routine -> a Remark on what in it compilers need not do alike */
    Map unions;      /* the CType of a struct -> what its tags are seen to mean */

    Map origins; /* CType -> who puts one that must not be freed in a term, and who frees one */

    Map sharing;    /* the Routines whose result may have a shared part, given the other facts */
    Map null_spans; /* the element CTypes of which some pointer with an extent is null */
    VECTOR(StaticState) static_states;
    Map sources;       /* Routine -> the RandomSource that it is, or the Lowering if it is none */
    Map drawn_sources; /* the Routines of those that some call has been a draw from */
    bool has_only;     /* some spec has an `only`, so undefined behaviour matters */
    bool knows_tags;
    bool tests_sources; /* some code compares the pointer to a source or a stream with NULL */

    /* Made anew in each round. */
    VECTOR(struct Layout *) layouts;       /* the first one says nothing */
    Map contracts;                         /* SpecSyntax -> Contract */
    Map procedures;                        /* Routine -> Procedures */
    Map helpers;                           /* what a generated Function is for -> that Function */
    VECTOR(struct Procedure *) unfinished; /* procedures and contracts with no body yet */
    VECTOR(struct Contract *) pending;
    bool is_surveying;       /* the code at hand is run only to see how it uses unions */
    bool needs_tags;         /* a tagged union has been met before its tags were known */
    bool is_stale;           /* a guess was wrong */
    bool ownership_is_stale; /* one about sharing was, which matters only if it was relied on */
    bool relied_on_ownership;
} Lowering;

/* Makes `*fact` true, and asks for another round if that is news. */
void learn(Lowering *lowering, bool *fact);

/* Gives the function that is lowered next a full work limit, and ends the life of every machine. */
void renew_work(Lowering *lowering);

#endif
