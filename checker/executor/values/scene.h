/* The slots of a subject in one run's memory, and the ways between that memory and data:
 *
 *     invent.c    any value of a type, whose shape is chosen as the run looks at it
 *     store.c     from data to memory
 *     capture.c   from memory to data
 *     match.c     the conditions under which memory holds given data
 */
#ifndef GAMUT_EXECUTOR_SCENE_H
#define GAMUT_EXECUTOR_SCENE_H

#include "executor/values/datum.h"
#include "executor/vm/vm.h"

/* No value has more elements, or is nested more deeply. */
enum { MOST_ELEMENTS = 1 << 16, DEEPEST_VALUE = 2000 };

typedef struct Scene {
    Vm *vm;
    const Subject *subject;
    Object *table; /* the address of each slot */
    Object **slots;
} Scene;

typedef struct Lvalue {
    const DataType *type;
    Word address;
    unsigned shift, width; /* a scalar's first bit in the byte at `address`, and its bits */
    Word self;             /* the struct around it, for an extent */
} Lvalue;

/* Each slot is unset. The scene lives as long as the run. */
Scene *scene_new(Vm *vm, const Subject *subject);
Lvalue scene_slot(const Scene *scene, size_t index);

/* Gives each global that has a slot the value there. */
void scene_apply_settings(const Scene *scene);

/* Whether a predicate holds. The run takes the side on which it does first. */
bool scene_holds(const Scene *scene, const Predicate *predicate);

/* The number of elements that the extent of an array or a pointer gives, in WORD_WIDTH bits. */
Word scene_count(const Scene *scene, Lvalue lvalue);

Lvalue lvalue_member(Vm *vm, Lvalue record, size_t index);

/* An element of the array at `first`, which has the type or is pointed to by it. */
Lvalue lvalue_element(Vm *vm, const DataType *type, Word first, size_t index);

/* The bytes that hold a scalar or a pointer. */
static inline unsigned lvalue_size(Lvalue lvalue)
{
    return (lvalue.shift + lvalue.width + BYTE_WIDTH - 1) / BYTE_WIDTH;
}

Word lvalue_load(Vm *vm, Lvalue lvalue);
void lvalue_store(Vm *vm, Lvalue lvalue, Word value);

/* The member of a union that counts, or SIZE_MAX. `record` is the struct around it, if any. */
size_t union_member(Vm *vm, const DataType *type, Lvalue record);

/* The flexible array at the end of a struct, if it has an extent; else NULL. */
const DataMember *flexible_member(const DataType *type);

static inline Word datum_word(const Datum *scalar)
{
    return scalar->expr ? word_of_expr(scalar->expr) : word_of(scalar->bits);
}

/* invent.c */
typedef enum Growth {
    GROWTH_ALL,     /* each shape of up to the size in turn, the smaller first */
    GROWTH_RANDOM,  /* first some shape of about that size */
    GROWTH_LARGEST, /* first the largest */
} Growth;

typedef struct Invention {
    Scene *scene;
    Growth growth;
    size_t size; /* the boxes and elements that are left to spend */
    uint64_t seed;
} Invention;

void invent_slot(Invention *invention, size_t index, bool may_be_null);
Word invent_resolve(Vm *vm, Object *object, const Word *rival);

/* Ends the run unless the scalar is a value of its type: an enumerator, say. */
void assume_valid(Vm *vm, const DataType *type, Word scalar, unsigned width);

/* store.c: the slots that have a datum get it. */
void scene_store(const Scene *scene, Data data);

/* capture.c: the data of the slots that are wanted. The run ends if one is no value. */
Data scene_capture(const Scene *scene, Arena *arena, const bool *is_wanted);

/* match.c */
typedef struct Demand {
    Word condition;
    size_t depth; /* of the decisions that had been made when the part was written */
} Demand;

typedef struct Match {
    VECTOR(Demand) demands;
    bool is_unwritten; /* a part is as the caller left it, and so may be anything */
} Match;

/* What is demanded of the run if its value is to be the one in `data`. */
Match scene_match(const Scene *scene, Data data);

#endif
