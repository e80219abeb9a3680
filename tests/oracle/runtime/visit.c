/* The leaves of a value, listed or decoded. */
#include <limits.h>
#include <string.h>

#include "machine.h"

enum { LONGEST_DECODED_STRING = 256, NO_ENUMERATOR = 1 << 20 };

bool oracle_is_decoding(void)
{
    return the_machine()->is_decoding;
}

static Number visit(Number current, Range range, bool is_shape)
{
    Machine *machine = the_machine();
    if (machine->is_decoding)
        current = oracle_draw(range.lowest, range.highest);
    if (machine->listed_count == LONGEST_VALUE)
        machine_cut(machine);
    machine->listed[machine->listed_count++] = (Part){current, is_shape};
    return current;
}

oracle_number oracle_visit_number(oracle_number current, unsigned bits, bool is_signed)
{
    Number count = (Number)1 << bits;
    Number lowest = is_signed ? -count / 2 : 0;
    return visit(current, (Range){lowest, lowest + count - 1}, false);
}

long long oracle_visit_enum(long long current, const long long *enumerators, size_t count,
                            bool is_shape)
{
    Number index = NO_ENUMERATOR + (Number)(uint32_t)current;
    for (size_t i = count; i-- > 0;)
        if (enumerators[i] == current)
            index = i;
    index = visit(index, (Range){0, count - 1}, is_shape);
    the_machine()->has_stray_enum |= index >= (Number)count;
    return index < (Number)count ? enumerators[index] : current;
}

void *oracle_visit_pointer(const void *current, size_t size)
{
    bool is_set = visit(current != NULL, (Range){0, 1}, true);
    return is_set && oracle_is_decoding() ? oracle_malloc(size) : NULL;
}

/* A string is its length and then its characters. No string is decoded as NULL. */
char *oracle_visit_string(const char *current)
{
    Number length = current ? (Number)strlen(current) : -1;
    length = visit(length, (Range){0, LONGEST_DECODED_STRING}, false);
    char *copy = oracle_calloc((size_t)(length + 1), 1);
    for (Number i = 0; i < length; i++) {
        copy[i] =
            (char)visit(current ? (unsigned char)current[i] : 0, (Range){1, UCHAR_MAX}, false);
    }
    return copy;
}

size_t oracle_extent(oracle_number count)
{
    if (count < 0)
        oracle_reject();
    if (count > ORACLE_LONGEST_ARRAY)
        machine_cut(the_machine());
    return (size_t)count;
}
