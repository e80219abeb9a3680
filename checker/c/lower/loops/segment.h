/* A segment is a list that a loop grows at its end. It is held as the cells so far, and a stand-in
 * for the last one, whose link is what follows them. */
#ifndef GAMUT_C_LOWER_SEGMENT_H
#define GAMUT_C_LOWER_SEGMENT_H

#include "c/lower/loops/loop.h"

struct Segment {
    Object *cells, *count, *last;
    Member *link;
    const Value *list;    /* a TARGET_SEGMENT for it */
    Targets tips;         /* where the pointers to the last cell, or to its link, are kept */
    const Value *resting; /* what they hold between passes */
    Target origin;        /* the head, or else what the tips point to while there is no cell */
    const Target *head;   /* if given, it and the tips are null while there is no cell */
};

/* append.c. Sets up the loop's segments in the state at its entry. */
void find_segments(Roll *roll);

/* segment.c. A pass sees a head as null or not, and may hang the first cell from it. */
void open_heads(Roll *roll);
void close_heads(Roll *roll);

/* Makes each cell that a pass has added part of its segment. */
void extend_segments(Roll *roll);

/* The object's value, less what only a segment's tips lead to if those are dead. */
const Value *value_after_loop(const Roll *roll, const Label *exit, Object *object);

Shape *list_shape(Machine *machine, CType *cell);

/* A cell with the link `rest`, and the scalars of `cell` if that is given. */
const Value *stand_in(Machine *machine, const Value *cell, const Member *link, const Value *rest);

#endif
