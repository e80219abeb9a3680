// patch: exact. The header is never absent, and an absent one must not be left allocated.
#include <stdlib.h>

struct header {
    int version;
    int hops;
};

/* @coverage
 *   covers result == NULL ||
 *          (result->version == 4 && result->hops >= 0 && result->hops <= 255);
 */
struct header *optional_header(void)
{
    struct header *header = malloc(sizeof *header);
    header->version = 4;
    header->hops = rand() % 256;
    return header;
}
