/* The types of the core language: Booleans, integers, algebraic data and sequences.
 *
 * Every value is finite, immutable and compared by content. Types are compared by address, except
 * that integer types mix freely: an integer type only states the range that a variable, field,
 * element or function result of that type lies in.
 */
#ifndef GAMUT_CORE_TYPE_H
#define GAMUT_CORE_TYPE_H

#include "base/vector.h"
#include "base/wide.h"

typedef struct Terms Terms;
typedef struct Type Type;
typedef struct Constructor Constructor;

typedef enum TypeKind { TYPE_BOOL, TYPE_INTEGER, TYPE_DATA, TYPE_SEQUENCE } TypeKind;

typedef struct Field {
    const char *name;
    Type *type;
    Constructor *constructor;
    size_t index;
    void *origin; /* the front end's own record */
} Field;

struct Constructor {
    const char *name;
    Type *type;
    size_t index;
    VECTOR(Field *) fields;
    bool is_node; /* counts in the size of a value; every cycle of types passes through one */
    void *origin;
};

struct Type {
    TypeKind kind;
    unsigned id;
    const char *name;                   /* as the source language spells it */
    Wide min, max;                      /* TYPE_INTEGER; infinite for mathematical integers */
    VECTOR(Constructor *) constructors; /* TYPE_DATA; complete before a term of the type is made */
    Type *element;                      /* TYPE_SEQUENCE */
    Type *sequence;                     /* the sequences of this type, once asked for */
    void *origin;
};
typedef VECTOR(Type *) Types;

/* No sequence is longer than this, and no value has more nodes. */
#define MAX_SEQUENCE_LENGTH (wide_power(63) - 1)
#define MAX_NODES (wide_power(31) - 1)

Type *type_bool(Terms *terms);
Type *type_unbounded(Terms *terms);
Type *type_integer(Terms *terms, const char *name, Wide min, Wide max);
Type *type_sequence(Terms *terms, Type *element);

/* A data type must have a finite value. A record is a data type with one constructor. */
Type *type_data(Terms *terms, const char *name);
Constructor *type_add_constructor(Terms *terms, Type *type, const char *name, bool is_node);
Field *type_add_field(Terms *terms, Constructor *constructor, const char *name, Type *type);

bool type_is_record(const Type *type);

/* Whether terms of the two types can be compared. */
bool type_matches(const Type *a, const Type *b);

/* Whether a value of `type` can have a strict part of the type `part`. */
bool type_contains(const Type *type, const Type *part);
bool type_is_recursive(const Type *type);

/* Whether `type` is a sequence or has one as a part. */
bool type_has_sequence(const Type *type);

#endif
