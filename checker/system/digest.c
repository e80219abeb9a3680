#include "system/digest.h"

#include <inttypes.h>

/* Inlined, so that the program has one library less to load. */
#define XXH_INLINE_ALL
#include <xxhash.h>

Digest digest_of(const void *bytes, size_t size)
{
    XXH128_hash_t hash = XXH3_128bits(bytes ? bytes : "", bytes ? size : 0);
    return (Digest){hash.high64, hash.low64};
}

bool digest_equal(Digest a, Digest b)
{
    return a.high == b.high && a.low == b.low;
}

const char *digest_text(Arena *arena, Digest digest)
{
    return string_format(arena, "%016" PRIx64 "%016" PRIx64, digest.high, digest.low);
}
