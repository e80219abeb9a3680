#include "reading.h"

enum { LEVEL_BITS = 10, LEVEL_MASK = (1 << LEVEL_BITS) - 1 };

struct reading reading_make(enum sensor sensor, unsigned level)
{
    return (struct reading){sensor, level < MAX_LEVEL ? level : MAX_LEVEL};
}

bool reading_is_valid(struct reading reading)
{
    return reading.sensor <= BATTERY && reading.level <= MAX_LEVEL;
}

uint16_t reading_pack(struct reading reading)
{
    return (uint16_t)(reading.sensor << LEVEL_BITS | reading.level);
}

/* The bug: two bits were enough until BATTERY was added. */
struct reading reading_unpack(uint16_t word)
{
    return reading_make(word >> LEVEL_BITS & 3, word & LEVEL_MASK);
}
