/* The contents of C objects, as terms over a function's parameters and draws.
 *
 * - Values are immutable. Those of all paths are merged, so each part depends on conditions.
 * - A scalar or a pointer may be unset, and then it is undefined behaviour to read it. It may be
 *   unknown: it can be copied and computed with, but it is a hazard to depend on it.
 * - An integer that is 0 or 1 may be held as a Boolean term.
 */
#ifndef GAMUT_C_LOWER_VALUE_H
#define GAMUT_C_LOWER_VALUE_H

#include "c/lower/shapes/shape.h"

typedef struct Machine Machine;
typedef struct Object Object;
typedef struct Value Value;
typedef struct Array Array;
typedef struct Segment Segment;
typedef struct Real Real;
typedef VECTOR(const Value *) Values;

/* The last step on the way from an object to one of its parts. */
typedef struct Selector {
    const struct Selector *outer;
    Member *member; /* or else */
    Term *index;
} Selector;

typedef enum TargetKind {
    TARGET_NULL,
    TARGET_OBJECT,
    TARGET_BYTE, /* `byte` bytes from the start of a part that is no character */
    TARGET_FUNCTION,
    TARGET_OPAQUE,  /* a random source, or something else that is only passed on */
    TARGET_NUMBER,  /* an integer that travels as a pointer */
    TARGET_SEGMENT, /* a list that a loop has built, and whose end may still change */
    TARGET_STRAY,   /* a link back of which it is known only that it is not `unlike` */
} TargetKind;

/* A whole thawed object stands also for the null pointer, if that is what its term is. */
typedef struct Target {
    TargetKind kind;
    Term *guard;
    Object *object;
    const Selector *selector; /* NULL for the whole object */
    Wide byte;
    Routine *routine;
    Term *number;
    const Segment *segment;
    const struct Target *unlike;
    const Value *environment; /* TARGET_OPAQUE: what theft_hook_get_env gives for it, if known */
    CType **referent;         /* TARGET_OPAQUE: where to note the type that a `void *` is cast to */
    bool *is_looked_at;       /* TARGET_OPAQUE: where to note that code wants its contents */
    bool is_device; /* TARGET_OPAQUE: it is a stream from /dev/urandom, or a function that `random`
                       names */
    bool may_be_null; /* TARGET_OPAQUE: it is no random source, which is taken to be there */
} Target;
typedef VECTOR(Target) Targets;

typedef enum ValueKind { VALUE_SCALAR, VALUE_POINTER, VALUE_RECORD, VALUE_ARRAY } ValueKind;

struct Value {
    ValueKind kind;
    CType *type;
    Term *is_set, *is_known;
    const Remark *doubt; /* why it may be unknown, as a noun phrase */
    bool has_true_sign;  /* even where it is unknown, `term` compares with 0 as the scalar does */
    Term *term;          /* of a scalar; for a union, the index of the member last written or -1 */
    Targets targets;     /* where a known pointer is set, exactly one of their guards holds */
    const Value **members;
    const Array *array;
    const Value **bytes; /* of an integer that was written byte by byte, or NULL */
    const Value *whole;  /* the number that a byte was taken from, or NULL */
    const Real *real;    /* what more is known of a floating-point value, or NULL */
    Term *wide;          /* what a 128-bit integer is, which is otherwise unknown; or NULL */
    Term *thawed_from;   /* the term that a record was made from, if any */
    Term *thawed_if;     /* if given, such a record is wholly unset unless this holds */
};

typedef enum ArrayForm {
    ARRAY_FILL,  /* each element is `value` */
    ARRAY_ITEMS, /* `items` */
    ARRAY_TERM,  /* `sequence`, in `shape`; `written` says which are set, or is NULL if all are */
    ARRAY_IF,    /* `base` if `guard` holds, and else `other` */
    ARRAY_STORE, /* `base`, with `value` at `index` if `guard` holds */
    ARRAY_COPY,  /* `base`, with `count` elements of `other` from `from` on at `index`, likewise */
} ArrayForm;

struct Array {
    ArrayForm form;
    CType *element;
    Term *length;
    size_t edits; /* the stores and copies on top of the first array of another form */
    const Array *base, *other;
    Term *guard, *index, *count, *from;
    const Value *value;
    const Value **items;
    Term *sequence, *written;
    Shape *shape;
    bool is_string;  /* ARRAY_TERM: the last element is the only 0 */
    bool is_partial; /* the object may have more elements than those that count */
};

/* value.c */
const Value *value_scalar(Machine *machine, CType *type, Term *term);

/* A scalar of which no more is known than that it has the sign of `sign`. */
const Value *value_signed_like(Machine *machine, CType *type, Term *sign, const Remark *doubt);
const Value *value_unset(Machine *machine, CType *type);
const Value *value_zero(Machine *machine, CType *type);
const Value *value_unknown(Machine *machine, CType *type, const Remark *doubt);
const Value *value_pointer(Machine *machine, CType *type, Target target); /* its guard is ignored */
const Value *value_array(Machine *machine, CType *type, const Array *array);
Value *value_record(Machine *machine, CType *type); /* the caller fills in the members */
Value *value_copy(Machine *machine, const Value *value);
const Value *value_with_member(Machine *machine, const Value *record, const Member *member,
                               const Value *part);
const Value *value_if(Machine *machine, Term *condition, const Value *then, const Value *otherwise);

/* The target that differs from `wanted` in no more than its guard and its indices, or NULL. */
const Target *find_alike(Targets targets, const Target *wanted);

/* A scalar term as an integer or as a Boolean. */
Term *as_integer(Terms *terms, Term *term);
Term *as_boolean(Terms *terms, Term *term);

/* A doubt at the machine's current place. */
PRINTF_LIKE(2) const Remark *doubt_new(Machine *machine, const char *format, ...);

/* A copy of at most this many elements is a store of each. */
enum { LONGEST_WORD = 8 };

/* array.c. No index is checked here. */
const Array *array_fill(Machine *machine, CType *element, Term *length, const Value *value);
const Array *array_items(Machine *machine, CType *element, Values items);
const Array *array_of_one(Machine *machine, CType *element, const Value *item);
Array *array_term(Machine *machine, Shape *element, Term *length, Term *sequence, Term *written);
const Value *array_get(Machine *machine, const Array *array, Term *index);
const Array *array_set(Machine *machine, const Array *array, Term *index, const Value *value);
const Array *array_copy(Machine *machine, const Array *into, Term *index, const Array *source,
                        Term *from, Term *count);
/* The one index at which a store has made `after` differ from `before`, or NULL. */
Term *array_sole_change(Machine *machine, const Array *before, const Array *after);
const Array *array_if(Machine *machine, Term *condition, const Array *then, const Array *otherwise);

#endif
