/* What the files of the sketch share. An expression evaluates to a cell: its own if it is a place.
 */
#ifndef GAMUT_SUGGEST_SKETCH_WALK_H
#define GAMUT_SUGGEST_SKETCH_WALK_H

#include "suggest/sketch/sketch.h"

typedef struct Frame {
    CXCursor function;
    Map variables;
    Cell *result;
    bool has_chosen; /* a draw has decided whether to return early */
    unsigned level;
    struct Frame *caller;
    bool has_inline_source; /* so its wide products and xors are draws */
} Frame;

typedef struct Nest {
    Cell *counter;
    Spread passes;
    bool is_repeat;   /* what still changes in this pass over the body may be anything */
    bool may_be_left; /* by a `break`, or a second condition */
    Cell *stored_at_counter, *stored_below_counter; /* the elements of arrays */
    CXCursor draw_below;
    struct Nest *outer;
} Nest;

typedef struct Walk {
    Arena *arena;
    FileSurveys *surveys;
    Sketch *sketch;
    Map globals;
    Frame *frame;
    Nest *loop;
    unsigned depth, loops; /* how many branches and loops are around, and how many loops */
    unsigned choices;      /* how many of the branches a draw has chosen */
    bool is_in_switch;     /* which is then nearer than any loop */
    long steps_left;
} Walk;

/* cells.c */
Cell *cell_of(Walk *walk, Spread number);
Cell *cell_unknown(Walk *walk, CXType type, Chance chance);
Spread cell_number(Walk *walk, Cell *cell, CXType type);
Cell *cell_variable(Walk *walk, CXCursor declaration);

/* Adds what `from` may be to what `to` may be. */
void cell_join(Walk *walk, Cell *to, Cell *from);

/* Likewise for an assignment, which may overwrite a variable. */
void cell_store(Walk *walk, Cell *to, Cell *from);

/* Notes that elements up to `extent` are written. */
void cell_extend(Walk *walk, Cell *elements, Spread extent);

/* expressions.c */
Cell *walk_expression(Walk *walk, CXCursor expression);
Spread walk_number(Walk *walk, CXCursor expression);
Cell *walk_initializer(Walk *walk, CXCursor declaration);
void note_need(Walk *walk, Affine not_negative);
void note_dead_end(Walk *walk, DeadEnd end);

/* calls.c */
Cell *walk_call(Walk *walk, CXCursor cursor);
void walk_callee_body(Walk *walk, Frame *frame, Cells arguments);

/* statements.c: false if the end of the statement is not reached. */
bool walk_statement(Walk *walk, CXCursor statement);

#endif
