/* C's types without typedefs and qualifiers. Equal types have equal addresses.
 *
 * A bit-field has an integer type of its own, whose range is that of its width.
 */
#ifndef GAMUT_C_LOWER_CTYPES_H
#define GAMUT_C_LOWER_CTYPES_H

#include <clang-c/Index.h>

#include "base/map.h"
#include "base/text.h"
#include "base/wide.h"

typedef struct CType CType;

typedef enum CTypeKind {
    CTYPE_VOID,
    CTYPE_BOOL,
    CTYPE_INTEGER, /* also an enum */
    CTYPE_POINTER,
    CTYPE_ARRAY,
    CTYPE_STRUCT,
    CTYPE_UNION,
    CTYPE_FUNCTION,
    CTYPE_OTHER, /* floating point, vectors, atomics and integers of more than 64 bits */
} CTypeKind;

typedef struct Member {
    const char *name;      /* empty for an anonymous struct or union */
    const char *type_name; /* as declared */
    CType *type, *owner;
    size_t index;
    Wide offset; /* in bytes */
    CXCursor cursor;
    bool is_source; /* it is, or points to, the state of a random source */
} Member;
typedef VECTOR(Member *) Members;

typedef struct Enumerator {
    const char *name;
    Wide value;
} Enumerator;

enum { UNKNOWN_LENGTH = -1 };

struct CType {
    CTypeKind kind;
    const char *name;
    Wide size; /* in bytes; 0 if the type is incomplete or its size varies */
    Wide min, max;
    bool is_character; /* char, signed char or unsigned char */
    bool is_source;    /* the state of a random source, which is no part of any value */
    VECTOR(Enumerator) enumerators;
    CType *target; /* of a pointer; the element of an array */
    Wide length;   /* of an array */
    Members members;
    CType *pointer;         /* to this type, once asked for */
    VECTOR(CType *) arrays; /* of this type, so far */
};

/* The types of one translation unit. It starts as `{.arena = arena}`. */
typedef struct CTypes {
    Arena *arena;
    Map declarations, builtins;
} CTypes;

CType *ctype_of(CTypes *types, CXType type);
CType *ctype_pointer(CTypes *types, CType *target);
CType *ctype_array(CTypes *types, CType *element, Wide length);

/* The pointer that an array or a function stands for in an expression; any other type itself. */
CType *ctype_decayed(CTypes *types, CType *type);

/* The type that arithmetic on an integer of `type` is done in. */
CType *ctype_promoted(CTypes *types, CType *type);

bool ctype_is_integer(const CType *type); /* also _Bool */
bool ctype_is_record(const CType *type);
bool ctype_is_aggregate(const CType *type);

/* The last member of a struct if it is a flexible array, or else NULL. */
Member *ctype_flexible_member(const CType *type);

/* Whether an object of `type` can have or lead to one of the type `part`, itself included. */
bool ctype_reaches(Arena *arena, const CType *type, const CType *part);

/* The members that lead from `record` to `field` through anonymous ones; empty if none do. */
Members ctype_find_member(Arena *arena, const CType *record, CXCursor field);

/* A slot for each declaration, which holds NULL at first. */
void **declaration_slot(Map *table, CXCursor declaration);

/* A copy of `string`, which is disposed of. */
const char *take_string(Arena *arena, CXString string);

#endif
