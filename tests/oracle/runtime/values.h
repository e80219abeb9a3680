/* Values as sequences of numbers, and sets of them.
 *
 * A set knows its members by a 64-bit hash. It keeps copies of the first members only, as many as
 * fit in its storage.
 */
#ifndef ORACLE_VALUES_H
#define ORACLE_VALUES_H

#include "subject.h"

typedef oracle_number Number;

enum { LONGEST_VALUE = 2 * ORACLE_LONGEST_ARRAY };

typedef struct Part {
    Number number;
    bool is_shape;
} Part;

/* A view of parts that something else owns. The draws of a run are held in the same form. */
typedef struct Value {
    const Part *parts;
    size_t count;
} Value;

typedef struct ValueSet {
    uint64_t *hashes;
    size_t size, capacity;
    Value *kept;
    size_t kept_count;
    Part *storage;
    size_t stored;
} ValueSet;

Number magnitude(Number number);
bool value_equal(Value a, Value b);
/* Prints a JSON array. */
void value_print(Value value);
/* Orders by length, and then by the numbers' magnitudes. For qsort. */
int value_compare_size(const void *a, const void *b);

void set_clear(ValueSet *set);
bool set_has(const ValueSet *set, Value value);
/* Returns whether the value is new. */
bool set_add(ValueSet *set, Value value);
/* Appends a copy to `kept`, member or not. Returns whether there was room. */
bool set_keep(ValueSet *set, Value value);

#endif
