/* C's types without typedefs and qualifiers. Equal types have equal addresses.
 *
 * A bit-field has an integer type of its own, whose range is that of its width.
 */
#ifndef GAMUT_C_LOWER_CTYPES_H
#define GAMUT_C_LOWER_CTYPES_H

#include "base/map.h"
#include "base/text.h"
#include "base/wide.h"

typedef struct CType CType;
typedef struct Origin Origin;

typedef enum CTypeKind {
    CTYPE_VOID,
    CTYPE_BOOL,
    CTYPE_INTEGER, /* also an enum */
    CTYPE_POINTER,
    CTYPE_ARRAY,
    CTYPE_STRUCT,
    CTYPE_UNION,
    CTYPE_FUNCTION,
    CTYPE_OTHER, /* floating point, vectors, atomics, and integers and structs that are too large */
} CTypeKind;

typedef struct Member {
    const char *name;      /* empty for an anonymous struct or union */
    const char *type_name; /* as declared */
    CType *type, *owner;
    size_t index;
    Wide offset;        /* in bytes */
    unsigned first_bit; /* of a bit-field, in the byte at that offset */
    unsigned bit_width; /* 0 unless it is a bit-field */
    const Origin *origin;
    bool is_source; /* it is, or points to, the state of a random source */
    bool is_link;   /* it points back to the struct that points to this one: machine/links.h */
} Member;
typedef VECTOR(Member *) Members;

typedef struct Enumerator {
    const char *name;
    Wide value;
} Enumerator;

enum { UNKNOWN_LENGTH = -1, MAX_STRUCT_PARTS = 16384 };

struct CType {
    CTypeKind kind;
    const char *name;
    Wide size;              /* in bytes; 0 if the type is incomplete or its size varies */
    Wide min, max;          /* of an integer, or of the keys of a `float` or `double` */
    unsigned fraction_bits; /* of those two, and 0 for any other type */
    bool is_character;      /* char, signed char or unsigned char */
    bool is_source;         /* the state of a random source, which is no part of any value */
    bool is_stream;         /* it is taken for one only because it is `FILE` */
    bool is_opaque;         /* it is taken for one only because it is incomplete */
    VECTOR(Enumerator) enumerators;
    const Origin *origin; /* of an enum */
    CType *target;        /* of a pointer; the element of an array */
    Wide length;          /* of an array */
    Members members;
    size_t parts;           /* itself and its members at any depth, with one element for an array */
    CType *pointer;         /* to this type, once asked for */
    VECTOR(CType *) arrays; /* of this type, so far */
};

/* The types of a program, on its target. Structs, unions and enums of different translation units
 * are one type if they have the same name and layout. */
typedef struct CTypes {
    Arena *arena;
    Map declarations, builtins;
    VECTOR(struct Tagged) tagged;
    CType *int_type;
    Wide pointer_size;
    bool is_big_endian, is_linux;
    bool has_wide_bit_field; /* one that is wider than `int` */
} CTypes;

/* An integer type that differs from all others. */
CType *ctype_integer(Arena *arena, const char *name, Wide size, bool is_signed);

/* A value of a CTYPE_OTHER, as a noun phrase. */
const char *ctype_obstacle(Arena *arena, const CType *type);

CType *ctype_pointer(CTypes *types, CType *target);
CType *ctype_array(CTypes *types, CType *element, Wide length);

/* The pointer that an array or a function stands for in an expression; any other type itself. */
CType *ctype_decayed(CTypes *types, CType *type);

/* The type that arithmetic on an integer of `type` is done in. */
CType *ctype_promoted(CTypes *types, CType *type);

bool ctype_is_integer(const CType *type); /* also _Bool */
bool ctype_is_float(const CType *type);   /* `float` or `double` */
bool ctype_is_record(const CType *type);
bool ctype_is_aggregate(const CType *type);

/* The last member of a struct if it is a flexible array, or else NULL. */
Member *ctype_flexible_member(const CType *type);

/* Whether it has a fixed size, and no parts but numbers. */
bool ctype_is_plain(const CType *type);

/* In a union of plain types, the first member that is all of it and has only integers, with no
 * padding between them. Its values are those of the union's bytes. NULL if there is none. */
Member *ctype_filling_member(const CType *type);

/* Whether an object of `type` can have or lead to one of the type `part`, itself included. */
bool ctype_reaches(Arena *arena, const CType *type, const CType *part);

/* Whether an object of `type` can have or lead to a pointer to a function. */
bool ctype_may_hold_function(Arena *arena, const CType *type);

bool ctype_is_recursive(Arena *arena, const CType *record);

#endif
