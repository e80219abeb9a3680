/* Freezing writes a value and all that it points to as one term. Thawing goes the other way.
 *
 * A term knows nothing of addresses. So whoever goes on with both the term and the objects that it
 * was made from marks those as shared, or as lost if the copy may be written to.
 */
#ifndef GAMUT_C_LOWER_FREEZE_H
#define GAMUT_C_LOWER_FREEZE_H

#include "c/lower/machine/links.h"
#include "c/lower/machine/source.h"

typedef struct Frozen {
    Term *term;
    Term *is_set;   /* every part is set, alive and in bounds */
    Term *is_known; /* every part is known and has a place in the shape */
    Term *written;  /* of freeze_array: which elements are set, or NULL if all are */
} Frozen;

typedef struct Visit {
    Object *object;
    Term *guard;
    bool is_whole; /* with all the thawed objects below it */
} Visit;

/* What some freezing has met. It starts as `{.machine = machine}`. */
typedef struct Freezer {
    Machine *machine;
    VECTOR(Visit) visits;
    bool met_twice;      /* some object */
    bool is_aliased;     /* that, or some object was shared already */
    bool met_static;     /* one that may change */
    bool is_final;       /* the run ends, so what an out-parameter lacks is unset */
    bool drops_misfits;  /* see frozen_must_fit */
    const Value *self;   /* the struct that has the current part */
    bool saw_change;     /* some thawed object is no longer what its term says */
    const Remark *doubt; /* why something is not known */
    Term *guard;         /* under which the current part is there; NULL for always */
    const Value *anchor; /* of the pointer that is frozen next: see machine/links.h */
    const Target *node;  /* the place of the struct that is frozen next, if it has a link */
    Targets open;        /* the pointers on the way to it */
} Freezer;

Frozen freeze(Freezer *freezer, const Value *value, Shape *shape);

/* The same for a pointer to a node whose link back should be `anchor`. */
Frozen freeze_anchored(Freezer *freezer, const Value *pointer, Shape *shape, const Value *anchor);

/* A whole array, of which some elements may be unset. `element` is their shape. */
Frozen freeze_array(Freezer *freezer, const Array *array, Shape *element);

/* The term for a value that the run goes on with, so that an unset part is a hazard too. */
Term *frozen_in_full(Freezer *freezer, Frozen frozen);

bool freezer_has_visited(const Freezer *freezer, const Object *object);
void freezer_share(Freezer *freezer);
void freezer_lose(Freezer *freezer);

/* Shares the objects if the callee is known to keep them. Otherwise a write to them relies on that.
 */
void freezer_lend(Freezer *freezer, bool is_kept);

/* For the files that freeze: the part that is there only if `guard` holds. */
Frozen freeze_under(Freezer *freezer, Term *guard, const Value *value, Shape *shape);
Frozen frozen_whole(Freezer *freezer, Term *term);
Frozen frozen_unknown(Freezer *freezer, Shape *shape, const Remark *doubt);
Frozen frozen_if(Freezer *freezer, Term *condition, Frozen then, Frozen otherwise);
void doubt_unless(Freezer *freezer, Frozen *frozen, Term *is_known, const Remark *doubt);
Term *freezer_guard(const Freezer *freezer);
void frozen_include(Freezer *freezer, Frozen *whole, Frozen part);

/* A pointer that leads past its array, or to fewer elements than its extent, has no term. No
 * `covers` names such a value, so it can count as unset where nothing else is asked. */
void frozen_must_fit(Freezer *freezer, Frozen *frozen, Term *fits);

/* Whether an extent that needs the spec's scope cuts something in `type` short now, so that a term
 * from earlier does not stand for it. */
bool freezer_trims(const Freezer *freezer, const CType *type);

/* Notes that the object is part of the value, and gives what its state says about the part. */
Frozen freezer_visit(Freezer *freezer, Object *object, bool is_whole);
Frozen freeze_record(Freezer *freezer, const Value *value, Shape *shape);

/* pack.c: the elements from `offset` on that the shape's extent counts, or else all of them. */
Frozen freeze_elements(Freezer *freezer, const Array *array, Term *offset, Shape *shape);

/* The type of `written` for an array of `element`. */
Type *written_type(Terms *terms, const Shape *element);

/* A sequence that says of each of `length` elements that it is set. */
Term *all_written(Machine *machine, const Shape *element, Term *length);

/* validity.c: what C asks of a value of the shape beyond its type. */
Term *shape_validity(Machine *machine, Shape *shape, Term *term);

/* The number that an extent gives for the struct `self`, if any, and when it is defined. */
Frozen extent_count(Machine *machine, const Extent *extent, const Value *self);

#endif
