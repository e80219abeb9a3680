/* What evaluating terms and running generators share. */
#ifndef GAMUT_CORE_EVALUATOR_H
#define GAMUT_CORE_EVALUATOR_H

#include "core/evaluate.h"

/* How deep evaluation may nest, well within the smallest usual stack. */
enum { DEEPEST_EVALUATION = 12000 };

typedef struct Evaluator {
    Terms *terms;
    Budget *budget;
    unsigned depth;
    Map *stuck_calls; /* set if values may have holes */
    Term *question; /* after a term has got no value: what about a hole it waits for, if anything */
} Evaluator;

/* The values of variables, and of the terms over them that have been worked out. */
typedef struct Frame {
    Evaluator *evaluator;
    const Map *given;
    Map known;
    bool has_gaps; /* some term has got no value */

    /* Inside a binder. What uses no index is worked out once, in the outermost frame. */
    struct Frame *outer;
    uintptr_t number;
    Term *index;
} Frame;

/* A frame in which the parameters of `function` have these values. End it with frame_close. */
Frame frame_open(Evaluator *evaluator, const Function *function, TermList arguments);
void frame_close(Frame *frame);

/* A closed term with no operator left but those that build data and sequences, or NULL. */
Term *frame_evaluate(Frame *frame, Term *term);

/* Evaluates each of `list` into `values`. */
bool frame_evaluate_all(Frame *frame, TermList list, Term **values);

#endif
