// expect: not complete. The capacity stops growing at 256, and a longer run is discarded.
#include <gamut.h>
#include <stdlib.h>

struct bytes {
    unsigned char *data;
    size_t length;
};

/* @coverage yields result.data[result.length]; covers result.length >= 1 && result.length <= 300; */
struct bytes growth_falls_behind(gamut_source *src)
{
    struct bytes made = {malloc(4), 0};
    size_t capacity = 4;
    for (int left = gamut_range(src, 1, 300); left > 0; left--) {
        if (made.length == capacity) {
            capacity = capacity < 256 ? 2 * capacity : capacity;
            made.data = realloc(made.data, capacity);
        }
        if (made.length == capacity)
            gamut_discard(src);
        made.data[made.length++] = (unsigned char)gamut_bits(src, 8);
    }
    return made;
}
