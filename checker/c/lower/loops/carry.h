/* How each part of an object is carried from one pass of a loop to the next. */
#ifndef GAMUT_C_LOWER_CARRY_H
#define GAMUT_C_LOWER_CARRY_H

#include "c/lower/loops/loop.h"

typedef enum SlotKind {
    SLOT_FIXED, /* no pass has changed it */
    SLOT_SCALAR,
    SLOT_RECORD,
    SLOT_SINGLE,  /* an array of one, as a struct from malloc is */
    SLOT_ELEMENT, /* an array of structs of which passes change only the one at `index` */
    SLOT_ARRAY,   /* as a sequence and its mask */
    SLOT_CHOICE,  /* a pointer into one of a few objects that are older than the loop */
    SLOT_TREE,    /* a pointer, by content */
    SLOT_BLOCK,   /* the only pointer to an array that passes allocate anew */
    SLOT_UNKNOWN, /* none of these can say what it is */
} SlotKind;

/* One of the places that a SLOT_CHOICE may point to. */
typedef struct Candidate {
    Target target;
    Thread is_chosen;
    Thread *indices; /* innermost first */
} Candidate;

/* Passes write the elements in order, from index `scale * counter + offset` on. */
typedef struct Prefix {
    Thread *counter; /* NULL if they do not */
    Wide scale, offset;
    Wide direction; /* 1 or -1 */
} Prefix;

typedef struct Slot {
    SlotKind kind;
    const char *name;
    const Value *entry;   /* before the first pass */
    const Value *current; /* at the head of any pass */
    const Value *after;   /* of a SLOT_TREE, at the end of this pass */
    Thread is_set, is_known, term, written, length, is_null;
    const Remark *doubt;
    struct Slot *members;
    Term *index;
    VECTOR(Candidate *) candidates;
    Shape *shape;
    Prefix prefix;
    bool has_no_prefix;
    Term *head_mask;  /* at the head of this pass; NULL if every element is set */
    Object *owner;    /* of what a SLOT_TREE or a SLOT_BLOCK points to in this pass */
    size_t anchor;    /* of a SLOT_TREE with links: 0 for NULL, or 1 + the index of another among
                         the roll's trees; past those it is unknown */
    bool is_full;     /* every element is set before the first pass */
    bool is_moved;    /* passes write to that, so no other pointer may lead to it */
    bool is_shared;   /* other pointers may */
    bool is_borrowed; /* it starts from objects that the code keeps using */
} Slot;

/* thread.c. Sets the first value, and gives the term that stands for the thread in a pass. */
Term *thread_begin(Roll *roll, Thread *thread, const char *name, Term *initial);
Term *thread_current(const Thread *thread);

/* What is known of the threads in every pass. */
Term *thread_facts(const Roll *roll);

/* Sets the next value. An integer's range is widened as needed, up to [min, max]. */
void thread_absorb(Roll *roll, Thread *thread, Term *next);
void thread_absorb_integer(Roll *roll, Thread *thread, Term *next, Wide min, Wide max);

/* carry.c */
void slot_become(Roll *roll, Slot *slot, SlotKind kind);
void leaf_begin(Roll *roll, Slot *slot, Term *is_set, Term *is_known);
void leaf_absorb(Roll *roll, Slot *slot, Term *is_set, Term *is_known, const Remark *doubt);
const Value *leaf_current(Roll *roll, const Slot *slot, const Value *value);
/* carry_array.c */
void elements_begin(Roll *roll, Slot *slot, const Array *array);
Array *elements_current(Roll *roll, Slot *slot, Term *length);
void elements_absorb(Roll *roll, Slot *slot, const Array *array);

/* prefix.c */
Term *prefix_mask(Roll *roll, const Slot *slot);
void prefix_review(Roll *roll, Slot *slot);

/* carry_pointer.c */
void pointer_begin(Roll *roll, Slot *slot);
const Value *pointer_current(Roll *roll, Slot *slot);
void pointer_absorb(Roll *roll, Slot *slot, const Value *after);

/* These go on from pointer_begin, pointer_current and pointer_absorb once every slot has had its
 * turn, since one tree may be the anchor of another. */
void trees_begin(Roll *roll);
void trees_anchor(Roll *roll);
void trees_absorb(Roll *roll);

/* A pass that writes to what a pointer has borrowed must own it, even if no run goes round. */
void tree_review(Roll *roll, Slot *slot);

/* carry_block.c */
bool is_block(const Roll *roll, const Value *pointer);
void block_begin(Roll *roll, Slot *slot);
const Value *block_current(Roll *roll, Slot *slot);
void block_absorb(Roll *roll, Slot *slot, const Value *after);

#endif
