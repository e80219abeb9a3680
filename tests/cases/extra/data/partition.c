// expect: complete
#include <gamut.h>
#include <stdbool.h>
#include <stdlib.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))

struct part {
    int size;
    struct part *rest;
};

static bool is_partition(const struct part *part, int total, int largest)
{
    if (!part)
        return total == 0;
    return part->size >= 1 && part->size <= largest && part->size <= total &&
           is_partition(part->rest, total - part->size, part->size);
}

/* @coverage
 *   requires total >= 0 && largest >= 1;
 *   exactly  is_partition(result, total, largest);
 */
struct part *partition(gamut_source *src, int total, int largest)
{
    if (total == 0)
        return NULL;
    int size = gamut_range(src, 1, MIN(total, largest));
    struct part *part = malloc(sizeof *part);
    part->size = size;
    part->rest = partition(src, total - size, size);
    return part;
}
