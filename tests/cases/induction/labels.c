// expect: complete. Each label can have any length that fits.
#include <gamut.h>

static bool is_name(const uint8_t *name, size_t size)
{
    size_t at = 0;
    while (at < size && name[at] != 0) {
        size_t length = name[at++];
        if (length > 63 || length > size - at)
            return false;
        for (size_t i = 0; i < length; i++, at++)
            if (name[at] < 'a' || name[at] > 'z')
                return false;
    }
    return at + 1 == size;
}

/* @coverage
 *   yields name[result];
 *   covers result <= 255 && is_name(name, result);
 */
size_t labels(gamut_source *src, uint8_t *name)
{
    int size = 0;
    while (size <= 252 && gamut_weighted(src, 3, 1)) {
        int room = 253 - size;
        int length = gamut_range(src, 1, room < 63 ? room : 63);
        name[size++] = (uint8_t)length;
        for (int i = 0; i < length; i++)
            name[size++] = (uint8_t)gamut_range(src, 'a', 'z');
    }
    name[size++] = 0;
    return (size_t)size;
}
