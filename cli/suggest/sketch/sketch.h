/* A sketch of what a generator makes, by abstract interpretation of its syntax tree.
 *
 * It is a guess that costs about as much as a parse, and no verdict rests on it: it only says what
 * to write in a draft and what to ask the checker. Each object is one cell, and so are all the
 * elements of an array. Objects that one pointer may point to become one (Steensgaard).
 */
#ifndef GAMUT_SUGGEST_SKETCH_SKETCH_H
#define GAMUT_SUGGEST_SKETCH_SKETCH_H

#include "suggest/sketch/spread.h"
#include "suggest/survey.h"

typedef struct Cell Cell;
typedef VECTOR(Cell *) Cells;

struct Cell {
    Cell *merged_into;
    const char *name; /* of a field */

    Spread number;
    Cells fields;
    Cell *target; /* of a pointer, or the elements of an array */
    bool may_be_null;
    bool is_at_random; /* `items + rand() % count` */
    Cursors functions;

    /* As the target of a pointer. */
    Cells entries;    /* of a table, one by one */
    Strings literals; /* the string literals that it may be, as they are written */
    bool is_indexed, has_several_extents, is_terminated;
    Spread extent; /* the bound of the loop that fills it */
    Spread length; /* the index of its NUL */
    bool is_read, is_read_first;
    bool is_punned;   /* a wider number, which is written byte by byte */
    bool is_permuted; /* a draw decides which of the elements get a value */
    bool is_state;    /* a source draws from it */
    bool is_vague;    /* code that was not followed has put draws in it */

    bool is_local;  /* a variable, which a store outside any branch overwrites */
    unsigned depth; /* of branches and loops, at its declaration */
    unsigned loops;
};

typedef enum DeadEndKind { DEAD_CASE, DEAD_ENTRY, DEAD_SWAP } DeadEndKind;

/* What a draw cannot choose: a `case`, a table's entry, or to swap an element with itself. */
typedef struct DeadEnd {
    DeadEndKind kind;
    CXCursor site, choice; /* the label or subscript, and the expression that chooses */
    Wide value;
    bool is_dead;
} DeadEnd;

typedef struct NamedConstant {
    const char *name;
    Wide value;
} NamedConstant;

typedef struct Sketch {
    CXCursor function;
    Cells parameters;
    Cell *result;
    VECTOR(Affine) needs;            /* none may be negative: a divisor less 1, a range's width */
    Strings divisors;                /* the parameters in those of `%` */
    VECTOR(NamedConstant) constants; /* that the code names, and a spec above it can */
    VECTOR(DeadEnd) dead_ends;
    bool exercises_code; /* it calls a function of the project that does not draw */

} Sketch;

/* The surveys of a file and of the companions that its sketches have turned to. */
typedef VECTOR(FileSurvey *) FileSurveys;

Sketch sketch_function(Arena *arena, FileSurveys *surveys, CXCursor function);

bool has_dead_end(const Sketch *sketch);

/* The definition of a function in the file or a companion, or NULL. */
const Definition *surveys_find(Arena *arena, FileSurveys *surveys, CXCursor function);

Cell *cell_find(Cell *cell);
Cell *cell_field(Arena *arena, Cell *cell, const char *name);
Cell *cell_target(Arena *arena, Cell *cell);

/* The most that chance has to do with anything that the cell holds or leads to. */
Chance cell_chance(Arena *arena, Cell *cell);

#endif
