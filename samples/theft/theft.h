/* Stands in for the theft library's header, so that the sample compiles where theft is absent. */
#ifndef THEFT_H
#define THEFT_H

#include <stdint.h>

struct theft;

enum theft_alloc_res { THEFT_ALLOC_OK, THEFT_ALLOC_SKIP, THEFT_ALLOC_ERROR };

uint64_t theft_random_bits(struct theft *t, uint8_t bits);
uint64_t theft_random_choice(struct theft *t, uint64_t ceiling);

#endif
