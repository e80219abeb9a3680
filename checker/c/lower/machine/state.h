/* The state of the machine: a condition on the runs, and the memory that they have.
 *
 * Paths and stores are immutable, so a state can be kept and gone back to.
 */
#ifndef GAMUT_C_LOWER_STATE_H
#define GAMUT_C_LOWER_STATE_H

#include "c/lower/machine/value.h"

/* The conditions under which a run gets here, latest first. NULL is no condition. */
typedef struct Path {
    const struct Path *before;
    Term *condition;
    Term *guard; /* this one and all before it */
    Term *facts; /* what is true here without being a condition, such as the ranges of draws */
    size_t length;
} Path;

typedef struct Store Store;

typedef struct State {
    const Path *path;
    const Store *store;
} State;

typedef enum Storage {
    STORAGE_LOCAL,
    STORAGE_HEAP,
    STORAGE_CONSTANT, /* a string literal, or a static that nothing changes */
    STORAGE_STATIC,   /* a static that may change */
    STORAGE_CALLER,   /* what an out-parameter points to */
    STORAGE_THAWED,   /* the referent of a pointer that came as a term */
} Storage;

/* What is true of an object on every path. */
struct Object {
    size_t id; /* in order of creation */
    Storage storage;
    CType *type;               /* NULL for fresh memory that has not been given one yet */
    Term *bytes;               /* the size of such memory */
    bool is_zeroed;            /* likewise */
    Term *birth;               /* the guard under which such memory was made, and */
    size_t epoch;              /* the machine's at that time */
    const Value *initial;      /* see object_initial */
    const Remark *unset_doubt; /* if given, what is unset in the object is unknown instead */
    bool is_addressed;         /* a local that a pointer may outlive */
    bool outlasts_branches;    /* it exists also in states that have no cell for it */
    bool was_lent;             /* a call that is not run in line has seen it */
    bool is_never_freed;       /* by `free`: it comes from gamut_alloc or alloca */
    Object *trailer; /* the rest of an allocation that starts with one struct, and its child */
    bool has_many;   /* more than the first element was used, so it can have no trailer */
    Variable *variable;
    Member *only_member; /* in a stand-in for the end of a list, the one that may be written */

    /* STORAGE_THAWED */
    Shape *shape; /* of the pointer */
    Term *term;
    Object *parent;
    VECTOR(Object *) children;
    bool is_shared;      /* other pointers than those known here may lead to it or below it */
    Member *via;         /* the member that the pointer came from, if any */
    const Value *anchor; /* what its link back should be; NULL for the null pointer */
    bool is_parameter;   /* it is the parent of all that a parameter leads to */
    bool is_argument;    /* an argument of the generator points to it */
    bool was_needed;     /* the code has written to it, or taken a source from a member of it */
    bool was_tested;     /* the code has compared the pointer to it with NULL */
    bool was_written;    /* a write to it or below it was tried */
    bool was_indexed, was_source; /* it was taken for an array, or for a random source */
};
typedef VECTOR(Object *) Objects;

/* What is true of an object in one state. A thawed object is also lost or shared with its parent.
 */
typedef struct Cell {
    Object *object;
    const Value *value; /* NULL while it is the initial one */
    Term *is_freed;     /* then any access is undefined */
    Term *is_lost;      /* then any access is a hazard: a term has taken its place */
    Term *is_shared;    /* then a write is a hazard: a term holds a copy of it */
} Cell;
typedef VECTOR(Cell) Cells;

#endif
