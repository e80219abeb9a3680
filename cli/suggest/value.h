/* What a generator's value consists of, in the words of a spec. */
#ifndef GAMUT_SUGGEST_VALUE_H
#define GAMUT_SUGGEST_VALUE_H

#include "suggest/sketch/sketch.h"

/* What lies between a spec and a part: an index below an extent, or a pointer that is not NULL. */
typedef struct Scope {
    const char *index, *extent;
    const char *pointer;
    const struct Scope *outer;
} Scope;

/* A number in the value, such as `result.items[i].op`. */
typedef struct Part {
    const char *text;
    const char *field; /* its own name, if it is one */
    const Scope *scope;
    CXType type;
    Interval all; /* that its type or its bit-field holds */
    Spread number;
    bool is_written;
    bool is_only_moved; /* the caller has put it there, and draws pick the places to change */
    bool is_vague;      /* only code that was not followed puts draws in it */
    bool is_character;  /* of a string */
    bool is_extent;
    Affine capacity; /* of the array that it is the extent of */
} Part;

/* A struct or a string in the value, of which a validity function may speak. */
typedef struct Whole {
    const char *text;
    const Scope *scope;
    CXType type; /* of the struct, or of a character */
    bool is_pointer;
    size_t first_part, end_part;
} Whole;

typedef struct Condition {
    const char *text;
    const Scope *scope;
} Condition;
typedef VECTOR(Condition) Conditions;

typedef struct Value {
    Strings randoms, yields, unwritten; /* what follows `random`, `yields` and `ignores` */
    bool ignores_result;
    VECTOR(Part) parts;
    VECTOR(Whole) wholes;
    Conditions shape; /* that a pointer is not NULL, or is one of some literals */
    Strings links;    /* the pointers at which a list or a tree goes on */
    Strings extents;  /* of the arrays */
    bool is_opaque;   /* it has a union, or a pointer to something that cannot be seen */
    bool has_output;  /* other than its result */
} Value;

/* False if the function is no generator: it makes nothing of its draws, only hands one on, or is a
 * test. */
bool value_of(Arena *arena, const FileSurvey *survey, Sketch *sketch, Value *value);

/* That a condition holds for all of its scope, or for some. `is_total` spells out that a NULL on
 * the way does no harm, which a `covers` clause need not. */
const char *for_all(Arena *arena, Condition condition, bool is_total);
const char *for_some(Arena *arena, Condition condition);

/* `strlen`, or `__builtin_strlen` where the file does not declare that. */
const char *library_function(Arena *arena, CXCursor user, const char *name);

#endif
