#include "values.h"

#include <string.h>

enum { MOST_KEPT = 1 << 17, MOST_STORED = 1 << 20, FIRST_CAPACITY = 256 };

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (!memory)
        abort();
    return memory;
}

Number magnitude(Number number)
{
    return number < 0 ? -number : number;
}

bool value_equal(Value a, Value b)
{
    if (a.count != b.count)
        return false;
    for (size_t i = 0; i < a.count; i++)
        if (a.parts[i].number != b.parts[i].number)
            return false;
    return true;
}

void value_print(Value value)
{
    putchar('[');
    for (size_t i = 0; i < value.count; i++) {
        Number number = value.parts[i].number;
        printf("%s%s%llu", i ? "," : "", number < 0 ? "-" : "",
               (unsigned long long)magnitude(number));
    }
    putchar(']');
}

static Number weight(const Value *value)
{
    Number sum = (Number)value->count << 80;
    for (size_t i = 0; i < value->count; i++)
        sum += magnitude(value->parts[i].number);
    return sum;
}

int value_compare_size(const void *a, const void *b)
{
    Number first = weight(a), second = weight(b);
    return (first > second) - (first < second);
}

/* Never 0, which marks a free slot. */
static uint64_t hash_of(Value value)
{
    uint64_t hash = value.count + 1;
    for (size_t i = 0; i < value.count; i++) {
        hash = hash * UINT64_C(0x9e3779b97f4a7c15) + (uint64_t)value.parts[i].number;
        hash = (hash ^ hash >> 31) * UINT64_C(0xbf58476d1ce4e5b9);
        hash ^= hash >> 29;
    }
    return hash ? hash : 1;
}

static uint64_t *slot_of(const ValueSet *set, uint64_t hash)
{
    size_t index = hash & (set->capacity - 1);
    while (set->hashes[index] && set->hashes[index] != hash)
        index = (index + 1) & (set->capacity - 1);
    return &set->hashes[index];
}

static void grow(ValueSet *set)
{
    uint64_t *old = set->hashes;
    size_t old_capacity = set->capacity;
    set->capacity = old_capacity ? 4 * old_capacity : FIRST_CAPACITY;
    set->hashes = allocate(set->capacity, sizeof *old);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i])
            *slot_of(set, old[i]) = old[i];
    free(old);
}

void set_clear(ValueSet *set)
{
    free(set->hashes);
    *set = (ValueSet){.kept = set->kept, .storage = set->storage};
}

bool set_has(const ValueSet *set, Value value)
{
    return set->size && *slot_of(set, hash_of(value));
}

bool set_keep(ValueSet *set, Value value)
{
    if (!set->kept) {
        set->kept = allocate(MOST_KEPT, sizeof *set->kept);
        set->storage = allocate(MOST_STORED, sizeof *set->storage);
    }
    if (set->kept_count == MOST_KEPT || set->stored + value.count > MOST_STORED)
        return false;
    Part *copy = set->storage + set->stored;
    if (value.count)
        memcpy(copy, value.parts, value.count * sizeof *copy);
    set->stored += value.count;
    set->kept[set->kept_count++] = (Value){copy, value.count};
    return true;
}

bool set_add(ValueSet *set, Value value)
{
    if (2 * set->size >= set->capacity)
        grow(set);
    uint64_t hash = hash_of(value);
    uint64_t *slot = slot_of(set, hash);
    if (*slot)
        return false;
    *slot = hash;
    set->size++;
    set_keep(set, value);
    return true;
}
