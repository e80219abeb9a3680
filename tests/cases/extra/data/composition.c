// expect: complete
#include <gamut.h>
#include <stdbool.h>
#include <stddef.h>

struct chunk {
    unsigned short bytes;
    struct chunk *next;
};

static long total_from(const struct chunk *chunk, long so_far)
{
    return chunk ? total_from(chunk->next, so_far + chunk->bytes) : so_far;
}

static bool none_empty(const struct chunk *chunk)
{
    return !chunk || (chunk->bytes > 0 && none_empty(chunk->next));
}

/* The ways to cut a message into writes.
 * @coverage
 *   requires bytes >= 0 && bytes <= 65535;
 *   exactly  none_empty(result) && total_from(result, 0) == bytes;
 */
struct chunk *composition(gamut_source *src, int bytes)
{
    if (bytes == 0)
        return NULL;
    struct chunk *chunk = gamut_alloc(src, sizeof *chunk);
    chunk->bytes = (unsigned short)gamut_range(src, 1, bytes);
    chunk->next = composition(src, bytes - chunk->bytes);
    return chunk;
}
