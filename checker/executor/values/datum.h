/* A value as a tree, apart from any memory. It outlives the run that it was taken from.
 *
 *     &(struct node){.key = 3, .next = NULL}        BOX(RECORD(SCALAR 3, NULL))
 */
#ifndef GAMUT_EXECUTOR_DATUM_H
#define GAMUT_EXECUTOR_DATUM_H

#include "executor/subject.h"

typedef struct Datum Datum;

/* For a subject, a datum for each slot, or NULL for a slot that has none. */
typedef VECTOR(Datum *) Data;

typedef enum DatumKind {
    DATUM_SCALAR,
    DATUM_RECORD, /* a part for each member; NULL where that does not count */
    DATUM_LIST,   /* the elements that count, in place or behind a pointer; a string has its NUL */
    DATUM_NULL,
    DATUM_BOX,  /* a pointer to its one part */
    DATUM_BACK, /* a pointer to the box number `bits`, in preorder of the arguments or the value */
    DATUM_OPEN, /* a pointer that is not null, to something that is no part of the value */
} DatumKind;

struct Datum {
    DatumKind kind;
    const DataType *type;
    unsigned width;    /* of a scalar */
    UnsignedWide bits; /* unless it has `expr` */
    struct Expr *expr;
    Data parts;
};

Datum *datum_new(Arena *arena, DatumKind kind, const DataType *type);

/* The number of boxes and elements. */
size_t data_size(Data data);

/* Equal for equal data with no `expr`. */
uint64_t data_hash(Data data);

/* The scalars, in preorder. */
void datum_scalars(Arena *arena, Datum *datum, Data *scalars);

/* A scalar with no `expr` as an integer of its type. */
Wide datum_integer(const Datum *scalar);

/* The C expression for a datum with no `expr`, or with `as_object` for what it points to. */
const char *datum_literal(Arena *arena, const Datum *datum, bool as_object);

#endif
