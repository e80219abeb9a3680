/* 128-bit digests of content. They guard against accident, not against forgery. */
#ifndef GAMUT_SYSTEM_DIGEST_H
#define GAMUT_SYSTEM_DIGEST_H

#include <stdint.h>

#include "base/text.h"

typedef struct Digest {
    uint64_t high, low;
} Digest;

Digest digest_of(const void *bytes, size_t size);
bool digest_equal(Digest a, Digest b);

/* 32 hexadecimal digits. */
const char *digest_text(Arena *arena, Digest digest);

#endif
