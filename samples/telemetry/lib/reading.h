/* A sensor's reading, and the word in which it is sent. */
#ifndef READING_H
#define READING_H

#include <stdbool.h>
#include <stdint.h>

enum sensor { TEMPERATURE, HUMIDITY, PRESSURE, LIGHT, BATTERY };

enum { MAX_LEVEL = 1000 };

struct reading {
    enum sensor sensor;
    unsigned level;
};

struct reading reading_make(enum sensor sensor, unsigned level);
bool reading_is_valid(struct reading reading);

uint16_t reading_pack(struct reading reading);
struct reading reading_unpack(uint16_t word);

#endif
