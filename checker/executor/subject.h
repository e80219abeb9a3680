/* A generator and its spec, as the executor sees them: layouts of types, and names of functions.
 *
 * The executor reads no C. The checked file is compiled with small functions at its end, one for
 * the call and one for each expression of the spec, so that clang settles what they mean. Each is
 *
 *     long long function(void **slots, void *self);
 *
 * where `slots[i]` points to the storage of slot i. So no calling convention matters.
 */
#ifndef GAMUT_EXECUTOR_SUBJECT_H
#define GAMUT_EXECUTOR_SUBJECT_H

#include <stdint.h>

#include "base/place.h"
#include "base/wide.h"

/* Gives the target's RAND_MAX, or 0 if the file does not see one. */
#define RAND_MAX_FUNCTION "__gamut_rand_max"

/* Each of these functions has a name that starts so. */
#define HARNESS_PREFIX "__gamut_"

typedef struct DataType DataType;
typedef struct Subject Subject;

typedef enum DataKind {
    DATA_INTEGER,
    DATA_FLOAT,
    DATA_RECORD,
    DATA_UNION,
    DATA_ARRAY,
    DATA_POINTER,
    DATA_OPAQUE,   /* a pointer to something of unknown layout, such as a source */
    DATA_FUNCTION, /* a pointer to a function */
    DATA_OMITTED,  /* no part of the value */
} DataKind;

typedef struct DataName {
    const char *name;
    Wide value;
} DataName;

typedef struct DataMember {
    const char *name; /* empty if it is anonymous */
    DataType *type;
    uint64_t bit_offset;
    unsigned bit_width; /* of a bit-field; otherwise 0 */
} DataMember;

/* The member of a union that counts under one tag. */
typedef struct DataVariant {
    Wide tag;
    size_t member;
} DataVariant;

/* How many elements of an array count, or lie behind a pointer. */
typedef struct DataExtent {
    bool is_string;
    const char *count;    /* as C */
    const char *function; /* gives the count; `self` is the struct that has the member */
} DataExtent;

struct DataType {
    DataKind kind;
    const char *name; /* as it is written in a cast */
    uint64_t size;
    bool is_ignored;       /* DATA_OMITTED: because the spec says so */
    DataType *as_argument; /* of an ignored number, which still counts in an argument */

    bool is_signed, is_bool, is_character;
    VECTOR(DataName) enumerators;
    bool is_flags; /* it ranges over all combinations of the enumerators */

    VECTOR(DataMember) members;
    const DataMember
        *tag; /* DATA_UNION: the member beside it that tells which one counts, or NULL */
    VECTOR(DataVariant) variants; /* with no tag, the one member that spans the union */

    DataType *element; /* of an array, or what a pointer points to */
    uint64_t length;   /* of an array; 0 if it is flexible */
    DataExtent extent;
    const Subject
        *callback; /* DATA_FUNCTION: the spec of the function that it points to, or NULL */
};

static inline bool has_extent(const DataType *type)
{
    return type->extent.is_string || type->extent.function;
}

typedef enum SlotRole {
    SLOT_ARGUMENT,
    SLOT_RANDOM,  /* it, or what it points to, is randomness */
    SLOT_OUTPUT,  /* a parameter through which a part of the value comes back */
    SLOT_VALUE,   /* the result, or an observation */
    SLOT_IGNORED, /* a result that is no part of the value */
} SlotRole;

typedef struct Slot {
    const char *name; /* as an example shows it */
    DataType *type;
    SlotRole role;
    bool is_mentioned;    /* by a clause about the value */
    bool is_object;       /* SLOT_OUTPUT: an example shows what it points to */
    const char *observer; /* the function that fills it after the call, or NULL */
    bool is_source;       /* it is not null: a library's source or stream, or an entry */
    size_t size_slot;     /* SLOT_RANDOM: one more than the slot that is its length, or 0 */
    const char
        *setting; /* for a global that `requires` mentions, the function that gives its address */
    size_t entry_slot; /* SLOT_OUTPUT: the argument that is its contents on entry, or 0 */
} Slot;

typedef struct Predicate {
    const char *function;
    const char *text;
    Place place;
    double share; /* of an `often` */
} Predicate;
typedef VECTOR(Predicate) Predicates;

struct Subject {
    const char *name;
    Place place;
    const char *call; /* calls the generator, and gives whether that has produced a value */
    VECTOR(Slot) slots;
    size_t
        parameters; /* the first slots; then come the result, observations, entries and settings */

    // clang-format off: it takes the first name for a keyword of C++.
    Predicates requires, covers, only, sometimes, often;
    // clang-format on
    VECTOR(const char *) givens;         /* each stores one set of arguments in the slots */
    VECTOR(const char *) random_globals; /* each gives the address of one */
    bool is_trusted, has_body;

    Remark obstacle; /* has a message if the spec cannot be run */
    bool is_guessed; /* under some tag, no member of a union is known to count */
    const char
        *omitted; /* a noun phrase for a part of the value that the types leave out, or NULL */
};
typedef VECTOR(Subject *) Subjects;

#endif
