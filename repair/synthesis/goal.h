/* Localization (paper 4.2): what new code at one site may assume, and what it has to give.
 *
 * A draw that the old code makes is *pinned* when a witness says which value it must take for the
 * run to produce `spec->value`. New code may use only the bindings whose draws are pinned.
 */
#ifndef GAMUT_REPAIR_SYNTHESIS_GOAL_H
#define GAMUT_REPAIR_SYNTHESIS_GOAL_H

#include "repair/synthesis/search.h"

/* A kind of value: those that one constructor makes, seen through a wrapper if there is one. */
typedef struct Kind {
    Term *holds;              /* over `spec->value` */
    Term *node;               /* the part of `spec->value` that the constructor makes */
    Constructor *constructor; /* NULL for the kind of all values */
} Kind;

Kind kind_of_all(Search *search);
Kind kind_of(Search *search, const Term *value);

typedef struct Goal {
    const Site *site;
    Expressions scope;      /* the bindings that new code may use */
    size_t unused;          /* the number of bindings that it may not */
    bool takes_any_element; /* a sequence is filled with unbounded draws */

    /* Over the parameters, the variables of steps, and `target`. */
    Term *target;  /* a variable for what the new code gives */
    Term *suiting; /* at a hole, a variable for some value that suits the other holes */
    Term *given;   /* what holds at the site; it does not mention `target` */
    Term *whole;   /* what the generator then produces */
    Term *wanted;  /* that the rest of the run is safe, and the spec names `whole` */

    /* Over the parameters and `spec->value`. */
    TermList pinned, witnesses; /* `target` is among the pinned */
    Term *reaches;              /* a run gets here, and can go on to produce the value */
} Goal;

/* The goal at `site`, for values of one kind. NULL if
 * what the site gives is no part of the generator's value. */
Goal *goal_at(Search *search, const Site *site, Kind kind);

/* A term over the goal's pinned variables, as a term over the parameters and `spec->value`. */
Term *goal_witness(Search *search, const Goal *goal, Term *term);

/* Whether the site produces nothing as it stands. */
bool site_is_open(const Site *site);

#endif
